import type { Cell } from "../cells/cell";
import type { InputFault } from "../cells/input-error";
import type { Fit } from "../engine/estimate/fit-result";
import type { Day } from "../engine/numerics/days";
import type { StandingRow } from "./loaded-row";
import type { NamedMarket } from "./market-key";
import type { OwnSetting, Settings } from "./options";
import type { Product, ProductKey } from "./product-fields";

/** One market's table, and the settings that go with it. */
export interface Inputs {
  readonly products: readonly Product[];
  readonly settings: Settings;
  /** Only for a market that shares its pool with others. */
  readonly shared?: {
    readonly date?: Day;
    readonly honestyScope: TableMarket["sharedPool"];
    readonly runChance?: number;
  };
}

export interface TableMarket extends NamedMarket {
  readonly products: readonly Product[];
  /** The settings in this market's own columns. They win over any other settings. */
  readonly settings: Pick<Settings, OwnSetting>;
  /** Set once the market has its shared pool: whether the pool must be honest over the whole run, or on this date. */
  readonly sharedPool?: "run" | "date";
  /** The joint chance of gain of the markets that share the pool, where that is under `minChance`. */
  readonly runChance?: number;
  /** Its row on the last load sheet. */
  readonly loaded?: StandingRow;
  readonly fault?: undefined;
}

interface FaultyMarket extends NamedMarket {
  readonly fault: InputFault;
}

/** A market as it was read, or why it could not be. */
export type MarketReading = TableMarket | FaultyMarket;

/** The products that may be sold. The engine sees only these, and indexes them in this order. */
export function includedProducts<Row extends Pick<Product, "offer">>(products: readonly Row[]): Row[] {
  return products.filter(({ offer }) => offer !== "never");
}

export function productNames(markets: readonly MarketReading[]): Set<string> {
  return new Set(markets.flatMap((market) => (market.fault ? [] : market.products.map(({ name }) => name))));
}

export function hasCosts({ products, settings }: Inputs): boolean {
  const isCosted = ({ cost, salvage }: Product): boolean => (cost ?? salvage) !== undefined;
  return settings.opaqueCost !== undefined || Boolean(settings.commission) || products.some(isCosted);
}

/** The word for what a search maximises. Without costs, profit is revenue, and is better called so. */
export function aimOf(inputs: Inputs): "Profit" | "Revenue" {
  return hasCosts(inputs) ? "Profit" : "Revenue";
}

/** Inputs made from a fit, with each product at its median price. `labels` are the names as the history has them. */
export function fittedInputs(fit: Fit, labels?: readonly Cell[], settings?: Settings): Inputs {
  const products = fit.products.map(({ name, medianPrice, typicalValuation }, row) => ({
    name,
    label: labels?.[row] ?? name,
    row,
    price: medianPrice,
    valuation: typicalValuation,
  }));
  return { products, settings: { ...settings, scale: fit.scale.estimate } };
}

/** Whether any product of any market has a value for a field. */
export function anyProductHas(markets: readonly MarketReading[], key: ProductKey): boolean {
  return markets.some((market) => !market.fault && market.products.some((product) => product[key] !== undefined));
}
