// The library: OPQ's engine for other programs. All that is exported here is public, and docs/library.md describes it.

export { drive, type Driving } from "./jobs/drive";
export { finish, type Progress, type Work } from "./engine/numerics/work";
export { ModelError, type ModelFault } from "./engine/model/model-error";
export { bestOpaquePrice, evaluateOffer, findPlan, fitHistory } from "./library";

export type { Flags, ModelOffer as Offer, Outcome } from "./engine/model/choice-model";
export type { Decision, Rules } from "./engine/model/problem";
export type { Evaluation } from "./engine/evaluate/monte-carlo";
export type { Estimate } from "./engine/evaluate/model-evaluation";

export type { SearchMethod } from "./engine/solve/plan";
export type { LibraryMarket as Market, LibraryProblem as Problem } from "./library";
export type { ModelPlan as Plan } from "./engine/solve/candidate";
export type { ModelSearchProgress as SearchProgress } from "./engine/solve/model-search";

export type { History } from "./engine/estimate/choice-sets";
export type { Fit } from "./engine/estimate/fit-result";
