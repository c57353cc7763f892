// What the seller may ask OPQ to do to the load sheet's cells. The grids are the sheet as it is.
import { type Grid, labelOf } from "../cells/cell";
import type { CellEdit } from "./fill-plan";
import { type LastLoad, markAndRemarkIn, TYPED_HEADERS } from "./last-load";
import { LIST_PRICE } from "./load-sheet";
import { CHANGED } from "./row-checks";

/** Clears the marks of what to load. Remarks stay. */
export function loadedEdits({ origin, rows }: Grid): CellEdit[] {
  const column = rows[0].indexOf(CHANGED);
  const values = rows.slice(1).map((cells) => [markAndRemarkIn(labelOf(cells[column] ?? null))[1] || null]);
  return column < 0 || values.length === 0 ? [] : [{ row: origin.row + 1, column: origin.column + column, values }];
}

/** Clears the status and the price that are typed on some markets' rows, and on request their other decisions. */
export function takeBackEdits(
  { origin, rows }: Grid,
  last: LastLoad,
  markets: Iterable<string>,
  withOthers: boolean,
): CellEdit[] {
  return [...markets].flatMap((name) => {
    const { row = 0, typed = {} } = last.rows.get(name) ?? {};
    const headers = [
      ...Object.entries(TYPED_HEADERS).flatMap(([key, header]) =>
        key in typed && (withOthers || key !== "allotment") ? header : [],
      ),
      ...(withOthers ? [...(typed.listPrices?.keys() ?? [])].map((product) => product + LIST_PRICE) : []),
    ];
    return headers.map((header) => ({
      row: origin.row + row,
      column: origin.column + rows[0].indexOf(header),
      values: [[null]],
    }));
  });
}

/** The grid after edits that lie within it. */
export function withEdits(grid: Grid, edits: readonly CellEdit[]): Grid {
  const rows = grid.rows.map((cells) => [...cells]);
  for (const { row, column, values } of edits) {
    values.forEach((cells, down) =>
      cells.forEach(
        (cell, across) => (rows[row - grid.origin.row + down][column - grid.origin.column + across] = cell),
      ),
    );
  }
  return { ...grid, rows };
}
