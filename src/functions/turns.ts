// Excel starts whole batches of formulas in one go. If each took a slice of its own, a thousand of them would hold
// the page for a thousand slices, so all formulas share one slice and take turns in it.
import type { Work } from "../engine/numerics/work";
import { drive } from "../jobs/drive";

/** Does a little more of one formula's work, and tells whether that was the last of it. Never throws. */
export type Turn = () => boolean;

/** How long a batch of new formulas may run before the rest have to wait. */
const BATCH_MILLISECONDS = 16;

const waiting = new Set<Turn>();
let rotating = false;
let batchEnd: number | undefined;

/** Takes turns until the work is done: at once while the batch has time left, and later among the others. */
export function takeTurns(turn: Turn): void {
  while (batchHasTime()) if (turn()) return;
  waiting.add(turn);
  if (rotating) return;
  rotating = true;
  setTimeout(() => void drive(rotate()), 0);
}

/** A batch lasts until the event loop next turns. */
function batchHasTime(): boolean {
  if (batchEnd !== undefined) return Date.now() < batchEnd;
  batchEnd = Date.now() + BATCH_MILLISECONDS;
  setTimeout(() => (batchEnd = undefined), 0);
  return true;
}

/** One turn each, round and round, so that a short formula never waits for a long one to end. */
function* rotate(): Work<void> {
  while (waiting.size > 0) {
    for (const turn of waiting) {
      if (turn()) waiting.delete(turn);
      yield { fraction: 0 };
    }
  }
  rotating = false;
}
