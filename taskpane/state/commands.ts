// What the pane's buttons do. Each starts from the cells as they are now.
import { InputError } from "../../src/sheet/input-error";
import type { SheetLayout } from "../../src/sheet/layout";
import type { Task } from "./desk";
import { withValuations } from "./estimate";
import { openNewSheet } from "./navigation";
import { publish } from "./publish";
import { type PlanResult, type Result, freshnessOf } from "./result";
import { searchMarkets, searchPlan } from "./search";
import { type Session, attempt, formOf } from "./session";
import { requireSound } from "./source";

const READING = "Reading your table";

/** From any table to a plan on a new sheet. A cancelled search stays in the pane, and is written only on request. */
export async function optimize(session: Session): Promise<void> {
  const { tables, store } = session;
  let result: Result | undefined;
  await attempt(session, READING, async (task) => {
    const source = await withValuations(session, requireSound(await tables.reread(task)), task);
    store.setState({ step: "result" });
    result = await (source.kind === "products"
      ? searchPlan(session, source, task)
      : searchMarkets(session, source, task));
  });
  if (result && !result.wasCancelled) await publish(session);
}

export function estimateValuations(session: Session): Promise<void> {
  return attempt(session, READING, async (task) => {
    await withValuations(session, requireSound(await session.tables.reread(task)), task);
  });
}

export function insertExample(session: Session, example: () => SheetLayout): Promise<void> {
  return attempt(session, "Inserting the example", async (task) => {
    await openNewSheet(session, example(), task);
  });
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
