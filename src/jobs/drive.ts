import type { Progress, Work } from "../engine/numerics/work";

export interface Driving<Report> {
  /** Aborting rejects with the signal's reason. Only these two members are used, as Excel's runtime may lack the rest. */
  readonly signal?: Pick<AbortSignal, "aborted" | "reason">;
  /** Called once a slice, with the latest report. */
  readonly onProgress?: (progress: Report) => void;
}

/** Short enough that a page stays responsive, long enough that the pauses cost little. */
const SLICE_MILLISECONDS = 16;

/** Runs work in slices, and lets the event loop turn between them. Short work finishes without a pause. */
export async function drive<Result, Report extends Progress>(
  work: Work<Result, Report>,
  { signal, onProgress }: Driving<Report> = {},
): Promise<Result> {
  let sliceEnd = Date.now() + SLICE_MILLISECONDS;
  for (;;) {
    if (signal?.aborted) throw signal.reason;
    const step = work.next();
    if (step.done) return step.value;
    if (Date.now() < sliceEnd) continue;
    onProgress?.(step.value);
    await new Promise((resolve) => setTimeout(resolve, 0));
    sliceEnd = Date.now() + SLICE_MILLISECONDS;
  }
}
