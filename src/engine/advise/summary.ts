import type { Market, Offer } from "../model/market";
import { outcomeWithoutOpaque } from "../model/outcome";
import type { Work } from "../numerics/work";
import { evaluateOffer } from "../simulate/evaluate";
import type { Evaluation } from "../simulate/sampling";
import type { Summary } from "./reports";
import { earningsFor, takenFromProducts } from "./sales";
import type { Circumstances } from "./study";
import { warningsFor } from "./warnings";

export function* summarize(
  market: Market,
  offer: Offer,
  circumstances: Circumstances,
  evaluation: Evaluation,
): Work<Summary> {
  const { shoppers } = circumstances;
  const estimate = yield* evaluateOffer(market, offer, evaluation);
  const earnings = earningsFor(shoppers, estimate);
  const profitWithoutOpaque = shoppers * outcomeWithoutOpaque(market, offer.offered).profit;
  return {
    ...earnings,
    profitWithoutOpaque,
    uplift: earnings.profit - profitWithoutOpaque,
    opaqueShare: estimate.opaqueShare,
    newDemand: estimate.newDemand,
    takenFromProducts: takenFromProducts(estimate),
    buyRate: 1 - estimate.noPurchaseShare,
    method: estimate.method,
    standardError: shoppers * estimate.standardError,
    warnings: warningsFor({ market }, offer, estimate, circumstances),
  };
}
