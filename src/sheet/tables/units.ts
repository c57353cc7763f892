import type { Grid } from "../cell";
import { currencyIn } from "../values/currency";
import { quoted } from "../values/label";
import { refusal } from "../values/refusal";
import { placeOf } from "./cells";
import type { Columns, Role } from "./table";

export const MONEY: readonly Role[] = ["price", "valuation", "cost", "scale", "floor"];

const MULTIPLES = { cents: /\bcents?\b|¢/i, thousands: /000|\bthousands?\b|\bk\p{Sc}|\p{Sc}k\b/iu, percent: /%/ };

/** Amounts are taken as they stand, so their headers must not say that they are in different units. */
export function requireOneUnit(grid: Grid, headerRow: number, columns: Columns): void {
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

/** A header that names no unit is taken to be in the unit of the others. */
function differ(first: string, second: string): boolean {
  const [a, b] = [first, second].map((header) => ({ currency: currencyIn(header), multiple: multipleIn(header) }));
  if (!(a.currency ?? a.multiple) || !(b.currency ?? b.multiple)) return false;
  return a.multiple !== b.multiple || (a.currency ?? b.currency) !== (b.currency ?? a.currency);
}

function multipleIn(header: string): string | undefined {
  return Object.entries(MULTIPLES).find(([, pattern]) => pattern.test(header))?.[0];
}
