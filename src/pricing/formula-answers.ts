// What each worksheet function works out, once its arguments have been read. Formulas run on the thread that asked.
import type { Scalar } from "../cells/cell";
import { reportPlan } from "../engine/advise/plan-report";
import { riskOf } from "../engine/advise/risk";
import { sensitivityOf } from "../engine/advise/sensitivity";
import { compareStrategies } from "../engine/advise/strategies";
import { summarize } from "../engine/advise/summary";
import { type Earnings, earningsAt } from "../engine/evaluate/model-evaluation";
import { evaluatorFor } from "../engine/evaluate/evaluator-for";
import type { Flags, Outcome } from "../engine/model/choice-model";
import { atFixedPrices, type Decision, type Offer, offerAt, withAllInPool } from "../engine/model/problem";
import type { Work } from "../engine/numerics/work";
import { nrvOffer } from "../engine/solve/model-search";
import { bestOpaquePrice } from "../engine/solve/opaque-price";
import { bestUniformPrice } from "../engine/solve/repricing";
import { modelProblemOf } from "../engine/solve/search-space";
import { isProvable, solve } from "../engine/solve/solvers";
import type { Settings } from "./options";
import { type ColumnInputs, evaluationOf, paperModelOf, studyOf } from "./study";
import type { Names } from "./wording/labels";
import { reportRows, riskRows, sensitivityRows, strategyRows, summaryRows } from "./wording/report-rows";

export { shoppersFromForecast } from "../engine/estimate/demand";
export { fitHistory } from "../engine/estimate/fit";
export { scaleFromPriceRise, valuationsFromSales } from "../engine/estimate/one-period";
export { samplesNeeded } from "../engine/evaluate/monte-carlo";

/** Every product on sale, and an opaque one out of those that may be in the pool. */
function givenOffer({ columns: { prices, pool }, newPrices }: ColumnInputs, opaquePrice: number | null): Offer {
  const offered = prices.map(() => true);
  return offerAt(newPrices ?? prices, { offered, pool: pool ?? offered, opaquePrice });
}

/** Money per shopper at each opaque price. */
export function* earningsAtPrices(
  inputs: ColumnInputs,
  aim: keyof Earnings,
  opaquePrices: readonly (number | null)[],
): Work<number[]> {
  const earnings = yield* earningsFor(inputs, aim === "profit", opaquePrices);
  return earnings.map((each) => each[aim]);
}

/** Revenue is the profit of a market without costs, which is half the work of finding both. Under stock, costs steer it. */
function earningsFor(
  inputs: ColumnInputs,
  withCosts: boolean,
  opaquePrices: readonly (number | null)[],
): Work<Earnings[]> {
  const evaluation = evaluationOf(inputs.settings);
  // A sheet may hold thousands of these, and a study would add a third to the time of each.
  const model = paperModelOf(inputs);
  if (model) {
    const { prices, valuations, scale, k } = model;
    const offered = prices.map(() => true);
    const selection = { offered, pool: inputs.columns.pool ?? offered };
    return earningsAt(withCosts ? model : { prices, valuations, scale, k }, selection, opaquePrices, evaluation);
  }
  const study = studyOf(inputs);
  const { listPrices, stock } = study.catalog;
  const counted = withCosts || stock ? study : { ...study, catalog: { listPrices } };
  return evaluatorFor(counted, evaluation).earnings(givenOffer(inputs, 0), opaquePrices);
}

export function outcomeAtPrice(inputs: ColumnInputs, opaquePrice: number | null): Work<Outcome> {
  return evaluatorFor(studyOf(inputs), evaluationOf(inputs.settings)).outcome(givenOffer(inputs, opaquePrice));
}

export function* summaryReport(inputs: ColumnInputs, opaquePrice: number | null, names: Names): Work<Scalar[][]> {
  return summaryRows(
    yield* summarize(studyOf(inputs), givenOffer(inputs, opaquePrice), evaluationOf(inputs.settings)),
    names,
  );
}

export function* sensitivityReport(inputs: ColumnInputs, opaquePrice: number | null): Work<Scalar[][]> {
  return sensitivityRows(yield* sensitivityOf(studyOf(inputs), givenOffer(inputs, opaquePrice)));
}

export function* bestPriceFor(inputs: ColumnInputs, evaluation = evaluationOf(inputs.settings)): Work<number | null> {
  const study = atFixedPrices(studyOf(inputs), inputs.newPrices);
  const { model, rules } = modelProblemOf(study);
  if (isProvable(study)) return yield* bestOpaquePrice(model, rules, evaluation);
  return (yield* solve(withAllInPool(study), evaluatorFor(study), {})).plan.offer.opaque?.price ?? null;
}

/** With no limit at all, any price will do, as in the paper. With no question asked, the pool is as for OPTRHO. */
export function* bestListPrices(inputs: ColumnInputs): Work<readonly number[]> {
  const {
    columns: { prices, minPrices, maxPrices },
    settings: { maxPriceChange, priceStep, decide },
  } = inputs;
  const study = studyOf(inputs);
  const step = priceStep === "none" ? undefined : priceStep;
  const any = { lowest: prices.map(() => 0), highest: prices.map(() => Infinity), step, keepsOrder: false };
  const priceLimits = (minPrices ?? maxPrices ?? maxPriceChange) === undefined ? any : study.rules.priceLimits;
  const problem = { ...study, rules: { ...study.rules, priceLimits } };
  return (yield* solve(decide ? problem : withAllInPool(problem), evaluatorFor(study), study)).plan.offer.prices;
}

export function* riskReport(inputs: ColumnInputs, opaquePrice: number | null): Work<Scalar[][]> {
  const [study, offer] = [studyOf(inputs), givenOffer(inputs, opaquePrice)];
  return riskRows(yield* riskOf(study, offer, { ...offer, opaque: null }), offer.opaque !== null);
}

export function uniformPriceFor(
  { valuations, costs }: Omit<ColumnInputs["columns"], "prices">,
  { scale = 1 }: Settings,
): number {
  return bestUniformPrice({ valuations, costs, scale });
}

export function* nrvAssortment(inputs: ColumnInputs): Work<Flags> {
  const { settings } = inputs;
  const study = studyOf(inputs);
  if (isProvable(study) && !settings.minGain)
    return (yield* nrvOffer(modelProblemOf(study), evaluationOf(settings), settings.effort)).offered;
  return (yield* bestOffer({ ...inputs, settings: { ...settings, search: "nrv" } }, "assortment")).offered;
}

export function* bestOffer(inputs: ColumnInputs, decide: Decision): Work<Offer> {
  const study = { ...studyOf(inputs), decide };
  return (yield* solve(study, evaluatorFor(study), study)).plan.offer;
}

export function* planReport(inputs: ColumnInputs, names: Names): Work<Scalar[][]> {
  return reportRows(yield* reportPlan({ ...studyOf(inputs), hasBriefRisk: true }, true), names);
}

export function* strategiesReport(inputs: ColumnInputs): Work<Scalar[][]> {
  return strategyRows(yield* compareStrategies(studyOf(inputs)));
}
