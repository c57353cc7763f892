import type { ModelFault } from "../model/model-error";
import type { PlanReport } from "./reports";

/** What became of one of many markets. */
export type MarketResult =
  | { readonly status: "solved"; readonly report: PlanReport }
  | { readonly status: "failed"; readonly fault: ModelFault }
  | { readonly status: "cancelled" };
