import type { Earnings } from "../evaluate/market-evaluation";
import type { Outcome } from "../model/market";
import type { Offer } from "../model/problem";
import { NEGLIGIBLE } from "../solve/candidate";
import type { OpaqueSales, ProductSales, Sales } from "./reports";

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

/** From money per shopper to money for all of them. */
export function earningsFor(shoppers: number, { revenue, profit }: Earnings): Earnings {
  return { revenue: shoppers * revenue, profit: shoppers * profit };
}

export function takenFromProducts({ takenFrom }: Outcome): number {
  return takenFrom.reduce((total, share) => total + share, 0);
}

export function productSales(shoppers: number, { prices }: Offer, today: Outcome, planned: Outcome): ProductSales[] {
  return prices.map((price, product) => ({
    today: salesAt(price, shoppers * today.shares[product]),
    planned: salesAt(price, shoppers * planned.shares[product]),
    lostToOpaque: shoppers * planned.takenFrom[product],
  }));
}

export function opaqueSales(shoppers: number, offer: Offer, outcome: Outcome): OpaqueSales {
  const { units, revenue } = salesAt(offer.opaque?.price ?? 0, shoppers * outcome.opaqueShare);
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
