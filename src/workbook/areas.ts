import type { Extent, Position } from "../sheet/cell";
import { failures } from "./failures";
import type { Area, Edit } from "./workbook";

/** The size of a sheet in Excel. */
const SHEET: Extent = { rows: 1_048_576, columns: 16_384 };

/** A full-length sheet of 20 columns. One stray cell in a far corner can make a used block a thousand times that. */
const MOST_CELLS_READ = 20 * SHEET.rows;

/** The part of an area inside a sheet's used block, if there is any. */
export function usedPart(area: Area, used: Area | undefined): Area | undefined {
  if (!used) return undefined;
  const row = Math.max(area.row, used.row);
  const column = Math.max(area.column, used.column);
  const rows = Math.min(area.row + area.rows, used.row + used.rows) - row;
  const columns = Math.min(area.column + area.columns, used.column + used.columns) - column;
  return rows > 0 && columns > 0 ? { sheetId: area.sheetId, row, column, rows, columns } : undefined;
}

/** The smallest block that holds rows of any lengths. */
export function extentOf(rows: readonly (readonly unknown[])[]): Extent {
  return { rows: rows.length, columns: rows.reduce((widest, row) => Math.max(widest, row.length), 0) };
}

export function areaOf({ sheetId, row, column, values }: Edit): Area {
  return { sheetId, row, column, ...extentOf(values) };
}

export function requireReadable(extent: Extent): void {
  if (extent.rows * extent.columns > MOST_CELLS_READ) throw failures.tooManyCells(extent, MOST_CELLS_READ);
}

export function requireOnSheet({ row = 0, column = 0, rows, columns }: Partial<Position> & Extent): void {
  if (row + rows > SHEET.rows || column + columns > SHEET.columns) throw failures.pastSheetEnd(SHEET);
}
