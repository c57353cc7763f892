import { dequal } from "dequal";
import { type Cell, labelOf } from "../../src/cells/cell";
import { asStyled, type SheetLayout } from "../../src/cells/layout";
import { drive } from "../../src/jobs/drive";
import type { MarketOutcome } from "../../src/pricing/outcomes";
import { offersOfRun, type RecordedOffer } from "../../src/pricing/pilot/offer-record";
import type { CellEdit } from "../../src/sheets/fill-plan";
import type { LastLoad } from "../../src/sheets/last-load";
import { detailsLayout } from "../../src/sheets/load-sheet";
import { nextLoad } from "../../src/sheets/next-load";
import { outlookLayout } from "../../src/sheets/outlook-sheet";
import { isOutlookSheet, isOutput, sheetNameFor } from "../../src/sheets/output-sheets";
import { firstRecord, recordEdits } from "../../src/sheets/record-sheet";
import { resultsLayout } from "../../src/sheets/results-sheet";
import { CHANGED, withChecks } from "../../src/sheets/row-checks";
import {
  GONE,
  isUpdatable,
  outOfDateMarks,
  rewritten,
  updateOf,
  type UpdateRules,
  widthOfMarks,
  withNamesAsIn,
} from "../../src/sheets/sheet-update";
import { summaryLayout } from "../../src/sheets/summary-sheet";
import { morningOfList } from "../../src/tables/reading";
import { type SheetInfo, type Transfer, type Workbook, WorkbookError } from "../../src/workbook/workbook";
import { findRecord, readLoadSheet, sheetNamed, type Written } from "./own-sheets";
import type { Result } from "./result";
import { attempt, type Session } from "./session";
import { requireSound, type SoundSource, topOf } from "./source";
import { noticeOf, type Task } from "./task-runner";

export function isPublished({ single, sheets }: Result): boolean {
  return sheets.length === (single ? 1 : 2);
}

/** Writes the pane's result to the workbook. After a failure the result stays, for another try. */
export function publish({ workbook, runner, store }: Session): Promise<void> {
  return runner.run("Writing the results", async (task) => {
    const { result } = store.getState();
    if (!result) return;
    try {
      const { single, fit, source } = result;
      const written = single
        ? {
            ...result,
            sheets: [await workbook.addSheet(resultsLayout({ ...single, fit, source: source.sheetName }), task)],
          }
        : await writeLoadSheet(workbook, result, task);
      store.setState({ result: { ...written, writeFailure: undefined } });
    } catch (error) {
      store.setState({ result: { ...result, writeFailure: task.signal.aborted ? undefined : noticeOf(error).text } });
    }
  });
}

/** A table has one load sheet and one sheet of details, named after it. Each run brings them up to date. */
async function writeLoadSheet(workbook: Workbook, result: Result, task: Task): Promise<Result> {
  const { settings, source } = result;
  const { signal } = task;
  const table = source.sheetName;
  const load = await readLoadSheet(workbook, source, task);
  const outcomes = result.outcomes.map((outcome): MarketOutcome =>
    isRetyped(outcome, load?.last) ? { ...outcome, result: { status: "cancelled" } } : outcome,
  );
  const { layout, rules, since } = await drive(nextLoad({ ...result, outcomes }, { table, last: load?.last }), {
    signal,
  });
  const details = await drive(detailsLayout(outcomes, settings, table), { signal });

  const loadSheet = await putTable(
    workbook,
    { ...layout, name: sheetNameFor(table, "load") },
    load,
    rules,
    task,
    load?.last,
  );
  const lastDetails = await findDetails(workbook, table, loadSheet, task);
  const skipped = new Set(outcomes.filter((each) => each.result.status === "cancelled").map(({ name }) => name));
  const markOfOther = (row: number): string | null =>
    skipped.has(labelOf(lastDetails?.grid.rows[row][0] ?? null)) ? null : GONE;
  const detailsSheet = await putTable(
    workbook,
    withChecks({ ...details, name: sheetNameFor(table, "details") }),
    lastDetails,
    { keyColumns: 2, markOfOther },
    task,
  );
  const morning = morningOfList(source.reading);
  if (morning !== undefined) await putRecord(workbook, source, offersOfRun({ ...result, outcomes }, morning), task);
  const outlook = await sheetNamed(workbook, [sheetNameFor(table, "outlook")], isOutlookSheet, task);
  if (outlook && source.reading.outlook) await putOutlook(workbook, source, outlook, task);
  await workbook.select(topOf(loadSheet.id));
  const replaced = load && load.sheet.id !== loadSheet.id ? load.sheet.name : undefined;
  return { ...result, sheets: [loadSheet, detailsSheet], since, replaced };
}

/** Enters today's offers in the table's record, which begins with the first that is open. */
export async function putRecord(
  workbook: Workbook,
  { sheetName }: SoundSource,
  offers: readonly RecordedOffer[],
  task: Task,
): Promise<void> {
  const last = await findRecord(workbook, sheetName, task);
  if (last) return writeEdits(workbook, last.sheet, recordEdits(last.grid, offers));
  const first = firstRecord(offers, sheetNameFor(sheetName, "record"));
  if (first) await workbook.addSheet(first, { ...task, show: false });
}

/** Whether the seller has typed on a market's row since it was planned. Its plan then knows nothing of that. */
export function isRetyped({ name, loaded, products }: MarketOutcome, last: LastLoad | undefined): boolean {
  const row = last?.rows.get(name);
  return row !== undefined && products.length > 0 && !dequal(row.typed, loaded?.typed ?? {});
}

/** Finds the sheet of details by the table's name, or by the load sheet's if the table has been renamed. */
export function findDetails(
  workbook: Workbook,
  table: string,
  load: SheetInfo,
  transfer: Transfer,
): Promise<Written | undefined> {
  const names = [table, load.name.replace(/ load( \(\d+\))?$/, "")].map((name) => sheetNameFor(name, "details"));
  return sheetNamed(workbook, names, (grid) => isOutput("details", grid), transfer);
}

/** Writes the outlook of the table as it is now. From then on each run brings that sheet up to date. */
export function writeOutlook(session: Session): Promise<void> {
  const { workbook, tables, store } = session;
  return attempt(session, "Writing the outlook", async (task) => {
    const source = requireSound(await tables.reread(task, store.getState().source?.anchor));
    if (!source.reading.outlook) return;
    const last = await sheetNamed(workbook, [sheetNameFor(source.sheetName, "outlook")], isOutlookSheet, task);
    await workbook.select(topOf((await putOutlook(workbook, source, last, task)).id));
  });
}

async function putOutlook(
  workbook: Workbook,
  { reading, sheetName }: SoundSource,
  last: Written | undefined,
  task: Task,
): Promise<SheetInfo> {
  const layout = outlookLayout(reading, sheetName);
  return putTable(workbook, layout, last, { keyColumns: 2 }, task);
}

export async function writeEdits(workbook: Workbook, { id }: SheetInfo, edits: readonly CellEdit[]): Promise<void> {
  if (edits.length > 0) await workbook.write(edits.map((edit) => ({ ...edit, sheetId: id })));
}

/**
 * In place where the sheet still has its columns, and else beside it. `cells` are the last sheet's with OPQ's columns in
 * their order, from which the user's edits go along to a new sheet.
 */
async function putTable(
  workbook: Workbook,
  layout: SheetLayout,
  last: Written | undefined,
  rules: UpdateRules,
  task: Task,
  cells?: Pick<Written, "grid" | "formulas">,
): Promise<SheetInfo> {
  if (!last || !isUpdatable(last.grid, layout)) {
    const whole = cells ? rewritten(cells.grid, cells.formulas, layout, rules) : layout;
    const sheet = await workbook.addSheet(whole, { ...task, show: false });
    if (last) await writeEdits(workbook, last.sheet, outOfDateMarks(last.grid, sheet.name));
    return sheet;
  }
  const { grid, formulas } = cells ?? last;
  const { edits, marks, added } = updateOf(grid, formulas, withNamesAsIn(last.grid, layout), rules);
  task.signal.throwIfAborted();
  await writeEdits(workbook, last.sheet, edits);
  if (edits.length > 0) await fitColumns(workbook, last, marks, { ...layout, rows: added });
  return last.sheet;
}

/** Marks come and go, so their column follows them, as do the pool's and the advice's. Rows that were `added` get aligned. */
export async function fitColumns(
  workbook: Workbook,
  { sheet, grid }: Written,
  marks: readonly Cell[],
  added?: SheetLayout,
): Promise<void> {
  const looks = grid.rows[0].map((header, at) => ({
    width:
      header === CHANGED
        ? widthOfMarks(marks)
        : header === "Pool" || header === "Advice"
          ? added?.columnWidths?.[at]
          : undefined,
    align: asStyled(added?.rows[0]?.[at] ?? null).align,
  }));
  const { row, column } = grid.origin;
  const below = {
    sheetId: sheet.id,
    row: row + grid.rows.length,
    column,
    rows: added?.rows.length || 1,
    columns: looks.length,
  };
  try {
    await workbook.formatColumns(below, looks);
  } catch (error) {
    // A protected sheet may take values and refuse widths.
    if (!(error instanceof WorkbookError)) throw error;
  }
}

/** Writes one page for a manager about the pane's result. */
export function writeSummary({ workbook, runner }: Session, result: Result): Promise<void> {
  return runner.run("Writing the summary", async (task) => {
    const origin = {
      source: result.source.sheetName,
      now: new Date(),
      warnings: result.source.reading.warnings,
    };
    await workbook.addSheet(summaryLayout(result.outcomes, result.settings, origin), task);
  });
}
