import { allOf } from "../model/market";
import { exactOutcome, outcomeWithoutOpaque } from "../model/outcome";
import { stage, type Work } from "../numerics/work";
import type { Plan, SearchProgress } from "../optimize/problem";
import { findPlan } from "../optimize/search";
import { bestWithoutOpaque } from "../optimize/traditional";
import { gainOver } from "./gain";
import type { PlanReport, SensitivityCase } from "./reports";
import { earningsFor, opaqueSales, productSales } from "./sales";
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
