import { InputError } from "../../src/cells/input-error";
import type { Fit } from "../../src/engine/estimate/fit-result";
import type { Plan } from "../../src/engine/solve/plan";
import type { Inputs } from "../../src/pricing/inputs";
import type { Step } from "./fields";
import type { Form } from "./form";
import type { Result } from "./result";
import type { Source } from "./source";

/** The fit behind a product table that the pane wrote, and the sheet of its history. */
export interface ValuationSource {
  readonly from: string;
  readonly fit: Fit;
}

/** How far a search has come. A plan is per shopper. */
export type RunningSearch =
  | { readonly kind: "plan"; readonly inputs: Inputs; readonly best?: Plan }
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
