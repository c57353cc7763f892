// What the model expects of the offers on some dates, for a pilot to be designed by and a review to be held against.
import { AS_GIVEN, demandAt, type Draw, END_OF_RANGE, USUAL_RANGES } from "../../estimate/doubts";
import { evaluatorFor } from "../../evaluate/evaluator-for";
import type { Offer } from "../../model/problem";
import { sumBy, sumOf } from "../../numerics/statistics";
import { stage, type Work } from "../../numerics/work";
import { House } from "../../season/house";
import { closed, type Season } from "../../season/season";
import { Shoppers } from "../../season/shoppers";
import { Simulation } from "../../season/simulation";
import type { Study } from "../reports";

export interface OfferedDate {
  /** As it was forecast. */
  readonly study: Study;
  readonly offer: Offer;
  /** The opaque product closed once it had sold this many. */
  readonly allotment?: number;
}

/** Where guests stay several nights: a place's season, and for each of its nights the index of its date. */
export interface SeasonOfDates {
  readonly season: Season;
  readonly dates: readonly number[];
}

export interface Expected {
  /** Without the opaque product: the profit, and the units of each product. */
  readonly profit: number;
  readonly units: readonly number[];
  /** One standard deviation of that profit, from the forecast's error and from chance. */
  readonly noise: number;
  /** With it: its units, and what it adds. */
  readonly orders: number;
  readonly gain: number;
}

/** The opaque units and the gain that a plan said a date would bring. */
export interface Promised {
  readonly units: number;
  readonly gain: number;
}

/** A date's own part of the forecast's error, as a share of the whole, and the least that it is taken to be. */
const OWN_ERROR = { share: 0.88, least: 0.15 };

/** The nights that miss their forecast together, because the same guests fill them. */
export function nightsTogether(seasons: readonly SeasonOfDates[]): number {
  return 2 * (seasons.at(0)?.season.stays.average ?? 1) - 1;
}

/** Undefined for a date that has no forecast. */
export function* expectedOn(
  dates: readonly (OfferedDate | undefined)[],
  seasons: readonly SeasonOfDates[],
): Work<(Expected | undefined)[]> {
  const expected: (Expected | undefined)[] = [];
  for (const date of dates) {
    const fraction = expected.length / dates.length;
    expected.push(date && (yield* stage(expectedApart(date, seasons), fraction, fraction)));
    yield { fraction };
  }
  for (const { season, dates: indexes } of seasons) {
    const simulation = new Simulation(new Shoppers(new House(season)), "rough");
    const plan = indexes.map((at) => dates[at] as OfferedDate).map(({ offer, allotment }) => ({ offer, allotment }));
    const planned = yield* stage(simulation.earned(plan), 1, 1);
    const without = yield* stage(simulation.earned(plan.map(closed)), 1, 1);
    indexes.forEach((at, night) => {
      const [profit, orders] = [without.profit[night], sumOf(simulation.house.row(planned.filled, night))];
      expected[at] = { ...(expected[at] as Expected), profit, orders, gain: planned.profit[night] - profit };
    });
  }
  return expected;
}

function* expectedApart(date: OfferedDate, seasons: readonly SeasonOfDates[]): Work<Expected> {
  const { study, offer, allotment = Infinity } = date;
  const { demand } = study;
  // A season's simulation replaces the money and the orders.
  const evaluator = evaluatorFor(study).at(seasons.length > 0 ? "screen" : "final");
  const without = yield* evaluator.outcome({ ...offer, opaque: null });
  const planned = offer.opaque ? yield* evaluator.outcome(offer) : without;
  const units = without.shares.map((share) => share * demand.shoppers);
  const wanted = planned.opaqueShare * demand.shoppers;
  const kept = wanted > allotment ? allotment / wanted : 1;

  const own = Math.max(OWN_ERROR.least, OWN_ERROR.share * levelErrorOf(study));
  const error = Math.sqrt(own ** 2 + Math.sqrt(nightsTogether(seasons)) / Math.max(1, sumOf(units)));
  const profits: number[] = [];
  for (const shoppers of [demand.shoppers * Math.exp(error), demand.shoppers / Math.exp(error)]) {
    const flow = evaluatorFor({ ...study, demand: { ...demand, shoppers } }).at("screen");
    profits.push(shoppers * (yield* flow.outcome({ ...offer, opaque: null })).profit);
  }
  return {
    profit: without.profit * demand.shoppers,
    units,
    noise: Math.abs(profits[0] - profits[1]) / 2,
    orders: kept * wanted,
    gain: kept * (planned.profit - without.profit) * demand.shoppers,
  };
}

/** One standard deviation of the logarithm of demand over its forecast. */
export function levelErrorOf({ assumptions }: Study): number {
  return Math.log(assumptions[0].ranges?.level ?? USUAL_RANGES.level) / END_OF_RANGE;
}

/** What some open dates would show if a draw were the truth, each figure as a multiple of that at the given answers. */
export interface Response {
  readonly orders: number;
  /** The opaque product's share of all units. */
  readonly share: number;
  /** In money for each opaque unit, and as a difference. */
  readonly gainPerOrder: number;
}

/** So many dates stand for all, so that time does not grow with their number. */
const SAMPLED_DATES = 3;

export function* responsesTo(draws: readonly Draw[], open: readonly OfferedDate[]): Work<Response[]> {
  const count = Math.min(SAMPLED_DATES, open.length);
  const sample = Array.from({ length: count }, (_, at) => open[Math.floor(((at + 0.5) * open.length) / count)]);
  const totalsIn = function* (draw: Draw): Work<Response> {
    const dates: { orders: number; units: number; gain: number }[] = [];
    for (const { study, offer } of sample) {
      const demand = demandAt(study.catalog.listPrices, study.assumptions, draw);
      const flow = evaluatorFor({ ...study, demand }).at("screen");
      const [planned, without] = [yield* flow.outcome(offer), yield* flow.outcome({ ...offer, opaque: null })];
      dates.push({
        orders: demand.shoppers * planned.opaqueShare,
        units: demand.shoppers * (planned.opaqueShare + sumOf(planned.shares)),
        gain: demand.shoppers * (planned.profit - without.profit),
      });
    }
    const orders = Math.max(
      1e-9,
      sumBy(dates, (date) => date.orders),
    );
    const units = Math.max(
      1e-9,
      sumBy(dates, (date) => date.units),
    );
    return { orders, share: orders / units, gainPerOrder: sumBy(dates, (date) => date.gain) / orders };
  };
  const given = yield* stage(totalsIn(AS_GIVEN), 0, 0);
  const responses: Response[] = [];
  for (const draw of draws) {
    const fraction = responses.length / draws.length;
    const { orders, share, gainPerOrder } = yield* stage(totalsIn(draw), fraction, fraction);
    responses.push({
      orders: orders / given.orders,
      share: share / given.share,
      gainPerOrder: gainPerOrder - given.gainPerOrder,
    });
    yield { fraction };
  }
  return responses;
}
