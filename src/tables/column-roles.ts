import { type Cell, type Grid, labelOf, quoted } from "../cells/cell";
import { currencyIn } from "../cells/currency";
import { cellAt, headerAt, placeOf } from "../cells/grid";
import { type InputError, refusal } from "../cells/input-error";
import { isWord } from "../cells/number";
import type { NumberEntry } from "../pricing/option";
import { OPTIONS, OWN_SETTINGS } from "../pricing/options";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import type { TableHeader } from "./header";
import { bestFor, candidatesFor, type Heading, SYNONYMS } from "./synonyms";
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

/** Where no header says Product: the first column of words, which may have a header of its own or none. */
function namesColumn(grid: Grid, { row, headings }: TableHeader): TableColumn {
  const corner = { header: "", column: headings[0].column - 1 };
  const unnamed = [corner, ...headings.filter(({ ranks }) => ranks.size === 0)];
  const isUnchosen = (column: number): boolean => headerAt(grid, row, column) === cellAt(grid, row, column);
  const names = unnamed.find(
    ({ column }) => isUnchosen(column) && isWord(cellAt(grid, row + 1, column) ?? cellAt(grid, row + 2, column)),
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
