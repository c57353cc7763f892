import packageJson from "../../../package.json";
import { counted } from "../../cells/cell";
import type { CaseName, Lever, PlanReport, StrategyName, Verdict } from "../../engine/advise/reports";

/** Workbooks look rows up by these labels, so they never change. */
export const STRATEGY_LABELS: Readonly<Record<StrategyName, string>> = {
  today: "Today",
  opaqueAdded: "Opaque added",
  bestPool: "Best pool",
  bestAssortment: "Best assortment",
  bestWithoutOpaque: "Best without opaque",
  bestByRepricing: "Best by repricing",
  bestPrices: "Best prices",
  bestPricesWithOpaque: "Best prices with opaque",
};

export const STRATEGY_MEANINGS: Readonly<Record<StrategyName, string>> = {
  today: "Every product on sale, and no opaque product.",
  opaqueAdded: "Every product on sale, and all that may be are in the pool.",
  bestPool: "Every product on sale, and the best of them in the pool.",
  bestAssortment: "Products may be closed, and the rest make up the pool.",
  bestWithoutOpaque: "Products may be closed, and there is no opaque product.",
  bestByRepricing: "New prices, each the same amount above its cost, and no opaque product.",
  bestPrices: "List prices move within your limits, and there is no opaque product.",
  bestPricesWithOpaque: "List prices move within your limits, together with an opaque product where it adds to them.",
};

export const LEVER_LABELS: Readonly<Record<Lever, string>> = {
  today: "As today",
  pricesOnly: "Prices only",
  opaqueOnly: "Opaque only",
  both: "Both",
};

export const LEVERS_NOTE =
  "Each row is the best plan found with those levers, if demand is as forecast. Their gains do not add up. The plan leaves a lever out where it adds too little or is not sure enough, so it may earn a little less than Both.";

/** Workbooks look rows up by these labels, so they never change. */
export const CASE_LABELS: Readonly<Record<CaseName, string>> = {
  asGiven: "As given",
  scaleHalved: "Scale halved",
  scaleDoubled: "Scale doubled",
  scaleLower: "Lower scale",
  scaleHigher: "Higher scale",
  buyOddsHalved: "Buy odds halved",
  buyOddsDoubled: "Buy odds doubled",
  recaptureLower: "Lower recapture",
  recaptureHigher: "Higher recapture",
  lessCautious: "Less cautious",
  fewerFlexible: "Fewer flexible",
  demandLower: "Lower demand",
  demandHigher: "Higher demand",
  limitedStock: "Limited stock",
};

/** In a plan for a seller, these take the place of the labels that only an analyst would know. */
export const PLAIN_CASE_LABELS: Readonly<Record<CaseName, string>> = {
  ...CASE_LABELS,
  scaleHalved: "Price matters more",
  scaleLower: "Price matters more",
  scaleDoubled: "Price matters less",
  scaleHigher: "Price matters less",
  buyOddsHalved: "More shoppers leave",
  buyOddsDoubled: "Fewer shoppers leave",
  recaptureLower: "Fewer take another",
  recaptureHigher: "More take another",
  lessCautious: "Surprise minded less",
  fewerFlexible: "Fewer take the cheapest",
};

/** Each completes a sentence that runs "… if". */
export const CASE_CONDITIONS: Readonly<Record<CaseName, string>> = {
  asGiven: "your figures are right",
  scaleHalved: "shoppers care about price twice as much as assumed",
  scaleDoubled: "shoppers care about price half as much as assumed",
  scaleLower: "shoppers care about price as much as is still likely",
  scaleHigher: "shoppers care about price as little as is still likely",
  buyOddsHalved: "more shoppers leave without buying than assumed",
  buyOddsDoubled: "fewer shoppers leave without buying than assumed",
  lessCautious: "shoppers mind the surprise less than assumed",
  recaptureLower: "fewer shoppers would take another product than assumed",
  recaptureHigher: "more shoppers would take another product than assumed",
  fewerFlexible: "fewer shoppers just take the cheapest",
  demandLower: "demand is lower than expected",
  demandHigher: "demand is higher than expected",
  limitedStock: "products can sell out",
};

export const VERDICT_LABELS: Readonly<Record<Verdict["kind"], string>> = {
  goAhead: "Go ahead",
  testFirst: "Test first",
  notWorthIt: "Not worth it",
  overruled: "Your decision",
  cancelled: "No verdict",
};

export const PRICES_ONLY = "New list prices only";

export function planLabel({ verdict, repriced }: PlanReport): string {
  // Beside new list prices, "Not worth it" would be taken to be about those too.
  if (verdict.kind === "notWorthIt" && repriced.length > 0) return PRICES_ONLY;
  return isRuledOut(verdict) ? "No plan within your rules" : VERDICT_LABELS[verdict.kind];
}

/** Whether it is the seller's own rules, and not demand or stock, that rule out an opaque product. */
export function isRuledOut(verdict: Verdict): boolean {
  return "rule" in verdict && verdict.rule !== "soldOut";
}

/** What OPQ.OPTRHO and the reports say for no opaque product, and what `rho` takes back. */
export const NO_OPAQUE_PRICE = "none";

export const OPAQUE_PRODUCT = "Opaque product";

export const UPGRADES = "Upgrades in (+), out (−)";

/** The names of the products that the engine sees, in its order. Undefined for a formula, which has no names. */
export type Names = readonly string[] | undefined;

const MOST_LISTED = 3;

/** "Suite", "King, Queen and Suite", or "12 products" where there are too many. */
export function listNames(names: readonly string[]): string {
  if (names.length > MOST_LISTED) return counted(names.length, "product");
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : (names[0] ?? "");
}

/** Like `listNames`, for products by their index in the engine. Without names it gives a count. */
export function listProducts(products: readonly number[], names: Names): string {
  return names ? listNames(products.map((product) => names[product])) : counted(products.length, "product");
}

/** This release of OPQ, which every sheet of results names. */
export const VERSION: string = packageJson.version;
