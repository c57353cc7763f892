import { createStore, type StoreApi } from "zustand/vanilla";
import type { Fit } from "../../src/engine/estimate/fit-result";
import type { Plan } from "../../src/engine/solve/plan";
import type { SalesEstimate } from "../../src/pricing/from-sales";
import { InputError } from "../../src/cells/input-error";
import type { Workbook } from "../../src/workbook/workbook";
import type { JobClient } from "../../src/jobs/job-client";
import { TaskRunner, type Task } from "./task-runner";
import { FIELDS, FieldError } from "./fields";
import { EMPTY_FORM, type Form } from "./form";
import type { Result } from "./result";
import { type Source, isSound } from "./source";
import { TableWatch } from "./table-watch";

export type Step = "data" | "shoppers" | "rules" | "result" | "share";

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

/** One open pane: its state, and all that it works with. It knows nothing of React. */
export interface Session {
  readonly workbook: Workbook;
  readonly jobs: JobClient;
  readonly runner: TaskRunner;
  readonly store: StoreApi<PaneState>;
  readonly tables: TableWatch;
}

export function createSession(workbook: Workbook, jobs: JobClient): Session {
  const runner = new TaskRunner();
  const store = createStore<PaneState>(() => ({
    step: "data",
    isReading: true,
    forms: new Map(),
    estimates: new Map(),
  }));
  return { workbook, jobs, runner, store, tables: new TableWatch(workbook, runner, store) };
}

export function formOf({ forms, source }: PaneState): Form {
  return (source && forms.get(source.anchor.sheetId)) ?? EMPTY_FORM;
}

export function editForm({ store }: Session, edit: (form: Form) => Form): void {
  store.setState((state) => {
    if (!state.source) return state;
    return { forms: new Map(state.forms).set(state.source.anchor.sheetId, edit(formOf(state))), flagged: undefined };
  });
}

/** Runs a task with the runner. A fault in a field or in the table leads to the step that shows it. */
export function attempt({ runner, store }: Session, label: string, work: (task: Task) => Promise<void>): Promise<void> {
  return runner.run(label, async (task) => {
    store.setState({ flagged: undefined });
    try {
      await work(task);
    } catch (error) {
      const { source } = store.getState();
      if (error instanceof FieldError) store.setState({ flagged: error, step: FIELDS[error.key].step });
      else if (error instanceof InputError && !isSound(source)) store.setState({ flagged: error, step: "data" });
      else throw error;
    }
  });
}
