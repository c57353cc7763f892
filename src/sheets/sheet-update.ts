// A table that OPQ writes again and again is brought up to date in place, so that formulas that refer to it keep
// working. Each row ends in a few letters for each cell that OPQ wrote, which tell the cells that the user has edited.
import { nameHeader, type Row } from "../cells/blocks";
import { type Cell, type Grid, labelOf } from "../cells/cell";
import { fingerprint } from "../cells/fingerprint";
import { asStyled, type LayoutCell, type SheetLayout, styled } from "../cells/layout";
import type { CellEdit } from "./fill-plan";

export const CHANGED = "Changed";
const CHECK = "Check";
const GONE = "Not in this plan";
const KEPT = "Your edit is kept";
const LETTERS_A_CELL = 4;
const WIDTHS = { changed: 48, check: 7 };

type Formulas = readonly (readonly unknown[])[];

/** The layout with that last column. The letters for `Changed` are those of the `basis` that the rows were made from. */
export function withChecks(layout: SheetLayout, basis = ""): SheetLayout {
  const [header, ...rows] = layout.rows;
  const changed = valuesIn(header).indexOf(CHANGED);
  const checkOf = (row: Row): string =>
    `#${valuesIn(row)
      .map((cell, column) => codeOf(column === changed ? basis : cell))
      .join("")}`;
  // On the right, the letters cannot run on across the sheet.
  const checked = rows.map((row) => [...row, styled(checkOf(row), { style: "note", align: "right" })]);
  const widths = header.map((_, column) =>
    column === changed ? WIDTHS.changed : (layout.columnWidths?.[column] ?? 0),
  );
  return { ...layout, rows: [[...header, nameHeader(CHECK)], ...checked], columnWidths: [...widths, WIDTHS.check] };
}

function valuesIn(row: Row): Cell[] {
  return row.map((cell) => asStyled(cell).value);
}

function codeOf(cell: Cell): string {
  return fingerprint(labelOf(cell)).slice(1, 1 + LETTERS_A_CELL);
}

function hasCodeOf(cell: Cell, { rows }: Grid, row: number, column: number): boolean {
  return labelOf(rows[row][rows[0].indexOf(CHECK)] ?? null).startsWith(codeOf(cell), 1 + LETTERS_A_CELL * column);
}

/** The columns of a row whose cells are not what OPQ wrote: all of them in a row of the user's own. */
export function editedColumns(grid: Grid, formulas: Formulas, row: number): number[] {
  const [changed, width] = [CHANGED, CHECK].map((header) => grid.rows[0].indexOf(header));
  const isAsWritten = (column: number): boolean =>
    column === changed || hasCodeOf(grid.rows[row][column] ?? null, grid, row, column);
  return Array.from({ length: Math.max(0, width) }, (_, column) => column).filter(
    (column) => formulas[row]?.[column] || !isAsWritten(column),
  );
}

export function isMadeFrom(grid: Grid, row: number, basis: string): boolean {
  return hasCodeOf(basis, grid, row, grid.rows[0].indexOf(CHANGED));
}

const REMARKS = new RegExp(`(?:\\. )?(?:${KEPT}|${GONE})`);

/** What a row says has changed, without the remarks of `updateOf`. */
export function markIn({ rows }: Grid, row: number): string {
  return labelOf(rows[row][rows[0].indexOf(CHANGED)] ?? null).split(REMARKS)[0];
}

/** Whether a sheet still has the layout's columns, in their order. The user's own may follow them. */
export function isUpdatable(grid: Grid, { rows: [header] }: SheetLayout): boolean {
  return valuesIn(header).every((cell, column) => grid.rows[0]?.[column] === cell);
}

export interface SheetUpdate {
  readonly edits: readonly CellEdit[];
  /** How many rows keep an edit of the user's, and how many are no part of the layout any more. */
  readonly kept: number;
  readonly gone: number;
}

/** Rows stay where they are, and are known by their first `keyColumns` cells. `formulas` are those of the grid. */
export function updateOf(grid: Grid, formulas: Formulas, layout: SheetLayout, keyColumns: number): SheetUpdate {
  const [header, ...wanted] = layout.rows;
  const names = valuesIn(header).map(labelOf);
  const changed = names.indexOf(CHANGED);
  const keyOf = (cells: readonly Cell[]): string => JSON.stringify(cells.slice(0, keyColumns).map(labelOf));
  const fresh = new Map(wanted.map((row) => [keyOf(valuesIn(row)), row]));
  const edits = new Edits(grid);
  let [kept, gone] = [0, 0];

  for (let row = 1; row < grid.rows.length; row++) {
    const present = names.map((_, column) => grid.rows[row][column] ?? null);
    const next = fresh.get(keyOf(present));
    fresh.delete(keyOf(present));
    const edited = editedColumns(grid, formulas, row);
    if (!next && edited.includes(0)) continue;
    const values = next ? valuesIn(next) : present.with(changed, GONE);
    const differing = edited.filter(
      (column) => labelOf(values[column]).toLowerCase() !== labelOf(present[column]).toLowerCase(),
    );
    const says = differing.map((column) => `${names[column].toLowerCase()} ${labelOf(values[column]) || "blank"}`);
    if (says.length > 0)
      values[changed] = [labelOf(values[changed]), `${KEPT}. OPQ says ${says.join(", ")}`].filter(Boolean).join(". ");
    edits.setRow(row, values, edited);
    kept += Number(says.length > 0);
    gone += Number(!next);
  }
  const added = [...fresh.values()].map((row) => row.map(withItsFormat));
  const below = { row: grid.origin.row + grid.rows.length, column: grid.origin.column, values: added };
  return { edits: [...edits.list(), ...(added.length > 0 ? [below] : [])], kept, gone };
}

/** Marks OPQ's rows of a sheet that is no longer brought up to date. */
export function outOfDateMarks(grid: Grid, name: string): CellEdit[] {
  const changed = grid.rows[0].indexOf(CHANGED);
  const edits = new Edits(grid);
  for (let row = 1; changed >= 0 && row < grid.rows.length; row++) {
    if (hasCodeOf(grid.rows[row][0] ?? null, grid, row, 0)) edits.add(row, changed, [`Out of date: see ${name}`]);
  }
  return edits.list();
}

/** Every edit is a round trip to Excel, so the same columns of neighbouring rows go together, changed or not. */
class Edits {
  private readonly blocks: { row: number; column: number; values: Cell[][] }[] = [];

  constructor(private readonly grid: Grid) {}

  setRow(row: number, values: Cell[], spared: readonly number[]): void {
    let column = 0;
    for (const end of [...spared, values.length]) {
      this.add(row, column, values.slice(column, end));
      column = end + 1;
    }
  }

  add(row: number, column: number, cells: Cell[]): void {
    const last = this.blocks.at(-1);
    const isBelow = last?.column === column && last.row + last.values.length === row;
    if (isBelow && last.values[0].length === cells.length) last.values.push(cells);
    else this.blocks.push({ row, column, values: [cells] });
  }

  list(): CellEdit[] {
    const { origin, rows } = this.grid;
    return this.blocks
      .filter(({ row, column, values }) =>
        values.some((cells, down) =>
          cells.some((cell, across) => labelOf(cell) !== labelOf(rows[row + down][column + across] ?? null)),
        ),
      )
      .map(({ row, column, values }) => ({ row: origin.row + row, column: origin.column + column, values }));
  }
}

/** A row below the table has no formats yet. */
function withItsFormat(cell: LayoutCell): Cell {
  const { value, format } = asStyled(cell);
  return typeof value === "number" && format ? { kind: "formatted", value, format, text: String(value) } : value;
}
