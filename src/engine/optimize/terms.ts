import { baselineOf, type Baseline } from "../model/baseline";
import { allOf, indexesOf, marginOf, type Flags, type Market } from "../model/market";
import { ModelError } from "../model/model-error";
import { sortedByScore } from "../numerics/selection";
import { AllowedPrices } from "./allowed-prices";
import type { Problem } from "./problem";

/**
 * A problem with its defaults filled in. Both decisions come down to *choosing* a set of products: the assortment, whose
 * eligible products are the pool, or the pool itself.
 */
export interface Terms {
  readonly market: Market;
  readonly margins: readonly number[];
  readonly eligible: Flags;
  readonly minPool: number;
  readonly allowed: AllowedPrices;
  /** Products that every choice holds. */
  readonly forced: readonly number[];
  /** The other products that a choice may hold, by falling margin. */
  readonly optional: readonly number[];
  readonly mostChosen: number;
  /** Where everything stays on sale, the baseline is the same for every choice. */
  readonly fixedBaseline?: Baseline;
}

export function termsOf({ market, rules = {}, decide = "assortment" }: Problem): Terms {
  const products = indexesOf(allOf(market));
  const margins = products.map((product) => marginOf(market, product));
  const eligible = rules.eligible ?? allOf(market);
  const choosesPool = decide === "pool";
  const { must = [], maxProducts = Infinity } = choosesPool ? {} : rules;
  const forced = indexesOf(must);
  if (forced.length > maxProducts) {
    throw new ModelError({
      code: "contradiction",
      field: "max_products",
      problem: `"must" keeps ${forced.length} products on sale, but "max_products" allows only ${maxProducts}.`,
      cure: "Raise max_products, or mark fewer products as must.",
    });
  }
  const optional = products.filter((product) => (choosesPool ? eligible[product] : !must[product]));
  return {
    market,
    margins,
    eligible,
    minPool: Math.max(1, rules.minPool ?? (choosesPool ? 2 : 1)),
    allowed: new AllowedPrices(rules),
    forced,
    optional: sortedByScore(optional, margins),
    mostChosen: maxProducts,
    fixedBaseline: choosesPool ? baselineOf(market, products) : undefined,
  };
}

export function baselineFor({ market, fixedBaseline }: Terms, chosen: readonly number[]): Baseline {
  return fixedBaseline ?? baselineOf(market, chosen);
}

export function membersAmong({ eligible }: Terms, chosen: readonly number[]): number[] {
  return chosen.filter((product) => eligible[product]);
}
