import { highestAmount } from "../numerics/selection";
import { reporting, stage, type Work } from "../numerics/work";
import type { Plan, SearchProgress } from "../optimize/problem";
import { findPlan } from "../optimize/search";
import { bestWithoutOpaque } from "../optimize/traditional";
import { priceCurve } from "./curve";
import { reportOn } from "./plan-report";
import type { Advice, Strategy } from "./reports";
import { allCases } from "./sensitivity";
import { compareStrategies, strategiesWith, type Searched } from "./strategies";
import type { Circumstances, Study } from "./study";
import { contestOf } from "./verdict";

const DRAWS_AFTER_CANCEL = 2_000_000;

/** Searches for a study's plan, and says all there is to say about it. Progress carries the best plan so far. */
export function* advise(study: Study): Work<Advice, SearchProgress> {
  const plan = yield* stage(findPlan(study, study), 0, 0.6);
  const rest = adviceOn(study, plan, compareStrategies(study, searched(study, plan)), study);
  yield { fraction: 0.6, best: plan };
  return yield* reporting(stage(rest, 0.6, 1), ({ fraction }) => ({ fraction, best: plan }));
}

/** The advice on the last plan that `advise` reported, for a user who will wait no longer. It makes no search. */
export function adviseAfterCancel(study: Study, best: Plan = planBeforeSearch(study)): Work<Advice> {
  return adviceOn(study, best, strategiesWith(study, searched(study, best)), inAHurry(study));
}

/** Cuts the sell-out simulation down to about a second at most, or leaves it out where one period takes longer. */
function inAHurry({ market, shoppers, capacity, scaleGiven, sampling }: Study): Circumstances {
  const affordable = Math.floor(DRAWS_AFTER_CANCEL / (market.prices.length + 1));
  const samples = Math.min(sampling.samples, affordable);
  return {
    shoppers,
    scaleGiven,
    capacity: shoppers <= affordable ? capacity : undefined,
    sampling: { ...sampling, samples },
  };
}

function* adviceOn(study: Study, plan: Plan, comparison: Work<Strategy[]>, testing: Circumstances): Work<Advice> {
  const baseline = bestWithoutOpaque(study);
  const strategies = yield* stage(comparison, 0, 0.7);
  const sensitivity = yield* stage(allCases(contestOf(study, plan, baseline), testing), 0.7, 0.9);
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
  const upperBound = highestAmount(study.market.prices);
  return { ...bestWithoutOpaque(study), upperBound, stopReason: "cancelled" };
}
