// What the user says of a sheet before it is read: which column is which, and which rows to keep. Every cell stays in
// its place.
import { type Cell, counted, type Grid, labelOf, quoted, roughName } from "../../cells/cell";
import { inSteps, placeOf } from "../../cells/grid";
import { refusal } from "../../cells/input-error";
import { dayFrom, isDate, monthIn } from "../../cells/typed-dates";
import type { Work } from "../../engine/numerics/work";
import type { ReadingChoices, RowFilter } from "../../pricing/choices";
import { NAME_JOINT } from "../../pricing/market-key";
import { PRODUCT_FIELDS } from "../../pricing/product-fields";
import { type AnyRole, plainName, rankOf } from "../synonyms";
import type { ReshapeNotes } from "./clean-grid";
import { type ListedColumn, Listing } from "./listing";

/** What a column can be said to be. Workbooks store these words. A header that fits several is taken for the first. */
export const COLUMN_ROLES: ReadonlyMap<string, AnyRole> = new Map<string, AnyRole>([
  ["Product", "product"],
  ...PRODUCT_FIELDS.map(({ header, key }) => [header, key] as const),
  ["Sold", "sold"],
  ["Shoppers", "shoppers"],
  ["Shopper type", "shopperType"],
  ["Booked on", "bookedOn"],
  ["Date", "date"],
  ["Market", "market"],
  ["Booking", "booking"],
  ["Occasion", "occasion"],
  ["Total price", "total"],
  ["Nights", "nights"],
  ["Departure", "departure"],
  ["Status", "status"],
  ["Lead time", "leadTime"],
  ["Cancelled on", "cancelledOn"],
  ["Status date", "statusDate"],
  ["Modified", "modified"],
  ["Rooms", "count"],
  ["Rate code", "rateCode"],
  ["Given", "given"],
  ["Currency", "currency"],
  ["Total stock", "totalStock"],
  ["Out of order", "outOfOrder"],
  ["On the books", "onTheBooks"],
  ["As of", "asOf"],
  ["Like date", "likeDate"],
  ["On sale", "onSale"],
  ["Measure", "measure"],
]);
export const UNUSED_COLUMN = "Not used";
/** For the other parts of a label in several columns. */
export const JOINED_COLUMN = "Joined";
const LABELS = ["Product", "Date", "Market", "Occasion"];

/** What OPQ takes a header for by itself. */
export function choiceFor(header: Cell): string | undefined {
  const choices = [...COLUMN_ROLES];
  const exact = choices.find(([choice]) => plainName(choice) === plainName(header));
  return (exact ?? choices.find(([, role]) => rankOf(role, header) !== undefined))?.[0];
}

export function isSameText(one: string, other: string): boolean {
  return one === other || roughName(one) === roughName(other);
}

/** The grid with the user's column roles and row filters applied, and with each label in one column. */
export function* withChosenColumns(grid: Grid, choices: ReadingChoices, notes: ReshapeNotes): Work<Grid> {
  const listing = Listing.in(grid);
  const shown = withoutHiddenRows(grid, listing, choices, notes);
  if (!listing) return shown;
  const kept = yield* withKeptRows(shown, listing, choices.filters, notes);
  const chosen = listing.columns.flatMap((at) => {
    const choice = [...choices.columns].find(([header]) => isSameText(header, at.header))?.[1];
    return choice === undefined ? [] : { ...at, choice };
  });
  return yield* withNames(kept, listing, chosen);
}

function* withNames(grid: Grid, listing: Listing, chosen: readonly (ListedColumn & { choice: string })[]): Work<Grid> {
  if (chosen.length === 0) return grid;
  // The user's choice displaces the column that OPQ would have taken for that role. A forecast may have several Market
  // columns, such as family and store.
  const roles = [...listing.columns.map(({ name }) => choiceFor(name)), ...chosen.map(({ choice }) => choice)];
  const shared = roles.includes("Forecast") || !roles.includes("Date") ? ["Status", "Market"] : ["Status"];
  const displaced = listing.columns.filter(({ name }) =>
    chosen.some(
      ({ choice }) => choice === choiceFor(name) && (!shared.includes(choice) || plainName(name) === "market"),
    ),
  );
  const names = new Map([
    ...displaced.map(({ column }) => [column, UNUSED_COLUMN] as const),
    ...chosen.map(({ column, choice }) => [column, choice] as const),
  ]);
  let joined = grid;
  for (const label of LABELS) {
    const parts = chosen.filter(({ choice }) => choice === label);
    if (parts.length < 2) continue;
    const labelIn = labelMaker(listing, parts);
    joined = yield* withColumn(joined, listing.headerRow, parts[0].column, (_, row) => labelIn(row));
    for (const { column } of parts.slice(1)) names.set(column, JOINED_COLUMN);
  }
  return { ...joined, chosen: { row: listing.headerRow, names } };
}

/** The grid with a Year beside a Month, a Week or a Day made into one date, unless it has a date already. */
export function* withDatePartsJoined(grid: Grid): Work<Grid> {
  const listing = Listing.in(grid);
  const named = (words: RegExp): ListedColumn[] =>
    listing?.columns.filter(({ name }) => words.test(plainName(name))) ?? [];
  const arrival = named(/^(arrival|checkin)(year|month|day|date)$/);
  const parts = arrival.length === 3 ? arrival : named(/^(year|month|week|day)$/);
  const hasYear = parts.some(({ header }) => datePartOf(header) === "year");
  if (!listing || !hasYear || parts.length < 2) return grid;
  if ((parts === arrival ? arrival : listing.columns).some((at) => listing.holds(at, isDate))) return grid;
  const joined = yield* withNames(
    grid,
    listing,
    parts.map((at) => ({ ...at, choice: "Date" })),
  );
  const names = new Map([...(grid.chosen?.names ?? []), ...(joined.chosen?.names ?? [])]);
  return { ...joined, chosen: { row: listing.headerRow, names } };
}

/** A copy with other cells in one column below the header. A row that keeps its cell is shared. */
export function* withColumn(
  grid: Grid,
  headerRow: number,
  column: number,
  change: (cell: Cell, row: number) => Cell,
): Work<Grid> {
  const [rows, at] = [[...grid.rows], column - grid.origin.column];
  const first = headerRow + 1 - grid.origin.row;
  yield* inSteps(rows.length - first, (index) => {
    const cells = rows[first + index];
    const cell = at < cells.length ? change(cells[at], headerRow + 1 + index) : undefined;
    if (cell !== undefined && cell !== cells[at]) rows[first + index] = cells.with(at, cell);
  });
  return { ...grid, rows };
}

/** Which part of a date a header names, if any: the last word counts least, as in "day of month". */
export function datePartOf(header: string): string | undefined {
  return /day|week|month|year/.exec(header.toLowerCase())?.[0];
}

/** A year, a month and a day make a date. Any other parts are strung together. */
function labelMaker(listing: Listing, parts: readonly ListedColumn[]): (row: number) => Cell {
  const partFor = (word?: string): ListedColumn | undefined => parts.find(({ header }) => datePartOf(header) === word);
  const isDayOfMonth = (cell: Cell): boolean => typeof cell === "number" && cell <= 31;
  // The day of the month is often called the date.
  const dateCalled = parts.find(
    (at) => !datePartOf(at.header) && /date/i.test(at.header) && listing.holds(at, isDayOfMonth),
  );
  const [year, month, day] = [partFor("year"), partFor("month"), partFor("day") ?? dateCalled];
  return (row) => {
    const text = (at?: ListedColumn): string => labelOf(listing.cell(row, at));
    if (parts.some((at) => text(at) === "")) return null;
    const monthNumber = monthIn(text(month));
    if (!year || monthNumber === undefined) return parts.map(text).join(NAME_JOINT);
    const hasDay = /^\d+$/.test(text(day));
    const yearAndMonth = `${text(year)}-${String(monthNumber).padStart(2, "0")}`;
    // A day that does not exist keeps the form of a date, for the reader to name.
    const date = hasDay
      ? (dayFrom(text(year), text(month), text(day)) ?? `${yearAndMonth}-${text(day)}`)
      : yearAndMonth;
    const others = parts.filter((at) => at !== year && at !== month && (at !== day || !hasDay));
    return [...others.map(text), date].join(NAME_JOINT);
  };
}

function withoutHiddenRows(
  grid: Grid,
  listing: Listing | undefined,
  { settings }: ReadingChoices,
  notes: ReshapeNotes,
): Grid {
  const { origin, hiddenRows = new Set<number>() } = grid;
  const hidden = new Set(
    [...hiddenRows].filter((row) => row > (listing?.headerRow ?? -1) && grid.rows[row - origin.row]?.length > 0),
  );
  const [first] = hidden;
  if (first === undefined) return grid;
  const [place, rows] = [placeOf(grid, { row: first, column: origin.column }), counted(hidden.size, "hidden row")];
  if (settings.hiddenRows !== "skip") {
    notes.say(place, `The table was read with its ${rows}. To leave them out, set hidden rows to skip.`);
    return grid;
  }
  notes.say(place, `The table was read without its ${rows}.`);
  return { ...grid, rows: grid.rows.map((cells, at) => (hidden.has(origin.row + at) ? [] : cells)) };
}

/** A row stays if, under each header, it has one of the values to keep and none of those to leave out. */
function* withKeptRows(grid: Grid, listing: Listing, filters: readonly RowFilter[], notes: ReshapeNotes): Work<Grid> {
  let rows = grid.rows;
  for (const at of listing.columns) {
    const own = filters.filter(({ header }) => isSameText(header, at.header));
    if (own.length === 0) continue;
    const [keep, drop] = [true, false].map(
      (keeps) => new Set(own.filter((filter) => filter.keeps === keeps).map(({ value }) => value.toLowerCase())),
    );
    const [kept, first] = [[...rows], listing.headerRow + 1 - grid.origin.row];
    const tally = { kept: 0, dropped: 0 };
    yield* inSteps(kept.length - first, (index) => {
      if (kept[first + index].length === 0) return;
      const value = labelOf(listing.cell(listing.headerRow + 1 + index, at)).toLowerCase();
      const stays = !drop.has(value) && (keep.size === 0 || keep.has(value));
      tally[stays ? "kept" : "dropped"]++;
      if (!stays) kept[first + index] = [];
    });
    const place = listing.placeOf(listing.headerRow, at);
    if (tally.kept === 0) {
      const cure = `Keep a value that it has, such as ${valuesIn(listing, at).slice(0, 3).map(quoted).join(" or ")}.`;
      throw refusal(place, {
        code: "noRowsKept",
        problem: `No row is left once they are chosen by ${quoted(at.header)}.`,
        cure,
      });
    }
    notes.say(
      place,
      `By ${quoted(at.header)}, ${counted(tally.kept, "row")} stay and ${tally.dropped.toLocaleString("en-US")} are left out.`,
    );
    rows = kept;
  }
  return rows === grid.rows ? grid : { ...grid, rows };
}

/** The different values of a column, up to `most` of them. */
export function valuesIn(listing: Listing, at: ListedColumn, most = 50): string[] {
  const values = new Set<string>();
  const { row: header, rows } = listing.area;
  for (let row = header + 1; row < header + rows && values.size < most; row++)
    values.add(labelOf(listing.cell(row, at)));
  return [...values].filter(Boolean);
}
