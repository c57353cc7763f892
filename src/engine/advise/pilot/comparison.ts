// Open against closed dates, each over its forecast. It needs no model of why shoppers buy (docs/planning.md).
import type { Day } from "../../numerics/days";
import { studentScore, sumBy } from "../../numerics/statistics";

export interface DateOnSale {
  readonly day?: Day;
  readonly place?: string;
  /** Undefined for a date that takes no part in the comparison. */
  readonly isOpen?: boolean;
}

export const WEEK = 7;
/** With stays, a shorter run of open or closed nights is blurred by the guests of the nights around it. */
const SHORTEST_RUN = 5;
/** So many closed nights between open ones do not end a run. */
const LONGEST_PAUSE = 2;

/** Dates, by their index, that count as one observation. */
export interface Block {
  readonly isOpen: boolean;
  readonly dates: readonly number[];
}

/** Each date alone or, where guests stay several nights, the weeks of each run of open or closed nights. */
export function blocksOf(dates: readonly DateOnSale[], hasStays: boolean): Block[] {
  const alone = dates.flatMap(({ isOpen }, at) => (isOpen === undefined ? [] : { isOpen, dates: [at] }));
  if (!hasStays) return alone;
  const runs = runsOf(dates, alone);
  const isPause = (run: Block, at: number): boolean =>
    run.dates.length <= LONGEST_PAUSE && follows(dates, runs[at - 1], run) && follows(dates, run, runs[at + 1]);
  const bridged = runs.map((run, at) => ({ ...run, isOpen: run.isOpen || isPause(run, at) }));
  return runsOf(dates, bridged)
    .filter((run) => run.dates.length >= SHORTEST_RUN)
    .flatMap(({ isOpen, dates: own }) => {
      const weeks = Math.round(own.length / WEEK);
      const startOf = (week: number): number => Math.round((week * own.length) / weeks);
      return Array.from({ length: weeks }, (_, week) => ({
        isOpen,
        dates: own.slice(startOf(week), startOf(week + 1)),
      }));
    });
}

/** Joins the blocks that are alike and follow each other at one place. */
export function runsOf(dates: readonly DateOnSale[], blocks: readonly Block[]): Block[] {
  const order = ({ dates: [a] }: Block, { dates: [b] }: Block): number =>
    (dates[a].place ?? "").localeCompare(dates[b].place ?? "") || (dates[a].day ?? 0) - (dates[b].day ?? 0);
  const runs: { isOpen: boolean; dates: number[] }[] = [];
  for (const block of blocks.toSorted(order)) {
    const last = runs.at(-1);
    if (last?.isOpen === block.isOpen && follows(dates, last, block)) last.dates.push(...block.dates);
    else runs.push({ isOpen: block.isOpen, dates: [...block.dates] });
  }
  return runs;
}

function follows(dates: readonly DateOnSale[], earlier: Block | undefined, later: Block | undefined): boolean {
  if (!earlier || !later) return false;
  const [last, first] = [dates[earlier.dates[earlier.dates.length - 1]], dates[later.dates[0]]];
  return last.place === first.place && (last.day ?? NaN) + 1 === first.day;
}

/** What a block sold after its forecast was made. */
export interface Observation {
  readonly isOpen: boolean;
  /** The profit that was forecast without the opaque product, and the profit that came. */
  readonly forecast: number;
  readonly profit: number;
  readonly units: number;
  readonly opaqueUnits: number;
  /** The sales of the products outside the pool, over their forecast. NaN where there are none. */
  readonly gauge: number;
}

/** An amount of money, with its standard error and that error's degrees of freedom. */
export interface Measurement {
  readonly uplift: number;
  readonly error: number;
  readonly freedom: number;
}

/** The distance from a measurement within which, on one side, the truth lies with this chance. */
export function marginAt(chance: number, { error, freedom }: Measurement): number {
  return studentScore(chance, freedom) * error;
}

export interface Comparison {
  readonly plain: Measurement;
  /**
   * The same for blocks that were equally busy by the gauge. Opaque buyers who leave products outside the pool make an
   * open date look quiet and so its profit look good, which is why this can only put a ceiling on the gain.
   */
  readonly gauged?: Measurement;
}

/** A few blocks can agree by chance, so their noise is taken as at least this part of that of counting sales. */
const LEAST_NOISE = 0.3;
const FEWEST_FOR_GAUGE = 8;

/**
 * For `opaqueUnits` in all. Undefined with under two open or two closed blocks, or where the closed ones sold the
 * opaque product too, at half the rate of the open ones or more.
 */
export function compare(blocks: readonly Observation[], opaqueUnits: number): Comparison | undefined {
  const sides = [true, false].map((isOpen) => blocks.filter((each) => each.isOpen === isOpen && each.forecast > 0));
  if (sides.some(({ length }) => length < 2)) return undefined;
  const [open, closed] = sides.map((side) => meanOver(side, (each) => each.opaqueUnits / each.forecast));
  if (closed > 0 && closed >= open / 2) return undefined;
  const scale = open > 0 ? opaqueUnits / (open - closed) : sumBy(sides[0], ({ forecast }) => forecast);
  const inMoney = ({ uplift, error, freedom }: Measurement): Measurement => ({
    uplift: scale * uplift,
    error: scale * error,
    freedom,
  });
  const gauged = gaugedGap(sides);
  return { plain: inMoney(gapIn(sides, ratioOf)), gauged: gauged && inMoney(gauged) };
}

function ratioOf({ profit, forecast }: Observation): number {
  return profit / forecast;
}

/** Weighted by the forecast, since a nearly full night's few sales say little. */
function meanOver(blocks: readonly Observation[], figure: (block: Observation) => number): number {
  return sumBy(blocks, (each) => each.forecast * figure(each)) / sumBy(blocks, ({ forecast }) => forecast);
}

/** The variance of that mean. */
function varianceOver(blocks: readonly Observation[], figure: (block: Observation) => number): number {
  const [mean, total] = [meanOver(blocks, figure), sumBy(blocks, ({ forecast }) => forecast)];
  const squares = sumBy(blocks, (each) => ((each.forecast / total) * (figure(each) - mean)) ** 2);
  const least =
    LEAST_NOISE ** 2 /
    Math.max(
      1,
      sumBy(blocks, ({ units }) => units),
    );
  return Math.max(least * meanOver(blocks, ratioOf) ** 2, (squares * blocks.length) / (blocks.length - 1), 1e-18);
}

/** Welch's comparison of the two sides' means. */
function gapIn(sides: readonly (readonly Observation[])[], figure: (block: Observation) => number): Measurement {
  const variances = sides.map((side) => varianceOver(side, figure));
  const variance = variances[0] + variances[1];
  return {
    uplift: meanOver(sides[0], figure) - meanOver(sides[1], figure),
    error: Math.sqrt(variance),
    freedom: variance ** 2 / sumBy(variances, (each, at) => each ** 2 / (sides[at].length - 1)),
  };
}

/** An analysis of covariance: the slope on the gauge is found within each side, and its own error counts too. */
function gaugedGap(sides: readonly (readonly Observation[])[]): Measurement | undefined {
  const count = sides[0].length + sides[1].length;
  const gaugeOf = ({ gauge }: Observation): number => gauge;
  const points = sides.flatMap((side) => {
    const [x, y] = [meanOver(side, gaugeOf), meanOver(side, ratioOf)];
    return side.map((each) => ({ x: each.gauge - x, y: ratioOf(each) - y, weight: each.forecast }));
  });
  const spread = sumBy(points, ({ x, weight }) => weight * x * x);
  const slope = sumBy(points, ({ x, y, weight }) => weight * x * y) / spread;
  if (count < FEWEST_FOR_GAUGE || !(slope > 0 && spread > 1e-9)) return undefined;
  const gap = gapIn(sides, (each) => ratioOf(each) - slope * each.gauge);
  const slopeVariance = sumBy(points, ({ x, y, weight }) => weight * (y - slope * x) ** 2) / (count - 3) / spread;
  const apart = meanOver(sides[0], gaugeOf) - meanOver(sides[1], gaugeOf);
  const variance = (gap.error ** 2 * (count - 2)) / (count - 3) + apart ** 2 * slopeVariance;
  return { uplift: gap.uplift, error: Math.sqrt(variance), freedom: gap.freedom - 1 };
}

/** The assumed scatter counts as so many blocks, since that of a few blocks is itself mostly noise. */
const WEIGHT_OF_ASSUMED = 6;

/** The standard deviation of one block's profit over its forecast, from the blocks so far and from what was assumed. */
export function scatterOf(blocks: readonly Observation[], assumed: number): number {
  const sides = [true, false]
    .map((isOpen) => blocks.filter((each) => each.isOpen === isOpen && each.forecast > 0))
    .filter(({ length }) => length >= 2);
  const squares = sumBy(sides, (side) => varianceOver(side, ratioOf) * side.length * (side.length - 1));
  const freedom = sumBy(sides, ({ length }) => length - 1);
  return Math.sqrt((squares + WEIGHT_OF_ASSUMED * assumed ** 2) / (freedom + WEIGHT_OF_ASSUMED));
}

/** A gain or a loss is called where chance alone would give such a gap 1 time in 20. */
export const SURE = 0.95;
/** The standard errors that a gain must be for 8 pilots in 10 to show it. */
const ERRORS_TO_SHOW = 2.5;
/** Fewer leave too few degrees of freedom, however large the gain. */
const FEWEST_BLOCKS = 8;

/** The blocks, half of them open, that would show a gain. Both figures are shares of a block's forecast. */
export function blocksToShow(gain: number, scatter: number): number {
  return gain > 0 ? Math.max(FEWEST_BLOCKS, ((2 * ERRORS_TO_SHOW * scatter) / gain) ** 2) : Infinity;
}

/** The highest gain that a measurement leaves likely. */
export function ceilingOf(measured: Measurement): number {
  return measured.uplift + marginAt(SURE, measured);
}
