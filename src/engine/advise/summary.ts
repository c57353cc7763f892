import { earningsOf, evaluatorOf } from "../evaluate/evaluator";
import type { Evaluation } from "../evaluate/monte-carlo";
import type { Offer } from "../model/problem";
import { stage, type Work } from "../numerics/work";
import { earningsFor, gainOver, takenFromProducts } from "./earnings";
import type { Study, Summary } from "./reports";
import { warningsFor } from "./warnings";

export function* summarize(study: Study, offer: Offer, evaluation: Evaluation): Work<Summary> {
  const { catalog, demand } = study;
  const { shoppers } = demand;
  const estimate = yield* evaluatorOf(catalog, demand, evaluation).outcome(offer);
  const without = yield* stage(earningsOf(evaluatorOf(catalog, demand), { ...offer, opaque: null }), 1, 1);
  yield { fraction: 1 };
  const { revenue, profit } = earningsFor(shoppers, estimate);
  const profitWithoutOpaque = shoppers * without.profit;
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
    warnings: warningsFor({ ...study, rules: {} }, offer, estimate),
  };
}
