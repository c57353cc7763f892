import { allOf } from "../model/market";
import { ModelError, type ModelFault } from "../model/model-error";
import { exactOutcome, outcomeWithoutOpaque } from "../model/outcome";
import { type Progress, reporting, stage, type Work } from "../numerics/work";
import { findPlan } from "../solve/market-search";
import type { Plan, SearchProgress } from "../solve/plan";
import { bestWithoutOpaque } from "../solve/traditional";
import { earningsFor, gainOver, opaqueSales, productSales } from "./earnings";
import type { PlanReport, SensitivityCase } from "./reports";
import type { Study } from "./study";
import { verdictOn } from "./verdict";
import { warningsFor } from "./warnings";

/** Searches for a study's plan, and judges it. */
export function* reportPlan(study: Study): Work<PlanReport, SearchProgress> {
  const plan = yield* stage(findPlan(study, study), 0, 0.9);
  return yield* stage(reportOn(study, plan, bestWithoutOpaque(study)), 0.9, 1);
}

export function* reportOn(study: Study, plan: Plan, baseline: Plan, cases?: SensitivityCase[]): Work<PlanReport> {
  const { market, shoppers } = study;
  const { offer, stopReason } = plan;
  const outcome = yield* stage(exactOutcome(market, offer), 0, 0);
  const today = outcomeWithoutOpaque(market, allOf(market));
  return {
    verdict: yield* verdictOn(study, plan, baseline, cases),
    decide: study.decide ?? "assortment",
    shoppers,
    offer,
    revenue: shoppers * plan.revenue,
    profit: shoppers * plan.profit,
    today: earningsFor(shoppers, today),
    bestWithoutOpaque: earningsFor(shoppers, baseline),
    uplift: shoppers * gainOver(baseline.profit, plan.profit),
    provenBest: stopReason === "proven",
    stopReason,
    upperBound: shoppers * plan.upperBound,
    products: productSales(shoppers, market, today, outcome),
    opaque: opaqueSales(shoppers, offer, outcome),
    warnings: warningsFor(study, offer, outcome, study),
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
