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

/** "If all prices rose by this much, we would lose this fraction of sales", where that share of shoppers buy today. */
export interface PriceRise {
  readonly priceRise: number;
  readonly salesLost: number;
  readonly buyRate: number;
}

/** The scale at which the model loses just those sales. */
export function scaleFromPriceRise({ priceRise, salesLost, buyRate }: PriceRise): number {
  requireBuyRate(buyRate);
  if (!(priceRise > 0)) {
    throw new ModelError({
      code: "noPriceRise",
      field: "price_rise",
      problem: "The price rise must be more than 0.",
      cure: "Enter an amount of money, such as 10.",
    });
  }
  // logit(b) − logit(b(1 − x)), in a form that keeps its digits when x is small.
  const fallInLogOdds = Math.log1p((buyRate * salesLost) / (1 - buyRate)) - Math.log1p(-salesLost);
  const scale = priceRise / fallInLogOdds;
  if (salesLost > 0 && salesLost < 1 && Number.isFinite(scale)) return scale;
  throw new ModelError({
    code: "salesLostOutOfRange",
    field: "sales_lost",
    problem: "The share of sales lost must be above 0% and below 100%.",
    cure: "If you would lose one sale in ten, enter 10% or 0.1.",
  });
}

export function logOdds(share: number): number {
  return Math.log(share) - Math.log1p(-share);
}

export function requireBuyRate(buyRate: number): void {
  if (buyRate > 0 && buyRate < 1) return;
  throw new ModelError({
    code: "buyRateOutOfRange",
    field: "buy_rate",
    problem: "The share of shoppers who buy must be above 0% and below 100%.",
    cure: "If one in five buys, enter 20% or 0.2.",
  });
}
