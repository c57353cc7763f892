import type { Area } from "../workbook";

export const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

export function rangeAt(context: Excel.RequestContext, { sheetId, row, column, rows, columns }: Area): Excel.Range {
  return context.workbook.worksheets.getItem(sheetId).getRangeByIndexes(row, column, rows, columns);
}

/** For a range whose `BOUNDS` are loaded. */
export function areaOfRange(sheetId: string, range: Excel.Range): Area {
  return { sheetId, row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}
