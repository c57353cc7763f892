import type { Grid } from "../../src/cells/cell";
import { fingerprint } from "../../src/cells/fingerprint";
import type { SheetLayout } from "../../src/cells/layout";
import { drive } from "../../src/jobs/drive";
import type { CellEdit } from "../../src/sheets/fill-plan";
import { type InPlace, readLoaded, type SinceLastLoad, sinceLastLoad } from "../../src/sheets/last-load";
import { detailsLayout, loadLayout } from "../../src/sheets/load-sheet";
import { isOutput } from "../../src/sheets/output-sheets";
import { resultsLayout } from "../../src/sheets/results-sheet";
import { isUpdatable, outOfDateMarks, updateOf, withChecks } from "../../src/sheets/sheet-update";
import { summaryLayout } from "../../src/sheets/summary-sheet";
import type { SheetInfo, Workbook } from "../../src/workbook/workbook";
import { type MarketsResult, outcomesOf, type Result } from "./result";
import type { Session } from "./session";
import { topOf } from "./source";
import { noticeOf, type Task } from "./task-runner";

export function isPublished({ kind, sheets }: Result): boolean {
  return sheets.length === (kind === "plan" ? 1 : 2);
}

/** Writes the pane's result to the workbook. After a failure the result stays, for another try. */
export function publish({ workbook, runner, store }: Session): Promise<void> {
  return runner.run("Writing the results", async (task) => {
    const { result } = store.getState();
    if (!result) return;
    try {
      const written =
        result.kind === "plan"
          ? {
              ...result,
              sheets: [await workbook.addSheet(resultsLayout({ ...result, source: result.source.sheetName }), task)],
            }
          : await writeLoadSheet(workbook, result, task);
      store.setState({ result: { ...written, writeFailure: undefined } });
    } catch (error) {
      store.setState({ result: { ...result, writeFailure: task.signal.aborted ? undefined : noticeOf(error).text } });
    }
  });
}

/** Of Excel's 31 letters in a name, these leave room for "details" and a number. */
const LONGEST_STEM = 19;

/** A table has one load sheet and one sheet of details, named after it. Each run brings them up to date. */
async function writeLoadSheet(workbook: Workbook, result: MarketsResult, task: Task): Promise<MarketsResult> {
  const { outcomes, settings, source } = result;
  const { signal } = task;
  const [loadName, detailsName] = ["load", "details"].map(
    (kind) => `${source.sheetName.slice(0, LONGEST_STEM).trim()} ${kind}`,
  );
  const lastLoad = await lastSheet(workbook, loadName, "load", task);
  const basis = fingerprint(source.markets.map((market) => fingerprint(JSON.stringify(market))).join());
  const loadSheetFor = async (inPlace?: InPlace): Promise<{ load: SheetLayout; since?: SinceLastLoad }> => {
    const previous = lastLoad && readLoaded(lastLoad.grid, inPlace);
    const since = previous && sinceLastLoad(previous, outcomes);
    const layout = await drive(loadLayout(outcomes, settings, since), { signal });
    return { load: withChecks({ ...layout, name: loadName }, basis), since };
  };
  const updated = await loadSheetFor(lastLoad && { formulas: lastLoad.formulas, basis });
  // Her edits do not go along to a new sheet, so there they count as what was loaded.
  const { load, since } = !lastLoad || isUpdatable(lastLoad.grid, updated.load) ? updated : await loadSheetFor();
  const details = {
    ...(await drive(detailsLayout(outcomes, settings, source.sheetName), { signal })),
    name: detailsName,
  };

  const [loadSheet, update] = await putTable(workbook, load, lastLoad, 1, task);
  const [detailsSheet] = await putTable(
    workbook,
    withChecks(details),
    await lastSheet(workbook, detailsName, "details", task),
    2,
    task,
  );
  await workbook.select(topOf(loadSheet.id));
  return { ...result, sheets: [loadSheet, detailsSheet], since, update };
}

interface Written {
  readonly sheet: SheetInfo;
  readonly grid: Grid;
  readonly formulas: readonly (readonly unknown[])[];
}

async function lastSheet(
  workbook: Workbook,
  name: string,
  kind: "load" | "details",
  task: Task,
): Promise<Written | undefined> {
  const sheet = (await workbook.sheets()).findLast((each) => each.name.replace(/ \(\d+\)$/, "") === name);
  const grid = sheet?.used && (await workbook.read(sheet.used, task));
  return sheet?.used && grid && isOutput(kind, grid)
    ? { sheet, grid, formulas: await workbook.formulas(sheet.used) }
    : undefined;
}

/** In place where the sheet still has its columns, and else beside it. */
async function putTable(
  workbook: Workbook,
  layout: SheetLayout,
  last: Written | undefined,
  keyColumns: number,
  task: Task,
): Promise<[SheetInfo, MarketsResult["update"]]> {
  const write = async (edits: readonly CellEdit[], { sheet }: Written): Promise<void> => {
    if (edits.length > 0) await workbook.write(edits.map((edit) => ({ ...edit, sheetId: sheet.id })));
  };
  if (!last || !isUpdatable(last.grid, layout)) {
    const sheet = await workbook.addSheet(layout, { ...task, show: false });
    if (last) await write(outOfDateMarks(last.grid, sheet.name), last);
    return [sheet, undefined];
  }
  const { edits, ...update } = updateOf(last.grid, last.formulas, layout, keyColumns);
  task.signal.throwIfAborted();
  await write(edits, last);
  return [last.sheet, update];
}

/** Writes one page for a manager about the pane's result. */
export function writeSummary({ workbook, runner }: Session, result: Result): Promise<void> {
  return runner.run("Writing the summary", async (task) => {
    const edited = result.kind === "markets" ? result.update?.kept : 0;
    const origin = { source: result.source.sheetName, now: new Date(), edited };
    await workbook.addSheet(summaryLayout(outcomesOf(result), result.settings, origin), task);
  });
}
