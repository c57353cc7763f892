// What "Check this Excel" asks of Excel beyond the `Workbook` port. Each is a request of its own, so that one refusal
// spoils no other check.
import type { ChartLayout } from "../../cells/layout";
import type { Area } from "../workbook";
import { setCharts } from "./charts";
import { rangeAt, waitingBatch } from "./requests";

/** Far past the sets that exist. */
const HIGHEST_SET = 40;

/** "Excel 16.0.17928.20114 on PC, ExcelApi 1.17". */
export function describeExcel(): string {
  const { diagnostics, requirements } = Office.context;
  let set = HIGHEST_SET;
  while (set > 1 && !requirements.isSetSupported("ExcelApi", `1.${set}`)) set--;
  return `Excel ${diagnostics.version} on ${diagnostics.platform}, ExcelApi 1.${set}`;
}

export function enterFormula(cell: Area, formula: string): Promise<void> {
  return waitingBatch((context) => {
    rangeAt(context, cell).formulas = [[formula]];
  });
}

/** Returns the number of series that Excel then says it has. */
export function drawChart(sheetId: string, chart: ChartLayout): Promise<number> {
  return waitingBatch(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetId);
    await setCharts(sheet, [chart]);
    const count = sheet.charts.getItemAt(0).series.getCount();
    await context.sync();
    return count.value;
  });
}

/** Returns what the cell then shows. */
export function setFormat(cell: Area, format: string): Promise<string> {
  return waitingBatch(async (context) => {
    const range = rangeAt(context, cell);
    range.numberFormat = [[format]];
    await range.load("text").context.sync();
    return range.text[0][0];
  });
}

export function printZoomOf(sheetId: string): Promise<Excel.PageLayoutZoomOptions> {
  return waitingBatch(async (context) => {
    const page = context.workbook.worksheets.getItem(sheetId).pageLayout.load("zoom");
    await context.sync();
    return page.zoom;
  });
}

/** Filters a table, which has a header, down to the rows with one of these values in its first column. */
export function applyFilter(table: Area, values: string[]): Promise<void> {
  return waitingBatch((context) => {
    const { autoFilter } = context.workbook.worksheets.getItem(table.sheetId);
    autoFilter.apply(rangeAt(context, table), 0, { filterOn: "Values", values });
  });
}
