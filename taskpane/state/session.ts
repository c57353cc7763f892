import { dequal } from "dequal";
import { createStore, type StoreApi } from "zustand/vanilla";
import { InputError } from "../../src/cells/input-error";
import type { JobClient } from "../../src/jobs/job-client";
import type { Workbook } from "../../src/workbook/workbook";
import { FieldError, stepOfField } from "./fields";
import { type Form, readingOf } from "./form";
import { formOf, type PaneState } from "./pane-state";
import { SavedInputs } from "./saved-inputs";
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
  readonly inputs: SavedInputs;
}

export function createSession(workbook: Workbook, jobs: JobClient): Session {
  const runner = new TaskRunner();
  const store = createStore<PaneState>(() => ({
    step: "data",
    isReading: true,
    forms: new Map(),
    estimates: new Map(),
  }));
  const inputs = new SavedInputs(workbook, runner, store);
  return { workbook, jobs, runner, store, inputs, tables: new TableWatch(workbook, runner, store, inputs) };
}

export function editForm(
  { store, inputs, tables }: Session,
  edit: (form: Form) => Form,
  table = store.getState().source,
): void {
  if (!table) return;
  store.setState((state) => ({
    forms: new Map(state.forms).set(table.anchor.sheetId, edit(formOf(state, table))),
    flagged: undefined,
  }));
  inputs.saveSoon(table.anchor.sheetId);
  const form = formOf(store.getState(), table);
  const joined = table.joined.map(({ sheet }) => sheet);
  if (!dequal(readingOf(form), table.choices) || !dequal(form.joined, joined)) tables.refreshSoon();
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
