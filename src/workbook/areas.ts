import type { Extent, Position } from "../cells/cell";
import { SHEET_SIZE } from "../cells/address";
import { failures } from "./failures";
import type { Area, Edit } from "./workbook";

/** A full-length sheet of 20 columns. One stray cell in a far corner can make a used block a thousand times that. */
const MOST_CELLS_READ = 20 * SHEET_SIZE.rows;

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
  if (row + rows > SHEET_SIZE.rows || column + columns > SHEET_SIZE.columns) throw failures.pastSheetEnd();
}
