// Did it work: what the offers of a pilot gained, and what its sales say of the seller's answers (docs/planning.md).
import { AS_GIVEN, demandAt, DOUBTS, type Draw } from "../../estimate/doubts";
import { evaluatorFor } from "../../evaluate/stock/selling-period";
import { costOf, keptShare, marginOf } from "../../model/market";
import { type Demand, marketOf, poolMembers } from "../../model/problem";
import { Random } from "../../numerics/random";
import { type Effort, samplePosterior } from "../../numerics/sampler";
import { meanOf, percentile, spreadOf, studentNinthDecile, sumOf, zeros } from "../../numerics/statistics";
import { stage, type Work } from "../../numerics/work";
import { Judge } from "../judge";
import type { Answer, Chances, Study } from "../reports";
import { answerIn, chancesOf, matters } from "../risk";
import { type LogNormal, type Mismatch, type PilotDate, SalesLikelihood } from "./sales-likelihood";

export type PilotOutcome = "worked" | "failed" | "keepRunning";

/** An answer after the pilot. It stands for values from `low` to `high`, in nine cases of ten. */
export interface LearntAnswer {
  readonly answer: Answer;
  readonly given: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** What the offers gained on their dates, in money. */
export interface PilotGain extends Chances {
  readonly outcome: PilotOutcome;
  readonly uplift: number;
  /** Open against closed dates, each over its forecast, with no model of shoppers. Absent with under two of either. */
  readonly plain?: { readonly uplift: number; readonly low: number; readonly high: number };
  /** What stands in the way of any call. */
  readonly doubt?:
    | { readonly kind: "unwanted" | "fewSales" | "plainDisagrees" }
    | ({ readonly kind: "unexplained" } & Omit<Mismatch, "gap">);
}

export interface Review extends PilotGain {
  readonly openDates: number;
  readonly closedDates: number;
  /** What the open dates should have earned without the opaque product, by the forecast. */
  readonly baseline: number;
  readonly opaque: { readonly sold: number; readonly expected: number };
  readonly learnt: readonly LearntAnswer[];
}

const THOROUGH: Effort = { particles: 120, moves: 4 };
/** The likelihood rests on flows. On simulated pilots, errors were this many times the spread that it gave. */
const WIDENING = 1.25;
/** With fewer opaque sales than this, a call would only repeat her guesses, unless they are this part of those expected. */
const FEWEST_SALES = 20;
const HARDLY_ANY = 0.05;
/** In standard deviations: of a product's sales, and of an answer from the middle of its range. */
const BEYOND_CHANCE = { sales: 4, answer: 3.5 };

export function* reviewOf(dates: readonly PilotDate[]): Work<Review> {
  const forecasts: Forecasts[] = [];
  for (const date of dates) forecasts.push(yield* stage(forecastsFor(date), 0, 0));
  const { gain, draws, centre } = yield* gainOf(dates, forecasts, THOROUGH, new Random(dates[0].study.sampling.seed));
  const open = forecasts.filter((_, at) => dates[at].offer.opaque);
  return {
    ...gain,
    openDates: open.length,
    closedDates: dates.length - open.length,
    baseline: sumOf(open.map(({ profit }) => profit)),
    opaque: { sold: opaqueSold(dates), expected: sumOf(open.map(({ orders }) => orders)) },
    learnt: learntFrom(draws, centre, (dates.find(({ offer }) => offer.opaque) ?? dates[0]).study),
  };
}

/** At the answers as given: a date's profit and units without the opaque product, and the orders with it. */
export interface Forecasts {
  readonly profit: number;
  readonly units: number;
  readonly orders: number;
}

export function* forecastsFor({
  study,
  offer,
  allotment = Infinity,
}: Pick<PilotDate, "study" | "offer" | "allotment">): Work<Forecasts> {
  const [evaluator, { shoppers }] = [evaluatorFor(study), study.demand];
  const { profit, shares } = yield* evaluator.outcome({ ...offer, opaque: null });
  const { opaqueShare } = yield* evaluator.outcome(offer);
  return {
    profit: shoppers * profit,
    units: shoppers * sumOf(shares),
    orders: Math.min(allotment, shoppers * opaqueShare),
  };
}

function opaqueSold(dates: readonly PilotDate[]): number {
  return sumOf(dates.map(({ sold }) => sold[sold.length - 1]));
}

function drawAt(point: readonly number[]): Draw {
  return Object.fromEntries(DOUBTS.map((doubt, at) => [doubt, point[at]])) as Draw;
}

export function* gainOf(
  dates: readonly PilotDate[],
  forecasts: readonly Forecasts[],
  effort: Effort,
  random: Random,
): Work<{ gain: PilotGain; draws: Draw[]; centre: Draw }> {
  const likelihood = yield* stage(SalesLikelihood.of(dates), 0, 0);
  const particles = yield* stage(
    samplePosterior(
      (point) => likelihood.explain(drawAt(point), point[DOUBTS.length]),
      DOUBTS.length + 1,
      effort,
      random,
    ),
    0,
    0.8,
  );
  const draws = particles.map(({ point }) => drawAt(point));
  const centre = centreOf(draws);
  const atCentre = yield* stage(likelihood.explain(centre), 0.8, 0.8);

  const gains = zeros(draws.length);
  const drawn = ({ mean, variance }: LogNormal): number => mean + Math.sqrt(variance) * random.normal();
  const products = [...new Set(dates.flatMap(({ names }) => names))];
  const mixes = particles.map(({ fit }) => new Map(products.map((name) => [name, drawn(fit.mixOf(name))])));
  for (const [day, { study, offer, names, allotment = Infinity }] of dates.entries()) {
    if (!offer.opaque) continue;
    const demands = particles.map(({ fit }, at): Demand => {
      const demand = demandAt(study.catalog.listPrices, study.assumptions, draws[at]);
      const types = demand.types.map((type) => ({
        ...type,
        valuations: type.valuations.map(
          (valuation, product) => valuation + type.scale * (mixes[at].get(names[product]) ?? 0),
        ),
      }));
      return { ...demand, types, shoppers: Math.exp(drawn(fit.levels[day])) };
    });
    const fraction = 0.8 + (0.2 * day) / dates.length;
    // With draws of its own for each date, the errors of their simulations cancel.
    const sampling = { ...study.sampling, seed: study.sampling.seed + day * demands.length };
    const judged = yield* stage(
      new Judge({ ...study, sampling }, offer, { ...offer, opaque: null }).gainsUnder(demands),
      fraction,
      fraction,
    );
    judged.forEach(
      ({ added, opaqueUnits }, at) =>
        (gains[at] += opaqueUnits > allotment ? (added * allotment) / opaqueUnits : added),
    );
  }

  const uplift = meanOf(gains);
  const chances = chancesOf(gains.map((gain) => uplift + WIDENING * (gain - uplift)));
  const plain = plainComparison(dates, forecasts);
  const side = sideOf(chances);
  const doubt =
    doubtAbout(dates, forecasts, centre, likelihood.worstMismatch(atCentre)) ??
    (plain && side * sideOf(plain) < 0 ? ({ kind: "plainDisagrees" } as const) : undefined);
  if (doubt?.kind === "unwanted") {
    // The model cannot follow sales so far down, and what nobody buys gains nothing.
    const part = opaqueSold(dates) / sumOf(forecasts.map(({ orders }) => orders));
    const shrunk = gains.map((gain) => part * gain);
    return { gain: { ...chancesOf(shrunk), outcome: "failed", uplift: meanOf(shrunk), doubt, plain }, draws, centre };
  }
  const outcome = doubt || side === 0 ? "keepRunning" : side > 0 ? "worked" : "failed";
  return { gain: { ...chances, outcome, uplift, doubt, plain }, draws, centre };
}

/** 1 for a range that is all gain, −1 for one with no gain in it, and else 0. */
function sideOf({ low, high }: Omit<Chances, "chance">): number {
  return Number(low > 0) - Number(high <= 0);
}

/** The mean of the draws of the likelier k. The mean of all could lie between two ridges. */
function centreOf(draws: readonly Draw[]): Draw {
  const isLessCautious =
    percentile(
      draws.map(({ caution }) => caution),
      0.5,
    ) > 0;
  const alike = draws.filter(({ caution }) => caution > 0 === isLessCautious);
  return drawAt(DOUBTS.map((doubt) => meanOf(alike.map((draw) => draw[doubt]))));
}

function doubtAbout(
  dates: readonly PilotDate[],
  forecasts: readonly Forecasts[],
  centre: Draw,
  worst: Mismatch | undefined,
): PilotGain["doubt"] {
  const orders = {
    name: dates[0].names[dates[0].names.length - 1],
    sold: opaqueSold(dates),
    expected: sumOf(forecasts.map((each) => each.orders)),
  };
  if (orders.expected >= FEWEST_SALES && orders.sold < HARDLY_ANY * orders.expected) return { kind: "unwanted" };
  if (Math.abs(centre.level) > BEYOND_CHANCE.answer) {
    return {
      kind: "unexplained",
      name: "",
      sold: sumOf(dates.flatMap(({ sold }) => sold)),
      expected: sumOf(forecasts.map(({ units }) => units)),
    };
  }
  if (DOUBTS.some((doubt) => Math.abs(centre[doubt]) > BEYOND_CHANCE.answer)) return { kind: "unexplained", ...orders };
  if (worst && worst.gap > BEYOND_CHANCE.sales)
    return { kind: "unexplained", ...(worst.name === orders.name ? orders : worst) };
  return orders.sold < FEWEST_SALES ? { kind: "fewSales" } : undefined;
}

/** The forecast's level is no answer of hers, and is left out. */
function learntFrom(draws: readonly Draw[], centre: Draw, study: Study): LearntAnswer[] {
  return DOUBTS.filter((doubt) => doubt !== "level" && matters(doubt, study)).map((doubt) => {
    const valueIn = (draw: Draw): number => answerIn(study, doubt, draw).value;
    const values = draws.map(valueIn);
    return {
      ...answerIn(study, doubt, centre),
      given: valueIn(AS_GIVEN),
      low: percentile(values, 0.05),
      high: percentile(values, 0.95),
    };
  });
}

function profitOf({ study: { catalog }, offer, sold }: PilotDate): number {
  const market = marketOf(catalog, { weight: 1, valuations: [], scale: 1 }, offer.prices);
  const members = poolMembers(offer);
  const fillCost = catalog.opaqueCost ?? meanOf(members.map((member) => costOf(market, member)));
  const opaque = offer.opaque ? sold[sold.length - 1] * (offer.opaque.price * keptShare(market) - fillCost) : 0;
  return opaque + sumOf(offer.prices.map((_, product) => sold[product] * marginOf(market, product)));
}

/** Welch's interval, which holds eight cases in ten. */
function plainComparison(dates: readonly PilotDate[], forecasts: readonly Forecasts[]): Review["plain"] {
  const [open, closed] = [true, false].map((isOpen) =>
    [...dates.keys()].filter((day) => (dates[day].offer.opaque !== null) === isOpen && forecasts[day].profit > 0),
  );
  if (Math.min(open.length, closed.length) < 2) return undefined;
  const ratios = [open, closed].map((days) => days.map((day) => profitOf(dates[day]) / forecasts[day].profit));
  const variances = ratios.map((each) => spreadOf(each) ** 2 / each.length);
  const freedom =
    sumOf(variances) ** 2 / sumOf(variances.map((variance, at) => variance ** 2 / (ratios[at].length - 1)));
  const margin = studentNinthDecile(freedom || 1) * Math.sqrt(sumOf(variances));
  const [gap, baseline] = [meanOf(ratios[0]) - meanOf(ratios[1]), sumOf(open.map((day) => forecasts[day].profit))];
  return { uplift: baseline * gap, low: baseline * (gap - margin), high: baseline * (gap + margin) };
}
