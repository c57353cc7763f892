import { InputError } from "../../src/cells/input-error";
import type { SheetLayout } from "../../src/cells/layout";
import type { Settings } from "../../src/pricing/options";
import type { Area } from "../../src/workbook/workbook";
import { asProducts } from "./estimate";
import { type Form, sheetSettingsOf, withOverride, withText } from "./form";
import { openNewSheet } from "./navigation";
import { formOf } from "./pane-state";
import { publish } from "./publish";
import { freshnessOf, type MarketsResult, type PlanResult, type Result } from "./result";
import { searchMarkets, searchPlan } from "./search";
import { attempt, editForm, type Session } from "./session";
import { requireSound } from "./source";
import type { Task } from "./task-runner";

// What the pane's buttons do. Each starts from the cells as they are now.

const READING = "Reading your table";

/** From any table to a plan in the workbook. A cancelled search stays in the pane, and is written only on request. */
export async function optimize(session: Session, anchor?: Area): Promise<void> {
  const { tables, store } = session;
  let result: Result | undefined;
  await attempt(session, READING, async (task) => {
    const source = await asProducts(session, requireSound(await tables.reread(task, anchor)), task);
    store.setState({ step: "result" });
    result = await (source.kind === "products"
      ? searchPlan(session, source, task)
      : searchMarkets(session, source, task));
  });
  if (result && !result.wasCancelled) await publish(session);
}

export function estimateValuations(session: Session): Promise<void> {
  return attempt(session, READING, async (task) => {
    await asProducts(session, requireSound(await session.tables.reread(task)), task);
  });
}

export function insertExample(session: Session, example: () => SheetLayout): Promise<void> {
  return attempt(session, "Inserting the example", async (task) => {
    await openNewSheet(session, example(), task);
  });
}

/** The result for the table as it is now, of one market or many, for another task to use: the one on show if that holds. */
export async function currentResult(session: Session, task: Task): Promise<Result> {
  const source = requireSound(await session.tables.reread(task));
  if (source.kind !== "markets") return currentPlan(session, task);
  const state = session.store.getState();
  const { result } = state;
  const holds =
    result?.kind === "markets" && !result.wasCancelled && freshnessOf(result, source, formOf(state)) === "fresh";
  return holds ? result : searchMarkets(session, source, task);
}

/** The plan for the table as it is now, for another task to use: the one on show if that still holds. */
export async function currentPlan(session: Session, task: Task): Promise<PlanResult> {
  const read = requireSound(await session.tables.reread(task));
  const source = read.kind === "history" ? read : await asProducts(session, read, task);
  if (source.kind !== "products") {
    const [problem, cure] = ["This takes a product table of one market.", "Select a cell in one."];
    throw new InputError({ code: "notOneMarket", problem, cure });
  }
  const state = session.store.getState();
  const { result } = state;
  const holds =
    result?.kind === "plan" && !result.wasCancelled && freshnessOf(result, source, formOf(state)) === "fresh";
  return holds ? result : searchPlan(session, source, task);
}

/** Overrules markets by name, or with no decision leaves one to OPQ again, and plans with that. */
export function overrule(
  session: Session,
  { source }: MarketsResult,
  decisions: Iterable<readonly [string, Settings["override"]]>,
): Promise<void> {
  editForm(session, (form) => [...decisions].reduce((next, decision) => withOverride(next, ...decision), form), source);
  return optimize(session, source.anchor);
}

/** Plans again with prices in whole amounts. */
export function roundPrices(session: Session, { source }: Result): Promise<void> {
  editForm(session, (form) => withText(form, sheetSettingsOf(source), "step", "1"), source);
  return optimize(session, source.anchor);
}

/** Takes up the choices of a sheet that is gone for the pane's table. */
export function adoptOrphan(session: Session): Promise<void> {
  return attempt(session, READING, async (task) => {
    const { source } = session.store.getState();
    if (source) await session.inputs.adoptOrphan(source.anchor.sheetId);
    await session.tables.reread(task, source?.anchor);
  });
}

/** Changes how the pane's table is to be read, and reads it again. */
export function readAs(session: Session, edit: (form: Form) => Form): Promise<void> {
  editForm(session, edit);
  return attempt(
    session,
    READING,
    async (task) => void (await session.tables.reread(task, session.store.getState().source?.anchor)),
  );
}
