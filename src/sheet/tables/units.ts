import type { Cell, Grid } from "../cell";
import type { InputError } from "../input-error";
import { currencyIn } from "../values/currency";
import { quoted } from "../values/label";
import { refusal } from "../values/refusal";
import { placeOf } from "./cells";
import type { Columns, Role } from "./table";

export const MONEY: readonly Role[] = ["price", "valuation", "cost", "scale", "floor"];

const MULTIPLES = { cents: /\bcents?\b|¢/i, thousands: /000|\bthousands?\b|\bk\p{Sc}|\p{Sc}k\b/iu, percent: /%/ };

/** Amounts are taken as they stand, so their headers must not say that they are in different units. */
export function requireOneUnit(grid: Grid, headerRow: number, columns: Columns): void {
  if (columns.sold && currencyIn(columns.sold.header)) {
    throw moneyForUnits(placeOf(grid, { row: headerRow, column: columns.sold.column }), columns.sold.header);
  }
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
