// What the buttons of a pilot do.
import type { Progress } from "../../src/engine/numerics/work";
import { drive } from "../../src/jobs/drive";
import type { JobControl } from "../../src/jobs/worker-slot";
import { learntSettings, type PilotReview, planPilot, reviewPilot, withPilotAnswers } from "../../src/pricing/pilot";
import { actualsLayout, pilotLayout, reviewLayout } from "../../src/sheets/pilot-sheets";
import { readActuals } from "../../src/tables/read-actuals";
import { failures } from "../../src/workbook/workbook";
import { currentResult, optimize } from "./commands";
import { asProducts } from "./estimate";
import { exactText, FIELD_KEYS } from "./fields";
import { placingFaults, runOf, sheetSettingsOf, withText } from "./form";
import { formOf } from "./pane-state";
import { attempt, editForm, type Session } from "./session";
import { requireSound, type SourceOf } from "./source";
import type { Task } from "./task-runner";

export function writePilot(session: Session, length: number | undefined): Promise<void> {
  const { jobs, workbook, store } = session;
  return attempt(session, "Reading your table", async (task) => {
    const result = await currentResult(session, task);
    const { source } = result;
    task.signal.throwIfAborted();
    task.begin("Simulating the pilot");
    const plan = await atItsField(session, source, () => planPilot(result, length, { jobs, ...controlOf(task) }));
    await workbook.addSheet(actualsLayout(plan), { ...task, show: false });
    await workbook.addSheet(pilotLayout(plan, source.sheetName), task);
    store.setState({ pilot: { sheetId: source.anchor.sheetId, plan } });
  });
}

export function readPilot(session: Session, sheetName: string): Promise<void> {
  const { jobs, workbook, store, tables } = session;
  return attempt(session, "Reading the pilot", async (task) => {
    store.setState(({ pilot }) => ({ pilot: pilot && { sheetId: pilot.sheetId, plan: pilot.plan } }));
    const source = await asProducts(
      session,
      requireSound(await tables.reread(task, store.getState().source?.anchor)),
      task,
    );
    const used = (await workbook.sheets()).find(({ name }) => name === sheetName)?.used;
    if (!used) throw failures.missingSheet();
    const actuals = await drive(
      readActuals(await workbook.read(used, task), source.choices.settings.dateOrder, source.markets),
      {
        signal: task.signal,
      },
    );
    const run = runOf(source, formOf(store.getState()));
    const settings = withPilotAnswers(run.settings, actuals);
    const review = await atItsField(session, source, () =>
      reviewPilot({ ...run, settings }, actuals, { jobs, ...controlOf(task) }),
    );
    store.setState({ pilot: { sheetId: source.anchor.sheetId, review } });
  });
}

export function writeReview({ runner, workbook, store }: Session, review: PilotReview): Promise<void> {
  return runner.run("Writing the review", async (task) => {
    await workbook.addSheet(reviewLayout(review, store.getState().source?.sheetName), task);
  });
}

/** Puts what was learnt in place of her answers, and plans with that. */
export function planAgain(session: Session, review: PilotReview): Promise<void> {
  const { source, pilot } = session.store.getState();
  const learnt = learntSettings(review);
  const keys = FIELD_KEYS.filter((key) => key in learnt);
  editForm(session, (form) =>
    keys.reduce((edited, key) => withText(edited, sheetSettingsOf(source), key, exactText(key, learnt[key])), form),
  );
  session.store.setState({ pilot: pilot && { ...pilot, isAdopted: true } });
  return optimize(session, source?.anchor);
}

function controlOf({ signal, onProgress }: Task): JobControl<Progress> {
  return { signal, onProgress: ({ fraction }) => onProgress(fraction) };
}

function atItsField<Value>(
  { store }: Session,
  source: SourceOf<"markets">,
  work: () => Promise<Value>,
): Promise<Value> {
  return placingFaults({ source, form: formOf(store.getState()), locate: (fault) => source.locate(fault, []) }, work);
}
