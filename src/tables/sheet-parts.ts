// What each of the user's sheets holds, once its columns have their roles and it has a row for each product and date.
import { type Cell, type Grid, quoted } from "../cells/cell";
import { placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { isNumeric, isWord } from "../cells/number";
import { isDate } from "../cells/typed-dates";
import { type Day, dayOf } from "../engine/numerics/days";
import type { Work } from "../engine/numerics/work";
import type { ReadingChoices } from "../pricing/choices";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import type { Span } from "../pricing/run-outlook";
import { isSettingsSheet } from "./find-table";
import { hasNights, isSalesList } from "./lists/list-columns";
import { UNUSED_COLUMN, withChosenColumns, withDatePartsJoined } from "./reshape/chosen-columns";
import { ReshapeNotes } from "./reshape/clean-grid";
import { columnQuestion, isChosen, type ListedColumn, Listing } from "./reshape/listing";
import { withDaysSpelledOut } from "./reshape/spelled-days";
import { lengthened, wideColumnsOf } from "./reshape/wide-tables";
import { type StockColumns, stockColumnsOf } from "./stock-columns";
import { type AnyRole, rankOf } from "./synonyms";

export type Content = "list" | "history" | "demand" | "totals" | "supplement" | "likeDates" | "other";

export interface Part {
  readonly grid: Grid;
  readonly listing?: Listing;
  /** The table as it stands on the sheet. */
  readonly original?: Listing;
  readonly holds: Content;
  /** Of a table of demand. */
  readonly stock?: StockColumns;
  /** What was taken for granted, which matters only if the sheet is used. */
  readonly notes: ReshapeNotes;
}

export type ListedPart = Part & Required<Pick<Part, "listing" | "original">>;

/** Unless it `reshapes`, labels stay as they are written. */
export function* partOf(given: Grid, choices: ReadingChoices, reshapes: boolean): Work<Part> {
  const notes = new ReshapeNotes();
  if (isSettingsSheet(given)) return { grid: given, holds: "other", notes };
  let grid = yield* withChosenColumns(given, choices, notes);
  if (reshapes) grid = yield* withDatePartsJoined(grid);
  const original = Listing.in(grid);
  if (!original) return { grid, holds: "other", notes };
  if (reshapes) {
    const across = wideColumnsOf(original);
    if (!across && isSalesList(original)) return { grid, listing: original, original, holds: "list", notes };
    if (across) grid = yield* lengthened(original, across, choices.columns, notes);
    grid = yield* withDaysSpelledOut(grid, choices.settings, notes);
  }
  const listing = grid === original.grid ? original : Listing.in(grid);
  const holds = listing ? contentOf(listing) : "other";
  const part = { grid, listing, original, holds, notes };
  return listing && holds === "demand" ? withOneStock({ ...part, listing }) : part;
}

function contentOf(listing: Listing): Content {
  const has = (...roles: AnyRole[]): boolean => roles.some((role) => listing.column(role));
  if (has("likeDate") && has("date")) return "likeDates";
  if (
    has("forecast") &&
    has("date") &&
    !has("product", "price") &&
    !listing.columns.some((at) => listing.holds(at, isName))
  )
    return "totals";
  const isChoiceLog = has("sold") && rankOf("occasion", listing.column("occasion")?.name ?? null) === 0;
  if (has("forecast", "valuation") && !isChoiceLog) return "demand";
  const isSnapshot = has("asOf") && has("date");
  if (has("share") || (has("sold") && !isSnapshot && listing.column("sold") !== listing.bareCount))
    return has("occasion") && !has("shopperType") ? "history" : "demand";
  const says = has(...PRODUCT_FIELDS.map(({ key }) => key)) || Object.values(stockColumnsOf(listing)).some(Boolean);
  return has("product") && says ? "supplement" : "other";
}

/** Not a number, a date or a weekday. */
function isName(cell: Cell): boolean {
  return isWord(cell) && !isDate(cell) && !/^(mon|tue|wed|thu|fri|sat|sun)/i.test(cell);
}

/** The reader takes one column for the stock: the units left, or else all units, from which the rest is taken later. */
function withOneStock(part: ListedPart): Part {
  const { listing, notes } = part;
  const stock = stockColumnsOf(listing);
  const { left, totalStock } = stock;
  if (!totalStock) return { ...part, stock };
  const place = listing.placeOf(listing.headerRow, totalStock);
  if (left)
    notes.say(
      place,
      `${quoted(totalStock.header)} counts units that are sold already, so the stock is taken from ${quoted(left.header)}.`,
    );
  return { ...renamed(part, totalStock, left ? UNUSED_COLUMN : "Capacity"), stock };
}

/** The part with another role for one of its columns. */
export function renamed(part: ListedPart, { column }: ListedColumn, role: string): ListedPart {
  const { grid, listing } = part;
  const named = { ...grid, chosen: { row: listing.headerRow, names: new Map(grid.chosen?.names).set(column, role) } };
  return { ...part, grid: named, listing: Listing.in(named) as Listing };
}

/** The first and last of a table's dates, and the one in the middle. Undefined where it has none. */
export function datesOf({ listing }: ListedPart): (Span & { readonly middle: Day }) | undefined {
  const at = listing.column("date");
  const days = listing.daysIn([at]);
  const dates = [...listing.cellsIn([at])]
    .flatMap((cell) => days.day(cell) ?? [])
    .sort()
    .map(dayOf);
  return dates.length > 0
    ? { first: dates[0], middle: dates[dates.length >> 1], last: dates[dates.length - 1] }
    : undefined;
}

/** A table of units sold, taken for what is on the books. */
export function asOnTheBooks(part: ListedPart): Part {
  return { ...renamed(part, part.listing.column("sold") as ListedColumn, "On the books"), holds: "supplement" };
}

/** Throws for a list without products, or for rates or stock alone. Any other table is left for the reader to ask about. */
export function refuseWithoutDemand(parts: readonly Part[]): void {
  for (const { listing, holds } of parts) {
    if (
      !listing ||
      listing.column("product") ||
      !(hasNights(listing) || listing.column("booking")) ||
      holds === "likeDates"
    )
      continue;
    if (!listing.column("date") || listing.column("sold")) continue;
    throw refusal(listing.place, {
      code: "missingColumn",
      problem:
        "OPQ finds no column of room types in this list. An opaque product lets you choose among several, so OPQ needs to know which each guest booked.",
      cure: "If the list lacks them, export it with the room type or car class.",
    });
  }
  if (parts.some(({ holds, listing }, at) => holds === "other" && (listing || at === 0))) return;
  for (const { grid, listing, holds } of parts) {
    // A plain table with prices may only have its demand under an unknown header.
    if (holds !== "supplement" || !listing || (listing.column("price") && !grid.cameFrom)) continue;
    throw refusal(listing.place, {
      code: "noDemand",
      problem: `This is a table of ${listing.column("price") ? "prices" : "stock"}, and says nothing of demand.`,
      cure: "Join it to a forecast, a history or a list of reservations.",
    });
  }
}

/** A sheet that was joined is used, or asked about. */
export function refuseUnused({ grid, listing, holds }: Part): void {
  if (isSettingsSheet(grid)) return;
  if (holds === "supplement" && listing && !listing.column("product")) {
    const problem = "This table is for the whole house, and OPQ needs to know what is left of each product.";
    throw refusal(listing.place, { code: "noProducts", problem, cure: "Export it by room type or car class." });
  }
  const hasNoBooks =
    holds === "supplement" && listing?.column("date") && !Object.values(stockColumnsOf(listing)).some(Boolean);
  const count =
    listing &&
    (hasNoBooks || holds === "other") &&
    listing.column("product") &&
    listing.column("date") &&
    listing.column("count");
  if (listing && count && !isChosen(listing, count)) {
    throw columnQuestion(listing, count, `${quoted(count.header)} changes from date to date.`, {
      "On the books": "The units sold already",
      Capacity: "The units left to sell",
      "Total stock": "All units, sold or not",
    });
  }
  if (holds !== "other") return;
  throw refusal(listing?.place ?? placeOf(grid, grid.origin), {
    code: "missingColumn",
    problem:
      "OPQ cannot tell what this sheet adds: it needs a column of products, and one of rates, room counts or what is on the books.",
    cure: "Rename its headers, or do not join it.",
  });
}

/** Says which columns of a joined table were used, and notes those of numbers that were not. */
export function sayWhatIsTaken(listing: Listing, notes: ReshapeNotes): void {
  const stock = Object.values(stockColumnsOf(listing));
  const used = listing.columns.filter(
    (at) => stock.includes(at) || PRODUCT_FIELDS.some(({ key }) => key !== "capacity" && listing.column(key) === at),
  );
  const keys = (["product", "date", "place", "asOf", "nights"] as const).map((role) => listing.column(role));
  const unused = listing.columns.filter(
    (at) => !used.includes(at) && !keys.includes(at) && listing.holds(at, isNumeric),
  );
  notes.unusedNumbers.push(...unused.map(({ header }) => header));
  notes.say(
    listing.place,
    `Taken from ${listing.title} by product${listing.column("date") ? " and date" : ""}: ${used.map(({ header }) => header).join(", ")}.`,
  );
}
