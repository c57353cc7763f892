// The record of a load sheet: what went on sale for each date, from which morning, and what was promised for it.
import { groupBy } from "../../cells/maps";
import type { Promised } from "../../engine/advise/pilot/expected";
import type { Day } from "../../engine/numerics/days";
import { datesOf } from "../market-dates";
import { type NamedMarket, nameOf } from "../market-key";
import { solvedAmong } from "../outcomes";
import type { PlannedRun } from "../plan-run";
import type { PlanView } from "../plan-view";
import type { Span } from "../run-outlook";
import type { PilotPlan } from "./plan-pilot";

export interface RecordedOffer extends NamedMarket {
  readonly from: Day;
  /** Absent where the seller has given the opaque product no name. */
  readonly rateCode?: string;
  /** As a share of the price. The promise is net of it. */
  readonly commission?: number;
  /** Null where it is closed, as are the list price and the allotment. */
  readonly price: number | null;
  /** The pool's lowest. */
  readonly listPrice: number | null;
  readonly allotment: number | null;
  readonly pool: readonly string[];
  /** For the bookings that were still to come on that morning. */
  readonly promised: Promised;
  readonly group?: "Test" | "Control";
}

function offerOf(market: NamedMarket, view: PlanView | undefined, from: Day, promised: Promised): RecordedOffer {
  const price = view?.opaquePrice ?? null;
  const closed = { ...nameOf(market), from, price, listPrice: null, allotment: null, pool: [] };
  if (!view || price === null) return { ...closed, promised: { units: 0, gain: 0 } };
  const listPrice = view.pool.reduce((least, name) => Math.min(least, view.listPriceOf(name) ?? Infinity), Infinity);
  return { ...closed, listPrice, allotment: view.report.opaque.allotment, pool: view.pool, promised };
}

export function offersOfRun({ outcomes, settings }: PlannedRun, from: Day): RecordedOffer[] {
  return solvedAmong(outcomes, settings).map(({ view, ...market }) => ({
    ...offerOf(market, view, from, { units: view.report.opaque.units, gain: view.report.uplift }),
    rateCode: settings.opaqueName,
    commission: settings.commission,
  }));
}

export function offersOfPilot({ days, prospects, settings }: PilotPlan, from: Day): RecordedOffer[] {
  return days.map((day, at) => ({
    ...offerOf(day, day.isOpen ? day.view : undefined, from, prospects.promises[at]),
    rateCode: settings.opaqueName,
    commission: settings.commission,
    group: day.isTest ? "Test" : "Control",
  }));
}

/**
 * The entries to write, by their index in the record. An offer is entered when it differs from the date's last one,
 * and a second plan of one morning replaces the first. Planning an earlier morning again records nothing.
 */
export function entriesFor(
  record: readonly RecordedOffer[],
  offers: readonly RecordedOffer[],
): Map<number, RecordedOffer> {
  const entries = new Map<number, RecordedOffer>();
  if (offers.length === 0 || record.some(({ from }) => from > offers[0].from)) return entries;
  const byMarket = groupBy([...record.keys()], (at) => record[at].name);
  let next = record.length;
  for (const offer of offers) {
    const at = byMarket.get(offer.name)?.at(-1);
    const last = at === undefined ? undefined : record[at];
    // A pilot's entry stays, as it says what the pilot is to be held against.
    if (at !== undefined && last?.from === offer.from && (offer.group || !last.group)) entries.set(at, offer);
    else if (offer.group || termsOf(last) !== termsOf(offer)) entries.set(next++, offer);
  }
  return entries;
}

function termsOf(offer: RecordedOffer | undefined): string {
  return offer?.price ? JSON.stringify([offer.price, offer.allotment, offer.pool]) : "";
}

/** A date's entries, and the one that it is judged by. */
export interface DateRecord {
  readonly entries: readonly RecordedOffer[];
  /** The latest pilot's entry, or else the first that was open. Undefined where it never was. */
  readonly first?: RecordedOffer;
}

/** By the name of the market. */
export function recordsByDate(record: readonly RecordedOffer[]): Map<string, DateRecord> {
  const sorted = record.toSorted((a, b) => a.from - b.from);
  return new Map(
    [...groupBy(sorted, ({ name }) => name)].map(([name, entries]) => [
      name,
      { entries, first: entries.findLast(({ group }) => group) ?? entries.find(({ price }) => price !== null) },
    ]),
  );
}

/** The morning on which the offer opened for these dates, or their pilot began. Undefined where the record does not say. */
export function openingOf(record: readonly RecordedOffer[], isWanted: (date: Day) => boolean): Day | undefined {
  const dates = recordsByDate(record.filter(({ key: { date } }) => date !== undefined && isWanted(date)));
  const firsts = [...dates.values()].flatMap(({ first }) => first ?? []);
  const piloted = firsts.filter(({ group }) => group);
  const mornings = (piloted.length > 0 ? piloted : firsts).map(({ from }) => from);
  return mornings.length > 0 ? mornings.reduce((a, b) => Math.min(a, b)) : undefined;
}

export function rateCodeIn(record: readonly RecordedOffer[]): string | undefined {
  return record.findLast(({ rateCode }) => rateCode)?.rateCode;
}

/** The dates of the latest pilot. */
export function pilotSpanIn(record: readonly RecordedOffer[]): Span | undefined {
  const piloted = record.filter(({ group }) => group);
  const start = piloted.reduce((latest, { from }) => Math.max(latest, from), -Infinity);
  const dates = datesOf(piloted.filter(({ from }) => from === start));
  return dates.length > 0 ? { first: dates[0], last: dates[dates.length - 1] } : undefined;
}
