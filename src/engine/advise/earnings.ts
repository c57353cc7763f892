import { earningsAt } from "../evaluate/market-evaluation";
import { DEFAULT_EVALUATION, type Evaluation } from "../evaluate/monte-carlo";
import type { Market, Offer, Outcome } from "../model/market";
import type { Work } from "../numerics/work";
import { NEGLIGIBLE } from "../solve/candidate";
import type { Earnings, OpaqueSales, ProductSales, Sales } from "./reports";

/** Under this part of the profit, a gain is not worth a manager's time, and is far below the error of the inputs. */
const WORTHWHILE = 0.001;
const ROUNDING = 1e-13;

/** The same profit summed in two orders differs by rounding, which a cell would show as 2.8E-14. */
export function gainOver(baseline: number, profit: number): number {
  const gain = profit - baseline;
  return Math.abs(gain) > ROUNDING * Math.abs(baseline) ? gain : 0;
}

export function isWorthwhile(gain: number, baseline: number): boolean {
  return gain > WORTHWHILE * Math.abs(baseline);
}

export function isReal(gain: number, baseline: number): boolean {
  return gain > NEGLIGIBLE * Math.abs(baseline);
}

// From an outcome per shopper to units and money for all of them.

export function earningsFor(shoppers: number, { revenue, profit }: Earnings): Earnings {
  return { revenue: shoppers * revenue, profit: shoppers * profit };
}

export function takenFromProducts({ takenFrom }: Outcome): number {
  return takenFrom.reduce((total, share) => total + share, 0);
}

export function productSales(shoppers: number, market: Market, today: Outcome, planned: Outcome): ProductSales[] {
  return market.prices.map((price, product) => ({
    today: salesAt(price, shoppers * today.shares[product]),
    planned: salesAt(price, shoppers * planned.shares[product]),
    lostToOpaque: shoppers * planned.takenFrom[product],
  }));
}

export function opaqueSales(shoppers: number, offer: Offer, outcome: Outcome): OpaqueSales {
  const { units, revenue } = salesAt(offer.opaquePrice ?? 0, shoppers * outcome.opaqueShare);
  return {
    units,
    revenue,
    newDemand: shoppers * outcome.newDemand,
    takenFromProducts: shoppers * takenFromProducts(outcome),
  };
}

function salesAt(price: number, units: number): Sales {
  return { units, revenue: price * units };
}

/** Advice compares amounts that are close together, so it never simulates what it can compute. */
export const EXACT: Evaluation = { ...DEFAULT_EVALUATION, method: "exact" };

export function* exactProfit(market: Market, offer: Offer): Work<number> {
  const [{ profit }] = yield* earningsAt(market, offer, [offer.opaquePrice], EXACT);
  return profit;
}
