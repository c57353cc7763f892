// Products and settings, as the engine takes them. Tables and formulas both come through here.
import type { Circumstances, Study } from "../engine/advise/study";
import type { Flags, Market } from "../engine/model/market";
import type { Rules } from "../engine/optimize/problem";
import { DEFAULT_EVALUATION, DEFAULT_SAMPLING, type Evaluation } from "../engine/simulate/sampling";
import type { Settings } from "./settings";

/** What is known of each included product, under the names of the options. Absent is the default for all. */
export interface ProductColumns {
  readonly prices: readonly number[];
  readonly valuations: readonly number[];
  readonly costs?: readonly number[];
  readonly pool?: Flags;
  readonly must?: Flags;
  readonly capacity?: readonly (number | null)[];
}

export function marketFrom({ prices, valuations, costs }: ProductColumns, settings: Settings): Market {
  return { prices, valuations, costs, scale: settings.scale ?? 1, opaqueCost: settings.opaqueCost, k: settings.k };
}

export function rulesFrom({ pool, must }: ProductColumns, settings: Settings): Rules {
  const { minPool, floor, step, ending, maxProducts } = settings;
  return { eligible: pool, must, minPool, floor, step, ending, maxProducts };
}

export function evaluationFrom(settings: Settings): Evaluation {
  return {
    method: settings.method ?? DEFAULT_EVALUATION.method,
    exactLimit: settings.exactLimit ?? DEFAULT_EVALUATION.exactLimit,
    samples: settings.samples ?? DEFAULT_SAMPLING.samples,
    seed: settings.seed ?? DEFAULT_SAMPLING.seed,
  };
}

export function circumstancesFrom({ capacity }: ProductColumns, settings: Settings): Circumstances {
  const { samples, seed } = evaluationFrom(settings);
  const scaleGiven = settings.scale !== undefined;
  return { shoppers: settings.shoppers ?? 1, capacity, scaleGiven, sampling: { samples, seed } };
}

export function studyFrom(columns: ProductColumns, settings: Settings): Study {
  const { decide, search, effort } = settings;
  const [market, rules] = [marketFrom(columns, settings), rulesFrom(columns, settings)];
  return { market, rules, decide, search, effort, ...circumstancesFrom(columns, settings) };
}
