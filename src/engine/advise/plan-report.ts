import type { Evaluator } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/stock/selling-period";
import { ModelError, type ModelFault } from "../model/model-error";
import { todaysOffer } from "../model/problem";
import { type Progress, reporting, stage, type Work } from "../numerics/work";
import type { SearchProgress, Solution } from "../solve/plan";
import { overruled, solve } from "../solve/solvers";
import { earningsFor, gainOver, opaqueSales, productSales } from "./earnings";
import type { PlanReport, SensitivityCase, Study } from "./reports";
import { verdictOn } from "./verdict";
import { warningsFor } from "./warnings";

/** Searches for a study's plan, and judges it. */
export function* reportPlan(study: Study): Work<PlanReport, SearchProgress> {
  const evaluator = evaluatorFor(study);
  const best = yield* stage(decide(study, evaluator), 0, 0.9);
  return yield* stage(reportOn(study, evaluator, best), 0.9, 1);
}

/** The best plan, or the seller's own where she overrules it. */
export function* decide(study: Study, evaluator: Evaluator): Work<Solution, SearchProgress> {
  const best = yield* solve(study, evaluator, study);
  if (study.override === undefined) return best;
  return yield* reporting(overruled(study, evaluator, best, study.override), () => ({ fraction: 1, best }));
}

export function* reportOn(
  study: Study,
  evaluator: Evaluator,
  best: Solution,
  cases?: SensitivityCase[],
): Work<PlanReport> {
  const { shoppers } = study.demand;
  const { plan, baseline } = best;
  const { offer, stopReason } = plan;
  const outcome = yield* stage(evaluator.outcome(offer), 0, 0);
  const today = yield* stage(evaluator.outcome(todaysOffer(study.catalog)), 0, 0);
  const warnings = warningsFor(study, offer, outcome, best.honest);
  return {
    verdict: yield* verdictOn(study, best, { evaluator, today, warnings, cases }),
    isPlanning: study.isPlanning,
    isUnderStock: study.catalog.stock !== undefined,
    decide: study.decide,
    shoppers,
    offer,
    ...earningsFor(shoppers, plan),
    today: earningsFor(shoppers, today),
    bestWithoutOpaque: earningsFor(shoppers, baseline),
    uplift: shoppers * gainOver(baseline.profit, plan.profit),
    provenBest: stopReason === "proven",
    stopReason,
    upperBound: plan.upperBound === null ? null : shoppers * plan.upperBound,
    products: productSales(study, offer, today, outcome),
    opaque: opaqueSales(study, offer, outcome),
    warnings,
  };
}

/** What became of one of many markets. */
export type MarketResult =
  | { readonly status: "solved"; readonly report: PlanReport }
  | { readonly status: "failed"; readonly fault: ModelFault }
  | { readonly status: "cancelled" };

export interface MarketsSoFar extends Progress {
  /** Those of the first markets. */
  readonly results: readonly MarketResult[];
}

/** Solves each market apart. One that fails is a result like any other, and does not stop the rest. */
export function* solveMarkets(studies: readonly Study[]): Work<MarketResult[], MarketsSoFar> {
  const results: MarketResult[] = [];
  const soFar = ({ fraction }: Progress): MarketsSoFar => ({
    fraction: (results.length + fraction) / studies.length,
    results,
  });
  for (const study of studies) {
    try {
      results.push({ status: "solved", report: yield* reporting(reportPlan(study), soFar) });
    } catch (error) {
      results.push({ status: "failed", fault: faultOf(error) });
    }
    yield soFar({ fraction: 0 });
  }
  return results;
}

function faultOf(error: unknown): ModelFault {
  if (error instanceof ModelError) return error.fault;
  return {
    code: "unexpected",
    problem: `OPQ failed on this market (${String(error)}).`,
    cure: "Check its rows, and report the fault if they are sound.",
  };
}
