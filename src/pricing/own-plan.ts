import { earningsFor } from "../engine/advise/earnings";
import { earningsOf } from "../engine/evaluate/evaluator";
import type { Earnings } from "../engine/evaluate/market-evaluation";
import { evaluatorFor } from "../engine/evaluate/stock/selling-period";
import { offerAt } from "../engine/model/problem";
import type { Work } from "../engine/numerics/work";
import type { Inputs } from "./inputs";
import type { RowPlan } from "./plan-view";
import { studyOf } from "./study";

/** A plan that the seller typed, and what it earns from all her shoppers. */
export interface OwnPlan extends Earnings {
  readonly plan: RowPlan;
}

export function* evaluateOwnPlan(inputs: Inputs, plan: RowPlan): Work<OwnPlan> {
  const study = studyOf(inputs);
  const isIncluded = (_: unknown, row: number): boolean => inputs.products[row].offer !== "never";
  const [offered, pool] = [plan.included, plan.inPool].map((flags) => flags.filter(isIncluded));
  const prices = inputs.products.map(({ price }, row) => plan.newPrices?.[row] ?? price).filter(isIncluded);
  const offer = offerAt(prices, { offered, pool, opaquePrice: plan.opaquePrice });
  return { plan, ...earningsFor(study.demand.shoppers, yield* earningsOf(evaluatorFor(study), offer)) };
}
