import { zeros } from "../numerics/statistics";
import { logOddsOf, weigh } from "./baseline";
import { indexesOf, lowestPriceOf, type ChoiceModel, type ModelOffer, type Outcome } from "./choice-model";
import { type Flows, outcomeOf } from "./outcome";
import type { FlexibleType } from "./problem";

/**
 * The outcome for flexible shoppers, who take the cheapest option (docs/planning.md). They take the opaque product in a
 * tie, and split among equally cheap products as the shoppers of `model` do.
 */
export function flexibleOutcome(model: ChoiceModel, type: FlexibleType, offer: ModelOffer): Outcome {
  return outcomeOf(model, offer, flexibleFlows(model, type, offer));
}

/** The share of flexible shoppers who buy where this is the lowest price. */
export function flexibleBuyRate({ valuation, scale }: FlexibleType, price: number): number {
  return 1 / (1 + Math.exp((price - valuation) / scale));
}

export function flexibleFlows(model: ChoiceModel, type: FlexibleType, offer: ModelOffer): Flows {
  const { prices } = model;
  const onSale = indexesOf(offer.offered);
  const lowest = lowestPriceOf(model, onSale);
  const buyRate = flexibleBuyRate(type, lowest);
  const cheapest = onSale.filter((product) => prices[product] === lowest);
  const none = zeros(prices.length);
  const firstChoices = zeros(prices.length);
  // Most ladders have one cheapest product, which leaves nothing to split.
  const proportions =
    cheapest.length > 1 ? weigh(cheapest.map((product) => logOddsOf(model, product))).proportions : [1];
  for (let at = 0; at < cheapest.length; at++) firstChoices[cheapest[at]] = buyRate * proportions[at];
  const { opaquePrice } = offer;
  if (opaquePrice === null || opaquePrice > lowest)
    return { shares: firstChoices, noPurchaseShare: 1 - buyRate, newDemand: 0, takenFrom: none };
  const taking = flexibleBuyRate(type, opaquePrice);
  return { shares: none, noPurchaseShare: 1 - taking, newDemand: taking - buyRate, takenFrom: firstChoices };
}
