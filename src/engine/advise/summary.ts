import { baselineOf } from "../model/baseline";
import { indexesOf, type Market, type Offer } from "../model/market";
import type { Work } from "../numerics/work";
import { evaluateOffer } from "../simulate/evaluate";
import type { Evaluation } from "../simulate/sampling";
import { gainOver } from "./gain";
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
  yield { fraction: 1 };
  const { revenue, profit } = earningsFor(shoppers, estimate);
  const profitWithoutOpaque = shoppers * baselineOf(market, indexesOf(offer.offered)).profit;
  return {
    revenue,
    profit,
    profitWithoutOpaque,
    uplift: gainOver(profitWithoutOpaque, profit),
    opaqueShare: estimate.opaqueShare,
    newDemand: estimate.newDemand,
    takenFromProducts: takenFromProducts(estimate),
    buyRate: 1 - estimate.noPurchaseShare,
    method: estimate.method,
    standardError: shoppers * estimate.standardError,
    warnings: warningsFor({ market }, offer, estimate, circumstances),
  };
}
