import { type Assumptions, demandOf, shoppersFromForecast } from "../estimate/demand";
import { earningsOf, type Evaluator, type Measured, noiseBetween } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/stock/selling-period";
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

/** The forecast's level is in doubt by this factor. */
const DEMAND_FACTOR = 1.2;

const WRONG_ASSUMPTIONS: readonly (readonly [CaseName, Change])[] = [
  ["scaleHalved", scaleTimes(({ scaleRange }) => (scaleRange ? undefined : 0.5))],
  ["scaleDoubled", scaleTimes(({ scaleRange }) => (scaleRange ? undefined : 2))],
  ["scaleLower", scaleTimes(({ scaleRange }) => scaleRange && 1 / scaleRange)],
  ["scaleHigher", scaleTimes(({ scaleRange }) => scaleRange)],
  ["buyOddsHalved", buyOddsTimes(0.5)],
  ["buyOddsDoubled", buyOddsTimes(2)],
  ["recaptureLower", recaptureOddsTimes(0.5)],
  ["recaptureHigher", recaptureOddsTimes(2)],
  ["lessCautious", (given) => ({ ...given, k: (given.k ?? 1) + 1 })],
  ["fewerFlexible", (given) => (given.flexible ? { ...given, flexible: given.flexible / 2 } : undefined)],
  ["demandLower", shoppersTimes(1 / DEMAND_FACTOR)],
  ["demandHigher", shoppersTimes(DEMAND_FACTOR)],
];

/** Valuations move with the scale so that today's shares stay as they are. */
function scaleTimes(factorFor: (given: Assumptions) => number | undefined): Change {
  return (given, { listPrices }) => {
    const factor = factorFor(given);
    if (!factor) return undefined;
    return {
      ...given,
      valuations: listPrices.map((price, product) => price + factor * (given.valuations[product] - price)),
      scale: factor * given.scale,
      flexibleScale: given.flexibleScale && factor * given.flexibleScale,
    };
  };
}

function buyOddsTimes(factor: number): Change {
  return (given) => {
    if (given.forecast) return undefined;
    return { ...given, valuations: given.valuations.map((valuation) => valuation + given.scale * Math.log(factor)) };
  };
}

/** The forecast stays true, so the shoppers are worked out again. */
function recaptureOddsTimes(factor: number): Change {
  return (given, { listPrices }) => {
    if (!given.forecast) return undefined;
    const { recapture } = given.forecast;
    const forecast = { ...given.forecast, recapture: (factor * recapture) / (1 + (factor - 1) * recapture) };
    return { ...given, ...shoppersFromForecast(listPrices, forecast) };
  };
}

function shoppersTimes(factor: number): Change {
  return (given, { stock }) => stock && { ...given, shoppers: factor * given.shoppers };
}

/** What an offer earns, against the same products without the opaque one, if one assumption at a time is wrong. */
export function sensitivityOf(study: Study, offer: Offer): Work<SensitivityCase[]> {
  return allCases(study, evaluatorFor(study), { offer, rivals: [{ ...offer, opaque: null }] });
}

export function* allCases(study: Study, evaluator: Evaluator, comparison: PlanComparison): Work<SensitivityCase[]> {
  const { catalog, demand, assumptions, capacity } = study;
  const trials: [CaseName, Demand, Evaluator][] = [["asGiven", demand, evaluator]];
  for (const [name, change] of WRONG_ASSUMPTIONS) {
    const changed = change(assumptions, catalog);
    const other = changed && demandOf(catalog.listPrices, changed);
    // A wrong assumption moves the gain by far more than the noise of the fewer draws does.
    if (other) trials.push([name, other, evaluatorFor({ ...study, demand: other }).at("final")]);
  }
  if (capacity)
    trials.push(["limitedStock", demand, evaluatorFor({ ...study, catalog: { ...catalog, stock: capacity } })]);

  // The fewer draws' own luck is taken out, so that an assumption which plays no part today leaves today's figure as it is.
  const baselineBy = (each: Evaluator): Work<Measured> => stage(bestRival(each, comparison), 0, 0);
  const luck = catalog.stock
    ? (yield* baselineBy(evaluator.at("final"))).profit - (yield* baselineBy(evaluator)).profit
    : 0;

  const cases: SensitivityCase[] = [];
  for (const [name, { shoppers }, each] of trials) {
    const fraction = cases.length / trials.length;
    const { profit, profitWithoutOpaque, ...gain } = yield* stage(
      compared(each, comparison, shoppers),
      fraction,
      fraction,
    );
    const shift = each === evaluator ? 0 : demand.shoppers * luck;
    cases.push({ name, profit: profit - shift, profitWithoutOpaque: profitWithoutOpaque - shift, ...gain });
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

function* compared(
  evaluator: Evaluator,
  comparison: PlanComparison,
  shoppers: number,
): Work<Omit<SensitivityCase, "name">> {
  const planned = yield* earningsOf(evaluator, comparison.offer);
  const rival = yield* bestRival(evaluator, comparison);
  const [profit, profitWithoutOpaque] = [shoppers * planned.profit, shoppers * rival.profit];
  const noise = shoppers * noiseBetween(planned, rival);
  return { profit, profitWithoutOpaque, uplift: gainOver(profitWithoutOpaque, profit), ...(noise > 0 && { noise }) };
}
