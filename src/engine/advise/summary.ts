import { earningsOf } from "../evaluate/evaluator";
import type { Evaluation } from "../evaluate/monte-carlo";
import { evaluatorFor } from "../evaluate/evaluator-for";
import type { Offer } from "../model/problem";
import { stage, type Work } from "../numerics/work";
import { earningsFor, gainOver, takenFromProducts } from "./earnings";
import type { Study, Summary } from "./reports";
import { warningsFor } from "./warnings";

export function* summarize(study: Study, offer: Offer, evaluation: Evaluation): Work<Summary> {
  const { shoppers } = study.demand;
  const estimate = yield* evaluatorFor(study, evaluation).outcome(offer);
  const without = yield* stage(earningsOf(evaluatorFor(study), { ...offer, opaque: null }), 1, 1);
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
