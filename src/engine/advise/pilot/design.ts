// How to test: which dates are open and which closed, and what such a pilot can settle (docs/planning.md).
import { drawsOf } from "../../estimate/doubts";
import { indexesOf } from "../../model/choice-model";
import { Random } from "../../numerics/random";
import { meanOf, normalChance, percentile, studentScore, sumBy } from "../../numerics/statistics";
import { stage, type Work } from "../../numerics/work";
import { chancesOf } from "../risk";
import { blocksToShow, SURE, WEEK } from "./comparison";
import {
  type Expected,
  expectedOn,
  nightsTogether,
  type OfferedDate,
  type Promised,
  responsesTo,
  type SeasonOfDates,
} from "./expected";

export interface PilotCandidate {
  /** Such as a place and a weekday. */
  readonly kind: string;
  readonly demand: number;
}

/** Which to test on. They go in pairs, of one kind and the nearest demand where that can be, and each pair is split. */
export function testDatesAmong(candidates: readonly PilotCandidate[]): boolean[] {
  const byDemand = (a: number, b: number): number => candidates[b].demand - candidates[a].demand;
  const [paired, odd]: number[][] = [[], []];
  for (const kind of new Set(candidates.map((each) => each.kind))) {
    const alike = indexesOf(candidates.map((each) => each.kind === kind)).sort(byDemand);
    if (alike.length % 2 === 1) odd.push(...alike.splice(-1));
    paired.push(...alike);
  }
  const all = [...paired, ...odd.sort(byDemand)];
  const pairs = Array.from({ length: all.length >> 1 }, (_, pair) => all.slice(2 * pair, 2 * pair + 2));
  const gapOf = ([more, less]: number[]): number => candidates[more].demand - candidates[less].demand;
  const isTest = candidates.map(() => false);
  let lead = 0;
  // The widest gaps first, each against the side that leads. Ties take turns, so that no side has all the early dates.
  pairs
    .sort((a, b) => gapOf(b) - gapOf(a))
    .forEach((pair, turn) => {
      const side = gapOf(pair) === 0 ? turn % 2 : Number(lead > 0);
      isTest[pair[side]] = true;
      lead += side === 0 ? gapOf(pair) : -gapOf(pair);
    });
  return isTest;
}

export interface DesignedDate extends OfferedDate {
  readonly isTest: boolean;
  /** What the plan's opaque product adds on it, as given and in each draw of what may be true. */
  readonly gain: number;
  readonly gains: readonly number[];
}

export interface Design {
  readonly dates: readonly DesignedDate[];
  readonly seasons: readonly SeasonOfDates[];
}

/** What can be said of a pilot before it runs. */
export interface Prospects {
  /** The chance that its comparison shows the gain, or the loss. */
  readonly settled: number;
  /** The dates, half of them closed, with which that is 8 in 10 for the expected gain. */
  readonly datesToTell: number;
  /** The width of the likely gain on the test dates, now and after the pilot. */
  readonly width: { readonly before: number; readonly after: number };
  /** What the test dates gain, at the worst of 20 cases. */
  readonly downside: number;
  /** The opaque sales of the first test dates, from the 5th to the 95th percentile. */
  readonly early: { readonly dates: number; readonly low: number; readonly high: number };
  /** By date. With stays it is less than the plan's, as no opaque stay can run into a control week. */
  readonly promises: readonly Promised[];
}

const DRAWS = 60;

export function* prospectsOf({ dates, seasons }: Design): Work<Prospects> {
  const expected = (yield* stage(expectedOn(dates, seasons), 0, 0.8)) as Expected[];
  const tests = indexesOf(dates.map(({ isTest }) => isTest));
  const [gain, baseline] = [sumBy(tests, (at) => expected[at].gain), sumBy(tests, (at) => expected[at].profit)];
  const planned = sumBy(tests, (at) => dates[at].gain);
  const part = seasons.length > 0 && planned > 0 ? Math.min(1, Math.max(0, gain / planned)) : 1;
  const draws = Math.max(...tests.map((at) => dates[at].gains.length), 1);
  const gains = Array.from(
    { length: draws },
    (_, draw) => gain + part * (sumBy(tests, (at) => dates[at].gains[draw] ?? dates[at].gain) - planned),
  );

  const { scatter, datesInBlock } = assumedScatter(expected, seasons);
  const [open, closed] = [tests.length, dates.length - tests.length].map((count) => count / datesInBlock);
  const error = baseline * scatter * Math.sqrt(1 / open + 1 / closed);
  const freedom = Math.max(2, open + closed - 2);
  const needed = studentScore(SURE, freedom);
  // The chance that Student's t passes its limit, by the normal approximation to the noncentral t.
  const chanceToShow = (truth: number): number =>
    normalChance(
      (Math.abs(truth) / error - needed * (1 - 1 / (4 * freedom))) / Math.sqrt(1 + needed ** 2 / (2 * freedom)),
    );
  const { low, high } = chancesOf(gains);
  const measured = 2 * studentScore(0.9, freedom) * error;

  const first = tests.slice(0, datesInBlock * Math.ceil(open / 3) + Number(open <= 3 && datesInBlock === 1));
  const orders = yield* stage(
    earlyOrders(
      first.map((at) => dates[at]),
      sumBy(first, (at) => expected[at].orders),
      seasons,
    ),
    0.8,
    1,
  );
  return {
    settled: meanOf(gains.map(chanceToShow)) || 0,
    datesToTell: datesInBlock * blocksToShow(gain / baseline, scatter),
    width: { before: high - low, after: 1 / Math.hypot(1 / (high - low), 1 / measured) },
    downside: percentile(gains, 0.05),
    early: { dates: first.length, low: percentile(orders, 0.05), high: percentile(orders, 0.95) },
    promises: expected.map((each) => ({ units: each.orders, gain: each.gain })),
  };
}

/** The opaque units of some dates in draws of what may be true, with the noise of counting bookings. */
function* earlyOrders(
  dates: readonly OfferedDate[],
  orders: number,
  seasons: readonly SeasonOfDates[],
): Work<number[]> {
  const { seed } = dates[0].study.sampling;
  const random = new Random(seed);
  const open = dates.filter(({ offer }) => offer.opaque);
  return (yield* responsesTo(drawsOf(DRAWS, seed), open)).map((response) => {
    const units = orders * response.orders;
    return Math.max(0, Math.round(units + Math.sqrt(units * nightsTogether(seasons)) * random.normal()));
  });
}

/** Before any sales: the standard deviation of a block's profit over its forecast. A block is a date, or with stays a week. */
export function assumedScatter(
  expected: readonly Expected[],
  seasons: readonly SeasonOfDates[],
): { scatter: number; datesInBlock: number } {
  const datesInBlock = seasons.length > 0 ? WEEK : 1;
  const ofDate =
    Math.sqrt(meanOf(expected.map(({ noise }) => noise ** 2))) / meanOf(expected.map(({ profit }) => profit));
  return { scatter: ofDate * Math.sqrt(Math.min(1, nightsTogether(seasons) / datesInBlock)), datesInBlock };
}
