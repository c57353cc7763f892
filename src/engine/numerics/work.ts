/**
 * A long computation, as a generator. It yields progress at least every few milliseconds, so that its driver can pause
 * or cancel it, and then returns its result.
 */
export type Work<Result, Report extends Progress = Progress> = Generator<Report, Result, void>;

export interface Progress {
  /** From 0 to 1. An estimate for a progress bar. */
  readonly fraction: number;
}

/** Runs work to its end without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs work inside a larger task, converting each of its progress reports with `report`. */
export function* reporting<Result, Inner extends Progress, Outer extends Progress>(
  work: Work<Result, Inner>,
  report: (progress: Inner) => Outer,
): Work<Result, Outer> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield report(step.value);
  }
}

/** Runs work inside a larger task, rescaling its progress to the range from `from` to `to`. */
export function stage<Result, Report extends Progress>(
  work: Work<Result, Report>,
  from: number,
  to: number,
): Work<Result, Report> {
  return reporting(work, (progress) => ({ ...progress, fraction: from + (to - from) * progress.fraction }));
}

/** About a millisecond of work. */
const UNITS_BETWEEN_PAUSES = 1_000_000;

/** Counts work in units of about a nanosecond of arithmetic, so that limits and pauses need no clock. */
export class Meter {
  spent = 0;
  private nextPause: number;

  constructor(readonly limit = Infinity) {
    this.nextPause = Math.min(limit, UNITS_BETWEEN_PAUSES);
  }

  /** Counts work that was done, and tells whether it is time to yield. */
  spend(units: number): boolean {
    this.spent += units;
    if (this.spent < this.nextPause) return false;
    this.nextPause = this.spent + UNITS_BETWEEN_PAUSES;
    return true;
  }
}
