import { logOddsOf, weigh } from "./baseline";
import { indexesOf, lowestPriceOf, type Market, type MarketOffer, type Outcome } from "./market";
import { outcomeOf } from "./outcome";
import type { FlexibleType } from "./problem";

/**
 * What shoppers who take the cheapest bring: docs/planning.md. They take the opaque product in a tie, and split among
 * products at one lowest price as the shoppers of `market` do.
 */
export function flexibleOutcome(market: Market, { valuation, scale }: FlexibleType, offer: MarketOffer): Outcome {
  const { prices } = market;
  const buying = (price: number): number => 1 / (1 + Math.exp((price - valuation) / scale));
  const onSale = indexesOf(offer.offered);
  const lowest = lowestPriceOf(market, onSale);
  const cheapest = onSale.filter((product) => prices[product] === lowest);
  const { proportions } = weigh(cheapest.map((product) => logOddsOf(market, product)));

  const [none, firstChoices] = [prices.map(() => 0), prices.map(() => 0)];
  cheapest.forEach((product, at) => (firstChoices[product] = buying(lowest) * proportions[at]));
  const { opaquePrice } = offer;
  if (opaquePrice === null || opaquePrice > lowest) {
    return outcomeOf(market, offer, {
      shares: firstChoices,
      takenFrom: none,
      newDemand: 0,
      noPurchaseShare: 1 - buying(lowest),
    });
  }
  const newDemand = buying(opaquePrice) - buying(lowest);
  return outcomeOf(market, offer, {
    shares: none,
    takenFrom: firstChoices,
    newDemand,
    noPurchaseShare: 1 - buying(opaquePrice),
  });
}
