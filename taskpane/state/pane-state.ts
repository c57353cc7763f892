import type { Grid } from "../../src/cells/cell";
import { InputError, type InputFault } from "../../src/cells/input-error";
import type { Fit } from "../../src/engine/estimate/fit-result";
import type { Settings } from "../../src/pricing/options";
import type { MarketOutcome } from "../../src/pricing/outcomes";
import type { PastReview } from "../../src/pricing/pilot/past-review";
import type { PilotPlan } from "../../src/pricing/pilot/plan-pilot";
import type { Draft, RunProgress } from "../../src/pricing/plan-run";
import type { Run } from "../../src/pricing/run";
import type { AssignmentWords } from "../../src/pricing/wording/assignment-words";
import type { Step } from "./fields";
import { EMPTY_FORM, type Form } from "./form";
import type { Result } from "./result";
import type { Source, SourceOf } from "./source";

/** The fit behind a product table that the pane wrote, and the sheet of its history. */
export interface ValuationSource {
  readonly from: string;
  readonly fit: Fit;
}

/** How far a search has come. */
export interface RunningSearch extends Pick<RunProgress, "done" | "total" | "best" | "isSeason"> {
  readonly run: Run;
  readonly outcomes: readonly MarketOutcome[];
  readonly drafts?: readonly Draft[];
}

export interface ShownReview {
  /** A sheet of typed sales, or some dates of the list. */
  readonly of: { readonly sheetName: string } | Pick<Settings, "firstDate" | "lastDate">;
  readonly review: PastReview;
  /** The cells that it was made from. */
  readonly sales: readonly Grid[];
  /** True once its answers have replaced the seller's. */
  readonly isAdopted?: boolean;
}

export interface PaneState {
  readonly step: Step;
  readonly source?: Source;
  readonly isReading: boolean;
  readonly readingFraction?: number;
  /** By the id of the table's sheet, as are the estimates. */
  readonly forms: ReadonlyMap<string, Form>;
  readonly estimates: ReadonlyMap<string, ValuationSource>;
  /** What stopped the last task, where a step shows that in its own place: a field, or the table's fault. */
  readonly flagged?: InputError;
  readonly running?: RunningSearch;
  readonly result?: Result;
  /** The last plan of many markets, even if the user has worked on a model since. */
  readonly lastMarkets?: Result;
  /** The name of the market whose plan is on show, among many. */
  readonly openMarket?: string;
  /** The history that the table was fitted to, as it is now. */
  readonly history?: SourceOf<"history">;
  /** What is wrong with that history, where it can no longer be read. */
  readonly historyFault?: InputFault;
  /** Choices that were kept for a sheet that is no longer there, where the table has none of its own. */
  readonly orphan?: string;
  /** The last pilot that was planned or read, for the table of this sheet. */
  readonly pilot?: {
    readonly sheetId: string;
    readonly plan?: PilotPlan;
    readonly isStarted?: boolean;
    readonly shown?: ShownReview;
  };
  /** What was last said of the products to give, for the table of this sheet, and where they were written. */
  readonly assigned?: AssignmentWords & { readonly sheetId: string; readonly sheetName?: string };
  /** The names of the sheets that are not empty. */
  readonly sheetNames?: readonly string[];
}

/** The form of a table, which is the pane's own unless another is given. */
export function formOf({ forms, source }: PaneState, table: Source | undefined = source): Form {
  return (table && forms.get(table.anchor.sheetId)) ?? EMPTY_FORM;
}
