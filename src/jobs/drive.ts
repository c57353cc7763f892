import type { Progress, Work } from "../engine/numerics/work";

export interface Driving<Report> {
  /** Aborting rejects with the signal's reason. Only these two members are used, as Excel's runtime may lack the rest. */
  readonly signal?: Pick<AbortSignal, "aborted" | "reason">;
  /** Called once a slice, with the latest report. */
  readonly onProgress?: (progress: Report) => void;
}

/** Runs work in slices, and lets the event loop turn between them. Short work finishes without a pause. */
export function drive<Result, Report extends Progress>(
  work: Work<Result, Report>,
  { signal, onProgress }: Driving<Report> = {},
): Promise<Result> {
  return new Promise((resolve, reject) => {
    schedule(() => {
      try {
        const step = runSlice(work, signal);
        if (step.done) resolve(step.value);
        else onProgress?.(step.value);
        return step.done === true;
      } catch (error) {
        reject(error);
        return true;
      }
    });
  });
}

function runSlice<Result, Report extends Progress>(
  work: Work<Result, Report>,
  signal: Driving<Report>["signal"],
): IteratorResult<Report, Result> {
  for (;;) {
    if (signal?.aborted) throw signal.reason;
    const step = work.next();
    if (step.done || !hasTime()) return step;
  }
}

// All work on a thread shares one slice of time in each turn of the event loop, so that a thousand jobs hold a page
// up no longer than one does.

/** Works while `hasTime()`, and says whether it has finished. It must not throw. */
export type SlicedWork = () => boolean;

/** Short enough that a page stays responsive, long enough that the pauses cost little. */
const SLICE_MILLISECONDS = 10;

const clock = typeof performance === "undefined" ? Date : performance;
/** First come, first served. */
const waiting = new Set<SlicedWork>();
/** Undefined until work starts in this turn. */
let sliceEnd: number | undefined;

function hasTime(): boolean {
  if (sliceEnd !== undefined) return clock.now() < sliceEnd;
  sliceEnd = clock.now() + SLICE_MILLISECONDS;
  onNextTurn(resume);
  return true;
}

/** Starts a task at once if this turn has time left. Unfinished tasks then take turns. */
function schedule(task: SlicedWork): void {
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

/**
 * Calls back once the event loop has turned. Browsers hold nested timers back by 4 ms, and by a second or more in a
 * hidden tab, so a timer is the last resort: for Excel's bare runtime, which has nothing else.
 */
function onNextTurn(callback: () => void): void {
  if (typeof setImmediate === "function") setImmediate(callback);
  else if (typeof MessageChannel === "function") afterMessage(callback);
  else setTimeout(callback, 0);
}

/** The channel is closed after use, since an open one would keep a process from ending. */
function afterMessage(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}
