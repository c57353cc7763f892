import type { Evaluator } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/evaluator-for";
import { countOf, type Flags, indexesOf } from "../model/choice-model";
import { deliverable, choiceModelOf, type Offer } from "../model/problem";
import { reporting, stage, type Work } from "../numerics/work";
import { AllowedPrices } from "../solve/allowed-prices";
import type { SearchProgress, Solution } from "../solve/plan";
import { confirmed, startOf } from "../solve/solvers";
import { earningsFor } from "./earnings";
import { decide, type ChosenSolution, reportOn } from "./plan-report";
import type { Advice, PricePoint, Strategy, Study } from "./reports";
import { allCases } from "./sensitivity";
import { canReprice, compareStrategies, type Searched, strategiesWith } from "./strategies";
import { comparisonOf } from "./verdict";

const SAMPLES_AFTER_CANCEL = 20_000;

const CURVE_STEPS = { exact: 48, simulated: 16 };
/** The price curve's reach around the plan's price, in scales. Lower, losses dwarf the gain; higher, nobody buys. */
const CURVE_BELOW = 1.25;
const CURVE_ABOVE = 4;

/** Searches for a study's plan and builds the full advice on it. Progress carries the best plan so far. */
export function* advise(study: Study): Work<Advice, SearchProgress> {
  const evaluator = evaluatorFor(study);
  const best = yield* stage(decide(study, evaluator), 0, 0.6);
  const rest = adviceOn(study, evaluator, best, compareStrategies(study, searched(study, best), evaluator));
  yield { fraction: 0.6, best };
  return yield* reporting(stage(rest, 0.6, 1), ({ fraction }) => ({ fraction, best }));
}

/** The advice after a cancel, on the last plan that `advise` reported. No further search is made. */
export function* adviseAfterCancel(full: Study, reported?: Solution): Work<Advice> {
  const study = {
    ...full,
    sampling: { ...full.sampling, samples: Math.min(full.sampling.samples, SAMPLES_AFTER_CANCEL) },
  };
  const evaluator = evaluatorFor(study);
  const best = yield* confirmed(study, evaluator, reported ?? (yield* startOf(study, evaluator)));
  return yield* adviceOn(study, evaluator, best, strategiesWith(study, searched(study, best), evaluator));
}

function* adviceOn(
  study: Study,
  evaluator: Evaluator,
  best: ChosenSolution,
  comparison: Work<Strategy[]>,
): Work<Advice> {
  const strategies = (yield* stage(comparison, 0, 0.7)).filter(
    ({ repricing }) => !repricing || (canReprice(study) && study.checks.includes("repricing")),
  );
  const sensitivity = yield* stage(allCases(study, evaluator, comparisonOf(study, best)), 0.7, 0.9);
  const { offer } = (best.declined ?? best).plan;
  const pool = offer.opaque?.pool ?? deliverable(study).map((flag, product) => flag && offer.offered[product]);
  const curve = yield* stage(priceCurve(study, evaluator, offer, pool), 0.9, 1);
  const report = yield* stage(reportOn(study, evaluator, best, sensitivity), 1, 1);
  return { ...report, strategies, sensitivity, curve, curvePoolSize: countOf(pool) };
}

/** The strategies that the main search has already answered. A heuristic's plan does not count as an answer. */
function searched({ decide: question, search = "best", rules }: Study, best: Solution): Searched {
  if (rules.priceLimits) return best.levers ? { listPrices: best } : {};
  return (search === "best" || search === "exhaustive") && question !== "either" && best.unconstrained === undefined
    ? { [question]: best }
    : {};
}

/** Earnings against the opaque price, around the offer's own. */
function* priceCurve(study: Study, evaluator: Evaluator, offer: Offer, pool: Flags): Work<PricePoint[]> {
  const { catalog, demand } = study;
  if (!pool.includes(true)) return [];
  const model = choiceModelOf(catalog, demand.types[0], offer.prices);
  // Where the discount has limits, a higher peak outside them would only make the plan look wrong.
  const { minDiscount, maxDiscount, notUndercut } = study.rules;
  const { low: floor, high: ceiling } = new AllowedPrices(
    study.override === undefined ? { minDiscount, maxDiscount, notUndercut } : {},
  ).rangeFor(model, indexesOf(pool), indexesOf(offer.offered));
  const centre = offer.opaque?.price ?? ceiling;
  const low =
    maxDiscount === undefined || study.override !== undefined
      ? Math.max(0, centre - CURVE_BELOW * model.scale)
      : Math.min(floor, ceiling);
  const high = Math.min(ceiling, centre + CURVE_ABOVE * model.scale);
  const steps = catalog.stock ? CURVE_STEPS.simulated : CURVE_STEPS.exact;
  const grid = Array.from({ length: steps }, (_, step) => low + ((high - low) * step) / steps);
  const prices = [...new Set([...grid, centre, high])].sort((a, b) => a - b);
  const earnings = yield* evaluator.earnings({ ...offer, opaque: { pool, price: centre } }, prices);
  return prices.map((opaquePrice, point) => ({ opaquePrice, ...earningsFor(demand.shoppers, earnings[point]) }));
}
