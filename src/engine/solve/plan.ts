import type { Evaluator, Measured } from "../evaluate/evaluator";
import type { Offer, Problem } from "../model/problem";
import type { Progress, Work } from "../numerics/work";

export type SearchName = "best" | "exhaustive" | "nrv" | "valuation" | "traditional";

export interface SearchMethod {
  /** "best" if absent. */
  readonly search?: SearchName;
  /** Multiplies the work limit; 1 if absent. */
  readonly effort?: number;
}

export type StopReason = "proven" | "heuristic" | "workLimit" | "cancelled";

/** An offer that a search found, in money per shopper. */
export interface Plan extends Measured {
  readonly offer: Offer;
  /** No offer that keeps the rules earns more profit than this. Null where the search has no bound. */
  readonly upperBound: number | null;
  readonly stopReason: StopReason;
}

/** The best plan with an opaque product, and why it was rejected. */
export interface Declined {
  readonly plan: Plan;
  readonly reason: "withinNoise" | "leastGain" | "misleads";
}

/** The best plan, and the baseline that it is compared with: the best plan without an opaque product. */
export interface Solution {
  readonly plan: Plan;
  readonly baseline: Plan;
  readonly declined?: Declined;
  /** Where list prices may move: the best plans with new list prices only, an opaque product only, and both. */
  readonly levers?: Levers;
  /** Where the seller has overruled the search: the profit of the search's own plan. */
  readonly unconstrained?: number;
}

export interface SearchProgress extends Progress {
  /** What the search would answer if it were cancelled now. */
  readonly best?: Solution;
}

/** A search method. It gets each offer's earnings from the evaluator that it is given. */
export interface Solver {
  accepts(problem: Problem): boolean;
  /** The answer that takes no search, for a user who cancels at once. */
  start(problem: Problem, evaluator: Evaluator): Work<Solution>;
  solve(problem: Problem, evaluator: Evaluator, method: SearchMethod): Work<Solution, SearchProgress>;
}

export interface Levers extends Readonly<Record<"pricesOnly" | "opaqueOnly" | "both", Plan>> {
  /** Today's offer at the prices that the limits force, where they do. `opaqueOnly` is at those prices too. */
  readonly forced?: Plan;
}
