import { type Evaluator, evaluatorOf } from "../evaluate/evaluator";
import { ceilingOf, indexesOf } from "../model/market";
import { marketOf, type Offer } from "../model/problem";
import { reporting, stage, type Work } from "../numerics/work";
import type { SearchProgress, Solution } from "../solve/plan";
import { solve, solverFor } from "../solve/solvers";
import { earningsFor } from "./earnings";
import { reportOn } from "./plan-report";
import type { Advice, PricePoint, Strategy, Study } from "./reports";
import { allCases } from "./sensitivity";
import { compareStrategies, type Searched, strategiesWith } from "./strategies";
import { comparisonOf } from "./verdict";

const DRAWS_AFTER_CANCEL = 2_000_000;

const CURVE_STEPS = 48;
/** In scales from the plan's price. Further down the losses dwarf the gain, and further up nobody buys. */
const CURVE_BELOW = 1.25;
const CURVE_ABOVE = 4;

/** Searches for a study's plan, and says all there is to say about it. Progress carries the best plan so far. */
export function* advise(study: Study): Work<Advice, SearchProgress> {
  const evaluator = evaluatorOf(study.catalog, study.demand);
  const best = yield* stage(solve(study, evaluator, study), 0, 0.6);
  const rest = adviceOn(study, evaluator, best, compareStrategies(study, searched(study, best), evaluator));
  yield { fraction: 0.6, best };
  return yield* reporting(stage(rest, 0.6, 1), ({ fraction }) => ({ fraction, best }));
}

/** The advice on the last plan that `advise` reported, for a user who will wait no longer. It makes no search. */
export function* adviseAfterCancel(study: Study, reported?: Solution): Work<Advice> {
  const evaluator = evaluatorOf(study.catalog, study.demand);
  const best = reported ?? (yield* solverFor(study).start(study, evaluator));
  return yield* adviceOn(
    reducedSampling(study),
    evaluator,
    best,
    strategiesWith(study, searched(study, best), evaluator),
  );
}

/** Cuts the sell-out simulation down to about a second at most, or leaves it out where one period takes longer. */
function reducedSampling(study: Study): Study {
  const { catalog, demand, capacity, sampling } = study;
  const affordable = Math.floor(DRAWS_AFTER_CANCEL / (catalog.listPrices.length + 1));
  const samples = Math.min(sampling.samples, affordable);
  return {
    ...study,
    capacity: demand.shoppers <= affordable ? capacity : undefined,
    sampling: { ...sampling, samples },
  };
}

function* adviceOn(study: Study, evaluator: Evaluator, best: Solution, comparison: Work<Strategy[]>): Work<Advice> {
  const strategies = yield* stage(comparison, 0, 0.7);
  const sensitivity = yield* stage(allCases(study, comparisonOf(study, best)), 0.7, 0.9);
  const curve = yield* stage(priceCurve(study, evaluator, best.plan.offer), 0.9, 1);
  const report = yield* stage(reportOn(study, evaluator, best, sensitivity), 1, 1);
  return { ...report, strategies, sensitivity, curve };
}

/** A heuristic's plan cannot stand for the best one among the strategies. */
function searched({ decide, search = "best" }: Study, best: Solution): Searched {
  return search === "best" || search === "exhaustive" ? { [decide]: best } : {};
}

/** Earnings against the opaque price, around the offer's own. */
function* priceCurve(study: Study, evaluator: Evaluator, offer: Offer): Work<PricePoint[]> {
  const { catalog, demand, rules } = study;
  const pool = offer.opaque?.pool ?? offer.offered.map((isOffered, at) => isOffered && (rules.eligible?.[at] ?? true));
  if (!pool.includes(true)) return [];
  const market = marketOf(catalog, demand.types[0], offer.prices);
  const ceiling = ceilingOf(market, indexesOf(pool));
  const centre = offer.opaque?.price ?? ceiling;
  const low = Math.max(0, centre - CURVE_BELOW * market.scale);
  const high = Math.min(ceiling, centre + CURVE_ABOVE * market.scale);
  const grid = Array.from({ length: CURVE_STEPS }, (_, step) => low + ((high - low) * step) / CURVE_STEPS);
  const prices = [...new Set([...grid, centre, high])].sort((a, b) => a - b);
  const earnings = yield* evaluator.earnings({ ...offer, opaque: { pool, price: centre } }, prices);
  return prices.map((opaquePrice, point) => ({ opaquePrice, ...earningsFor(demand.shoppers, earnings[point]) }));
}
