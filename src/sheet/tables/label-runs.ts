import type { Extent, Grid, Position } from "../cell";
import { cellAt, endOf } from "./cells";

/** How far from a table's corners a settings block is looked for, in rows and in columns. */
const REACH = 200;

/** The unbroken columns of text around a table where settings may stand, the nearest to its header first. */
export function findLabelRuns(grid: Grid, table: Position & Extent): Position[][] {
  const runs = new Set<Position[]>();
  const latest = new Map<number, Position[]>();
  const left = Math.max(grid.origin.column, table.column - REACH);
  for (const row of rowsNear(grid, table)) {
    const right = Math.min(
      grid.origin.column + grid.rows[row - grid.origin.row].length,
      table.column + table.columns + REACH,
    );
    for (let column = left; column < right; column++) {
      const cell = cellAt(grid, row, column);
      if (typeof cell !== "string" || gapTo(table, { row, column }) === 0) continue;
      const above = latest.get(column);
      const run = above?.at(-1)?.row === row - 1 ? above : [];
      run.push({ row, column });
      latest.set(column, run);
      runs.add(run);
    }
  }
  const distance = (run: Position[]): number =>
    Math.min(...run.map((at) => gapTo(table, at) + gapTo({ ...table, rows: 1 }, at)));
  return [...runs]
    .map((run) => ({ run, away: distance(run) }))
    .sort((a, b) => a.away - b.away)
    .map(({ run }) => run);
}

function rowsNear(grid: Grid, table: Position & Extent): Set<number> {
  const around = (middle: number): number[] => Array.from({ length: 2 * REACH }, (_, step) => middle - REACH + step);
  const rows = [...around(table.row), ...around(table.row + table.rows)];
  return new Set(rows.filter((row) => row >= grid.origin.row && row < endOf(grid)));
}

function gapTo(block: Position & Extent, { row, column }: Position): number {
  const across = Math.max(0, block.column - column, column - (block.column + block.columns - 1));
  return across + Math.max(0, block.row - row, row - (block.row + block.rows - 1));
}
