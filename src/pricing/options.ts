import { DEFAULT_EVALUATION, type Evaluation } from "../engine/evaluate/monte-carlo";
import { LIMITS } from "../engine/model/model-error";
import type { Decision, SearchName } from "../engine/solve/plan";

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

/** The options that take one value, from a formula, a settings block, the pane or a command. Absent is the default. */
export interface Settings {
  readonly scale?: number;
  readonly opaqueCost?: number;
  readonly k?: number;
  readonly method?: Evaluation["method"];
  readonly exactLimit?: number;
  readonly samples?: number;
  readonly seed?: number;
  readonly minPool?: number;
  readonly floor?: number;
  readonly step?: number;
  readonly ending?: number;
  readonly maxProducts?: number;
  readonly effort?: number;
  readonly search?: SearchName;
  readonly decide?: Decision;
  readonly shoppers?: number;
  readonly buyRate?: number;
  readonly covariates?: readonly string[];
}

const OFFERS: FunctionName[] = ["REVENUE", "PROFIT", "SHARES", "SUMMARY", "SENSITIVITY"];
const SEARCHES: FunctionName[] = ["NRV", "ASSORTMENT", "POOL", "PLAN", "COMPARE"];
const ASSORTMENT_SEARCHES: FunctionName[] = ["NRV", "ASSORTMENT", "PLAN", "COMPARE"];
const PRICING: FunctionName[] = ["OPTRHO", ...SEARCHES];
const MARKETS: FunctionName[] = [...OFFERS, ...PRICING];
const SIMULATING: FunctionName[] = ["REVENUE", "PROFIT", "SHARES", "SUMMARY", "OPTRHO", "NRV"];
const REPORTS: FunctionName[] = ["SUMMARY", "SENSITIVITY", "PLAN", "COMPARE"];
/** The verdict of PLAN rests on the sensitivity cases, and so on the simulation of limited stock. */
const SELLING_OUT: FunctionName[] = ["SENSITIVITY", "PLAN"];

const COUNT: Bounds = { least: 1, whole: true };
const POSITIVE: Bounds = { above: 0 };
const NOT_NEGATIVE: Bounds = { least: 0 };

type Table = { readonly [Key in keyof Settings]-?: SettingOption & { key: Key } } & {
  readonly [Key in ProductOption["key"]]: ProductOption & { key: Key };
};

/** Every option, for formulas, settings blocks, the pane and the command line alike. */
export const OPTIONS = {
  scale: {
    key: "scale",
    name: "scale",
    kind: "number",
    bounds: { above: 0, least: 1e-9 },
    defaultText: "1",
    for: [...MARKETS, "UNIFORMPRICE"],
    label: "Scale",
    help: "How price-sensitive shoppers are, in money: a price rise of this much cuts a product's odds of selling by 63%.",
  },
  costs: {
    key: "costs",
    name: "costs",
    kind: "perProduct",
    defaultText: "0",
    for: [...MARKETS, "UNIFORMPRICE"],
    label: "Costs",
    help: "The unit cost of each product, or what its last unit is worth. The aim is then profit.",
  },
  opaqueCost: {
    key: "opaqueCost",
    name: "opaque_cost",
    kind: "number",
    bounds: NOT_NEGATIVE,
    defaultText: "auto",
    for: MARKETS,
    label: "Cost of an opaque order",
    help: "What it costs to fill one opaque order. Left out, it is the lowest cost in the pool.",
  },
  pool: {
    key: "pool",
    name: "pool",
    kind: "perProduct",
    defaultText: "all",
    for: MARKETS,
    label: "Pool",
    help: "Flags for the products that may fill an opaque order. Only those on sale do.",
  },
  k: {
    key: "k",
    name: "k",
    kind: "number",
    bounds: COUNT,
    defaultText: "1",
    for: MARKETS,
    label: "Shoppers' caution",
    help: "Shoppers expect their k-th least favourite product of the pool: 1 is the worst, 2 the second worst.",
  },
  method: {
    key: "method",
    name: "method",
    kind: "choice",
    choices: ["auto", "exact", "montecarlo"],
    defaultText: DEFAULT_EVALUATION.method,
    for: SIMULATING,
    label: "Method",
    help: "Work the result out exactly, simulate shoppers, or let the number of products decide.",
  },
  exactLimit: {
    key: "exactLimit",
    name: "exact_limit",
    kind: "number",
    bounds: COUNT,
    defaultText: String(DEFAULT_EVALUATION.exactLimit),
    for: SIMULATING,
    label: "Most products for the exact method",
    help: "The method auto is exact up to this many included products, and simulates above.",
  },
  samples: {
    key: "samples",
    name: "samples",
    kind: "number",
    bounds: { ...COUNT, most: LIMITS.samples },
    defaultText: String(DEFAULT_EVALUATION.samples),
    for: [...SIMULATING, ...SELLING_OUT],
    label: "Simulated shoppers",
    help: "How many shoppers to simulate. Four times as many halve the error.",
  },
  seed: {
    key: "seed",
    name: "seed",
    kind: "number",
    bounds: { least: 0, whole: true },
    defaultText: String(DEFAULT_EVALUATION.seed),
    for: [...SIMULATING, ...SELLING_OUT],
    label: "Seed",
    help: "Picks the simulated shoppers. The same seed gives the same result.",
  },
  minPool: {
    key: "minPool",
    name: "min_pool",
    kind: "number",
    bounds: COUNT,
    defaultText: "1, or 2 in a search for a pool",
    for: PRICING,
    label: "Fewest products in the pool",
    help: "No opaque product is sold with a smaller pool. A pool of one is only a price cut.",
  },
  floor: {
    key: "floor",
    name: "floor",
    kind: "number",
    bounds: NOT_NEGATIVE,
    defaultText: "0",
    for: PRICING,
    label: "Lowest opaque price",
    help: "The opaque price is never below this.",
  },
  step: {
    key: "step",
    name: "step",
    kind: "number",
    bounds: POSITIVE,
    defaultText: "none",
    for: PRICING,
    label: "Price step",
    help: "The opaque price moves in steps of this size: 5 gives 85, 90, 95.",
  },
  ending: {
    key: "ending",
    name: "ending",
    kind: "number",
    bounds: NOT_NEGATIVE,
    defaultText: "0",
    for: PRICING,
    label: "Price ending",
    help: "Added to a whole number of steps: a step of 10 and an ending of 9 give 89, 99, 109.",
  },
  must: {
    key: "must",
    name: "must",
    kind: "perProduct",
    defaultText: "none",
    for: ASSORTMENT_SEARCHES,
    label: "Must stay on sale",
    help: "Flags for the products that stay on sale, whatever they earn.",
  },
  maxProducts: {
    key: "maxProducts",
    name: "max_products",
    kind: "number",
    bounds: COUNT,
    defaultText: "all",
    for: ASSORTMENT_SEARCHES,
    label: "Most products on sale",
    help: "The assortment has at most this many products, not counting the opaque one.",
  },
  effort: {
    key: "effort",
    name: "effort",
    kind: "number",
    bounds: POSITIVE,
    defaultText: "1",
    for: SEARCHES,
    label: "Search effort",
    help: "Multiplies the work that a search may do, which is a few seconds' worth. Raise it if a plan is not proven best.",
  },
  search: {
    key: "search",
    name: "search",
    kind: "choice",
    choices: ["best", "exhaustive", "nrv", "valuation", "traditional"],
    defaultText: "best",
    for: ["ASSORTMENT", "PLAN"],
    label: "Search",
    help: "How to search: best proves its plan, exhaustive tries every one, nrv and valuation are rules of thumb, and traditional has no opaque product.",
  },
  decide: {
    key: "decide",
    name: "decide",
    kind: "choice",
    choices: ["assortment", "pool"],
    defaultText: "assortment",
    for: ["PLAN"],
    label: "Question",
    help: "Choose the assortment (what to sell), or keep everything on sale and choose the pool.",
  },
  shoppers: {
    key: "shoppers",
    name: "shoppers",
    kind: "number",
    bounds: POSITIVE,
    defaultText: "1",
    for: REPORTS,
    label: "Shoppers",
    help: "Money in reports is for this many shoppers, buyers and non-buyers together.",
  },
  capacity: {
    key: "capacity",
    name: "capacity",
    kind: "perProduct",
    defaultText: "none",
    for: REPORTS,
    label: "Capacity",
    help: "The units left of each product, blank for no limit. Reports warn when a plan needs more.",
  },
  buyRate: {
    key: "buyRate",
    name: "buy_rate",
    kind: "number",
    bounds: { above: 0, below: 1 },
    defaultText: "none",
    for: ["FIT"],
    label: "Buy rate",
    help: "The share of shoppers who buy, such as 0.2 for one in five. Needed where the history holds purchases only.",
  },
  covariates: {
    key: "covariates",
    name: "covariates",
    kind: "list",
    defaultText: "none",
    for: ["FIT"],
    label: "Other columns to fit",
    help: "Headers of further columns that affect sales, such as a promotion, separated by commas.",
  },
} as const satisfies Table;

export const ALL_OPTIONS: readonly Option[] = Object.values(OPTIONS);
export const SETTING_OPTIONS = ALL_OPTIONS.filter((option) => option.kind !== "perProduct");
