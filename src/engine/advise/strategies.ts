import { earningsOf, type Evaluator } from "../evaluate/evaluator";
import type { Earnings } from "../evaluate/model-evaluation";
import { evaluatorFor } from "../evaluate/evaluator-for";
import { atFixedPrices, type Decision, type Offer, type Problem, todaysOffer, withAllInPool } from "../model/problem";
import { reporting, stage, type Work } from "../numerics/work";
import type { Plan, Solution } from "../solve/plan";
import { bestByRepricing, type Repriced } from "../solve/repricing";
import { isProvable, solve, startOf } from "../solve/solvers";
import { earningsFor, gainOver } from "./earnings";
import type { Strategy, StrategyName, Study } from "./reports";

/** The best plans that are known, by the question that they answer. */
export type Searched = Partial<Record<Decision | "opaqueAdded" | "listPrices", Solution>>;

/** The seller's strategies side by side. A search whose answer is in `known` is not made again. */
export function* compareStrategies(
  study: Study,
  known: Searched = {},
  evaluator = evaluatorFor(study),
): Work<Strategy[]> {
  const fixed = atFixedPrices(study);
  const search = (change: Partial<Problem>, from: number, to: number): Work<Solution> =>
    reporting(solve({ ...fixed, ...change }, evaluator, { effort: study.effort }), ({ fraction }) => ({
      fraction: from + (to - from) * fraction,
    }));
  const pool = known.pool ?? (yield* search({ decide: "pool" }, 0, 0.45));
  const assortment = known.assortment ?? (yield* search({ decide: "assortment" }, 0.45, 0.85));
  const opaqueAdded = yield* search(withAllInPool(fixed), 0.85, 0.9);
  const listPrices = known.listPrices ?? (study.rules.priceLimits && (yield* search(study, 0.9, 0.9)));
  return yield* stage(strategiesWith(study, { pool, assortment, opaqueAdded, listPrices }, evaluator), 0.9, 1);
}

/** The strategies that take no search, with those that were searched in their places. */
export function* strategiesWith(study: Study, searched: Searched, evaluator: Evaluator): Work<Strategy[]> {
  const { catalog, demand } = study;
  const today = yield* earningsOf(evaluator, todaysOffer(catalog));
  const row = (name: StrategyName, offer: Offer, earnings: Earnings, provenBest: boolean | null): Strategy => ({
    name,
    offer,
    ...earningsFor(demand.shoppers, earnings),
    uplift: demand.shoppers * gainOver(today.profit, earnings.profit),
    provenBest,
  });
  const planned = (name: StrategyName, plan?: Plan): Strategy[] =>
    plan ? [row(name, plan.offer, plan, plan.stopReason === "proven")] : [];
  const mayClose = { ...atFixedPrices(study), decide: "assortment" } as const;
  const { baseline } = searched.assortment ?? (yield* startOf(mayClose, evaluator));
  const repriced = yield* repricedUnder(mayClose, evaluator);
  return [
    row("today", todaysOffer(catalog), today, null),
    ...planned("opaqueAdded", searched.opaqueAdded?.plan),
    ...planned("bestPool", searched.pool?.plan),
    ...planned("bestAssortment", searched.assortment?.plan),
    ...planned("bestWithoutOpaque", baseline),
    { ...row("bestByRepricing", repriced.offer, repriced, isProvable(mayClose)), repricing: repriced.repricing },
    ...planned("bestPrices", searched.listPrices?.levers?.pricesOnly),
    ...planned("bestPricesWithOpaque", searched.listPrices?.levers?.both),
  ];
}

/** Whether one markup on every cost is advice. From a forecast, or with stock or flexible shoppers, it is not. */
export function canReprice(study: Study): boolean {
  return isProvable(study) && !study.assumptions[0].forecast;
}

/** The markups that are tried where stock or flexible shoppers move the best one, in scales from the paper's. */
const MARKUP_STEPS = Array.from({ length: 25 }, (_, step) => (step - 4) / 4);

function* repricedUnder(problem: Problem, evaluator: Evaluator): Work<Repriced> {
  const paper = bestByRepricing(problem);
  if (isProvable(problem)) return paper;
  let best = { ...paper, profit: -Infinity };
  for (const step of MARKUP_STEPS) {
    const rise = Math.max(step * problem.demand.types[0].scale, -paper.repricing.markup);
    const offer = { ...paper.offer, prices: paper.offer.prices.map((price) => price + rise) };
    const { profit } = yield* earningsOf(evaluator.at("shortlist"), offer);
    if (profit > best.profit)
      best = { ...best, offer, profit, repricing: { ...paper.repricing, markup: paper.repricing.markup + rise } };
  }
  const { revenue, profit } = yield* earningsOf(evaluator, best.offer);
  return { ...best, revenue, profit };
}
