// Each row of a table that OPQ rewrites ends in a check: a short hash of each of its cells, which shows the cells that
// the user has edited (docs/formats.md).
import { nameHeader, type Row } from "../cells/blocks";
import { type Cell, type Grid, isBlank, labelOf } from "../cells/cell";
import { fingerprint } from "../cells/fingerprint";
import { asStyled, type SheetLayout, styled } from "../cells/layout";

export const CHANGED = "Changed";
export const CHECK = "Check";
const LETTERS_A_CELL = 4;
const WIDTH = 8;
/** All that shows of a check, which is aligned to the right of a narrow column. */
const END = `${" ".repeat(3 * WIDTH)}…`;

export type Formulas = readonly (readonly unknown[])[];

export function valuesIn(row: Row): Cell[] {
  return row.map((cell) => asStyled(cell).value);
}

/** The check of a row that OPQ wrote. A `note` is whatever else OPQ wants to know of it next time. */
export function checkOf(cells: readonly Cell[], note?: string): string {
  return `#${cells.map(codeOf).join("")}${note ? ` ${note}` : ""}${END}`;
}

/** The layout with that last column. `checkFor` is given each row's cells, and its place below the header. */
export function withChecks(
  layout: SheetLayout,
  checkFor: (cells: readonly Cell[], index: number) => string = (cells) => checkOf(cells),
): SheetLayout {
  const [header, ...rows] = layout.rows;
  // On the right, the letters cannot run on across the sheet.
  const checked = rows.map((row, at) => [
    ...row,
    styled(checkFor(valuesIn(row), at), { style: "note", align: "right" }),
  ]);
  const widths = header.map((_, column) => layout.columnWidths?.[column] ?? 0);
  return { ...layout, rows: [[...header, nameHeader(CHECK)], ...checked], columnWidths: [...widths, WIDTH] };
}

function codeOf(cell: Cell): string {
  return fingerprint(labelOf(cell)).slice(1, 1 + LETTERS_A_CELL);
}

/** The hash of a cell that is known to be the user's. It uses g to v in place of the hexadecimal digits. */
function ownCodeOf(cell: Cell): string {
  return codeOf(cell).replace(/./g, (digit) => (parseInt(digit, 16) + 16).toString(32));
}

/** How many columns stand before the checks. */
export function checkedColumns({ rows }: Grid): number {
  return rows[0].indexOf(CHECK);
}

function checkIn(grid: Grid, row: number): string {
  return labelOf(grid.rows[row][checkedColumns(grid)] ?? null);
}

function codeIn(check: string, column: number): string {
  return check.slice(1 + LETTERS_A_CELL * column, 1 + LETTERS_A_CELL * (column + 1));
}

export function noteIn(grid: Grid, row: number): string {
  return checkIn(grid, row)
    .replace(END, "")
    .replace(/^\S* ?/, "");
}

export function isAsWritten(grid: Grid, row: number, column: number): boolean {
  return codeIn(checkIn(grid, row), column) === codeOf(grid.rows[row][column] ?? null);
}

/** Whether a cell holds what the user had typed when OPQ last wrote the row. */
export function isAsLastTyped(grid: Grid, row: number, column: number): boolean {
  return codeIn(checkIn(grid, row), column) === ownCodeOf(grid.rows[row][column] ?? null);
}

/** The columns of a row whose cells are the user's. A cell that has been cleared is OPQ's again. */
export function editedColumns(grid: Grid, formulas: Formulas, row: number): number[] {
  const changed = grid.rows[0].indexOf(CHANGED);
  const isTyped = (column: number): boolean =>
    column !== changed && !isBlank(grid.rows[row][column]) && !isAsWritten(grid, row, column);
  return Array.from({ length: Math.max(0, checkedColumns(grid)) }, (_, column) => column).filter(
    (column) => formulas[row]?.[column] || isTyped(column),
  );
}

/** The check among a row's cells, saying that those of some columns are the user's. The first is the row's name. */
export function withOwnCells(cells: readonly Cell[], checkColumn: number, own: readonly number[]): string {
  const check = labelOf(cells[checkColumn]);
  const codes = cells
    .slice(0, checkColumn)
    .map((cell, column) => (column > 0 && own.includes(column) ? ownCodeOf(cell) : codeIn(check, column)));
  return `#${codes.join("")}${check.slice(1 + LETTERS_A_CELL * checkColumn)}`;
}

/** A row's check for other columns, each given by its place in the grid, or by -1 if it is new. */
export function carriedCheck(grid: Grid, row: number, sources: readonly number[]): string {
  const check = checkIn(grid, row);
  const codes = sources.map((source) => (source < 0 ? codeOf(null) : codeIn(check, source)));
  return `#${codes.join("")}${check.replace(/^\S*/, "")}`;
}
