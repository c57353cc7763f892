// Did it work: what was counted, what the comparison measured, and only then an estimate (docs/planning.md).
import { breakEvenShare } from "../../model/gain";
import { sumBy, sumOf } from "../../numerics/statistics";
import { stage, type Work } from "../../numerics/work";
import {
  type Block,
  blocksOf,
  blocksToShow,
  ceilingOf,
  compare,
  type Comparison,
  type DateOnSale,
  marginAt,
  type Measurement,
  type Observation,
  scatterOf,
  SURE,
} from "./comparison";
import { assumedScatter } from "./design";
import {
  type Expected,
  expectedOn,
  levelErrorOf,
  type OfferedDate,
  type Promised,
  type SeasonOfDates,
} from "./expected";
import {
  estimateGain,
  floorOf,
  type GainEstimate,
  type OpaqueCount,
  type PossibleGains,
  possibleGains,
} from "./gain-estimate";
import { updateAnswers, type UpdatedAnswer } from "./updated-answers";

export interface ReviewedDate extends DateOnSale {
  readonly opaque: OpaqueCount;
  /** Absent where nothing could be forecast for it. */
  readonly offered?: OfferedDate;
  /** Of the products of its study: what tells them from date to date, and their units since the forecast was made. */
  readonly names: readonly string[];
  readonly sold: readonly number[];
  /** Since then too. */
  readonly profit: number;
  readonly opaqueSold: number;
  readonly promised?: Promised;
}

export interface ReviewInput {
  readonly dates: readonly ReviewedDate[];
  readonly seasons: readonly SeasonOfDates[];
  /** False where the seller gave none, and usual ones stand in. They then promise nothing, and are not updated. */
  readonly hasAnswers: boolean;
  /** True where the sales were typed in, and so may count other bookings than the forecast did. */
  readonly isTyped: boolean;
}

export type PilotOutcome = "worked" | "failed" | "keepRunning";

/** What keeps the comparison from deciding. "tooGood" and "tooBad" are gaps that the opaque sales cannot account for. */
export type ReviewDoubt = "unwanted" | "total" | "tooGood" | "tooBad" | "fewSales";

export interface Review extends GainEstimate {
  readonly counted: OpaqueCount;
  /** Null without opaque sales. */
  readonly breakEvenShare: number | null;
  readonly possible: PossibleGains;
  /** By date, and in all. */
  readonly promises: readonly (Promised | undefined)[];
  readonly promised?: Promised;
  /** All units since the forecast, on the dates that have one. */
  readonly total: { readonly sold: number; readonly forecast: number };
  /** With ranges that hold eight cases in ten. */
  readonly plain?: MeasuredGain;
  readonly gauged?: MeasuredGain;
  readonly blocks: { readonly open: number; readonly closed: number; readonly areWeeks: boolean };
  readonly outcome: PilotOutcome;
  readonly doubt?: ReviewDoubt;
  /** Why it is not on track. */
  readonly behind?: "units" | "money";
  /** The further dates, half of them closed, that would show the promised gain. Infinity where none is promised. */
  readonly datesToTell: number;
  /** Empty unless they can be trusted. */
  readonly updated: readonly UpdatedAnswer[];
}

export interface MeasuredGain {
  readonly uplift: number;
  readonly low: number;
  readonly high: number;
}

/** With fewer opaque units there is no call, unless they are hardly any of those promised. */
const FEWEST_SALES = 20;
const HARDLY_ANY = 0.05;
/** Under this part of the promised units, and beyond chance, sales are behind. */
const BEHIND = 2 / 3;
const MOST_UNPROMISED = 0.2;
/** Total sales that are so many standard deviations from the forecast, and half as much again, count something else. */
const FAR_OFF = { errors: 3.5, factor: 1.5 };

export function* reviewOf(input: ReviewInput): Work<Review> {
  const { dates, seasons, hasAnswers } = input;
  const offered = dates.map((date) => date.offered);
  const expected = yield* stage(expectedOn(offered, seasons), 0, 0.5);
  const counted = countOf(dates);
  const promises = dates.map(({ promised }, at) => {
    const own = hasAnswers ? expected[at] : undefined;
    return promised ?? (own && { units: own.orders, gain: own.gain });
  });
  // A promise for some of the dates would be outdone by the sales of all.
  const unpromised = sumBy(dates, ({ opaque }, at) => (promises[at] ? 0 : opaque.units));
  const promised =
    promises.some((each) => each?.units) && unpromised <= MOST_UNPROMISED * counted.units
      ? { units: sumBy(promises, (each) => each?.units ?? 0), gain: sumBy(promises, (each) => each?.gain ?? 0) }
      : undefined;

  const forecastDates = dates.map((date) => (date.offered ? date : { ...date, isOpen: undefined }));
  const blocks = blocksOf(forecastDates, seasons.length > 0);
  const observations = observationsOf(blocks, dates, expected);
  const comparison = compare(observations, counted.units);
  const possible = possibleGains(dates, expected, counted);
  const total = {
    sold: sumBy(dates, (date) => (date.offered ? sumOf(date.sold) + date.opaqueSold : 0)),
    forecast: sumBy(expected, (each) => sumOf(each?.units ?? [])),
  };
  const doubt = doubtAbout(input, { counted, promised, total }, comparison, possible);
  const isDistrusted = doubt === "tooGood" || doubt === "fewSales";
  const estimate = estimateGain(possible, isDistrusted ? undefined : comparison);
  const outcome =
    doubt === "unwanted" ? "failed" : doubt || !comparison ? "keepRunning" : callOn(comparison, estimate, possible);
  const [plain, gauged] = [comparison?.plain, comparison?.gauged].map((each) => each && withRange(each));

  const stay = seasons.at(0)?.season.stays.average ?? 1;
  const isShort = promised && counted.units < BEHIND * promised.units - Math.sqrt(stay * promised.units);
  const highest = Math.min(plain?.high ?? Infinity, comparison?.gauged ? ceilingOf(comparison.gauged) : Infinity);
  const due = promised ? promised.gain * Math.min(1, counted.units / promised.units) : 0;
  const isPoor = counted.units > 0 && (outcome === "failed" || estimate.uplift <= 0 || highest < due);
  const update =
    hasAnswers && !doubt ? yield* stage(updateFrom(dates, expected, counted, stay, comparison), 0.5, 1) : undefined;
  // More opaque sales alone would raise the promise, though they may all have come from list prices.
  const isTrusted =
    update && update.gain <= Math.max(0, estimate.high) && (outcome === "worked" || !update.promisesMore);
  return {
    ...estimate,
    counted,
    breakEvenShare: breakEvenShare([counted]),
    possible,
    promises,
    promised,
    total,
    plain,
    gauged,
    blocks: {
      open: blocks.filter(({ isOpen }) => isOpen).length,
      closed: blocks.filter(({ isOpen }) => !isOpen).length,
      areWeeks: seasons.length > 0,
    },
    outcome,
    doubt,
    behind: isShort ? "units" : isPoor ? "money" : undefined,
    datesToTell: datesToTell(
      input,
      expected,
      blocks,
      observations,
      Math.max(promised?.gain ?? possible.model, plain && plain.low > 0 ? estimate.uplift : -Infinity),
      comparison,
    ),
    updated: isTrusted ? update.answers : [],
  };
}

export function countOf(dates: readonly Pick<ReviewedDate, "opaque">[]): OpaqueCount {
  const sum = (key: keyof OpaqueCount): number => sumBy(dates, ({ opaque }) => opaque[key]);
  return {
    units: sum("units"),
    revenue: sum("revenue"),
    discount: sum("discount"),
    commission: sum("commission"),
    cost: sum("cost"),
  };
}

function observationsOf(
  blocks: readonly Block[],
  dates: readonly ReviewedDate[],
  expected: readonly (Expected | undefined)[],
): Observation[] {
  const pooled = new Set(
    dates.flatMap(({ names, offered }) => names.filter((_, at) => offered?.offer.opaque?.pool[at])),
  );
  const outside = (at: number, units: readonly number[] = []): number =>
    sumBy(dates[at].names, (name, product) => (pooled.has(name) ? 0 : units[product]));
  return blocks.map(({ isOpen, dates: own }) => ({
    isOpen,
    forecast: sumBy(own, (at) => expected[at]?.profit ?? 0),
    profit: sumBy(own, (at) => dates[at].profit),
    units: sumBy(own, (at) => sumOf(dates[at].sold) + dates[at].opaqueSold),
    opaqueUnits: sumBy(own, (at) => dates[at].opaqueSold),
    gauge: sumBy(own, (at) => outside(at, dates[at].sold)) / sumBy(own, (at) => outside(at, expected[at]?.units)),
  }));
}

function doubtAbout(
  { dates, isTyped }: ReviewInput,
  { counted, promised, total }: Pick<Review, "counted" | "promised" | "total">,
  comparison: Comparison | undefined,
  { worst, best }: PossibleGains,
): ReviewDoubt | undefined {
  const study = dates.find(({ offered }) => offered)?.offered?.study;
  if (isTyped && study) {
    const error = Math.sqrt(levelErrorOf(study) ** 2 + 1 / total.forecast);
    const furthest = Math.max(Math.log(FAR_OFF.factor), FAR_OFF.errors * error);
    if (Math.abs(Math.log(total.sold / total.forecast)) > furthest) return "total";
  }
  if (promised && promised.units >= FEWEST_SALES && counted.units < HARDLY_ANY * promised.units) return "unwanted";
  if (counted.units < FEWEST_SALES) return "fewSales";
  if (!comparison) return undefined;
  const { plain } = comparison;
  if (plain.uplift - marginAt(SURE, plain) > best) return "tooGood";
  return ceilingOf(plain) < worst ? "tooBad" : undefined;
}

function callOn({ plain, gauged }: Comparison, { chance }: GainEstimate, { best }: PossibleGains): PilotOutcome {
  if (floorOf(plain, best) > 0) return gauged && ceilingOf(gauged) < 0 ? "keepRunning" : "worked";
  return (ceilingOf(plain) < 0 || (gauged && ceilingOf(gauged) < 0)) && chance < 0.5 ? "failed" : "keepRunning";
}

function withRange(measured: Measurement): MeasuredGain {
  const [{ uplift }, margin] = [measured, marginAt(0.9, measured)];
  return { uplift, low: uplift - margin, high: uplift + margin };
}

function* updateFrom(
  dates: readonly ReviewedDate[],
  expected: readonly (Expected | undefined)[],
  { units, revenue }: OpaqueCount,
  stay: number,
  comparison: Comparison | undefined,
): ReturnType<typeof updateAnswers> {
  const open = dates.flatMap((date, at) => {
    const [{ offered }, own] = [date, expected[at]];
    // Sales that stopped at the allotment do not show how many wanted the offer.
    return offered && own?.orders && date.opaqueSold < (offered.allotment ?? Infinity) ? { date, offered, own } : [];
  });
  const [sold, orders] = [sumBy(open, ({ date }) => date.opaqueSold), sumBy(open, ({ own }) => own.orders)];
  if (sold < FEWEST_SALES) return undefined;
  const level = sumBy(open, ({ date }) => date.profit) / sumBy(open, ({ own }) => own.profit + own.gain);
  return yield* updateAnswers(
    open.map(({ offered }) => offered),
    {
      orders: units,
      bookings: sold / stay,
      revenue,
      share: sold / orders / level,
      gainPerOrder: sumBy(open, ({ own }) => own.gain) / orders,
      comparison,
    },
  );
}

function datesToTell(
  { dates, seasons }: ReviewInput,
  expected: readonly (Expected | undefined)[],
  blocks: readonly Block[],
  observations: readonly Observation[],
  gain: number,
  comparison: Comparison | undefined,
): number {
  const open = expected.filter((each, at): each is Expected => each !== undefined && dates[at].isOpen === true);
  if (open.length === 0) return Infinity;
  const assumed = assumedScatter(open, seasons);
  const needed = blocksToShow(gain / sumBy(open, ({ profit }) => profit), scatterOf(observations, assumed.scatter));
  const opened = blocks.filter(({ isOpen }) => isOpen).length;
  // Uneven sides are worth as much as fewer even ones.
  const had = comparison ? (4 * opened * (blocks.length - opened)) / blocks.length : 0;
  // Where the blocks so far should have told and have not, the gain is smaller than promised.
  return assumed.datesInBlock * Math.max(needed - had, had / 2);
}
