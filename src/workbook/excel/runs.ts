import type { Extent, Position } from "../../cells/cell";

export interface Run<Value> extends Position, Extent {
  readonly value: Value;
}

/** Covers a matrix's defined values with blocks of one value each, so that a styled column costs Excel one call. */
export function runsOf<Value>(matrix: readonly (readonly (Value | undefined)[])[]): Run<Value>[] {
  const runs: Run<Value>[] = [];
  // By first column, the place in `runs` of the last block that started there.
  const latest: number[] = [];
  matrix.forEach((values, row) => {
    for (let column = 0, columns = 1; column < values.length; column += columns, columns = 1) {
      const value = values[column];
      if (value === undefined) continue;
      while (values[column + columns] === value) columns++;
      const above: Run<Value> | undefined = runs[latest[column]];
      if (above?.value === value && above.columns === columns && above.row + above.rows === row) {
        runs[latest[column]] = { ...above, rows: above.rows + 1 };
      } else {
        latest[column] = runs.push({ row, column, rows: 1, columns, value }) - 1;
      }
    }
  });
  return runs;
}
