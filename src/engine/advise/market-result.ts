import { ModelError, type ModelFault } from "../model/model-error";
import { reporting, type Progress, type Work } from "../numerics/work";
import { reportPlan } from "./plan-report";
import type { PlanReport } from "./reports";
import type { Study } from "./study";

/** What became of one of many markets. */
export type MarketResult =
  | { readonly status: "solved"; readonly report: PlanReport }
  | { readonly status: "failed"; readonly fault: ModelFault }
  | { readonly status: "cancelled" };

export interface MarketsSoFar extends Progress {
  /** Those of the first markets. */
  readonly results: readonly MarketResult[];
}

/** Solves each market apart. One that fails is a result like any other, and does not stop the rest. */
export function* solveMarkets(studies: readonly Study[]): Work<MarketResult[], MarketsSoFar> {
  const results: MarketResult[] = [];
  const soFar = ({ fraction }: Progress): MarketsSoFar => ({
    fraction: (results.length + fraction) / studies.length,
    results,
  });
  for (const study of studies) {
    try {
      results.push({ status: "solved", report: yield* reporting(reportPlan(study), soFar) });
    } catch (error) {
      results.push({ status: "failed", fault: faultOf(error) });
    }
    yield soFar({ fraction: 0 });
  }
  return results;
}

function faultOf(error: unknown): ModelFault {
  if (error instanceof ModelError) return error.fault;
  return {
    code: "unexpected",
    problem: `OPQ failed on this market (${String(error)}).`,
    cure: "Check its rows, and report the fault if they are sound.",
  };
}
