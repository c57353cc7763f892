// The options of formulas that are ranges, and that no column of a product table stands for.
import { type Described, MARKETS, named, OFFERS } from "./option";

const ENTRIES = {
  weights: {
    kind: "range",
    defaultText: "equal",
    for: MARKETS,
    label: "Weights",
    help: "How many shoppers each type has. Valuations then have a column for each type.",
  },
  scales: {
    kind: "range",
    defaultText: "the scale",
    for: MARKETS,
    label: "Scales",
    help: "The scale of each type. Valuations then have a column for each type.",
  },
  newPrices: {
    kind: "range",
    defaultText: "none",
    for: [...OFFERS, "OPTRHO"],
    label: "New list prices",
    help: "List prices to try, blank where one stays. Shoppers stay as they are at today's prices.",
  },
  names: {
    kind: "range",
    defaultText: "none",
    for: ["SUMMARY", "PLAN"],
    label: "Product names",
    help: "What to call the products in warnings.",
  },
} as const satisfies Record<string, Described & { kind: "range" }>;

export const FORMULA_RANGES = named(ENTRIES);
export type FormulaRange = (typeof FORMULA_RANGES)[keyof typeof ENTRIES];
