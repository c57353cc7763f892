/** About a millisecond's worth. */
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
