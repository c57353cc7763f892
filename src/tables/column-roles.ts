import { type Cell, type Grid, labelOf, quoted } from "../cells/cell";
import { currencyIn } from "../cells/currency";
import { cellAt, headerAt, placeOf } from "../cells/grid";
import { type InputError, refusal } from "../cells/input-error";
import { isNumeric, isWord } from "../cells/number";
import type { NumberEntry } from "../pricing/option";
import { OPTIONS, OWN_SETTINGS } from "../pricing/options";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import type { TableHeader } from "./header";
import { bestFor, candidatesFor, type Heading, plainName, SYNONYMS } from "./synonyms";
import type { Columns, Role, TableBody, TableColumn, TableKind } from "./table";

const OF_A_PRODUCT: Role[] = ["product", ...PRODUCT_FIELDS.map(({ key }) => key), ...OWN_SETTINGS];
const OF_A_TYPE: Role[] = ["shopperType", "seesOpaque", "flexible", "k"];
/** Beside valuations these columns are left alone. */
const IN_PLACE_OF_VALUATIONS: Role[] = ["forecast", "share", "salesLost", "recapture"];

const ROLES: Readonly<Record<TableKind, readonly Role[]>> = {
  products: [...OF_A_PRODUCT.filter((role) => !IN_PLACE_OF_VALUATIONS.includes(role)), "include", "inPool"],
  forecast: [...OF_A_PRODUCT.filter((role) => role !== "valuation"), "sold", "include", "inPool"],
  history: ["product", "price", "sold", "shoppers"],
};

/** Gives each role its column, but for the market or occasion, which the rows help to choose. */
export function assignColumns(grid: Grid, candidate: TableHeader): Columns {
  const found: Partial<Record<Role, TableColumn>> = {};
  const hasTypes = candidate.kind !== "history" && bestFor("shopperType", candidate.headings).length > 0;
  for (const role of [...ROLES[candidate.kind], ...(hasTypes ? OF_A_TYPE : [])]) {
    const heading = soleHeading(grid, candidate, role);
    if (heading) found[role] = { header: heading.header, column: heading.column };
  }
  if (candidate.kind === "history" && !found.sold) found.share = bestFor("share", candidate.headings)[0];
  // Anywhere but in its place on a model, a column of this name is the seller's own.
  const moved = bestFor("newPrice", candidate.headings).find(({ column }) => column - 1 === found.inPool?.column);
  if (moved) found.newPrice = { header: moved.header, column: moved.column };
  if (found.forecast && found.capacity) found.capacity = unitsLeft(grid, candidate, found.capacity);
  if (found.forecast) delete found.sold;
  if (found.forecast ?? found.sold) delete found.share;
  const product = found.product ?? namesColumn(grid, candidate);
  const columns = { ...found, product, price: found.price as TableColumn };
  requireOneUnit(grid, candidate.row, columns);
  return columns;
}

/** The headings that may tell a table's markets or a history's occasions apart, the best first. */
export function groupHeadings(grid: Grid, candidate: TableHeader): Heading[] {
  const { kind, headings } = candidate;
  const role = kind === "history" ? "occasion" : "market";
  const own = candidatesFor(role, headings);
  if (own[0]?.ranks.get(role) === 0) soleHeading(grid, candidate, role);
  if (role === "market") return own;
  // A booking's number is enough, but a date may need the station beside it.
  const isVague = own[0].ranks.get(role) === SYNONYMS.occasion.length - 1;
  return isVague ? [...new Set([...own, ...candidatesFor("market", headings)])] : bestFor(role, headings);
}

function soleHeading(grid: Grid, { kind, row, headings }: TableHeader, role: Role): Heading | undefined {
  const [first, second] = bestFor(role, headings);
  // Beside valuations, "Available" and its like may be a yes or a no.
  if (role === "capacity" && kind !== "forecast" && first?.ranks.get(role) === SYNONYMS.capacity.length - 1) return;
  if (!second) return first;
  throw refusal(placeOf(grid, { row, column: second.column }), {
    code: "twoColumns",
    problem: `${quoted(first.header)} and ${quoted(second.header)} could both be the ${SYNONYMS[role][0].split(",")[0]} column.`,
    cure: "Rename the one that is not.",
  });
}

/** Headers that may count all units, sold or not; that count those left; and that count those sold already. */
const STOCK_WORDS = {
  all: /^(capacity|inventory|fleet)$/,
  left: /left|remain|avail|stock|onhand/,
  booked: /otb|onthebooks|booked|occupied|onrent/,
};

/** A forecast is of what is still to come, so a hotel's 120 rooms are not its stock once 100 of them are booked. */
function unitsLeft(grid: Grid, { row, headings }: TableHeader, stock: TableColumn): TableColumn {
  // A row of units or an empty one may follow the header.
  const holdsNumbers = (column: number): boolean =>
    [1, 2, 3, 4].some((down) => isNumeric(cellAt(grid, row + down, column)));
  const saying = (words: RegExp): Heading[] =>
    headings.filter(
      ({ header, column }) => words.test(plainName(header)) && isUnchosen(grid, row, column) && holdsNumbers(column),
    );
  const isChosen = grid.cameFrom !== undefined || grid.chosen?.names.has(stock.column);
  if (isChosen || !STOCK_WORDS.all.test(plainName(stock.header))) return stock;
  const [left, [booked]] = [saying(STOCK_WORDS.left), saying(STOCK_WORDS.booked)];
  const known = left.find(({ ranks }) => ranks.has("capacity"));
  if (known) return { header: known.header, column: known.column };
  if (left.length === 0 && !booked) return stock;
  throw refusal(placeOf(grid, { row, column: stock.column }), {
    code: "twoColumns",
    problem: `${quoted(stock.header)} may count units that are sold already, as the table also has ${quoted((left[0] ?? booked).header)}.`,
    cure: "OPQ needs the units that are left to sell. Give their column the header Stock, and add it if there is none.",
  });
}

function isUnchosen(grid: Grid, row: number, column: number): boolean {
  return headerAt(grid, row, column) === cellAt(grid, row, column);
}

/** Where no header says Product: the first column of words, which may have a header of its own or none. */
function namesColumn(grid: Grid, { row, headings }: TableHeader): TableColumn {
  const corner = { header: "", column: headings[0].column - 1 };
  const unnamed = [corner, ...headings.filter(({ ranks }) => ranks.size === 0)];
  const names = unnamed.find(
    ({ column }) =>
      isUnchosen(grid, row, column) && isWord(cellAt(grid, row + 1, column) ?? cellAt(grid, row + 2, column)),
  );
  if (names) return { header: names.header, column: names.column };
  throw refusal(placeOf(grid, { row, column: headings[0].column }), {
    code: "missingColumn",
    problem: "This table has no Product column.",
    cure: "Add one, with a name in each row.",
  });
}

export const MONEY: readonly Role[] = [
  ...PRODUCT_FIELDS.filter(({ kind }) => kind === "money").map(({ key }) => key),
  ...OWN_SETTINGS.filter((key) => (OPTIONS[key] as NumberEntry).unit === "money"),
];

const MULTIPLES = { cents: /\bcents?\b|¢/i, thousands: /000|\bthousands?\b|\bk\p{Sc}|\p{Sc}k\b/iu, percent: /%/ };

/** Amounts are taken as they stand, so their headers must not say that they are in different units. */
function requireOneUnit(grid: Grid, headerRow: number, columns: Columns): void {
  const units = columns.sold ?? columns.forecast;
  if (units && currencyIn(units.header))
    throw moneyForUnits(placeOf(grid, { row: headerRow, column: units.column }), units.header);
  const amounts = MONEY.flatMap((role) => columns[role] ?? []);
  amounts.forEach(({ header, column }, index) => {
    const other = amounts.slice(0, index).find((earlier) => differ(earlier.header, header));
    if (!other && multipleIn(header) !== "percent") return;
    throw refusal(placeOf(grid, { row: headerRow, column }), {
      code: "mixedUnits",
      problem: `${quoted(header)} is ${other ? `in another unit than ${quoted(other.header)}` : "not in money"}.`,
      cure: "Give all amounts in one unit of money, or rename the column.",
    });
  });
}

/** The currency that the price's header or its first cell names, or else that the sheet's numbers are shown in. */
export function currencyOf({ grid, columns: { price }, rows }: TableBody): string | undefined {
  return currencyIn(price.header) ?? currencyIn(labelOf(cellAt(grid, rows[0], price.column))) ?? grid.currency;
}

/** "Sales" may be what the units were sold for. */
export function moneyForUnits(place: string, cell: Cell): InputError {
  const problem = `${quoted(cell)} is money, where the units sold should be.`;
  return refusal(place, { code: "mixedUnits", problem, cure: "Give the units in a column called Sold." });
}

/** A header that names no unit is taken to be in the unit of the others. */
function differ(first: string, second: string): boolean {
  const [a, b] = [first, second].map((header) => ({ currency: currencyIn(header), multiple: multipleIn(header) }));
  if (!(a.currency ?? a.multiple) || !(b.currency ?? b.multiple)) return false;
  return a.multiple !== b.multiple || (a.currency ?? b.currency) !== (b.currency ?? a.currency);
}

function multipleIn(header: string): string | undefined {
  return Object.entries(MULTIPLES).find(([, pattern]) => pattern.test(header))?.[0];
}
