import type { Work } from "../engine/numerics/work";
import { addressOf, onSheet } from "./address";
import { type Cell, counted, type Grid, type Position } from "./cell";
import { InputError } from "./input-error";

/** A millisecond's worth or so. */
const ROWS_A_STEP = 1024;

/** The cell at a place on the sheet. All is blank outside the grid. */
export function cellAt({ origin, rows }: Grid, row: number, column: number): Cell {
  return rows[row - origin.row]?.[column - origin.column] ?? null;
}

/** A header as it is to be understood: what the user has said that it stands for, or else its own cell. */
export function headerAt(grid: Grid, row: number, column: number): Cell {
  return (grid.chosen?.row === row ? grid.chosen.names.get(column) : undefined) ?? cellAt(grid, row, column);
}

/** "Rooms!C7" on a sheet, "C7" in a CSV file, and "history, row 7, column 3" in a formula's argument. */
export function placeOf({ sheet, argument, cameFrom }: Grid, { row, column }: Position): string {
  if (cameFrom) return cameFrom({ row, column });
  if (argument !== undefined) return `${argument}, row ${row + 1}, column ${column + 1}`;
  return onSheet(sheet, addressOf({ row, column }));
}

/** The first row of the sheet below the grid. */
export function endOf(grid: Grid): number {
  return grid.origin.row + grid.rows.length;
}

/** Visits the numbers from 0 to below `count`, or until a visit returns "stop", with a pause now and then. */
export function* inSteps(count: number, visit: (index: number) => unknown): Work<void> {
  for (let index = 0; index < count; index++) {
    if (visit(index) === "stop") return;
    if (index % ROWS_A_STEP === ROWS_A_STEP - 1) yield { fraction: index / count };
  }
}

export const MOST_ROWS = 2_000_000;

export function tooManyRows(place?: string): InputError {
  return new InputError({
    code: "limit",
    place,
    problem: `The limit is ${counted(MOST_ROWS, "row")} in a table, and this has more.`,
    cure: "Split it into smaller tables.",
  });
}
