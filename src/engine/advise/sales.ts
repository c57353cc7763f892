// From an outcome per shopper to units and money for all of them.
import type { Market, Offer, Outcome } from "../model/market";
import type { Earnings, OpaqueSales, ProductSales, Sales } from "./reports";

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
