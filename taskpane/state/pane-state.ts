import { InputError } from "../../src/cells/input-error";
import type { Fit } from "../../src/engine/estimate/fit-result";
import type { Plan } from "../../src/engine/solve/plan";
import type { SalesEstimate } from "../../src/pricing/from-sales";
import type { Step } from "./fields";
import type { Form } from "./form";
import type { Result } from "./result";
import type { Source } from "./source";

/** How the valuations of a product table that the pane wrote came about. */
export type ValuationSource = { readonly from: string } & (
  { readonly kind: "history"; readonly fit: Fit } | { readonly kind: "sales"; readonly sales: SalesEstimate }
);

/** How far a search has come. A plan is per shopper. */
export type RunningSearch =
  | { readonly kind: "plan"; readonly shoppers: number; readonly aim: string; readonly best?: Plan }
  | { readonly kind: "markets"; readonly done: number; readonly total: number };

export interface PaneState {
  readonly step: Step;
  readonly source?: Source;
  readonly isReading: boolean;
  /** By the id of the table's sheet, as are the estimates. */
  readonly forms: ReadonlyMap<string, Form>;
  readonly estimates: ReadonlyMap<string, ValuationSource>;
  /** What stopped the last task, where a step shows that in its own place: a field, or the table's fault. */
  readonly flagged?: InputError;
  readonly running?: RunningSearch;
  readonly result?: Result;
}
