import type { Cell, Grid } from "../cell";
import { isBlank } from "../values/label";
import { cellAt } from "./cells";
import type { Column, Columns, TableKind } from "./table";

/** What is known of a table once its header is understood. */
export interface Frame {
  readonly grid: Grid;
  readonly kind: TableKind;
  readonly columns: Columns;
  /** The likeliest column of markets or occasions. */
  readonly group?: Column;
}

/** The cells that tell whether a row is data. Every blank is null. */
export interface KeyCells {
  readonly name: Cell;
  readonly price: Cell;
  /** The valuation, or the sales. */
  readonly amount: Cell;
  readonly group: Cell;
}

export function keyCellsOf({ grid, columns, group }: Frame, row: number): KeyCells {
  const cells = {
    name: filled(grid, row, columns.product),
    price: filled(grid, row, columns.price),
    amount: filled(grid, row, columns.valuation ?? columns.sold ?? columns.share),
    group: filled(grid, row, group),
  };
  if (grid.argument === undefined || (cells.price !== 0 && cells.price !== null)) return cells;
  // Older Excel hands a formula 0 for a blank. A free product at a numbered occasion is still data.
  const [name, amount, occasion] = [cells.name, cells.amount, cells.group].map((cell) => (cell === 0 ? null : cell));
  return name !== null && occasion !== null ? cells : { name, price: null, amount, group: occasion };
}

function filled(grid: Grid, row: number, at: Column | undefined): Cell {
  const cell = at ? cellAt(grid, row, at.column) : null;
  return isBlank(cell) ? null : cell;
}
