// What the pane does with a load sheet that is in the workbook already.
import { drive } from "../../src/jobs/drive";
import { solvedAmong } from "../../src/pricing/outcomes";
import { singleMarket } from "../../src/pricing/run";
import { nextLoad } from "../../src/sheets/next-load";
import { sheetNameFor } from "../../src/sheets/output-sheets";
import { rangeLayout } from "../../src/sheets/range-sheet";
import { loadedEdits } from "../../src/sheets/row-edits";
import { optimize } from "./commands";
import { findLoadSheet, readLoadSheet, tableOfShownLoad } from "./own-sheets";
import { findDetails, fitColumns, isPublished, writeEdits } from "./publish";
import type { Result } from "./result";
import { search } from "./search";
import { attempt, type Session } from "./session";
import { topOf } from "./source";

/** Clears the marks of the rows that the seller has loaded. */
export function markLoaded(session: Session, { source }: Result): Promise<void> {
  const { workbook, store } = session;
  return attempt(session, "Clearing the marks", async (task) => {
    const load = await findLoadSheet(workbook, source, task);
    const edits = load ? loadedEdits(load.grid) : [];
    if (load && edits.length > 0) {
      await writeEdits(workbook, load.sheet, edits);
      await fitColumns(workbook, load, edits[0].values.flat());
    }
    const { result } = store.getState();
    if (result?.since)
      store.setState({ result: { ...result, since: { ...result.since, changes: new Map(), marks: new Map() } } });
  });
}

/** Writes the load sheet as ranges of dates, on a new sheet. What has just been typed on it is planned with first. */
export async function writeRanges(session: Session, { source }: Result, onlyChanges: boolean): Promise<void> {
  const before = session.store.getState().result;
  if (!(await tryRanges(session, source, onlyChanges)).isTyped) return;
  await optimize(session, source.anchor);
  const { result } = session.store.getState();
  if (result && result !== before && isPublished(result)) await tryRanges(session, source, onlyChanges);
}

/** Writes nothing where a planned row has been typed on since it was written. */
async function tryRanges(
  session: Session,
  source: Result["source"],
  onlyChanges: boolean,
): Promise<{ isTyped: boolean }> {
  const { workbook, store } = session;
  let isTyped = false;
  await attempt(session, "Writing the date ranges", async (task) => {
    const load = await readLoadSheet(workbook, source, task);
    const planned = solvedAmong(store.getState().result?.outcomes ?? []);
    isTyped = planned.some(({ name }) => load?.last.rows.get(name)?.touched.length);
    const name = sheetNameFor(source.sheetName, onlyChanges ? "changes" : "ranges");
    if (load && !isTyped) await workbook.addSheet({ ...rangeLayout(load.last, onlyChanges), name }, task);
  });
  return { isTyped };
}

/** Once the pane has first read the workbook, shows the plan of its table's load sheet. Returns the way to stop. */
export function resumeWhenRead(session: Session): () => void {
  const stop = session.store.subscribe(({ isReading }) => {
    if (isReading) return;
    stop();
    // This runs in the background, so a workbook that cannot be read just now is not reported.
    resume(session).catch(() => undefined);
  });
  return stop;
}

/**
 * Shows the load sheet's plan again, without writing. If the table or the sheet has changed, it is marked unwritten.
 */
export async function resume(session: Session): Promise<void> {
  const { workbook, store } = session;
  const [table, held] = [await tableOfShownLoad(workbook), store.getState().source];
  if (!table && !(held?.kind === "markets" && (await findLoadSheet(workbook, held, {})))) return;
  if (store.getState().result) return;
  await attempt(session, "Reading the load sheet", async (task) => {
    const source =
      table && table.id !== held?.anchor.sheetId ? await session.tables.reread(task, topOf(table.id)) : held;
    if (source?.kind !== "markets" || singleMarket(source)) return;
    if (store.getState().step === "data") store.setState({ step: "result" });
    const result = await search(session, source, task, false);
    const load = result.wasCancelled ? undefined : await readLoadSheet(workbook, source, task);
    if (!load) return;
    const { since } = await drive(nextLoad(result, { table: source.sheetName, last: load.last }), {
      signal: task.signal,
    });
    const details = await findDetails(workbook, source.sheetName, load.sheet, task);
    if (details && since?.changes.size === 0)
      store.setState({ result: { ...result, since, sheets: [load.sheet, details.sheet] } });
  });
}
