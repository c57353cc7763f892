import { Random } from "./random";
import type { Work } from "./work";

/** Simple steps between two yields: a millisecond or so. */
const STEPS_IN_BLOCK = 200_000;

/** A loop from 0 to `count` as work. The body takes a block at a time, so that its inner loop stays a plain one. */
export function* inBlocks(count: number, stepsEach: number, body: (from: number, to: number) => void): Work<void> {
  const size = Math.ceil(STEPS_IN_BLOCK / stepsEach);
  for (let from = 0; from < count; from += size) {
    const to = Math.min(count, from + size);
    body(from, to);
    yield { fraction: to / count };
  }
}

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

/** Below this length a yield costs more than the pass it follows. */
const LONG_PASS = 10_000;

/** The median in linear time, where a sort of a million prices would stall a page. It reorders `values`. */
export function* medianOf(values: Float64Array): Work<number> {
  const middle = values.length >> 1;
  yield* select(values, middle);
  if (values.length % 2 === 1) return values[middle];
  let below = values[0];
  for (let at = 1; at < middle; at++) below = Math.max(below, values[at]);
  return (below + values[middle]) / 2;
}

/** Hoare's selection: puts the value of that rank in its place, with none larger before it. */
function* select(values: Float64Array, rank: number): Work<void> {
  const random = new Random(0); // Prices that rise and fall with the seasons defeat any fixed choice of pivot.
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const pivot = values[low + Math.floor(random.uniform() * (high - low))];
    const split = partition(values, low, high, pivot);
    if (high - low > LONG_PASS) yield { fraction: 1 - (high - low) / values.length };
    if (rank <= split) high = split;
    else low = split + 1;
  }
}

/** Returns a place below `high` such that no value up to it is above the pivot, and none after it is below. */
function partition(values: Float64Array, low: number, high: number, pivot: number): number {
  for (let left = low, right = high; ; left++, right--) {
    while (values[left] < pivot) left++;
    while (values[right] > pivot) right--;
    if (left >= right) return right;
    const swapped = values[left];
    values[left] = values[right];
    values[right] = swapped;
  }
}
