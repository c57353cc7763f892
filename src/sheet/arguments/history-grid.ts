import type { Work } from "../../engine/numerics/work";
import type { Cell, Grid } from "../cell";
import { inSteps } from "../tables/cells";
import { cellOf, matrixOf } from "./matrix";

/** The argument of OPQ.FIT as a grid, for the same reader that takes a history from a sheet or a file. */
export function* historyGrid(argument: unknown): Work<Grid> {
  const matrix = matrixOf(argument);
  const rows: Cell[][] = [];
  yield* inSteps(matrix.length, (row) => rows.push(matrix[row].map(cellOf)));
  return { argument: "history", origin: { row: 0, column: 0 }, rows };
}
