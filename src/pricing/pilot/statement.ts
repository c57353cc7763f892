// A review by week: what was promised, counted and estimated.
import { groupBy } from "../../cells/maps";
import { WEEK } from "../../engine/advise/pilot/comparison";
import { countOf } from "../../engine/advise/pilot/review";
import { sumBy } from "../../engine/numerics/statistics";
import { datesOf, dayTitle } from "../market-dates";
import { roughly } from "../wording/review-words";
import type { PastReview } from "./past-review";

/** A week, or a period or market where there are no dates. */
export interface StatementLine {
  readonly title: string;
  readonly number: number | null;
  readonly promisedUnits: number | null;
  readonly units: number;
  readonly revenue: number;
  readonly discount: number;
  readonly promisedGain: number | null;
  /** The whole estimate, shared out by opaque units. */
  readonly estimatedGain: number | null;
}

/** The last line is the total. */
export function statementLines(review: PastReview): StatementLine[] {
  const { dates, promises, promised, counted, uplift, noun, doubt } = review;
  const [first] = datesOf(dates);
  const weekOf = (at: number): number =>
    noun === "date" ? Math.floor(((dates[at].key.date ?? first) - first) / WEEK) : at;
  const lineOf = (own: readonly number[], name: string, number: number | null): StatementLine => {
    const { units, revenue, discount } = countOf(own.map((at) => dates[at]));
    const promise = (key: "units" | "gain"): number | null =>
      promised ? sumBy(own, (at) => promises[at]?.[key] ?? 0) : null;
    const estimatedGain = doubt === "total" ? null : units && (roughly(uplift) * units) / counted.units;
    return {
      title: name,
      number,
      promisedUnits: promise("units"),
      units,
      revenue,
      discount,
      promisedGain: promise("gain"),
      estimatedGain,
    };
  };
  const titleOf = (own: readonly number[]): string => {
    if (noun !== "date") return dates[own[0]].name;
    const days = datesOf(own.map((at) => dates[at]));
    return [...new Set([days[0], days[days.length - 1]])].map(shortDay).join(" to ");
  };
  const isClosed = (own: readonly number[]): boolean =>
    counted.units > 0 && own.every((at) => dates[at].isOpen === false && dates[at].opaque.units === 0);
  const weeks = [...groupBy([...dates.keys()], weekOf)].sort(([a], [b]) => a - b);
  return [
    ...weeks.map(([week, own]) => lineOf(own, titleOf(own) + (isClosed(own) ? ", closed" : ""), week + 1)),
    lineOf([...dates.keys()], "Total", null),
  ];
}

/** "5 Jan". */
function shortDay(day: number): string {
  return dayTitle(day).split(" ").slice(1, 3).join(" ");
}
