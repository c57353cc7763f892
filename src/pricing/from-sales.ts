import { scaleFromPriceRise, valuationsFromSales } from "../engine/estimate/one-period";
import { ModelError } from "../engine/model/model-error";
import { includedProducts } from "./inputs";
import type { Product, SoldProduct } from "./product-fields";

export { scaleFromPriceRise };

/** "If all prices rose by this much, what share of sales would you lose?", and one way to count who did not buy. */
export interface SalesAnswers {
  readonly priceRise: number;
  readonly salesLost: number;
  readonly shoppers?: number;
  readonly buyRate?: number;
}

export interface SalesEstimate {
  /** Those that may be offered. */
  readonly products: readonly Product[];
  readonly scale: number;
  readonly buyRate: number;
  /** Last period's, where the sales are in units. */
  readonly shoppers?: number;
}

/** Shares of sales that were rounded add up to only about 100%. */
const NEARLY_ALL = 0.97;

/** Valuations and scale from one period's sales. A product that is no longer offered still had its buyers then. */
export function estimateFromSales(
  sold: readonly SoldProduct[],
  measure: "units" | "shares",
  answers: SalesAnswers,
): SalesEstimate {
  const buyers = sold.reduce((total, { sales }) => total + (sales || 0), 0);
  const everyone = countEveryone(buyers, measure, answers);
  const kept = includedProducts(sold);
  const keptBuyers = kept.reduce((total, { sales }) => total + sales, 0);
  // At a scale of 1 a valuation less its price is the log of its odds, and any other scale multiplies that.
  const logOdds = valuationsFromSales({
    prices: kept.map(() => 0),
    sales: kept.map(({ sales }) => sales),
    scale: 1,
    shoppers: everyone - (buyers - keptBuyers),
  });
  const buyRate = buyers / everyone;
  const scale = scaleFromPriceRise({ ...answers, buyRate });
  const products = kept.map((product, index) => ({ ...product, valuation: product.price + scale * logOdds[index] }));
  return { products, scale, buyRate, shoppers: measure === "units" ? everyone : undefined };
}

/** Buyers and non-buyers together, in the measure of the sales. */
function countEveryone(buyers: number, measure: "units" | "shares", { shoppers, buyRate }: SalesAnswers): number {
  if (measure === "units" && shoppers !== undefined) return shoppers;
  if (buyRate !== undefined) return buyers / buyRate;
  if (measure === "shares" && buyers < NEARLY_ALL) return 1;
  throw new ModelError({
    code: "buyRateNeeded",
    field: "buy_rate",
    problem: "Sales alone do not tell how many shoppers left without buying.",
    cure: measure === "units" ? "Give the number of shoppers, or the share who buy." : "Give the share who buy.",
  });
}
