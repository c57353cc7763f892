// A booking counts once, however often the lists repeat it, and two rooms of one booking stay two.
import { isFormattedCell, labelOf, quoted } from "../../cells/cell";
import { inSteps } from "../../cells/grid";
import { InputError } from "../../cells/input-error";
import { groupBy } from "../../cells/maps";
import { dayOf } from "../../engine/numerics/days";
import type { Work } from "../../engine/numerics/work";
import { morningOf } from "../../engine/outlook/seller-data";
import { OPTIONS, type Settings } from "../../pricing/options";
import { wordsOf } from "../synonyms";
import type { ListedBooking, ListReader } from "./list-reader";

/** Columns that tell the rooms of one booking apart. */
const ROOM_WORDS = /^(r(oo)?m|unit|car)( (no|nr|number|id|index))?$|\b(line|sub|leg|seq\w*|plate|guest|name)\b/;

const DOOR_WORDS = /^(r(oo)?m|zimmer)( (no|nr|number))?$/;

type Rows = readonly ListedBooking[];

export interface Distinct {
  readonly bookings: ListedBooking[];
  /** The rows that were dropped as repeats of another. */
  readonly repeats: Rows;
  /** False where each row is a booking of its own. */
  readonly sharesNumbers: boolean;
}

/** Throws a question where the rows cannot tell a later version from another room. */
export function* distinctBookings(lists: readonly Rows[], settings: Settings): Work<Distinct> {
  const exports = inOrderOfExport(lists.flatMap(exportsIn));
  const all = ([] as ListedBooking[]).concat(...exports);
  if (exports.length === 1 && !(yield* sharesNumbers(all))) return { bookings: all, repeats: [], sharesNumbers: false };
  const hasNumbers = exports.every(([{ list }]) => list.columns.booking);
  const byIdentity = new Map<string, ListedBooking[]>();
  const exportOf = new Map<ListedBooking, number>();
  for (const [at, rows] of exports.entries()) {
    yield* inSteps(rows.length, (index) => {
      const booking = rows[index];
      const identity = hasNumbers ? numberOf(booking) : contentOf(booking);
      const same = byIdentity.get(identity);
      if (exports.length > 1) exportOf.set(booking, at);
      if (same) same.push(booking);
      else if (identity) byIdentity.set(identity, [booking]);
    });
  }
  const repeated = [...byIdentity.values()].filter((rows) => rows.length > 1);
  const versions = repeated.map((rows) => [...groupBy(rows, (booking) => exportOf.get(booking)).values()]);
  const shared = versions.filter((each) => each.length > 1);
  const takesLatest =
    shared.length > 0 && (hasNumbers && areSameBookings(shared) ? true : isLatest(shared[0].flat(), settings));
  const [dropped, continued] = [new Set<ListedBooking>(), new Set<ListedBooking>()];
  yield* inSteps(versions.length, (index) => {
    const parts = versions[index];
    // A list with a row for each night may end in the middle of a stay.
    const isReplaced = (booking: ListedBooking, at: number): boolean =>
      parts
        .slice(at + 1)
        .some((later) => !booking.list.isByNight || later.some((row) => row.arrival === booking.arrival));
    parts.forEach((rows, at) => {
      const current = rows.filter((booking) => !takesLatest || !isReplaced(booking, at));
      const standing =
        current.length > 1 && current[0].list.columns.booking ? standingAmong(current, settings) : current;
      for (const booking of rows) if (!standing.includes(booking)) dropped.add(booking);
      for (const booking of standing) if (standing.some((other) => follows(other, booking))) continued.add(booking);
    });
  });
  return {
    bookings: all.flatMap((booking) =>
      dropped.has(booking) ? [] : continued.has(booking) ? { ...booking, continues: true } : booking,
    ),
    repeats: [...dropped],
    sharesNumbers: hasNumbers,
  };
}

/** Whether any two rows share a booking number. In most lists none do, and no more work is needed. */
function* sharesNumbers(rows: Rows): Work<boolean> {
  const { listing, columns } = rows[0].list;
  const numbers = new Set<unknown>();
  yield* inSteps(columns.booking ? rows.length : 0, (index) => {
    const cell = listing.cell(rows[index].row, columns.booking);
    numbers.add(typeof cell === "number" ? cell : labelOf(cell).toLowerCase() || rows[index]);
  });
  return columns.booking !== undefined && numbers.size < rows.length;
}

/** A header that stands again in a sheet begins another export, pasted under the last. */
function exportsIn(rows: Rows): Rows[] {
  const exports: ListedBooking[][] = [];
  rows.forEach((booking, at) => {
    const { listing, columns } = booking.list;
    let isNew = at === 0;
    for (let row = rows[at - 1]?.row + 1; row < booking.row && columns.booking; row++)
      isNew ||= listing.repeatsHeader(row);
    // A printed report repeats its header on each page, even within a booking.
    if (isNew && (at === 0 || numberOf(rows[at - 1]) !== numberOf(booking))) exports.push([]);
    exports[exports.length - 1].push(booking);
  });
  return exports;
}

/** The oldest first, as far as their dates show, and else as they were given. */
function inOrderOfExport(exports: Rows[]): Rows[] {
  if (exports.length === 1) return exports;
  const lastChange = (bookings: Rows): number =>
    bookings.reduce(
      (last, booking) => Math.max(last, changedAt(booking) ?? 0),
      morningOf({ bookings, counts: [] }) ?? 0,
    );
  const lastArrival = (bookings: Rows): number =>
    bookings.reduce((last, { arrival }) => Math.max(last, arrival || 0), 0);
  return exports
    .map((rows) => ({ rows, changed: lastChange(rows), arrival: lastArrival(rows) }))
    .sort((a, b) => a.changed - b.changed || a.arrival - b.arrival)
    .map(({ rows }) => rows);
}

function numberOf({ list, row, place }: ListedBooking): string {
  const number = list.text(row, list.columns.booking).toLowerCase();
  return number && place ? `${place}\t${number}` : number;
}

function contentOf({ place, product, arrival, period, nights, units, rate, bookedOn }: ListedBooking): string {
  return [place, product, arrival, period, nights, units, rate, bookedOn].join("\t");
}

/** Files that each number their rows from 1 share numbers too, but not the stays behind them. */
function areSameBookings(shared: readonly (readonly Rows[])[]): boolean {
  const isAlike = ([[first], ...later]: readonly Rows[]): boolean =>
    later
      .flat()
      .some(
        (row) =>
          row.arrival === first.arrival ||
          (row.bookedOn ?? NaN) === first.bookedOn ||
          follows(first, row) ||
          row.continues,
      );
  return shared.filter(isAlike).length >= shared.length / 2;
}

function follows(earlier: ListedBooking, later: ListedBooking): boolean {
  return earlier.nights > 0 && earlier.arrival + earlier.nights === later.arrival;
}

/** When a row was last modified, in days, with the time of day as a fraction. */
function changedAt({ list, row }: ListedBooking): number | undefined {
  const day = list.day(row, list.columns.modified);
  if (day === undefined) return undefined;
  const cell = list.listing.cell(row, list.columns.modified);
  if (isFormattedCell(cell)) return day + (cell.value % 1);
  const [time = "0:00"] = /\d\d?:\d\d(:\d\d)?( ?[ap]m)?/i.exec(list.text(row, list.columns.modified)) ?? [];
  return day + (Date.parse(`1970-01-01 ${time} UTC`) / 86_400_000 || 0);
}

/** The rows that count, among those that one export has under one booking number. */
function standingAmong(rows: Rows, settings: Settings): Rows {
  const [{ list }] = rows;
  // The lines of an order are all sold.
  if (!list.hasStays) return rows;
  const nights = list.isByNight ? [...groupBy(rows, ({ arrival }) => arrival).values()] : [rows];
  return nights.flatMap((guests) => {
    const same = oneRowARoom(list, guests);
    const isVersioned = new Set(same.map(changedAt)).size > 1;
    if (same.length === 1 || (!isVersioned && areRooms(list, same))) return same;
    if (isVersioned && !haveOwnRooms(list, same)) return latestOf(same, settings);
    if (!isLatest(same, settings)) return same;
    return isVersioned ? latestOf(same, settings) : same.slice(-1);
  });
}

/** Some systems have a row for each guest of a room, and its rate in one of them. */
function oneRowARoom(list: ListReader, rows: Rows): Rows {
  const door = list.listing.columns.find((at) => at !== list.columns.product && DOOR_WORDS.test(wordsOf(at.header)));
  const rooms = groupBy(rows, (booking) => {
    const { row, arrival, nights, isCancelled } = booking;
    const number = list.text(row, door);
    return number ? [number, arrival, nights, isCancelled, changedAt(booking)].join() : row;
  });
  return [...rooms.values()].map((guests) => guests.reduce((a, b) => ((b.rate ?? 0) > (a.rate ?? 0) ? b : a)));
}

function haveOwnRooms(list: ListReader, rows: Rows): boolean {
  return list.listing.columns.some(
    (at) =>
      at !== list.columns.product &&
      ROOM_WORDS.test(wordsOf(at.header)) &&
      new Set(rows.map(({ row }) => list.text(row, at)).filter(Boolean)).size === rows.length,
  );
}

/** A system lists the rooms of one booking together, with one status, and the parts of a stay end to end. */
function areRooms(list: ListReader, rows: Rows): boolean {
  const kinds = (textOf: (booking: ListedBooking) => unknown): number => new Set(rows.map(textOf)).size;
  if (haveOwnRooms(list, rows)) return true;
  if (kinds(({ row }) => list.columns.statuses.map((at) => list.text(row, at)).join()) > 1) return false;
  if (rows.every((booking, at) => at === 0 || follows(rows[at - 1], booking))) return true;
  const isTogether = list.isByNight || rows[rows.length - 1].row - rows[0].row < rows.length;
  return (
    isTogether && kinds(({ arrival, nights }) => `${arrival} ${nights}`) === 1 && kinds(({ product }) => product) > 1
  );
}

/** The latest version of a booking, as of the morning that the list is read for. */
function latestOf(rows: Rows, { asOf }: Settings): Rows {
  const times = rows.map((booking) => changedAt(booking) ?? 0);
  const known = times.filter((time) => asOf === undefined || time < dayOf(asOf));
  const time = known.length > 0 ? Math.max(...known) : Math.min(...times);
  return rows.filter((_, at) => times[at] === time);
}

/** Whether only the latest row counts. Throws a question if the user has not said. */
function isLatest(rows: Rows, { repeatedBookings }: Settings): boolean {
  if (repeatedBookings) return repeatedBookings === "latest";
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const placeOf = ({ list, row }: ListedBooking): string => list.placeOf(row, list.columns.booking);
  const number = last.list.text(last.row, last.list.columns.booking);
  const { name } = OPTIONS.repeatedBookings;
  throw new InputError({
    code: "repeatedBooking",
    place: placeOf(last),
    problem: `${number ? `Booking ${quoted(number)}` : "A row like this"} is also in ${placeOf(first)}.`,
    cure: `Are such rows one booking that is listed again, or separate ${last.list.trade.unit}s?`,
    answers: [
      { label: "One booking: count its latest row", option: { name, value: "latest" } },
      { label: `Separate ${last.list.trade.unit}s: count each row`, option: { name, value: "each" } },
    ],
  });
}
