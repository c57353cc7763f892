import type { Settings } from "../settings";

/** The worksheet functions that take options. */
export type FunctionName =
  | "REVENUE"
  | "PROFIT"
  | "SHARES"
  | "SUMMARY"
  | "SENSITIVITY"
  | "OPTRHO"
  | "NRV"
  | "ASSORTMENT"
  | "POOL"
  | "PLAN"
  | "COMPARE"
  | "UNIFORMPRICE"
  | "FIT";

interface Described {
  /** As users write it. Promised for ever. */
  readonly name: string;
  /** A few words for a form. */
  readonly label: string;
  /** A sentence or two for someone who is not a mathematician. */
  readonly help: string;
  /** What holds when it is left out. Where this is a word, such as "none", giving that word does the same. */
  readonly defaultText: string;
  /** The functions that read it. The others pass it over. */
  readonly for: readonly FunctionName[];
}

/** The numbers that make sense somewhere. */
export interface Bounds {
  readonly least?: number;
  readonly above?: number;
  readonly most?: number;
  readonly below?: number;
  readonly whole?: boolean;
}

export interface NumberOption extends Described {
  readonly kind: "number";
  readonly key: keyof Settings;
  readonly bounds: Bounds;
}

export interface ChoiceOption extends Described {
  readonly kind: "choice";
  readonly key: keyof Settings;
  readonly choices: readonly string[];
}

/** Names in one cell, separated by commas. */
export interface ListOption extends Described {
  readonly kind: "list";
  readonly key: keyof Settings;
}

/** A range in a formula, and a column in a table. */
export interface ProductOption extends Described {
  readonly kind: "perProduct";
  readonly key: "costs" | "pool" | "must" | "capacity";
}

/** An option that takes one value, and so has a place in `Settings`. */
export type SettingOption = NumberOption | ChoiceOption | ListOption;

export type Option = SettingOption | ProductOption;
