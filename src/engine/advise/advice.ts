import { earningsAt } from "../evaluate/market-evaluation";
import { allOf, ceilingOf, membersOf, type Offer } from "../model/market";
import { highestAmount } from "../numerics/selection";
import { reporting, stage, type Work } from "../numerics/work";
import { findPlan } from "../solve/market-search";
import type { Plan, SearchProgress } from "../solve/plan";
import { bestWithoutOpaque } from "../solve/traditional";
import { earningsFor, EXACT } from "./earnings";
import { reportOn } from "./plan-report";
import type { Advice, PricePoint, Strategy } from "./reports";
import { allCases } from "./sensitivity";
import { compareStrategies, type Searched, strategiesWith } from "./strategies";
import type { ReportOptions, Study } from "./study";
import { comparisonOf } from "./verdict";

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
  return adviceOn(study, best, strategiesWith(study, searched(study, best)), reducedSampling(study));
}

/** Cuts the sell-out simulation down to about a second at most, or leaves it out where one period takes longer. */
function reducedSampling({ market, shoppers, capacity, scaleGiven, sampling }: Study): ReportOptions {
  const affordable = Math.floor(DRAWS_AFTER_CANCEL / (market.prices.length + 1));
  const samples = Math.min(sampling.samples, affordable);
  return {
    shoppers,
    scaleGiven,
    capacity: shoppers <= affordable ? capacity : undefined,
    sampling: { ...sampling, samples },
  };
}

function* adviceOn(study: Study, plan: Plan, comparison: Work<Strategy[]>, testing: ReportOptions): Work<Advice> {
  const baseline = bestWithoutOpaque(study);
  const strategies = yield* stage(comparison, 0, 0.7);
  const sensitivity = yield* stage(allCases(comparisonOf(study, plan, baseline), testing), 0.7, 0.9);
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

const STEPS = 48;
/** In scales from the plan's price. Further down the losses dwarf the gain, and further up nobody buys. */
const BELOW = 1.25;
const ABOVE = 4;

/** Earnings against the opaque price, around the offer's own. */
export function* priceCurve({ market, rules, shoppers }: Study, offer: Offer): Work<PricePoint[]> {
  const shown = offer.opaquePrice === null ? { ...offer, pool: rules?.eligible ?? allOf(market) } : offer;
  const members = membersOf(shown);
  if (members.length === 0) return [];
  const ceiling = ceilingOf(market, members);
  const centre = offer.opaquePrice ?? ceiling;
  const low = Math.max(0, centre - BELOW * market.scale);
  const high = Math.min(ceiling, centre + ABOVE * market.scale);
  const grid = Array.from({ length: STEPS }, (_, step) => low + ((high - low) * step) / STEPS);
  const prices = [...new Set([...grid, centre, high])].sort((a, b) => a - b);
  const earnings = yield* earningsAt(market, shown, prices, EXACT);
  return prices.map((opaquePrice, point) => ({ opaquePrice, ...earningsFor(shoppers, earnings[point]) }));
}
