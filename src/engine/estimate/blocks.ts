import type { Work } from "../numerics/work";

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
