import type { Progress, Work } from "../engine/numerics/work";
import { hasTime, schedule } from "./slices";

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
