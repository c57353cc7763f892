import { createStore, type StoreApi } from "zustand/vanilla";
import { InputError } from "../../src/cells/input-error";
import type { JobClient } from "../../src/jobs/job-client";
import type { Workbook } from "../../src/workbook/workbook";
import { FieldError, stepOfField } from "./fields";
import { EMPTY_FORM, type Form } from "./form";
import type { PaneState } from "./pane-state";
import { isSound } from "./source";
import { TableWatch } from "./table-watch";
import { type Task, TaskRunner } from "./task-runner";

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
      if (error instanceof FieldError) store.setState({ flagged: error, step: stepOfField(error.key) });
      else if (error instanceof InputError && !isSound(source)) store.setState({ flagged: error, step: "data" });
      else throw error;
    }
  });
}
