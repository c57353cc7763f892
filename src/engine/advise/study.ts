import type { Sampling } from "../evaluate/monte-carlo";
import type { Problem, SearchMethod } from "../solve/plan";

/** What reports need to know beyond the market and the offer. */
export interface ReportOptions {
  /** Money and units in reports are for this many shoppers. */
  readonly shoppers: number;
  /** Units left of each product; null for no limit. */
  readonly capacity?: readonly (number | null)[];
  /** False where the scale was left out and is 1 by default. */
  readonly scaleGiven: boolean;
  /** For the sell-out simulation. */
  readonly sampling: Sampling;
}

/** One market with all that is needed to advise on it, as plain data that can be sent to a worker. */
export interface Study extends Problem, SearchMethod, ReportOptions {}
