// All work on a thread shares one slice of time in each turn of the event loop, so that a thousand jobs hold a page
// up no longer than one does.
import { onNextTurn } from "./next-turn";

/** Works while `hasTime()`, and says whether it has finished. It must not throw. */
export type Task = () => boolean;

/** Short enough that a page stays responsive, long enough that the pauses cost little. */
const SLICE_MILLISECONDS = 10;

const clock = typeof performance === "undefined" ? Date : performance;
/** First come, first served. */
const waiting = new Set<Task>();
/** Undefined until work starts in this turn. */
let sliceEnd: number | undefined;

export function hasTime(): boolean {
  if (sliceEnd !== undefined) return clock.now() < sliceEnd;
  sliceEnd = clock.now() + SLICE_MILLISECONDS;
  onNextTurn(resume);
  return true;
}

/** Starts a task at once if this turn has time left. Unfinished tasks then take turns. */
export function schedule(task: Task): void {
  if (!hasTime() || !task()) waiting.add(task);
}

function resume(): void {
  sliceEnd = undefined;
  for (const task of waiting) {
    if (!hasTime()) return;
    waiting.delete(task);
    if (!task()) waiting.add(task);
  }
}
