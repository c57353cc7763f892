import { drive } from "../../src/jobs/drive";
import type { SheetLayout } from "../../src/sheet/layout";
import { marketProductsLayout, marketsLayout, withRecord } from "../../src/sheet/layouts/markets";
import { resultsLayout } from "../../src/sheet/layouts/results";
import { noticeOf, type Task } from "./desk";
import type { Result } from "./result";
import type { Session } from "./session";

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
export function publish({ workbook, desk, store }: Session): Promise<void> {
  return desk.run("Writing the results", async (task) => {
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
