import { type Assumptions, demandOf, shoppersFromForecast } from "../estimate/demand";
import { USUAL_RANGES, withBuyOddsTimes, withOddsTimes, withScaleTimes } from "../estimate/doubts";
import { earningsOf, type Evaluator, type Measured, noiseBetween } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/evaluator-for";
import type { Catalog, Demand, Offer } from "../model/problem";
import { stage, type Work } from "../numerics/work";
import { gainOver } from "./earnings";
import type { CaseName, SensitivityCase, Study } from "./reports";

/** An offer, and the offers with no opaque product that could be made in its place. */
export interface PlanComparison {
  readonly offer: Offer;
  /** In each case the best of these is the baseline. */
  readonly rivals: readonly Offer[];
}

/** Undefined where the assumption plays no part. */
type Change = (assumptions: Assumptions, catalog: Catalog) => Assumptions | undefined;

const WRONG_ASSUMPTIONS: readonly (readonly [CaseName, Change])[] = [
  ["scaleHalved", scaleTimes((range) => (range ? undefined : 0.5))],
  ["scaleDoubled", scaleTimes((range) => (range ? undefined : 2))],
  ["scaleLower", scaleTimes((range) => range && 1 / range)],
  ["scaleHigher", scaleTimes((range) => range)],
  ["buyOddsHalved", (given) => (given.forecast ? undefined : withBuyOddsTimes(given, 0.5))],
  ["buyOddsDoubled", (given) => (given.forecast ? undefined : withBuyOddsTimes(given, 2))],
  ["recaptureLower", recaptureOddsTo(-1)],
  ["recaptureHigher", recaptureOddsTo(1)],
  ["lessCautious", (given) => ({ ...given, k: (given.k ?? 1) + 1 })],
  [
    "fewerFlexible",
    (given) =>
      given.flexible
        ? { ...given, flexible: given.flexible * (1 - (given.ranges?.flexible ?? USUAL_RANGES.flexible) / 2) }
        : undefined,
  ],
  ["demandLower", shoppersTo(-1)],
  ["demandHigher", shoppersTo(1)],
];

/** Multiplies the scale by a factor that depends on the seller's range for the scale or the sales lost, if given. */
function scaleTimes(factorFor: (range: number | undefined) => number | undefined): Change {
  return (given, { listPrices }) => {
    const isAnswered = given.forecast !== undefined && "salesLost" in given.forecast.sensitivity;
    const factor = factorFor(isAnswered ? given.ranges?.salesLost : given.ranges?.scale);
    return factor ? withScaleTimes(listPrices, given, factor) : undefined;
  };
}

/** Moves the recapture rate to one end of its range, and recalibrates the shoppers to the same forecast. */
function recaptureOddsTo(end: 1 | -1): Change {
  return (given, { listPrices }) => {
    if (!given.forecast) return undefined;
    const recapture = withOddsTimes(
      given.forecast.recapture,
      (given.ranges?.recapture ?? USUAL_RANGES.recapture) ** end,
    );
    return { ...given, ...shoppersFromForecast(listPrices, { ...given.forecast, recapture }) };
  };
}

function shoppersTo(end: 1 | -1): Change {
  return (given, { stock }) =>
    stock && { ...given, shoppers: (given.ranges?.level ?? USUAL_RANGES.level) ** end * given.shoppers };
}

/** What an offer earns, against the same products without the opaque one, if one assumption at a time is wrong. */
export function sensitivityOf(study: Study, offer: Offer): Work<SensitivityCase[]> {
  return allCases(study, evaluatorFor(study), { offer, rivals: [{ ...offer, opaque: null }] });
}

/** Under stock, `most` keeps only so many of the wrong assumptions: those that do worst on the quick flow. */
export function* allCases(
  study: Study,
  evaluator: Evaluator,
  comparison: PlanComparison,
  most = Infinity,
): Work<SensitivityCase[]> {
  const { catalog, demand, assumptions, capacity, sampling } = study;
  const trials: [CaseName, Demand, Evaluator][] = [["asGiven", demand, evaluator]];
  for (const [name, change] of WRONG_ASSUMPTIONS) {
    const changed = assumptions.map((type) => change(type, catalog));
    const other =
      changed.some(Boolean) &&
      demandOf(
        catalog.listPrices,
        changed.map((type, at) => type ?? assumptions[at]),
      );
    // These cases use a smaller sample, whose noise is far below the effect of a wrong assumption.
    if (other) trials.push([name, other, evaluatorFor({ catalog, demand: other, sampling }).at("final")]);
  }
  if (catalog.stock && most < trials.length) {
    const screened = [];
    for (const trial of trials.splice(1))
      screened.push({ trial, ...(yield* caseOf(trial[0], trial[2].at("screen"), comparison, trial[1].shoppers)) });
    trials.push(
      ...screened
        .sort((a, b) => a.uplift - b.uplift)
        .slice(0, most)
        .map(({ trial }) => trial),
    );
  }
  if (capacity)
    trials.push(["limitedStock", demand, evaluatorFor({ ...study, catalog: { ...catalog, stock: capacity } })]);

  // Subtract the smaller sample's noise, so that an assumption with no effect today leaves today's figure unchanged.
  const baselineBy = (each: Evaluator): Work<Measured> => stage(bestRival(each, comparison), 0, 0);
  const samplingNoise = catalog.stock
    ? (yield* baselineBy(evaluator.at("final"))).profit - (yield* baselineBy(evaluator)).profit
    : 0;

  const cases: SensitivityCase[] = [];
  for (const [name, { shoppers }, each] of trials) {
    const fraction = cases.length / trials.length;
    const shift = each === evaluator ? 0 : demand.shoppers * samplingNoise;
    cases.push(yield* stage(caseOf(name, each, comparison, shoppers, shift), fraction, fraction));
    yield { fraction };
  }
  return cases;
}

function* bestRival(evaluator: Evaluator, { rivals }: PlanComparison): Work<Measured> {
  let rival = yield* earningsOf(evaluator, rivals[0]);
  for (const other of rivals.slice(1)) {
    const earnings = yield* earningsOf(evaluator, other);
    if (earnings.profit > rival.profit) rival = earnings;
  }
  return rival;
}

/** `shift` is taken off both profits. */
function* caseOf(
  name: CaseName,
  evaluator: Evaluator,
  comparison: PlanComparison,
  shoppers: number,
  shift = 0,
): Work<SensitivityCase> {
  const planned = yield* earningsOf(evaluator, comparison.offer);
  const rival = yield* bestRival(evaluator, comparison);
  const [profit, without] = [shoppers * planned.profit, shoppers * rival.profit];
  const noise = shoppers * noiseBetween(planned, rival);
  const found = {
    name,
    profit: profit - shift,
    profitWithoutOpaque: without - shift,
    uplift: gainOver(without, profit),
  };
  return noise > 0 ? { ...found, noise } : found;
}
