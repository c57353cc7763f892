// "Solve these inputs", for the pane and the command line alike.
import { inSteps } from "../cells/grid";
import type { InputFault } from "../cells/input-error";
import { WORTHWHILE } from "../engine/advise/earnings";
import type { MarketResult } from "../engine/advise/plan-report";
import type { Advice, Study } from "../engine/advise/reports";
import { ModelError, type ModelFault } from "../engine/model/model-error";
import type { SearchProgress } from "../engine/solve/plan";
import { drive } from "../jobs/drive";
import { JobClient, type MarketsProgress } from "../jobs/job-client";
import type { Run } from "../jobs/worker-slot";
import { bestCommonPool, withPool } from "./common-pool";
import { isForecast } from "./forecast";
import type { Inputs, MarketReading, MarketsInputs, TableMarket } from "./inputs";
import { marketsToPlan } from "./market-dates";
import { planningSettings } from "./options";
import type { MarketOutcome } from "./outcomes";
import type { Product } from "./product-fields";
import { studyOf } from "./study";

/** Those of formulas, or those of the pane, which asks for what formulas take for granted. */
export type Defaults = "released" | "planning";

export interface Solving<Report> extends Run<Report> {
  readonly jobs: JobClient;
  readonly defaults: Defaults;
}

/** All that there is to say about one market. Aborting gives the advice on the best plan so far. */
export function adviseOnMarket(inputs: Inputs, { jobs, defaults, ...run }: Solving<SearchProgress>): Promise<Advice> {
  return jobs.advise(studyUnder(defaults, inputs), run);
}

/** Finds the cell that a fault of the engine is about, among the rows of a market. */
export type Locate = (fault: ModelFault, products: readonly Product[]) => InputFault;

export interface OutcomesSoFar extends Pick<MarketsProgress, "fraction" | "done" | "total"> {
  /** Works them out, with the markets that are still to come as cancelled. */
  outcomes(): MarketOutcome[];
}

type SolvingMany = Solving<OutcomesSoFar> & {
  readonly locate: Locate;
  /** The result of an earlier run on the very same inputs, if there is one. */
  readonly known?: (market: TableMarket) => MarketResult | undefined;
};

/**
 * Solves each market, with its own settings over the general ones. One that fails does not stop the others, and
 * aborting keeps those that are done. Throws a `ModelError` for a setting that every market lacks.
 */
export async function solveEachMarket(inputs: MarketsInputs, solving: SolvingMany): Promise<MarketOutcome[]> {
  const markets = marketsToPlan(inputs);
  const { settings } = inputs;
  if (!settings.samePool || markets.length < 2) return solveApart({ markets, settings }, solving);
  const afresh = { ...solving, known: undefined };
  const pool = await bestCommonPool({ markets, settings }, (trial) =>
    solveApart(trial, { ...afresh, onProgress: undefined }),
  );
  return solveApart({ markets: pool ? withPool(markets, pool) : markets, settings }, afresh);
}

async function solveApart(
  { markets, settings }: MarketsInputs,
  { jobs, defaults, locate, known, signal, onProgress }: SolvingMany,
): Promise<MarketOutcome[]> {
  const studies: Study[] = [];
  const settled = new Map<MarketReading, MarketResult>();
  let refusal: ModelError | undefined;
  let isAnyKnown = false;
  const prepare = (index: number): void => {
    const market = markets[index];
    if (market.fault) return;
    const earlier = known?.(market);
    if (earlier) {
      isAnyKnown = true;
      return void settled.set(market, earlier);
    }
    try {
      studies.push(studyUnder(defaults, { products: market.products, settings: { ...settings, ...market.settings } }));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      refusal ??= error;
      settled.set(market, { status: "failed", fault: error.fault });
    }
  };
  await drive(inSteps(markets.length, prepare), { signal });
  if (refusal && studies.length === 0 && !isAnyKnown) throw refusal;

  const outcomesOf = (results: readonly MarketResult[]): MarketOutcome[] => {
    let next = 0;
    return markets.map((market): MarketOutcome => {
      if (market.fault) return { label: market.label, products: [], result: { status: "failed", fault: market.fault } };
      const result = settled.get(market) ?? results[next++] ?? { status: "cancelled" };
      const { label, products } = market;
      const located = result.status === "failed" ? { ...result, fault: locate(result.fault, products) } : result;
      return { label, products, settings: market.settings, result: located };
    });
  };
  const report = ({ results, ...progress }: MarketsProgress): void =>
    onProgress?.({ ...progress, outcomes: () => outcomesOf(results) });
  report({ fraction: 0, done: 0, total: studies.length, results: [] });
  return outcomesOf(await jobs.solveMarkets(studies, { signal, onProgress: report }));
}

export function studyUnder(defaults: Defaults, { products, settings }: Inputs): Study {
  if (defaults === "released") return studyOf({ products, settings });
  // Formulas take a missing scale as 1, which is absurd at real prices.
  const hasOwnScales = products[0]?.types?.every((type) => type.settings.scale !== undefined);
  if (settings.scale === undefined && !hasOwnScales && !isForecast({ products })) {
    const [problem, cure] = [
      "The scale is needed first.",
      "Give it, or work it out from what a price rise would lose.",
    ];
    throw new ModelError({ code: "scaleMissing", field: "scale", problem, cure });
  }
  // A plan that the verdict calls not worth it must not be left open.
  const planning = planningSettings(settings);
  return studyOf({ products, settings: { ...planning, minGain: Math.max(planning.minGain ?? 0, WORTHWHILE) } });
}
