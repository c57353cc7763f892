// Updates a table that OPQ rewrites on each run, keeping whatever the user has typed into it.
import type { Row } from "../cells/blocks";
import { type Cell, type Grid, isBlank, labelOf } from "../cells/cell";
import { widen } from "../cells/column-widths";
import { asStyled, type LayoutCell, type SheetLayout } from "../cells/layout";
import type { CellEdit } from "./fill-plan";
import {
  CHANGED,
  CHECK,
  carriedCheck,
  checkedColumns,
  editedColumns,
  type Formulas,
  isAsWritten,
  valuesIn,
  withOwnCells,
} from "./row-checks";

export const GONE = "Not in this plan";
export const OUT_OF_DATE = "Out of date";
const KEPT = "Your edit is kept";
/** In characters. Longer marks are cut off until their cell is selected. */
const WIDEST_MARK = 80;

/** Whether a sheet still has the layout's columns, in their order. The user's own may follow them. */
export function isUpdatable(grid: Grid, { rows: [header] }: SheetLayout): boolean {
  return valuesIn(header).every((cell, column) => grid.rows[0]?.[column] === cell);
}

export interface UpdateRules {
  /** How many leading cells identify a row. */
  readonly keyColumns: number;
  /** The text for `Changed` in a row that the new layout lacks. By default it says that the row is not in the plan. */
  readonly markOfOther?: (row: number) => string | null;
}

/** What becomes of a row of the grid, by the layout's columns. */
interface NextRow {
  readonly values: Cell[];
  /** The cells that are the user's. */
  readonly edited: readonly number[];
  /** Absent where the layout lacks the row. */
  readonly laidOut?: Row;
}

/** Merges the layout into the grid, matching columns by header. An edited cell stays the user's until it is cleared. */
function nextRows(
  grid: Grid,
  formulas: Formulas,
  { rows: [header, ...wanted] }: SheetLayout,
  { keyColumns, markOfOther = () => GONE }: UpdateRules,
): { rows: NextRow[]; added: Row[] } {
  const names = valuesIn(header).map(labelOf);
  const [changed, check] = [CHANGED, CHECK].map((name) => names.indexOf(name));
  const sources = names.map((name) => grid.rows[0].indexOf(name));
  const keyOf = (cells: readonly Cell[]): string => JSON.stringify(cells.slice(0, keyColumns).map(labelOf));
  const fresh = new Map(wanted.map((row) => [keyOf(valuesIn(row)), row]));

  const rows = grid.rows.slice(1).map((cells, index): NextRow => {
    const row = index + 1;
    const present = sources.map((source) => cells[source] ?? null);
    const edited = editedColumns(grid, formulas, row)
      .map((source) => sources.indexOf(source))
      .filter((column) => column >= 0);
    const laidOut = fresh.get(keyOf(present));
    fresh.delete(keyOf(present));
    if (!laidOut) {
      if (!isAsWritten(grid, row, 0)) return { values: present, edited: [...names.keys()] };
      const values = present
        .with(changed, markOfOther(row))
        .with(check, carriedCheck(grid, row, sources.slice(0, check)));
      return { values, edited };
    }
    const own = valuesIn(laidOut);
    const says = edited
      .filter((column) => labelOf(own[column]).toLowerCase() !== labelOf(present[column]).toLowerCase())
      .map((column) => `${names[column].toLowerCase()} ${labelOf(own[column]) || "blank"}`);
    const values = own.map((cell, column) => (edited.includes(column) ? present[column] : cell));
    if (says.length > 0) values[changed] = withRemark(labelOf(own[changed]), `${KEPT}. OPQ says ${says.join(", ")}`);
    values[check] = withOwnCells(values, check, edited);
    return { values, edited, laidOut };
  });
  return { rows, added: [...fresh.values()] };
}

/** A remark under `Changed` follows any mark of what to load. */
export function withRemark(mark: string, remark: string): string {
  return [mark, remark].filter(Boolean).join(". ");
}

/** A text under `Changed`, as its mark and the remark that starts with one of these words or is about a kept edit. */
export function markAndRemark(text: string, remarks: readonly string[]): [mark: string, remark: string] {
  const starts = [KEPT, GONE, ...remarks].map((words) => text.indexOf(words)).filter((at) => at >= 0);
  const start = Math.min(text.length, ...starts);
  return [text.slice(0, start).replace(/\. $/, ""), text.slice(start)];
}

/** The width that `Changed` needs for these texts. */
export function widthOfMarks(marks: readonly Cell[]): number {
  const widths: number[] = [];
  for (const mark of [CHANGED.toUpperCase(), ...marks]) widen(widths, [mark]);
  return Math.min(widths[0] + 1, WIDEST_MARK);
}

export interface SheetUpdate {
  readonly edits: readonly CellEdit[];
  /** What stands under `Changed` afterwards. */
  readonly marks: readonly Cell[];
  /** The rows that go below the others. */
  readonly added: readonly Row[];
}

/** If the sheet has its dates as text, new rows do too, since a mixture would neither sort nor be looked up. */
export function withNamesAsIn({ rows: [, first] }: Grid, layout: SheetLayout): SheetLayout {
  if (typeof first?.[0] !== "string") return layout;
  return {
    ...layout,
    rows: layout.rows.map((row) => row.with(0, { ...asStyled(row[0]), value: labelOf(asStyled(row[0]).value) })),
  };
}

/** For a sheet that is updatable. Rows stay where they are. `formulas` are those of the grid. */
export function updateOf(grid: Grid, formulas: Formulas, layout: SheetLayout, rules: UpdateRules): SheetUpdate {
  const { rows, added } = nextRows(grid, formulas, layout, rules);
  const edits = new Edits(grid);
  rows.forEach(({ values, edited, laidOut }, index) => {
    const isNew = (column: number): boolean =>
      typeof values[column] === "number" && isBlank(grid.rows[index + 1][column]);
    const cells = values.map((value, column) => (laidOut && isNew(column) ? withItsFormat(laidOut[column]) : value));
    edits.setRow(index + 1, cells, [...new Set([0, ...edited])]);
  });
  const values = added.map((row) => row.map(withItsFormat));
  const below = { row: grid.origin.row + grid.rows.length, column: grid.origin.column, values };
  const changed = grid.rows[0].indexOf(CHANGED);
  return {
    edits: [...edits.list(), ...(added.length > 0 ? [below] : [])],
    marks: [...rows.map((row) => row.values), ...values].map((cells) => cells[changed]),
    added,
  };
}

/**
 * Like `updateOf`, but gives a whole new sheet: for a file, or where the columns differ. The user's own columns follow
 * OPQ's. `styled` has the grid's cells with their formulas and styles, which are kept only if no column moves.
 */
export function rewritten(
  grid: Grid,
  formulas: Formulas,
  layout: SheetLayout,
  rules: UpdateRules,
  styled?: SheetLayout,
): SheetLayout {
  const { rows, added } = nextRows(grid, formulas, layout, rules);
  const [header, ...wanted] = layout.rows;
  const sample = header.map((_, column) => wanted.find((row) => row[column] !== null)?.[column] ?? null);
  const before = (styled && isUpdatable(grid, layout) ? styled : grid).rows;
  const firstOwn = checkedColumns(grid) + 1;
  const body = rows.map(({ values, edited, laidOut = sample }, index) => {
    const cells = values.map((value, column): LayoutCell => {
      const typed = asStyled(before[index + 1][column] ?? null);
      return typed.formula && edited.includes(column) ? typed : { ...asStyled(laidOut[column] ?? null), value };
    });
    return [...cells, ...before[index + 1].slice(firstOwn)];
  });
  const all = [[...header, ...before[0].slice(firstOwn)], ...body, ...added];
  const widths: number[] = [];
  for (const row of all) widen(widths, row);
  const changed = valuesIn(header).indexOf(CHANGED);
  widths[changed] = widthOfMarks(all.map((row) => asStyled(row[changed]).value));
  const columnWidths = widths.map((width, column) =>
    column === changed ? width : (layout.columnWidths?.[column] ?? width),
  );
  return { ...layout, rows: all, columnWidths };
}

/** Marks OPQ's rows of a sheet that is no longer brought up to date. */
export function outOfDateMarks(grid: Grid, name: string): CellEdit[] {
  const changed = grid.rows[0].indexOf(CHANGED);
  const edits = new Edits(grid);
  for (let row = 1; changed >= 0 && row < grid.rows.length; row++) {
    if (isAsWritten(grid, row, 0)) edits.add(row, changed, [`${OUT_OF_DATE}: see ${name}`]);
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
    if (cells.length === 0) return;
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

/** A cell that was blank has no format yet. */
function withItsFormat(cell: LayoutCell): Cell {
  const { value, format } = asStyled(cell);
  return typeof value === "number" && format ? { kind: "formatted", value, format, text: String(value) } : value;
}
