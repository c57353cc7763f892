import { Random } from "../numerics/random";
import type { Work } from "../numerics/work";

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
