// What the buttons of a pilot and of a review do.
import { dequal } from "dequal";
import type { Grid } from "../../src/cells/cell";
import type { Progress } from "../../src/engine/numerics/work";
import { drive } from "../../src/jobs/drive";
import type { JobControl } from "../../src/jobs/worker-slot";
import type { Settings } from "../../src/pricing/options";
import { reviewList, type SoldNights } from "../../src/pricing/pilot/listed-sales";
import { offersOfPilot } from "../../src/pricing/pilot/offer-record";
import { type PastReview, updatedSettings } from "../../src/pricing/pilot/past-review";
import { type PilotPlan, planPilot } from "../../src/pricing/pilot/plan-pilot";
import { reviewActuals, withPilotSettings } from "../../src/pricing/pilot/typed-sales";
import { actualsLayout, pilotLayout } from "../../src/sheets/pilot-sheets";
import { readRecord } from "../../src/sheets/record-sheet";
import { statementLayout } from "../../src/sheets/statement-sheet";
import { readActuals } from "../../src/tables/read-actuals";
import { morningOfList } from "../../src/tables/reading";
import { failures, type Transfer, type Workbook } from "../../src/workbook/workbook";
import { currentResult, optimize } from "./commands";
import { asProducts } from "./estimate";
import { exactText, FIELD_KEYS } from "./fields";
import { placingFaults, runOf, sheetSettingsOf, withOverride, withText } from "./form";
import { findRecord } from "./own-sheets";
import { formOf, type ShownReview } from "./pane-state";
import { putRecord } from "./publish";
import { attempt, editForm, type Session } from "./session";
import { readOrigin, requireSound, type Source, type SourceOf } from "./source";
import type { Task } from "./task-runner";

export function writePilot(session: Session, length: number | undefined): Promise<void> {
  const { jobs, workbook, store } = session;
  return attempt(session, "Reading your table", async (task) => {
    const result = await currentResult(session, task);
    const { source } = result;
    task.signal.throwIfAborted();
    task.begin("Designing the pilot");
    const plan = await atItsField(session, source, () => planPilot(result, length, { jobs, ...controlOf(task) }));
    const isFromList = morningOfList(source.reading) !== undefined;
    if (!isFromList) await workbook.addSheet(actualsLayout(plan), { ...task, show: false });
    await workbook.addSheet(pilotLayout(plan, source.sheetName, isFromList), task);
    store.setState({ pilot: { sheetId: source.anchor.sheetId, plan } });
  });
}

/** Closes the control dates as if by hand, so that each morning's plan keeps them closed, and records the pilot. */
export async function startPilot(session: Session, plan: PilotPlan): Promise<void> {
  const { workbook, store } = session;
  const { source, pilot } = store.getState();
  if (source?.kind !== "markets" || !pilot) return;
  let isRecorded = false;
  await attempt(session, "Starting the pilot", async (task) => {
    const morning = morningOfList(source.reading);
    if (morning !== undefined) await putRecord(workbook, source, offersOfPilot(plan, morning), task);
    isRecorded = true;
  });
  if (!isRecorded) return;
  const controls = plan.days.filter(({ isTest }) => !isTest);
  editForm(session, (form) => controls.reduce((edited, { name }) => withOverride(edited, name, "closed"), form));
  store.setState({ pilot: { ...pilot, isStarted: true } });
  return optimize(session, source.anchor);
}

/** Reviews past sales. It always reads the cells again, so that no verdict rests on sales that have since changed. */
export function review(session: Session, of: ShownReview["of"], { isWritten = false } = {}): Promise<void> {
  const { workbook, store, tables } = session;
  return attempt(session, "Reading the sales", async (task) => {
    store.setState(({ pilot }) => ({ pilot: pilot && { ...pilot, shown: undefined } }));
    const source = (await tables.reread(task, store.getState().source?.anchor)) ?? requireSound(undefined);
    const found = await ("sheetName" in of
      ? fromActuals(session, source, of.sheetName, task)
      : fromList(session, source, of, task));
    const { sheetId } = source.anchor;
    store.setState(({ pilot }) => ({
      pilot: { ...(pilot?.sheetId === sheetId && pilot), sheetId, shown: { ...found, of } },
    }));
    if (isWritten) await workbook.addSheet(statementLayout(found.review, source.sheetName), task);
  });
}

type Found = Pick<ShownReview, "review" | "sales">;

async function fromActuals(session: Session, table: Source, sheetName: string, task: Task): Promise<Found> {
  const { jobs, workbook, store } = session;
  const source = await asProducts(session, requireSound(table), task);
  const grid = await gridNamed(workbook, sheetName, task);
  if (!grid) throw failures.missingSheet();
  const actuals = await drive(readActuals(grid, source.choices.settings.dateOrder, source.markets), {
    signal: task.signal,
  });
  const run = runOf(source, formOf(store.getState()));
  const settings = withPilotSettings(run.settings, actuals);
  const work = (): Promise<PastReview> => reviewActuals({ ...run, settings }, actuals, { jobs, ...controlOf(task) });
  return { review: await atItsField(session, source, work), sales: [grid] };
}

async function fromList(session: Session, origin: Source, dates: Settings, task: Task): Promise<Found> {
  const { jobs, workbook, store } = session;
  const written = await findRecord(workbook, origin.sheetName, task);
  const record = written ? readRecord(written.grid) : [];
  const reading = await readOrigin(origin, { aim: "to review", review: { record, ...dates } }, task);
  const { markets, settings, historyEstimates, locate } = reading;
  const source: SourceOf<"markets"> = {
    ...origin,
    kind: "markets",
    reading,
    markets,
    settings,
    historyEstimates,
    locate,
  };
  const run = runOf(source, formOf(store.getState(), origin));
  const work = (): Promise<PastReview> =>
    reviewList(run, reading.sold as SoldNights, record, { jobs, ...controlOf(task) });
  return { review: await atItsField(session, source, work), sales: [origin.grid, ...origin.joined] };
}

async function gridNamed(workbook: Workbook, sheetName: string, transfer: Transfer): Promise<Grid | undefined> {
  const used = (await workbook.sheets()).find(({ name }) => name === sheetName)?.used;
  return used && workbook.read(used, transfer);
}

/** Whether the cells that a review was made from are still as they were. */
export async function isCurrent({ workbook, store }: Session, { of, sales }: ShownReview): Promise<boolean> {
  const { source } = store.getState();
  const now =
    "sheetName" in of ? [await gridNamed(workbook, of.sheetName, {})] : [source?.grid, ...(source?.joined ?? [])];
  return dequal(now, sales);
}

/** Puts the updated answers in place of the seller's, and plans with them. */
export function planAgain(session: Session, shown: ShownReview): Promise<void> {
  const { source, pilot } = session.store.getState();
  const updated = updatedSettings(shown.review);
  const keys = FIELD_KEYS.filter((key) => key in updated);
  editForm(session, (form) =>
    keys.reduce((edited, key) => withText(edited, sheetSettingsOf(source), key, exactText(key, updated[key])), form),
  );
  session.store.setState({ pilot: pilot && { ...pilot, shown: { ...shown, isAdopted: true } } });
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
