import { evaluateOffer } from "../evaluate/market-evaluation";
import type { Evaluation } from "../evaluate/monte-carlo";
import { baselineOf } from "../model/baseline";
import { indexesOf, type Market, type Offer } from "../model/market";
import type { Work } from "../numerics/work";
import { earningsFor, gainOver, takenFromProducts } from "./earnings";
import type { Summary } from "./reports";
import type { ReportOptions } from "./study";
import { warningsFor } from "./warnings";

export function* summarize(
  market: Market,
  offer: Offer,
  options: ReportOptions,
  evaluation: Evaluation,
): Work<Summary> {
  const { shoppers } = options;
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
    warnings: warningsFor({ market }, offer, estimate, options),
  };
}
