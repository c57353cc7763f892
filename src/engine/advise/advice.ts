import { reporting, stage, type Work } from "../numerics/work";
import type { Plan, SearchProgress } from "../optimize/problem";
import { findPlan } from "../optimize/search";
import { bestWithoutOpaque } from "../optimize/traditional";
import { DEFAULT_SAMPLING } from "../simulate/sampling";
import { priceCurve } from "./curve";
import { reportOn } from "./plan-report";
import type { Advice, Strategy } from "./reports";
import { allCases } from "./sensitivity";
import { compareStrategies, strategiesWith, type Searched } from "./strategies";
import type { Study } from "./study";
import { contestOf } from "./verdict";

/** Searches for a study's plan, and says all there is to say about it. Progress carries the best plan so far. */
export function* advise(study: Study): Work<Advice, SearchProgress> {
  const plan = yield* stage(findPlan(study, study), 0, 0.6);
  const rest = adviceOn(study, plan, compareStrategies(study, searched(study, plan)));
  yield { fraction: 0.6, best: plan };
  return yield* reporting(stage(rest, 0.6, 1), ({ fraction }) => ({ fraction, best: plan }));
}

/** The advice on the last plan that `advise` reported, for a user who will wait no longer. It makes no search. */
export function adviseAfterCancel(study: Study, best: Plan = planBeforeSearch(study)): Work<Advice> {
  const sampling = { ...study.sampling, samples: Math.min(study.sampling.samples, DEFAULT_SAMPLING.samples) };
  return adviceOn({ ...study, sampling }, best, strategiesWith(study, searched(study, best)));
}

function* adviceOn(study: Study, plan: Plan, comparison: Work<Strategy[]>): Work<Advice> {
  const baseline = bestWithoutOpaque(study);
  const strategies = yield* stage(comparison, 0, 0.7);
  const sensitivity = yield* stage(allCases(contestOf(study, plan, baseline), study), 0.7, 0.9);
  const curve = yield* stage(priceCurve(study, plan.offer), 0.9, 1);
  const report = yield* stage(reportOn(study, plan, baseline, sensitivity), 1, 1);
  return { ...report, strategies, sensitivity, curve };
}

/** A heuristic's plan cannot stand for the best one among the strategies. */
function searched({ decide = "assortment", search = "best" }: Study, plan: Plan): Searched {
  return search === "best" || search === "exhaustive" ? { [decide]: plan } : {};
}

/** With nothing searched, all that is known is that no shopper pays more than the highest price. */
function planBeforeSearch(study: Study): Plan {
  const upperBound = study.market.prices.reduce((highest, price) => Math.max(highest, price), 0);
  return { ...bestWithoutOpaque(study), upperBound, stopReason: "cancelled" };
}
