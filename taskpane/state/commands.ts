import { InputError } from "../../src/cells/input-error";
import type { SheetLayout } from "../../src/cells/layout";
import type { Settings } from "../../src/pricing/options";
import { takeBackEdits } from "../../src/sheets/row-edits";
import type { Area } from "../../src/workbook/workbook";
import { asProducts } from "./estimate";
import { type Form, withOverride } from "./form";
import { openNewSheet } from "./navigation";
import { readLoadSheet } from "./own-sheets";
import { formOf } from "./pane-state";
import { isRetyped, publish, writeEdits } from "./publish";
import { freshnessOf, type Result } from "./result";
import { search } from "./search";
import { attempt, editForm, type Session } from "./session";
import { requireSound } from "./source";
import type { Task } from "./task-runner";

// What the pane's buttons do. Each starts from the cells as they are now.

const READING = "Reading your table";

/**
 * From any table to a plan in the workbook. A cancelled search stays in the pane, and is written only on request.
 * Among many markets it shows the whole, or else the page of `openMarket`.
 */
export async function optimize(session: Session, anchor?: Area, openMarket?: string): Promise<void> {
  const { tables, store } = session;
  let result: Result | undefined;
  await attempt(session, READING, async (task) => {
    const source = await asProducts(session, requireSound(await tables.reread(task, anchor)), task);
    store.setState({ step: "result", openMarket });
    result = await search(session, source, task);
  });
  if (result && !result.wasCancelled) await publish(session);
}

export function estimateValuations(session: Session): Promise<void> {
  return attempt(session, READING, async (task) => {
    await asProducts(session, requireSound(await session.tables.reread(task)), task);
  });
}

/** The first sheet of an example is its table, and any others are joined to it. */
export function insertExample(session: Session, example: () => SheetLayout | readonly SheetLayout[]): Promise<void> {
  return attempt(session, "Inserting the example", async (task) => {
    const [main, ...others] = [example()].flat();
    const joined: string[] = [];
    for (const layout of others) joined.push((await session.workbook.addSheet(layout, { ...task, show: false })).name);
    const source = await openNewSheet(session, main, task);
    if (!source || joined.length === 0) return;
    editForm(session, (form) => ({ ...form, joined }), source);
    await session.tables.reread(task, source.anchor);
  });
}

/** The result for the table as it is now, for another task to use: the one on show if that still holds. */
export async function currentResult(session: Session, task: Task): Promise<Result> {
  const read = requireSound(await session.tables.reread(task));
  if (read.kind === "history") {
    const [problem, cure] = ["This takes a product table or a forecast.", "Select a cell in one."];
    throw new InputError({ code: "notOneMarket", problem, cure });
  }
  const source = await asProducts(session, read, task);
  const state = session.store.getState();
  const { result } = state;
  const holds = result && !result.wasCancelled && freshnessOf(result, source, formOf(state)) === "fresh";
  const last = holds && !result.single ? (await readLoadSheet(session.workbook, source, task))?.last : undefined;
  return holds && !result.outcomes.some((outcome) => isRetyped(outcome, last)) ? result : search(session, source, task);
}

/** Overrules a market, or with no decision leaves it to OPQ again. That replaces what is typed on its row. */
export async function overrule(
  session: Session,
  { source }: Result,
  market: string,
  decision: Settings["override"],
): Promise<void> {
  const { workbook } = session;
  let isCleared = false;
  await attempt(session, READING, async (task) => {
    const load = await readLoadSheet(workbook, source, task);
    if (load)
      await writeEdits(workbook, load.sheet, takeBackEdits(load.grid, load.last, [market], decision === undefined));
    isCleared = true;
  });
  if (!isCleared) return;
  editForm(session, (form) => withOverride(form, market, decision), source);
  return optimize(session, source.anchor, market);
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
