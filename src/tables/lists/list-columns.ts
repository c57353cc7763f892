// What each column of a list of bookings is: by the seller's word, by its header, or by what its values show.
import { type Cell, labelOf } from "../../cells/cell";
import { flagIn } from "../../cells/flag";
import { groupBy } from "../../cells/maps";
import { isNumeric } from "../../cells/number";
import { DayReader, isDate, isDayNumber } from "../../cells/typed-dates";
import { isChosen, type ListedColumn, type Listing } from "../reshape/listing";
import { type AnyRole, plainName, rankOf, wordsOf } from "../synonyms";
import { roughValue } from "../totals";
import { namesCancellation, usualMeaningOf } from "./statuses";

const SINGLE_ROLES = [
  "product",
  "place",
  "booking",
  "price",
  "total",
  "departure",
  "bookedOn",
  "leadTime",
  "cancelledOn",
  "statusDate",
  "modified",
  "rateCode",
  "given",
  "currency",
] as const satisfies AnyRole[];

type Single = (typeof SINGLE_ROLES)[number] | "date" | "units" | "roomNights";

export interface ListColumns extends Partial<Record<Single, ListedColumn>> {
  /** The arrival date, in a list whose `date` is one night of a stay. */
  arrival?: ListedColumn;
  /** The columns whose sum is the length of stay. */
  nights: ListedColumn[];
  statuses: ListedColumn[];
}

export const ARRIVAL_WORDS = /\barr|\bstay|check ?in|pick ?up|anreise|\b(from|start)\b/;
export const DEPARTURE_WORDS = /\bdep(t|art\w*)?\b|check ?out|return|drop ?off|abreise|\b(to|end|until)\b/;
export const NIGHTS_WORDS = /\bn(igh)?ts\b|length of stay|\blos\b|nächte|nuits|noches|duration/;
/** Headers of other dates before the arrival, which must not be taken for the booking date. */
export const OTHER_DATE_WORDS =
  /birth|cancel|release|\bdob\b|paid|pay|deposit|due|expir|deadline|cut ?off|free|print|export|report|member|last stay/;
/** Headers whose values, such as "Non-refundable" or "Declined", are not the booking's status. */
const NO_STATUS_WORDS = /rate|plan|polic|deposit|pay|card|reason|note|comment|remark|housekeep|room status/;
const LONGEST_LEAD = 1100;

export function hasNights(listing: Listing): boolean {
  return listing.column("nights") !== undefined || departureIn(listing) !== undefined;
}

/** The column of departure dates. A weak header such as "To" must hold dates, since it may be a destination. */
export function departureIn(listing: Listing): ListedColumn | undefined {
  return listing.all("departure", (at) => rankOf("departure", at.name) === 0 || holdsDays(listing, at))[0];
}

/** Whether each row is a sale, as opposed to a product that was on offer. */
export function isSalesList(listing: Listing): boolean {
  const has = (...roles: AnyRole[]): boolean => roles.some((role) => listing.column(role));
  const [date, product] = [listing.column("date"), listing.column("product")];
  if (!date || !product || has("forecast", "shoppers", "shopperType", "onTheBooks")) return false;
  if (!has("booking", "status", "bookedOn", "leadTime", "sold", "count") && isTableOfRates(listing, date, product))
    return false;
  const isChoiceLog = listing.all("sold").some((at) => listing.holds(at, (cell) => flagIn(cell) === false));
  if (hasNights(listing) && !isChoiceLog) return true;
  if (has("valuation", "share", "capacity", "totalStock", "outOfOrder", "asOf")) return false;
  const sold = listing.all("sold").find((at) => !listing.holds(at, isDate));
  const hasStatuses = listing.all("status").some((at) => !listing.holds(at, saysOpenOrClosed));
  if (!sold && (hasStatuses || has("booking", "bookedOn", "leadTime"))) return true;
  const rows = listing.sampledRows().filter((row) => listing.cell(row, date) !== null);
  const unsold = rows.filter((row) => sold && flagIn(listing.cell(row, sold)) === false);
  const keys = listing.columns.filter((at) => at === date || at === product || rankOf("market", at.name) !== undefined);
  const days = new DayReader(listing.sample(date));
  const labelIn = (cell: Cell): string => days.day(cell) ?? labelOf(cell);
  const distinct = new Set(rows.map((row) => keys.map((at) => labelIn(listing.cell(row, at))).join("\t")));
  return unsold.length < 0.1 * rows.length && distinct.size < 0.8 * rows.length;
}

/** Rates for each plan or length of stay, or for seasons that do not overlap, look like bookings row by row. */
function isTableOfRates(listing: Listing, date: ListedColumn, product: ListedColumn): boolean {
  const rows = listing.sampledRows().slice(0, 200);
  const textOf = (row: number, ...columns: (ListedColumn | undefined)[]): string =>
    columns.map((at) => labelOf(listing.cell(row, at))).join("\t");
  const end = departureIn(listing);
  if (end && rankOf("departure", end.name) === 1) {
    const days = listing.daysIn([date, end], "dmy");
    const dayIn = (row: number, at: ListedColumn): string => days.day(listing.cell(row, at)) ?? "";
    return [...groupBy(rows, (row) => textOf(row, product, listing.column("place"))).values()].every((own) =>
      own.every((row) =>
        own.every(
          (other) => other === row || dayIn(other, date) > dayIn(row, end) || dayIn(other, end) < dayIn(row, date),
        ),
      ),
    );
  }
  const kinds = [listing.column("rateCode"), listing.column("nights")];
  const sets = [...groupBy(rows, (row) => textOf(row, date, product, listing.column("place"))).values()];
  const offered = sets.map((own) => own.map((row) => textOf(row, ...kinds)));
  // The last may be cut short by the sample.
  const isRegular = offered.every(
    (own, at) =>
      new Set(own).size === own.length &&
      (own.join() === offered[0].join() || (at > 0 && at === sets.length - 1 && rows.length === 200)),
  );
  return !end && isRegular && offered[0]?.length > 1 && (kinds[0] !== undefined || sets.length >= 10);
}

/** The columns that could be a list's price. Under "Rate" some systems name the rate plan. */
export function priceColumnsOf(listing: Listing): ListedColumn[] {
  return listing.all("price", (at) => isChosen(listing, at) || listing.sample(at).some(isNumeric));
}

function saysOpenOrClosed(cell: Cell): boolean {
  return /^(open|closed?)$/i.test(labelOf(cell));
}

/** The columns that have no role yet, and that the user has not given one. */
export function spareColumns(listing: Listing, columns: ListColumns): ListedColumn[] {
  const used = Object.values(columns).flat();
  return listing.columns.filter((at) => !used.includes(at) && !isChosen(listing, at) && listing.sample(at).length > 0);
}

export function holdsDays(listing: Listing, at: ListedColumn): boolean {
  return listing.holds(at, (cell) => isDate(cell) || (isDayNumber(cell) && /date|day|\bon\b/.test(wordsOf(at.header))));
}

export function listColumnsOf(listing: Listing): ListColumns {
  const columns: ListColumns = { nights: nightsColumns(listing), statuses: listing.all("status") };
  for (const role of SINGLE_ROLES) columns[role] = listing.column(role);
  columns.price = priceColumnsOf(listing)[0];
  columns.departure = departureIn(listing);
  // Beside the room type, "Products" are extras such as breakfast.
  const types = listing.all("product", ({ name }) => rankOf("product", name) === 1);
  if (columns.product && !isChosen(listing, columns.product) && hasNights(listing))
    columns.product = types[0] ?? columns.product;
  const dates = listing.all("date");
  columns.date = dates.find(({ name }) => /arr|check/.test(plainName(name))) ?? dates[0];
  if (columns.price) delete columns.total;
  if (columns.bookedOn === columns.date) delete columns.bookedOn;
  if (columns.bookedOn && !isChosen(listing, columns.bookedOn) && !holdsDays(listing, columns.bookedOn))
    delete columns.bookedOn;
  if (columns.bookedOn) delete columns.leadTime;
  placeDates(listing, columns);
  placeStatuses(listing, columns);
  placeUnits(listing, columns);
  columns.currency ??= spareColumns(listing, columns).find(
    (at) => /curr|\bccy\b|währung|devise|moneda/.test(wordsOf(at.header)) && !listing.holds(at, isNumeric),
  );
  return columns;
}

/** Nights at weekends and in the week are added up. Any other two columns say the same thing twice. */
function nightsColumns(listing: Listing): ListedColumn[] {
  const known = listing.all("nights");
  if (known.length > 0) return known.every((at) => isChosen(listing, at)) ? known : known.slice(0, 1);
  const parts = listing.columns.filter(
    (at) => !isChosen(listing, at) && /\bweek(end|day)? nights/.test(wordsOf(at.header)),
  );
  return parts.length === 2 ? parts : [];
}

/** How two columns of dates stand to each other in the first rows: the days from the one to the other. */
export function daysBetween(listing: Listing, from: ListedColumn, to: ListedColumn): number[] {
  const days = new DayReader([...listing.sample(from), ...listing.sample(to)], "dmy");
  const timeOf = (row: number, at: ListedColumn): number => Date.parse(days.day(listing.cell(row, at)) ?? "");
  return listing
    .sampledRows()
    .map((row) => (timeOf(row, to) - timeOf(row, from)) / 86_400_000)
    .filter(Number.isFinite);
}

/** A slip in one row of fifty does not hide the order. */
export function isMostlyLater(gaps: readonly number[]): boolean {
  return gaps.some((gap) => gap > 0) && gaps.filter((gap) => gap < 0 || gap > LONGEST_LEAD).length <= gaps.length / 50;
}

function placeDates(listing: Listing, columns: ListColumns): void {
  const spare = (): ListedColumn[] => spareColumns(listing, columns).filter((at) => holdsDays(listing, at));
  const follows = (at: ListedColumn): boolean => isMostlyLater(daysBetween(listing, columns.date ?? at, at));
  const saying = (words: RegExp): ListedColumn[] => spare().filter(({ header }) => words.test(wordsOf(header)));
  if (!columns.date) return;
  // "Booking date" or "Date" stands for the stay only until a later date calls itself the arrival.
  const arrival =
    !isChosen(listing, columns.date) &&
    !ARRIVAL_WORDS.test(wordsOf(columns.date.header)) &&
    saying(ARRIVAL_WORDS).find(follows);
  if (arrival) [columns.bookedOn, columns.date] = [columns.bookedOn ?? columns.date, arrival];
  const night = saying(/^(stay|night|business|occupancy)?( ?date)?$/).find(follows);
  if (night) [columns.arrival, columns.date] = [columns.date, night];
  columns.departure ??= saying(DEPARTURE_WORDS).find(follows);
  columns.cancelledOn ??= spare().find(({ header }) => namesCancellation(header));
  columns.modified ??= saying(/modif|updat|chang|amend/)[0];
  if (columns.bookedOn ?? columns.leadTime) return;
  const stay = columns.arrival ?? columns.date;
  const earlier = spare().filter(
    (at) =>
      !OTHER_DATE_WORDS.test(wordsOf(at.header)) &&
      listing.sample(at).length >= 0.9 * listing.sample(stay).length &&
      new Set(listing.sample(at).map(labelOf)).size > 1 &&
      isMostlyLater(daysBetween(listing, at, stay)),
  );
  columns.bookedOn = earlier.find((at) =>
    earlier.every((other) => daysBetween(listing, at, other).every((gap) => gap >= 0)),
  );
}

/** The share of a column's first rows whose words are known statuses, and whether any of them means no sale. */
export function statusEvidence(listing: Listing, at: ListedColumn): { known: number; hasNoSale: boolean } {
  const cells = NO_STATUS_WORDS.test(wordsOf(at.header)) ? [] : listing.sample(at);
  const words = [...new Set(cells)];
  const meanings = new Map(words.length > 20 ? [] : words.map((cell) => [cell, usualMeaningOf(cell)]));
  return {
    known: cells.filter((cell) => meanings.get(cell)).length / cells.length,
    hasNoSale: [...meanings.values()].some((meaning) => meaning && meaning !== "sale"),
  };
}

function placeStatuses(listing: Listing, columns: ListColumns): void {
  // Released workbooks give a column of cancellation dates the role Status.
  const dated = columns.statuses.find((at) => holdsDays(listing, at));
  columns.cancelledOn ??= dated;
  const shown = spareColumns(listing, columns).filter((at) => {
    if (namesCancellation(at.header)) return listing.sample(at).every((cell) => flagIn(cell) !== undefined);
    const { known, hasNoSale } = statusEvidence(listing, at);
    return rankOf("status", at.name) !== undefined || (hasNoSale && known > 0.5);
  });
  columns.statuses = [...columns.statuses.filter((at) => at !== dated), ...shown];
  // A date that nearly every booking has is the last day on which it may be cancelled.
  const { cancelledOn } = columns;
  const dates = cancelledOn
    ? listing.sample(cancelledOn).filter((cell) => isDate(cell) && !/1900|1899/.test(labelOf(cell)))
    : [];
  if (
    cancelledOn &&
    !isChosen(listing, cancelledOn) &&
    columns.statuses.length > 0 &&
    dates.length > 0.9 * listing.sampledRows().length &&
    dates.length > 5
  )
    delete columns.cancelledOn;
}

export function holdsFewUnits(listing: Listing, at: ListedColumn): boolean {
  return listing.holds(at, (cell) => isNumeric(cell) && roughValue(cell) < 10);
}

function placeUnits(listing: Listing, columns: ListColumns): void {
  const isStay = columns.nights.length > 0 || columns.departure !== undefined;
  const counts = listing.columns.filter(
    (at) => (rankOf("count", at.name) ?? rankOf("sold", at.name)) !== undefined && !holdsDays(listing, at),
  );
  if (isStay) columns.roomNights = counts.find(({ name }) => /night/.test(plainName(name)));
  // A header's brackets may say that it counts something else, as in "Count (nights)".
  const isOther = (at: ListedColumn): boolean =>
    !isChosen(listing, at) && /\(.*(night|bed|person|guest|adult)/i.test(at.header);
  const others = counts.filter((at) => at !== columns.roomNights && !isOther(at));
  // Under "Rooms" a hotel may also list the numbers on the doors.
  const isCount = (at: ListedColumn): boolean => !isStay || holdsFewUnits(listing, at);
  const sold = listing.all("sold").filter((at) => others.includes(at));
  columns.units = others.find((at) => isChosen(listing, at)) ?? [...sold, ...others].find(isCount);
}
