import type { Work } from "../numerics/work";
import { inBlocks } from "./blocks";

/** The rows of group g are `rows[starts[g]]` up to `rows[starts[g + 1] - 1]`, in their original order. */
export interface Grouping {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** A counting sort of rows by a key from 0 to `groupCount` − 1. */
export function* groupRows(keys: Int32Array, groupCount: number): Work<Grouping> {
  const starts = new Int32Array(groupCount + 1);
  yield* inBlocks(keys.length, 4, (from, to) => {
    for (let row = from; row < to; row++) starts[keys[row] + 1]++;
  });
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const rows = new Int32Array(keys.length);
  yield* inBlocks(keys.length, 8, (from, to) => {
    for (let row = from; row < to; row++) rows[next[keys[row]]++] = row;
  });
  return { starts, rows };
}

/** A column in the order of a grouping's rows. */
export function* gather<Column extends Int32Array | Float64Array>(
  column: Column,
  { rows }: Grouping,
  into: Column,
): Work<Column> {
  yield* inBlocks(rows.length, 4, (from, to) => {
    for (let at = from; at < to; at++) into[at] = column[rows[at]];
  });
  return into;
}
