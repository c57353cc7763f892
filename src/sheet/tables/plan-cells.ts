import type { Grid, Position } from "../cell";
import { cellAt } from "./cells";
import type { Column, Table } from "./table";

export interface PlanColumn {
  readonly column: number;
  /** Whether the table has no such column yet. Its cells are then blank, from the header to the last row. */
  readonly isNew: boolean;
}

/** Where a plan is filled in, so that live formulas follow it. */
export interface PlanCells {
  readonly include: PlanColumn;
  readonly inPool: PlanColumn;
  /** A new one is blank, and so is the cell to its left, which is for its label. */
  readonly opaquePrice: Position & { readonly isNew: boolean };
}

/** The cells that a table has for a plan, or else the nearest to its right that are free. */
export function planCells(table: Table): PlanCells {
  const { area, columns, settings } = table;
  let next = area.column + area.columns;
  const claim = (width: number): number => {
    while (!Array.from({ length: width }, (_, step) => next + step).every((column) => isFree(table, column))) next++;
    next += width;
    return next - 1;
  };
  const columnFor = (present?: Column): PlanColumn => ({ column: present?.column ?? claim(1), isNew: !present });

  const [include, inPool] = [columnFor(columns.include), columnFor(columns.inPool)];
  // A gap, the label and the price: the gap keeps them from looking like two more columns.
  const opaquePrice = settings.opaquePrice ?? { row: area.row, column: claim(3) };
  return { include, inPool, opaquePrice: { ...opaquePrice, isNew: !settings.opaquePrice } };
}

/** The blank beside a setting's name is not free, as what went there would become its value. */
function isFree({ grid, area, settings }: Table, column: number): boolean {
  const values = [...settings.cells.values(), settings.opaquePrice];
  if (values.some((at) => at?.column === column && at.row >= area.row && at.row < area.row + area.rows)) return false;
  return isEmptyBetween(grid, column, area.row, area.row + area.rows);
}

function isEmptyBetween(grid: Grid, column: number, top: number, end: number): boolean {
  for (let row = top; row < end; row++) if (cellAt(grid, row, column) !== null) return false;
  return true;
}
