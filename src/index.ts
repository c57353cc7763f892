// The library: OPQ's engine for other programs. All that is exported here is public, and docs/library.md describes it.

export { drive, type Driving } from "./jobs/drive";
export { finish, type Progress, type Work } from "./engine/numerics/work";
export { ModelError, type ModelFault } from "./engine/model/model-error";

export type { Flags, Market, Offer, Outcome } from "./engine/model/market";
export type { Evaluation } from "./engine/evaluate/monte-carlo";
export { evaluateOffer, type Estimate } from "./engine/evaluate/market-evaluation";

export type { Decision, Plan, Problem, Rules, SearchMethod, SearchProgress } from "./engine/solve/plan";
export { bestOpaquePrice } from "./engine/solve/opaque-price";
export { findPlan } from "./engine/solve/market-search";

export type { History } from "./engine/estimate/choice-sets";
export type { Fit } from "./engine/estimate/fit-result";
export { fitHistory } from "./engine/estimate/fit";
