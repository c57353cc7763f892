import type { Bounds } from "../cells/number";

/** The worksheet functions that take options. */
export type FunctionName =
  | "REVENUE"
  | "PROFIT"
  | "SHARES"
  | "SUMMARY"
  | "SENSITIVITY"
  | "RISK"
  | "OPTRHO"
  | "PRICES"
  | "NRV"
  | "ASSORTMENT"
  | "POOL"
  | "PLAN"
  | "COMPARE"
  | "UNIFORMPRICE"
  | "FIT";

export const OFFERS: FunctionName[] = ["REVENUE", "PROFIT", "SHARES", "SUMMARY", "SENSITIVITY", "RISK"];
export const SEARCHES: FunctionName[] = ["NRV", "ASSORTMENT", "POOL", "PLAN", "COMPARE"];
export const ASSORTMENT_SEARCHES: FunctionName[] = ["NRV", "ASSORTMENT", "PLAN", "COMPARE"];
export const PRICING: FunctionName[] = ["OPTRHO", "PRICES", ...SEARCHES];
export const LIST_PRICING: FunctionName[] = ["PRICES", "PLAN", "COMPARE"];
export const MARKETS: FunctionName[] = [...OFFERS, ...PRICING];
export const SIMULATING: FunctionName[] = ["REVENUE", "PROFIT", "SHARES", "SUMMARY", "OPTRHO", "NRV"];
export const REPORTS: FunctionName[] = ["SUMMARY", "SENSITIVITY", "RISK", "PLAN", "COMPARE"];
/** The verdict of PLAN rests on the sensitivity cases, and so on the simulation of limited stock. */
export const SELLING_OUT: FunctionName[] = ["SENSITIVITY", "RISK", "PLAN"];

/** The description that every option has, whether it takes one value or one for each product. */
export interface Described {
  /** A few words for a form. */
  readonly label: string;
  /** A sentence or two for someone who is not a mathematician. */
  readonly help: string;
  /** What holds when it is left out. Where this is a word, such as "none", giving that word does the same. */
  readonly defaultText: string;
  /** The functions that read the option. The others ignore it. */
  readonly for: readonly FunctionName[];
  /** True where every function about a market reads it once `stock` is `plan`. */
  readonly underStock?: boolean;
}

/** How the pane asks for an option. */
export interface PaneField {
  /** The pane shows the numbers of "rules", "price" and "search" in the order of the table, and places the others by name. */
  readonly section:
    "data" | "shoppers" | "doubts" | "question" | "markets" | "rules" | "price" | "listPrices" | "search";
  /** In place of the option's own words, which also serve formulas. */
  readonly label?: string;
  readonly help?: string;
  /** What a blank means. */
  readonly blank?: string;
  /** A value to start from, for a question that has no default. */
  readonly guess?: number;
  /** True where it bears only on a search that may close products. */
  readonly forAssortment?: boolean;
}

interface OneValue extends Described {
  /** The default of the pane and of `opq plan`, where it is not that of formulas. */
  readonly planning?: number | string | boolean;
  /** That default in words, where it depends on the table. `defaultsFor` computes it. */
  readonly planningText?: string;
  /** A note beside the value on a sheet. It must differ from the label, or it would be read as a second setting. */
  readonly hint?: string;
  /** The headers, best match first, of a column in which each market gives its own value. */
  readonly synonyms?: readonly string[];
  readonly pane?: PaneField;
  /** The first format of scenario sheets that stores it; 1 if absent. */
  readonly since?: number;
}

export interface NumberEntry extends OneValue {
  readonly kind: "number";
  readonly bounds: Bounds;
  /** Money cannot be a percentage, and the pane asks for a share as one. */
  readonly unit?: "money" | "share";
  /** A word that it takes in place of a number. */
  readonly word?: string;
}

export interface ChoiceEntry extends OneValue {
  readonly kind: "choice";
  readonly choices: readonly string[];
}

/** Names in one cell, separated by commas. */
export interface ListEntry extends OneValue {
  readonly kind: "list";
}

export interface PlainEntry extends OneValue {
  readonly kind: "flag" | "text" | "date";
}

export type SettingEntry = NumberEntry | ChoiceEntry | ListEntry | PlainEntry;

export function isReadBy(reader: FunctionName, option: Described, { stock }: { readonly stock?: unknown }): boolean {
  return option.for.includes(reader) || (stock === "plan" && option.underStock === true && MARKETS.includes(reader));
}

/** An option's key in code, and its public name, which must never change. */
export interface Named<Key> {
  readonly key: Key;
  readonly name: string;
}

/** The name is made from the key: min_pool for minPool. */
export function nameFor<Key extends string>(key: Key): Named<Key> {
  return { key, name: key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`) };
}

/** Gives each entry of a table its key and its name. */
export function named<Table extends Record<string, object>>(
  table: Table,
): { [Key in keyof Table]: Table[Key] & Named<Key> } {
  const entries = Object.entries(table).map(([key, entry]) => [key, { ...entry, ...nameFor(key) }]);
  return Object.fromEntries(entries);
}
