import { ModelError } from "../model/model-error";

export interface PeriodSales {
  readonly prices: readonly number[];
  /** Units sold, or shares of all shoppers where `shoppers` is absent. */
  readonly sales: readonly number[];
  readonly scale: number;
  readonly shoppers?: number;
}

/** Shares such as 0.1, 0.2 and 0.7 add up to 1 only within rounding. */
const ROUNDING = 1e-12;

/** The valuations at which the model gives back one period's sales. No opaque product was on sale in it. */
export function valuationsFromSales({ prices, sales, scale, shoppers }: PeriodSales): number[] {
  const unsold = sales.findIndex((units) => units <= 0);
  if (unsold >= 0) {
    throw new ModelError({
      code: "neverSold",
      field: "sales",
      index: unsold,
      problem: "This product sold nothing, so its sales cannot tell what it is worth.",
      cure: "Leave it out, or use a longer period.",
    });
  }
  const everyone = shoppers ?? 1;
  const left = everyone - sales.reduce((total, units) => total + units, 0);
  if (left <= ROUNDING * everyone) throw nobodyLeft(shoppers !== undefined, left < -ROUNDING * everyone);
  return prices.map((price, product) => price + scale * (Math.log(sales[product]) - Math.log(left)));
}

function nobodyLeft(inUnits: boolean, exceeded: boolean): ModelError {
  const code = exceeded ? "moreSalesThanShoppers" : "nobodyLeft";
  if (inUnits) {
    const problem = exceeded ? "There are more sales than shoppers." : "These sales leave nobody who did not buy.";
    return new ModelError({
      code,
      field: "shoppers",
      problem,
      cure: "Count all who looked, whether they bought or not.",
    });
  }
  return new ModelError({
    code,
    field: "sales",
    problem: `These shares add up to ${exceeded ? "more than " : ""}100%, which leaves nobody who did not buy.`,
    cure: "Give shares of all shoppers, or units sold and the number of shoppers.",
  });
}
