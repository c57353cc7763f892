import type { Cell } from "../cells/cell";
import type { InputFault } from "../cells/input-error";
import type { Fit } from "../engine/estimate/fit-result";
import type { OwnSetting, Settings } from "./options";
import type { Product } from "./product-fields";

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

export interface TableMarket extends MarketName {
  readonly products: readonly Product[];
  /** What its own columns say. These win over any other settings. */
  readonly settings: Pick<Settings, OwnSetting>;
  readonly fault?: undefined;
}

interface FaultyMarket extends MarketName {
  readonly fault: InputFault;
}

/** A market as it was read, or why it could not be. */
export type MarketReading = TableMarket | FaultyMarket;

/** Many markets, and the settings for all. A market's own win over them. */
export interface MarketsInputs {
  readonly markets: readonly MarketReading[];
  readonly settings: Settings;
}

/** The products that may be sold, which are those of the engine's market, in its order. */
export function includedProducts<Row extends Pick<Product, "offer">>(products: readonly Row[]): Row[] {
  return products.filter(({ offer }) => offer !== "never");
}

export function hasCosts({ products, settings }: Inputs): boolean {
  const isCosted = ({ cost, salvage }: Product): boolean => (cost ?? salvage) !== undefined;
  return settings.opaqueCost !== undefined || Boolean(settings.commission) || products.some(isCosted);
}

/** What a search aims at. Without costs, profit is revenue, and is better called so. */
export function aimOf(inputs: Inputs): "Profit" | "Revenue" {
  return hasCosts(inputs) ? "Profit" : "Revenue";
}

/** A product for each that was fitted, at its median price. `labels` are the names as the history has them. */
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
