// What looks amiss in a table that can be read all the same.
import { isBlank, quoted } from "../cells/cell";
import { cellAt, headerAt, inSteps, placeOf } from "../cells/grid";
import { isNumeric } from "../cells/number";
import type { Work } from "../engine/numerics/work";
import { JOINED_COLUMN } from "./reshape/chosen-columns";
import { strayRowFaults } from "./stray-rows";
import { plainName } from "./synonyms";
import type { Remark, Remarks, Table, TableBody, TableColumn, TableKind } from "./table";
import { roughValue } from "./totals";

const ROWS_SAMPLED = 200;

/** What the reader passed over or took for granted, for the user to check. `used` are the headers of covariates. */
export function remarksOn(
  { remarks, unusedNumbers, grid, area }: Pick<Table, "remarks" | "unusedNumbers" | "grid" | "area">,
  used: readonly string[] = [],
): Remark[] {
  const isUsed = (header: string): boolean => used.some((name) => plainName(name) === plainName(header));
  const unused = unusedNumbers.filter((header) => !isUsed(header)).map(quoted);
  const text = `${unused.length === 1 ? "This column of numbers was" : "These columns of numbers were"} not used: ${unused.join(", ")}.`;
  return unused.length > 0 ? [...remarks, { code: "unused", place: placeOf(grid, area), text }] : [...remarks];
}

export function numbersAmong({ grid, rows }: TableBody, columns: readonly TableColumn[], headerRow: number): string[] {
  const holdsNumbers = ({ column }: TableColumn): boolean => {
    const cells = rows.slice(0, ROWS_SAMPLED).map((row) => cellAt(grid, row, column));
    return cells.filter(isNumeric).length > cells.filter((cell) => !isBlank(cell)).length / 2;
  };
  return columns
    .filter((at) => headerAt(grid, headerRow, at.column) !== JOINED_COLUMN && holdsNumbers(at))
    .map(({ header }) => header);
}

/** Units would hardly all be whole multiples of their prices by chance. */
export function hasSalesInMoney(
  { grid, rows, columns: { sold, price } }: TableBody,
  headerRow: number,
  remarks: Remarks,
): boolean {
  if (!sold || plainName(headerAt(grid, headerRow, sold.column)) !== "sales") return false;
  const pairs = rows
    .slice(0, ROWS_SAMPLED)
    .map((row) => [sold, price].map(({ column }) => roughValue(cellAt(grid, row, column))));
  const telling = pairs.filter(([sales, each]) => sales > 0 && each > 0 && each !== 1);
  const isMultiple = ([sales, each]: number[]): boolean =>
    sales >= each && Math.abs(sales - each * Math.round(sales / each)) < 0.0051;
  const isMoney =
    telling.every(isMultiple) && telling.reduce((chance, [, each]) => chance / Math.max(2, each), 1) < 1e-4;
  const at = { row: headerRow, column: sold.column };
  if (isMoney)
    remarks.add(
      "salesInMoney",
      at,
      () => `${quoted(sold.header)} is always a multiple of the price, so it was taken for money and divided by that.`,
    );
  else if (telling.filter(([sales]) => !Number.isInteger(sales)).length > telling.length / 2) {
    remarks.add(
      "salesInMoney",
      at,
      () =>
        `${quoted(sold.header)} was taken for units, though it is not in whole numbers. If it is money, give the units in a column called Sold.`,
    );
  }
  return isMoney;
}

/** If more markets than this lack a product, it is probably just not always on sale. */
const MOST_LACKING = 2;
const FEWEST_GROUPS = 5;

/** Names a product that nearly every market or occasion has, where one lacks it. A stray row has a fault instead. */
export function* remarkOnMissingProducts(
  { grid, rows }: TableBody,
  kind: TableKind,
  { groups, products }: Pick<Table, "groups" | "products">,
  remarks: Remarks,
): Work<void> {
  const faulty = new Set(kind === "history" ? [] : (yield* strayRowFaults({ grid, rows, groups, products })).keys());
  const count = groups.labels.length - faulty.size;
  const present = products.labels.map(() => 0);
  yield* inSteps(rows.length, (index) => (present[products.ofRow[index]] += Number(!faulty.has(groups.ofRow[index]))));
  for (const [product, label] of products.labels.entries()) {
    const lacking = count - present[product];
    if (count < FEWEST_GROUPS || lacking < 1 || lacking > Math.min(MOST_LACKING, count / FEWEST_GROUPS)) continue;
    const has = Uint8Array.from(groups.labels, (_, group) => Number(faulty.has(group)));
    yield* inSteps(rows.length, (index) => (has[groups.ofRow[index]] ||= Number(products.ofRow[index] === product)));
    const group = has.indexOf(0);
    const others = lacking > 1 ? ` and ${lacking - 1} more` : "";
    const at = { row: rows[groups.ofRow.indexOf(group)], column: groups.columns[0].column };
    remarks.add(
      "missingProduct",
      at,
      () =>
        `${quoted(label)} has no row for ${quoted(groups.labels[group])}${others}, so it was taken to be off sale there. If it is not, its row was probably deleted or filtered out.`,
    );
  }
}
