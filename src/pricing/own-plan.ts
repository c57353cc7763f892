import { earningsFor, opaqueSales, productSales } from "../engine/advise/earnings";
import type { ProductSales, Sales } from "../engine/advise/reports";
import type { Earnings } from "../engine/evaluate/model-evaluation";
import { evaluatorFor } from "../engine/evaluate/evaluator-for";
import { offerAt, todaysOffer } from "../engine/model/problem";
import type { Work } from "../engine/numerics/work";
import type { Inputs } from "./inputs";
import type { RowPlan } from "./plan-view";
import { studyOf } from "./study";

/** A plan that the seller typed, and what it earns from all shoppers. */
export interface OwnPlan extends Earnings {
  readonly plan: RowPlan;
}

/** What a typed plan sells, by the rows of the table. A product that is never offered has no sales. */
export interface OwnSales extends OwnPlan {
  readonly today: Earnings;
  readonly products: readonly (ProductSales | undefined)[];
  readonly opaque: Sales;
}

export function* evaluateOwnPlan(inputs: Inputs, plan: RowPlan): Work<OwnSales> {
  const study = studyOf(inputs);
  const isIncluded = (_: unknown, row: number): boolean => inputs.products[row].offer !== "never";
  const [offered, pool] = [plan.included, plan.inPool].map((flags) => flags.filter(isIncluded));
  const prices = inputs.products.map(({ price }, row) => plan.newPrices?.[row] ?? price).filter(isIncluded);
  const offer = offerAt(prices, { offered, pool, opaquePrice: plan.opaquePrice });
  const evaluator = evaluatorFor(study);
  const [today, planned] = [yield* evaluator.outcome(todaysOffer(study.catalog)), yield* evaluator.outcome(offer)];
  const sales = productSales(study, offer, today, planned);
  const { shoppers } = study.demand;
  let next = 0;
  return {
    plan,
    ...earningsFor(shoppers, planned),
    today: earningsFor(shoppers, today),
    products: inputs.products.map((product, row) => (isIncluded(product, row) ? sales[next++] : undefined)),
    opaque: opaqueSales(study, offer, planned),
  };
}
