// The sentences about an outlook: how far its forecast can be trusted, and which data it lacked.
import { counted } from "../../cells/cell";
import { groupBy } from "../../cells/maps";
import { type Day, isoOf } from "../../engine/numerics/days";
import { meanOf } from "../../engine/numerics/statistics";
import type { Basis, Gap } from "../../engine/outlook/outlook";
import type { TrackRecord } from "../../engine/outlook/track-record";
import { dayTitle } from "../market-dates";
import type { RunOutlook, Span } from "../run-outlook";
import type { Trade } from "./trade";

/** The track record averaged over all places, in units for one place and date. */
export function trackRecordOfRun({ places }: RunOutlook): TrackRecord | undefined {
  const records = places.flatMap(({ trackRecord }) => trackRecord ?? []);
  if (records.length === 0) return undefined;
  const mean = (part: keyof TrackRecord): number => meanOf(records.map((record) => record[part] ?? NaN));
  return {
    mornings: Math.max(...records.map(({ mornings }) => mornings)),
    error: mean("error"),
    textbookError: Number.isNaN(mean("textbookError")) ? null : mean("textbookError"),
    pickup: mean("pickup"),
    range: mean("range"),
  };
}

export function trackRecordSentence(outlook: RunOutlook, { unit, night, stay }: Trade): string {
  const record = trackRecordOfRun(outlook);
  if (!record)
    return `This forecast has no track record yet: that takes booking dates, and about three months of past ${stay}s.`;
  const { mornings, error, textbookError, pickup } = record;
  const amount = (units: number): string =>
    units < 9.95 ? units.toFixed(1) : Math.round(units).toLocaleString("en-US");
  const other =
    textbookError === null ? "" : `; going by last year's pickup would have missed by ${amount(textbookError)}`;
  return `Tried on ${mornings} of your own past mornings, this forecast missed by ${amount(error)} ${unit}s a ${night} on average, of about ${amount(pickup)} still to come${other}.`;
}

function datesFrom(nights: readonly Day[]): string {
  const dates = [...new Set(nights)].sort((a, b) => a - b);
  return dates.length === 1 ? isoOf(dates[0]) : `${counted(dates.length, "date")} from ${isoOf(dates[0])}`;
}

const WITH_LESS: Partial<Record<Basis, string>> = {
  recentPickup:
    "there is no last year, so the forecast rests on the recent weeks alone, and knows nothing of the season",
  lastYear:
    "the forecast is last year's sales on the same weekday, less what is on the books. Booking dates would make it better",
  recentSales:
    "there is no last year and no booking date, so the forecast is the recent weeks' sales, less what is on the books",
};

/** Notes on the as-of date, and on fallbacks that were used because data was missing. */
export function outlookNotes({ asOf, markets, places }: RunOutlook): string[] {
  const booked = markets.filter(({ hasBooks }) => hasBooks);
  const bases = [...groupBy(booked, ({ basis }) => basis)].flatMap(([basis, own]) =>
    WITH_LESS[basis] ? `For ${datesFrom(own.map(({ night }) => night))} ${WITH_LESS[basis]}.` : [],
  );
  const isUnknown = booked.some(({ basis }) => basis !== "own") && places.every((each) => !each.showsCancellations);
  return [
    ...(booked.length > 0 ? [`The books are read as they stood on the morning of ${dayTitle(asOf)}.`] : []),
    ...bases,
    ...(isUnknown
      ? ["Without dates of booking and of cancellation, everything on the books is expected to come."]
      : []),
  ];
}

/** Why some dates have no forecast. `data` is from the first arrival to the last. */
export function gapFault(
  gap: Gap,
  data: Span,
  asOf: Day,
  { night, stay, arrival }: Trade,
): { code: string; problem: string; cure: string } {
  if (gap === "beyondList") {
    return {
      code: "listEnds",
      problem: `The list ends with the ${arrival}s of ${isoOf(data.last)}, and by now later dates are usually well booked.`,
      cure: `Export it with all future ${arrival}s, or join a table of what is on the books.`,
    };
  }
  return {
    code: "noHistory",
    problem:
      data.first >= asOf - 7
        ? `There is no history to forecast from: the first ${arrival} is on ${isoOf(data.first)}, and the books are read as of ${isoOf(asOf)}.`
        : `The history runs from ${isoOf(data.first)} to ${isoOf(Math.min(data.last, asOf - 1))}, and has no whole ${night} like them, on that weekday and at that time of year.`,
    cure: `Export the past ${stay}s too, a year of them or more, or join a forecast of your own.`,
  };
}

/** A problem with the data that a reader of the plan must know. Only the seller is shown the cure. */
export interface Caveat {
  readonly finding: string;
  readonly cure: string;
}

export function caveatText({ finding, cure }: Caveat): string {
  return `${finding} ${cure}`;
}

export function outlookWarnings({ asOf, markets, places }: RunOutlook, data: Span, trade: Trade): Caveat[] {
  const allGaps = places.flatMap(({ gaps }) => gaps);
  const gaps = [...groupBy(allGaps, ({ gap }) => gap)].map(([gap, own]) => {
    const { problem, cure } = gapFault(gap, data, asOf, trade);
    return { finding: `Not planned: ${datesFrom(own.map(({ night }) => night))}. ${problem}`, cure };
  });
  const unbooked = markets.filter(({ hasBooks }) => !hasBooks).map(({ night }) => night);
  if (unbooked.length === 0) return gaps;
  return [
    ...gaps,
    {
      finding: `The list ends on ${isoOf(data.last)}, before ${datesFrom(unbooked)}. So nothing is on the books for them, and they are planned as if nothing were sold yet.`,
      cure: `If you have bookings for them, export the list with its future ${trade.arrival}s, or join a table of what is on the books.`,
    },
  ];
}
