// The formulas of some layouts: finding, replacing and naming them.
import { addressOf, onSheet } from "../../src/cells/address";
import { counted, type ErrorCell, type Position } from "../../src/cells/cell";
import { asStyled, type LayoutCell, type SheetLayout, type StyledCell } from "../../src/cells/layout";
import { tokensOf } from "../../src/files/xlsx/formula-text";

export interface FormulaCell extends Position {
  /** The index of the cell's sheet among the layouts. */
  readonly sheet: number;
  readonly cell: StyledCell & { readonly formula: string };
}

export function formulaCellsIn(sheets: readonly SheetLayout[]): FormulaCell[] {
  const found: FormulaCell[] = [];
  sheets.forEach(({ rows }, sheet) =>
    rows.forEach((line, row) =>
      line.forEach((given, column) => {
        const cell = asStyled(given);
        if (cell.formula) found.push({ sheet, row, column, cell: { ...cell, formula: cell.formula } });
      }),
    ),
  );
  return found;
}

export function callsOpq({ cell }: FormulaCell): boolean {
  return tokensOf(cell.formula.toUpperCase()).some((token, at, all) => token.startsWith("OPQ.") && all[at + 1] === "(");
}

export function replaceCells(
  sheets: readonly SheetLayout[],
  cells: readonly FormulaCell[],
  replace: (at: FormulaCell, index: number) => LayoutCell,
): SheetLayout[] {
  const copies = sheets.map((sheet) => ({ ...sheet, rows: [...sheet.rows] }));
  cells.forEach((at, index) => {
    const { rows } = copies[at.sheet];
    rows[at.row] = rows[at.row].with(at.column, replace(at, index));
  });
  return copies;
}

/** The value for a formula with no saved result. A blank would pass for 0 in the formulas that read it. */
const NO_VALUE: ErrorCell = { kind: "error", text: "#N/A" };

/** Leaves the results of these formulas as plain values. */
export function withoutFormulas(sheets: readonly SheetLayout[], cells: readonly FormulaCell[]): SheetLayout[] {
  return replaceCells(sheets, cells, ({ cell }) => ({
    ...cell,
    value: cell.value ?? NO_VALUE,
    formula: undefined,
    spill: undefined,
  }));
}

/** The most cell ranges that a message names. */
const MOST_NAMED = 20;

/** "Rates!G2:G6, Summary!B2": cells that follow each other down a column are named together. */
export function nameCells(sheets: readonly SheetLayout[], cells: readonly FormulaCell[]): string {
  const runs: (Position & { sheet: number; rows: number })[] = [];
  const inOrder = cells.toSorted((a, b) => a.sheet - b.sheet || a.column - b.column || a.row - b.row);
  for (const { sheet, row, column } of inOrder) {
    const last = runs.at(-1);
    if (last?.sheet === sheet && last.column === column && last.row + last.rows === row) last.rows++;
    else runs.push({ sheet, row, column, rows: 1 });
  }
  const named = runs.slice(0, MOST_NAMED).map((run) => onSheet(sheets[run.sheet].name, addressOf(run)));
  const others = runs.slice(MOST_NAMED).reduce((sum, { rows }) => sum + rows, 0);
  return named.join(", ") + (others > 0 ? ` and ${counted(others, "more cell")}` : "");
}
