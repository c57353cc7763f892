import type { Cell, Grid } from "../../src/cells/cell";

/** A grid's cells with blanks above them and to their left, so that `[6][2]` is C7. */
export function cellsFromA1({ origin, rows }: Grid): Cell[][] {
  const indent = Array<Cell>(origin.column).fill(null);
  return [...Array.from({ length: origin.row }, () => []), ...rows.map((row) => [...indent, ...row])];
}
