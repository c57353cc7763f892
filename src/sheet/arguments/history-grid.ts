import type { Work } from "../../engine/numerics/work";
import type { Cell, Grid } from "../cell";
import { cellOf, matrixOf } from "./matrix";

const ROWS_BETWEEN_PAUSES = 4096;

/** The argument of OPQ.FIT as a grid, for the same reader that takes a history from a sheet or a file. */
export function* historyGrid(argument: unknown): Work<Grid> {
  const matrix = matrixOf(argument);
  const rows: Cell[][] = [];
  for (const row of matrix) {
    rows.push(row.map(cellOf));
    if (rows.length % ROWS_BETWEEN_PAUSES === 0) yield { fraction: rows.length / matrix.length };
  }
  return { argument: "history", origin: { row: 0, column: 0 }, rows };
}
