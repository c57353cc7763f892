// The library: OPQ's engine for other programs. All that is exported here is public, and docs/library.md describes it.

export { drive, type Driving } from "./jobs/drive";
export { finish, type Progress, type Work } from "./engine/numerics/work";
export { ModelError, type ModelFault } from "./engine/model/model-error";

export type { Flags, Market, Offer, Outcome } from "./engine/model/market";
export type { Evaluation } from "./engine/simulate/sampling";
export { evaluateOffer, type Estimate } from "./engine/simulate/evaluate";

export type { Decision, Plan, Problem, Rules, SearchMethod, SearchProgress } from "./engine/optimize/problem";
export { bestOpaquePrice } from "./engine/optimize/opaque-price";
export { findPlan } from "./engine/optimize/search";

export type { History } from "./engine/estimate/history";
export type { Fit } from "./engine/estimate/fitted";
export { fitHistory } from "./engine/estimate/fit";
