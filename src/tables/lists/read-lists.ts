// All of a seller's lists, as one set of bookings.
import { quoted } from "../../cells/cell";
import { refusal } from "../../cells/input-error";
import { getOrMake } from "../../cells/maps";
import { type Day, dayOf } from "../../engine/numerics/days";
import { sumOf } from "../../engine/numerics/statistics";
import { stage, type Work } from "../../engine/numerics/work";
import { asItStood, morningOf } from "../../engine/outlook/seller-data";
import type { Settings } from "../../pricing/options";
import { ReshapeNotes } from "../reshape/clean-grid";
import type { Listing } from "../reshape/listing";
import { type ListedBooking, ListReader, type Spellings, spellingsOf } from "./list-reader";
import { type OpaqueTest, opaqueTest } from "./opaque-names";
import { distinctBookings } from "./repeats";

export interface Lists {
  /** The first list, which stands for all where only one can be used, as for the currency. */
  readonly first: ListReader;
  /** As they stood on the morning `as_of`, if that is given. */
  readonly bookings: readonly ListedBooking[];
  /** How many rows were dropped as repeats of another. */
  readonly repeats: number;
  readonly sharesNumbers: boolean;
}

/** `names` are the products as the seller's own table spells them, which win over a list's slips. */
export function* readLists(
  listings: readonly Listing[],
  settings: Settings,
  notes: ReshapeNotes,
  names: readonly string[],
): Work<Lists> {
  const [lists, spellings]: [ListedBooking[][], Spellings] = [[], spellingsOf(names)];
  const isOpaque = opaqueTest(settings, names);
  for (const [at, listing] of listings.entries()) {
    const reading = ListReader.read(listing, settings, spellings, isOpaque, notes);
    lists.push(yield* stage(reading, (0.8 * at) / listings.length, (0.8 * (at + 1)) / listings.length));
  }
  const readers = lists.flatMap((rows) => rows[0]?.list ?? []);
  if (readers.length === 0) throw noSales(listings[0]);
  requireOneCurrency(readers);
  if (listings.length > 1)
    notes.say(listings[0].place, `These lists were read as one: ${listings.map(({ title }) => title).join(", ")}.`);
  const distinct = yield* stage(distinctBookings(lists, settings), 0.8, 1);
  const standing = (rows: readonly ListedBooking[]): readonly ListedBooking[] =>
    settings.asOf === undefined ? rows : asItStood(withGivenBy(rows, dayOf(settings.asOf)), dayOf(settings.asOf));
  return {
    first: readers[0],
    bookings: withOneProductEach(standing(distinct.bookings), spellings, isOpaque),
    sharesNumbers: distinct.sharesNumbers,
    repeats: standing(distinct.repeats).length,
  };
}

/** A list of a later day shows what guests were given in the end, which was not known before they came. */
function withGivenBy(bookings: readonly ListedBooking[], morning: Day): readonly ListedBooking[] {
  if ((morningOf({ bookings, counts: [] }) ?? morning) <= morning + 1) return bookings;
  return bookings.map((booking) =>
    booking.given && booking.arrival >= morning ? { ...booking, given: undefined } : booking,
  );
}

export function noSales({ place }: Listing): Error {
  const problem = "This list has no sale that was paid for and not cancelled.";
  return refusal(place, { code: "noSales", problem, cure: "Check its columns of prices and status." });
}

function requireOneCurrency(readers: readonly ListReader[]): void {
  const [first, ...others] = readers.filter(({ currency }) => currency);
  const odd = others.find(({ currency }) => currency !== first.currency);
  if (!odd) return;
  throw refusal(odd.listing.place, {
    code: "mixedCurrencies",
    problem: `This list is in ${quoted(odd.currency ?? null)}, and ${first.listing.title} in ${quoted(first.currency ?? null)}.`,
    cure: "Export all of them in one currency.",
  });
}

/** Booking sites write "Twin, King" for two rooms. They share what was paid as their usual rates do. */
function withOneProductEach(
  bookings: readonly ListedBooking[],
  spellings: Spellings,
  isOpaque: OpaqueTest,
): readonly ListedBooking[] {
  if (![...spellings.values()].some((name) => /[,;+]/.test(name))) return bookings;
  const usual = new Map<string, { money: number; count: number }>();
  for (const { product, rate } of bookings) {
    const own = getOrMake(usual, product, () => ({ money: 0, count: 0 }));
    own.money += rate ?? 0;
    own.count += Number(rate !== undefined);
  }
  const partsOf = new Map([...usual.keys()].map((name) => [name, name.split(/ *[,;+] */)]));
  return bookings.flatMap((booking) => {
    const parts = partsOf.get(booking.product) ?? [];
    if (parts.length < 2 || !parts.every((part) => usual.has(part))) return booking;
    const rates = parts.map((part) => (usual.get(part)?.money ?? 0) / (usual.get(part)?.count ?? 0));
    const shares = rates.every((rate) => rate > 0)
      ? rates.map((rate) => rate / sumOf(rates))
      : parts.map(() => 1 / parts.length);
    // Where the row counts all its rooms, its rate is their average.
    const rooms = booking.units >= parts.length ? parts.length : 1;
    return parts.map((product, at) => ({
      ...booking,
      product,
      isOpaque: isOpaque({ ...booking, product }),
      units: Math.floor((booking.units + rooms - 1 - (at % rooms)) / rooms),
      rate: booking.rate && booking.rate * rooms * shares[at],
    }));
  });
}
