// A slip in one date cell takes a row away from its night, which would then be planned without that product.
import { type Cell, labelOf, quoted } from "../cells/cell";
import { cellAt, inSteps, placeOf } from "../cells/grid";
import type { InputFault } from "../cells/input-error";
import { isSlippedDate } from "../cells/typed-dates";
import type { Work } from "../engine/numerics/work";
import { readMarketName } from "../pricing/market-key";
import type { Table } from "./table";

type Sorted = Pick<Table, "grid" | "rows" | "groups" | "products">;

/** With fewer, a date that has one row is nothing odd. */
const FEWEST_PRODUCTS = 3;

/** The markets that a stray row spoils, by their number: the one that it makes, and the dates that it may belong to. */
export function* strayRowFaults(table: Sorted): Work<Map<number, InputFault>> {
  const { rows, groups, products } = table;
  const faults = new Map<number, InputFault>();
  const isDated = groups.labels.map(hasDate);
  const dated = [...isDated.keys()].filter((group) => isDated[group]);
  if (dated.length === 0) return faults;
  const counts = groups.labels.map(() => new Map<number, number>());
  let datedRows = 0;
  yield* inSteps(rows.length, (index) => {
    const [own, product] = [counts[groups.ofRow[index]], products.ofRow[index]];
    own.set(product, (own.get(product) ?? 0) + 1);
    datedRows += Number(isDated[groups.ofRow[index]]);
  });
  if (datedRows <= rows.length / 2) return faults;

  const places = groups.labels.map((label) => readMarketName(label).key.place);
  const lacking = new Map<number, number[]>();
  yield* inSteps(rows.length, (index) => {
    const [group, product] = [groups.ofRow[index], products.ofRow[index]];
    const [label, own] = [groups.labels[group], counts[group]];
    const isAlone = own.size === 1 && own.get(product) === 1;
    const isTwice = own.get(product) === 2 && [...own.values()].includes(1);
    const isUnreadable = !isDated[group] && (isAlone || !isName(label));
    if (!isUnreadable && !isAlone && !isTwice) return;

    const lacksIt = (other: number): boolean => isDated[other] && !counts[other].has(product);
    const beside = [groups.ofRow[index - 1], groups.ofRow[index + 1]].filter(lacksIt);
    let homes = beside;
    if (!isUnreadable) {
      // A slip can also make another real date. It then takes a night of the same place that lacks just this product.
      homes = beside.filter(
        (other) => places[other] === places[group] && counts[other].size === products.labels.length - 1,
      );
      if (homes.length === 0 || products.labels.length < FEWEST_PRODUCTS) return;
    } else if (beside.length === 0) {
      homes = lacking.get(product) ?? dated.filter(lacksIt);
      lacking.set(product, []);
    }
    for (const home of homes) if (!faults.has(home)) faults.set(home, heldBack(table, index));
    if (!isTwice && (homes.length > 0 || !isName(label)))
      faults.set(group, faults.get(group) ?? astray(table, index, isDated[group]));
  });
  return faults;
}

/** A market such as "Weekend" may stand among dates. */
function isName(label: Cell): boolean {
  return typeof label === "string" && !isSlippedDate(label) && !/\d\d/.test(label);
}

/** Where several columns make the label, the one that is blank, or else the one with the dates. */
function dateCellOf({ grid, rows, groups }: Sorted, index: number): { place: string; cell: Cell } {
  const [row, { columns }] = [rows[index], groups];
  const sound = rows[groups.ofRow.findIndex((group) => hasDate(groups.labels[group]))];
  const { column } =
    (groups.labels[groups.ofRow[index]] === null
      ? columns.find((at) => labelOf(cellAt(grid, row, at.column)) === "")
      : undefined) ??
    columns.find((at) => hasDate(cellAt(grid, sound, at.column))) ??
    columns[0];
  return { place: placeOf(grid, { row, column }), cell: cellAt(grid, row, column) };
}

function heldBack(table: Sorted, index: number): InputFault {
  const { place, cell } = dateCellOf(table, index);
  const product = quoted(table.products.labels[table.products.ofRow[index]]);
  return {
    code: "missingRow",
    place,
    problem: `A date has no row for ${product}, so it is held back. The row is probably this one, whose cell ${labelOf(cell) === "" ? "is blank" : `says ${quoted(cell)}`}.`,
    cure: "Correct that cell.",
  };
}

function astray(table: Sorted, index: number, isDated: boolean): InputFault {
  const { place, cell } = dateCellOf(table, index);
  const problem = isDated
    ? `${quoted(cell)} has this row alone, and the date beside it lacks this product.`
    : `${quoted(cell)} is not a date, though the other rows have dates.`;
  return { code: "notADate", place, problem, cure: "Correct it." };
}

function hasDate(label: Cell): boolean {
  return readMarketName(label).key.date !== undefined;
}
