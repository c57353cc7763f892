import { earningsOf, type Evaluator, evaluatorOf } from "../evaluate/evaluator";
import type { Earnings } from "../evaluate/market-evaluation";
import { type Decision, type Offer, type Problem, todaysOffer } from "../model/problem";
import { reporting, stage, type Work } from "../numerics/work";
import type { Plan, Solution } from "../solve/plan";
import { bestByRepricing } from "../solve/repricing";
import { solve, solverFor } from "../solve/solvers";
import { earningsFor, gainOver } from "./earnings";
import type { Strategy, StrategyName, Study } from "./reports";

/** The best plans that are known, by the question that they answer. */
export type Searched = Partial<Record<Decision | "opaqueAdded", Solution>>;

/** The seller's strategies side by side. A search whose answer is in `known` is not made again. */
export function* compareStrategies(
  study: Study,
  known: Searched = {},
  evaluator = evaluatorOf(study.catalog, study.demand),
): Work<Strategy[]> {
  const search = (change: Partial<Problem>, from: number, to: number): Work<Solution> =>
    reporting(solve({ ...study, ...change }, evaluator, { effort: study.effort }), ({ fraction }) => ({
      fraction: from + (to - from) * fraction,
    }));
  const keepAll = { ...study.rules, must: todaysOffer(study.catalog).offered, maxProducts: undefined };
  const pool = known.pool ?? (yield* search({ decide: "pool" }, 0, 0.45));
  const assortment = known.assortment ?? (yield* search({ decide: "assortment" }, 0.45, 0.85));
  const opaqueAdded = yield* search({ decide: "assortment", rules: keepAll }, 0.85, 0.9);
  return yield* stage(strategiesWith(study, { pool, assortment, opaqueAdded }, evaluator), 0.9, 1);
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
  const mayClose = { ...study, decide: "assortment" } as const;
  const { baseline } = searched.assortment ?? (yield* solverFor(mayClose).start(mayClose, evaluator));
  const repriced = bestByRepricing(mayClose);
  return [
    row("today", todaysOffer(catalog), today, null),
    ...planned("opaqueAdded", searched.opaqueAdded?.plan),
    ...planned("bestPool", searched.pool?.plan),
    ...planned("bestAssortment", searched.assortment?.plan),
    ...planned("bestWithoutOpaque", baseline),
    { ...row("bestByRepricing", repriced.offer, repriced, true), repricing: repriced.repricing },
  ];
}
