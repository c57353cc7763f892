import { InputError } from "../../src/cells/input-error";
import type { SheetLayout } from "../../src/cells/layout";
import { drive } from "../../src/jobs/drive";
import { marketProductsLayout, marketsLayout, withRecord } from "../../src/sheets/markets-sheets";
import { resultsLayout } from "../../src/sheets/results-sheet";
import { asProducts } from "./estimate";
import { openNewSheet } from "./navigation";
import { freshnessOf, type PlanResult, type Result } from "./result";
import { searchMarkets, searchPlan } from "./search";
import { attempt, formOf, type Session } from "./session";
import { requireSound } from "./source";
import { noticeOf, type Task } from "./task-runner";

// What the pane's buttons do. Each starts from the cells as they are now.

const READING = "Reading your table";

/** From any table to a plan on a new sheet. A cancelled search stays in the pane, and is written only on request. */
export async function optimize(session: Session): Promise<void> {
  const { tables, store } = session;
  let result: Result | undefined;
  await attempt(session, READING, async (task) => {
    const source = await asProducts(session, requireSound(await tables.reread(task)), task);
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
  const source = requireSound(await session.tables.reread(task));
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

/** Made only when their turn comes, as a year of markets takes a while to lay out. The first is the one to show. */
function layoutsOf(result: Result): ((task: Task) => SheetLayout | Promise<SheetLayout>)[] {
  if (result.kind === "plan") return [() => resultsLayout({ ...result, source: result.source.sheetName })];
  const { outcomes, settings, source } = result;
  return [
    async ({ signal }) => withRecord(await drive(marketsLayout(outcomes), { signal }), settings, source.sheetName),
    ({ signal }) => drive(marketProductsLayout(outcomes), { signal }),
  ];
}

export function isPublished(result: Result): boolean {
  return result.sheets.length === layoutsOf(result).length;
}

/** Writes the pane's result to new sheets. After a failure the result stays, and the next try adds what is missing. */
export function publish({ workbook, runner, store }: Session): Promise<void> {
  return runner.run("Writing the results", async (task) => {
    const { result } = store.getState();
    if (!result) return;
    let sheets = isPublished(result) ? [] : result.sheets;
    try {
      for (const layout of layoutsOf(result).slice(sheets.length)) {
        sheets = [...sheets, await workbook.addSheet(await layout(task), { ...task, show: sheets.length === 0 })];
        store.setState({ result: { ...result, sheets, writeFailure: undefined } });
      }
    } catch (error) {
      const writeFailure = task.signal.aborted ? undefined : noticeOf(error).text;
      store.setState({ result: { ...result, sheets, writeFailure } });
    }
  });
}
