import type { Bounds } from "../cells/number";
import { DEFAULT_EVALUATION } from "../engine/evaluate/monte-carlo";
import { LIMITS } from "../engine/model/model-error";
import { DOUBT_ENTRIES } from "./doubt-options";
import {
  ASSORTMENT_SEARCHES,
  type ChoiceEntry,
  MARKETS,
  type Named,
  named,
  PRICING,
  REPORTS,
  SEARCHES,
  SELLING_OUT,
  type SettingEntry,
  SIMULATING,
} from "./option";
import { PLANNING_ENTRIES } from "./planning-options";

const WHOLE: Bounds = { least: 1, whole: true };
const POSITIVE: Bounds = { above: 0 };
const NOT_NEGATIVE: Bounds = { least: 0 };

const ENTRIES = {
  scale: {
    kind: "number",
    unit: "money",
    bounds: { above: 0, least: 1e-9 },
    defaultText: "1",
    for: [...MARKETS, "UNIFORMPRICE"],
    label: "Scale",
    help: "How price-sensitive shoppers are, in money: a price rise of this much cuts a product's odds of selling by 63%.",
    hint: "Price sensitivity, in money",
    synonyms: ["scale"],
    pane: {
      section: "shoppers",
      help: "How much price matters, in money. At 50, a product that costs 10 more loses up to a fifth of its sales; at 100, up to a tenth.",
    },
  },
  opaqueCost: {
    kind: "number",
    unit: "money",
    bounds: NOT_NEGATIVE,
    defaultText: "auto",
    for: MARKETS,
    label: "Cost of an opaque order",
    help: "What it costs to fill one opaque order. Left out, it is the lowest cost in the pool.",
    hint: "To fill one opaque order",
    pane: { section: "search", blank: "Lowest in the pool" },
  },
  k: {
    kind: "number",
    bounds: WHOLE,
    defaultText: "1",
    for: MARKETS,
    label: "Shoppers' caution",
    help: "Shoppers expect their k-th least favourite product of the pool: 1 is the worst, 2 the second worst.",
    hint: "1: shoppers expect the worst",
    pane: {
      section: "shoppers",
      label: "Shoppers' caution (k)",
      help: "At 1, shoppers expect the product of the pool that they like least. At 2, the second least, so they will pay more.",
      blank: "1",
    },
  },
  method: {
    kind: "choice",
    choices: ["auto", "exact", "montecarlo"],
    defaultText: DEFAULT_EVALUATION.method,
    for: SIMULATING,
    label: "Method",
    help: "Work the result out exactly, simulate shoppers, or let the number of products decide.",
  },
  exactLimit: {
    kind: "number",
    bounds: WHOLE,
    defaultText: String(DEFAULT_EVALUATION.exactLimit),
    for: SIMULATING,
    label: "Most products for the exact method",
    help: "The method auto is exact up to this many included products, and simulates above.",
  },
  samples: {
    kind: "number",
    bounds: { ...WHOLE, most: LIMITS.samples },
    defaultText: String(DEFAULT_EVALUATION.samples),
    for: [...SIMULATING, ...SELLING_OUT],
    underStock: true,
    label: "Simulated shoppers",
    help: "How many shoppers to simulate. Four times as many halve the error.",
  },
  seed: {
    kind: "number",
    bounds: { least: 0, whole: true },
    defaultText: String(DEFAULT_EVALUATION.seed),
    for: [...SIMULATING, ...SELLING_OUT],
    underStock: true,
    label: "Seed",
    help: "Picks the simulated shoppers. The same seed gives the same result.",
  },
  minPool: {
    kind: "number",
    bounds: WHOLE,
    defaultText: "1, or 2 in a search for a pool",
    for: PRICING,
    label: "Fewest products in the pool",
    help: "No opaque product is sold with a smaller pool. A pool of one is only a price cut.",
    planning: 2,
    hint: "Fewest products it may have",
    pane: { section: "rules", blank: "2" },
  },
  floor: {
    kind: "number",
    unit: "money",
    bounds: NOT_NEGATIVE,
    defaultText: "0",
    for: PRICING,
    label: "Lowest opaque price",
    help: "The opaque price is never below this.",
    hint: "The opaque price's minimum",
    synonyms: ["floor, price floor, floor price, lowest opaque price"],
    pane: { section: "price", blank: "No limit" },
  },
  step: {
    kind: "number",
    unit: "money",
    bounds: POSITIVE,
    defaultText: "none",
    planningText: "1 where all list prices are whole, else 0.01",
    for: PRICING,
    label: "Price step",
    help: "The opaque price moves in steps of this size: 5 gives 85, 90, 95.",
    hint: "Gap between allowed prices",
    pane: {
      section: "price",
      help: "The opaque price moves in steps of this size: 5 gives 85, 90, 95. Type none for any price.",
      blank: "1, or 0.01 if your prices have cents",
    },
  },
  ending: {
    kind: "number",
    unit: "money",
    bounds: NOT_NEGATIVE,
    defaultText: "0",
    for: PRICING,
    label: "Price ending",
    help: "Added to a whole number of steps: a step of 10 and an ending of 9 give 89, 99, 109.",
    hint: "Added to whole steps",
    pane: { section: "price", blank: "0" },
  },
  maxProducts: {
    kind: "number",
    bounds: WHOLE,
    defaultText: "all",
    for: ASSORTMENT_SEARCHES,
    label: "Most products on sale",
    help: "The assortment has at most this many products, not counting the opaque one.",
    hint: "Most that may be on sale",
    pane: { section: "rules", blank: "No limit", forAssortment: true },
  },
  effort: {
    kind: "number",
    bounds: POSITIVE,
    defaultText: "1",
    for: ["PRICES", ...SEARCHES],
    label: "Search effort",
    help: "Multiplies the work that a search may do, which is a few seconds' worth. Raise it if a plan is not proven best.",
    pane: {
      section: "search",
      help: "At 10 the search may work ten times as long. Raise it if a plan is not proven best.",
      blank: "1",
    },
  },
  search: {
    kind: "choice",
    choices: ["best", "exhaustive", "nrv", "valuation", "traditional"],
    defaultText: "best",
    for: ["ASSORTMENT", "PRICES", "PLAN"],
    label: "Search",
    help: "How to search: best proves its plan, exhaustive tries every one, nrv and valuation are rules of thumb, and traditional has no opaque product.",
    pane: { section: "search", forAssortment: true },
  },
  decide: {
    kind: "choice",
    choices: ["assortment", "pool", "either"],
    defaultText: "assortment",
    for: ["PRICES", "PLAN"],
    label: "Question",
    help: "Choose the assortment (what to sell), keep everything on sale and choose the pool, or take whichever earns more.",
    planning: "pool",
    hint: "pool, assortment or either",
    pane: { section: "question" },
  },
  shoppers: {
    kind: "number",
    bounds: POSITIVE,
    defaultText: "1",
    for: REPORTS,
    underStock: true,
    label: "Shoppers",
    help: "Money in reports is for this many shoppers, buyers and non-buyers together.",
    hint: "Buyers and non-buyers",
    synonyms: ["shoppers", "visitors, lookers, traffic"],
    pane: {
      section: "shoppers",
      label: "Number of shoppers",
      help: "Everyone who looks, whether they buy or not. Results are for this many.",
      blank: "Per shopper",
    },
  },
  buyRate: {
    kind: "number",
    unit: "share",
    bounds: { above: 0, below: 1 },
    defaultText: "none",
    for: ["FIT"],
    label: "Buy rate",
    help: "The share of shoppers who buy, such as 0.2 for one in five. Needed where the history holds purchases only.",
    hint: "The share who buy",
    pane: {
      section: "shoppers",
      label: "Share of shoppers who buy",
      help: "Your buy rate: 20% if one in five of those who look goes on to buy.",
    },
  },
  covariates: {
    kind: "list",
    defaultText: "none",
    for: ["FIT"],
    label: "Other columns to fit",
    help: "Headers of further columns that affect sales, such as a promotion, separated by commas.",
    pane: { section: "shoppers" },
  },
  ...PLANNING_ENTRIES,
  ...DOUBT_ENTRIES,
} as const satisfies Record<string, SettingEntry>;

type Entries = typeof ENTRIES;
interface ValueOfKind {
  number: number;
  list: readonly string[];
  flag: boolean;
  text: string;
  /** As in ISO 8601. */
  date: string;
}

/** A limit that planning sets by default is lifted by the word "none". */
type ValueOf<Entry extends SettingEntry> = Entry extends ChoiceEntry
  ? Entry["choices"][number]
  : | ValueOfKind[Entry["kind"] & keyof ValueOfKind]
    | (Entry extends ({ planning: number } | { planningText: string }) & { defaultText: "none" } ? "none" : never)
    | (Entry extends { word: infer Word } ? Word : never);

/** The options that take one value, from a formula, a settings block, the pane or a command. Absent is the default. */
export type Settings = { readonly [Key in keyof Entries]?: ValueOf<Entries[Key]> };
export type SettingOption<Entry = SettingEntry> = Entry & Named<keyof Settings>;

/** The keys of the options whose entries have a certain part. */
export type OptionsWith<Part extends keyof SettingEntry> = {
  [Key in keyof Entries]: Part extends keyof Entries[Key] ? Key : never;
}[keyof Entries];

/** Every option that takes one value, for formulas, settings blocks, the pane and the command line alike. */
export const OPTIONS = named(ENTRIES);
export const SETTING_OPTIONS: readonly SettingOption[] = Object.values(OPTIONS);

export function optionsWith<Part extends keyof SettingEntry>(part: Part): OptionsWith<Part>[] {
  return SETTING_OPTIONS.filter((option) => part in option).map(({ key }) => key as OptionsWith<Part>);
}

/** The settings that a market may give in columns of its own. */
export const OWN_SETTINGS = optionsWith("synonyms");
export type OwnSetting = OptionsWith<"synonyms">;

/** The settings by which the seller overrules OPQ. */
export const DECISIONS = ["override", "opaqueAllotment", "opaqueOpen"] as const satisfies OwnSetting[];

/** What the pane and `opq plan` assume where formulas assume something else. */
export const PLANNING_DEFAULTS: Settings = Object.fromEntries(
  optionsWith("planning").map((key) => [key, OPTIONS[key].planning]),
);

export function opaqueNameIn({ opaqueName }: Settings): string {
  return opaqueName ?? OPTIONS.opaqueName.defaultText;
}
