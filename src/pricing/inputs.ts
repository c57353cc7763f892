// Products and settings, and how the engine takes them. Tables and formulas both come through here.
import type { Cell } from "../cells/cell";
import type { InputFault } from "../cells/input-error";
import type { Study } from "../engine/advise/reports";
import { demandOf } from "../engine/estimate/demand";
import { DEFAULT_EVALUATION, DEFAULT_SAMPLING, type Evaluation } from "../engine/evaluate/monte-carlo";
import type { OwnSetting, Settings } from "./options";
import { type Product, type ProductRanges, RANGE_OPTIONS } from "./product-fields";

/** One market's table, and the settings that go with it. */
export interface Inputs {
  readonly products: readonly Product[];
  readonly settings: Settings;
}

interface MarketName {
  /** "" where the table has no markets. */
  readonly name: string;
  /** The name's cell, so that a date goes back into a sheet as a date. Null where the table has no markets. */
  readonly label: Cell;
}

export interface TableMarket<Row> extends MarketName {
  readonly products: readonly Row[];
  /** What its own columns say. These win over any other settings. */
  readonly settings: Pick<Settings, OwnSetting>;
  readonly fault?: undefined;
}

interface FaultyMarket extends MarketName {
  readonly fault: InputFault;
}

/** A market as it was read, or why it could not be. */
export type MarketReading<Row> = TableMarket<Row> | FaultyMarket;

/** The products that may be sold, which are those of the engine's market, in its order. */
export function includedProducts<Row extends Pick<Product, "offer">>(products: readonly Row[]): Row[] {
  return products.filter(({ offer }) => offer !== "never");
}

export function hasCosts({ products, settings }: Inputs): boolean {
  return settings.opaqueCost !== undefined || products.some(({ cost }) => cost !== undefined);
}

/** What a search aims at. Without costs, profit is revenue, and is better called so. */
export function aimOf(inputs: Inputs): "Profit" | "Revenue" {
  return hasCosts(inputs) ? "Profit" : "Revenue";
}

/** The same as a formula gives it: a column for each thing that is known of the products that may be sold. */
export interface ColumnInputs {
  readonly columns: ProductRanges & Record<"prices" | "valuations", readonly number[]>;
  readonly settings: Settings;
}

function inColumns({ products, settings }: Inputs): ColumnInputs {
  const included = includedProducts(products);
  const ranges = RANGE_OPTIONS.filter(({ entryFor, usual }) => included.some((product) => entryFor(product) !== usual));
  const columns = {
    prices: included.map(({ price }) => price),
    valuations: included.map(({ valuation }) => valuation),
    ...Object.fromEntries(ranges.map(({ key, entryFor }) => [key, included.map(entryFor)])),
  };
  return { columns, settings };
}

/** All that the engine needs to advise on a market. */
export function studyOf(inputs: Inputs | ColumnInputs): Study {
  const { columns, settings } = "columns" in inputs ? inputs : inColumns(inputs);
  const { prices, valuations, costs, pool, must, capacity } = columns;
  const { scale = 1, shoppers = 1, k, opaqueCost, decide = "assortment", search, effort } = settings;
  const { minPool, floor, step, ending, maxProducts } = settings;
  const { samples, seed } = evaluationOf(settings);
  const assumptions = { shoppers, valuations, scale, k };
  return {
    catalog: { listPrices: prices, costs, opaqueCost },
    assumptions,
    demand: demandOf(assumptions),
    rules: { eligible: pool, must, minPool, floor, step, ending, maxProducts },
    decide,
    search,
    effort,
    capacity,
    scaleGiven: settings.scale !== undefined,
    sampling: { samples, seed },
  };
}

export function evaluationOf(settings: Settings): Evaluation {
  return {
    method: settings.method ?? DEFAULT_EVALUATION.method,
    exactLimit: settings.exactLimit ?? DEFAULT_EVALUATION.exactLimit,
    samples: settings.samples ?? DEFAULT_SAMPLING.samples,
    seed: settings.seed ?? DEFAULT_SAMPLING.seed,
  };
}
