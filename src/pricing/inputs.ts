import type { InputFault } from "../cells/input-error";
import type { ReportOptions, Study } from "../engine/advise/study";
import { DEFAULT_EVALUATION, DEFAULT_SAMPLING, type Evaluation } from "../engine/evaluate/monte-carlo";
import type { Flags, Market } from "../engine/model/market";
import type { ModelFault } from "../engine/model/model-error";
import type { Rules } from "../engine/solve/plan";
import { located } from "../tables/fault-places";
import type { Table } from "../tables/table";
import type { Settings } from "./options";
import type { Product } from "./product-fields";

// Products and settings, as the engine takes them. Tables and formulas both come through here.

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

export function circumstancesFrom({ capacity }: ProductColumns, settings: Settings): ReportOptions {
  const { samples, seed } = evaluationFrom(settings);
  const scaleGiven = settings.scale !== undefined;
  return { shoppers: settings.shoppers ?? 1, capacity, scaleGiven, sampling: { samples, seed } };
}

export function studyFrom(columns: ProductColumns, settings: Settings): Study {
  const { decide, search, effort } = settings;
  const [market, rules] = [marketFrom(columns, settings), rulesFrom(columns, settings)];
  return { market, rules, decide, search, effort, ...circumstancesFrom(columns, settings) };
}

/** The products of the engine's market, in its order. */
export function includedProducts<Row extends Pick<Product, "offer">>(products: readonly Row[]): Row[] {
  return products.filter(({ offer }) => offer !== "never");
}

/** All that the engine needs to advise on a market. The market's own settings win over the general ones. */
export function studyOf(
  market: { readonly products: readonly Product[]; readonly settings?: Settings },
  general: Settings,
): Study {
  const products = includedProducts(market.products);
  /** A value for each product, but only where some product departs from the usual one. */
  const column = <Value>(value: (product: Product) => Value, usual: Value): Value[] | undefined =>
    products.some((product) => value(product) !== usual) ? products.map(value) : undefined;
  const columns = {
    prices: products.map(({ price }) => price),
    valuations: products.map(({ valuation }) => valuation),
    costs: column(({ cost }) => cost ?? 0, 0),
    pool: column(({ eligible }) => eligible ?? true, true),
    must: column(({ offer }) => offer === "must", false),
    capacity: column(({ capacity }) => capacity ?? null, null),
  };
  return studyFrom(columns, { ...general, ...market.settings });
}

/** The engine's complaint about a market of a table, with the cell that it is about. */
export function locateFault(
  fault: ModelFault,
  table: Table,
  products: readonly Pick<Product, "row" | "offer">[],
): InputFault {
  const product = fault.index === undefined ? undefined : includedProducts(products)[fault.index];
  // Among many markets, the first row of this one says more than the header does.
  return located(fault, table, product?.row ?? (table.columns.market && products[0]?.row));
}
