// The sizes of the grid's sheets, rows and columns.
import type { ICommandService, IRange, Worksheet } from "@univerjs/core";
import { SetWorksheetColumnCountMutation, SetWorksheetRowCountMutation } from "@univerjs/sheets";
import type { Extent, Position } from "../../src/cells/cell";

// Excel measures columns in characters and rows in points, and the grid measures both in pixels.
const PIXELS_PER_CHARACTER = 7;
const COLUMN_PADDING = 5;
const PIXELS_PER_POINT = 4 / 3;

export const widthInPixels = (characters: number): number => characters * PIXELS_PER_CHARACTER + COLUMN_PADDING;
export const widthInCharacters = (pixels: number): number =>
  Math.max(0, pixels - COLUMN_PADDING) / PIXELS_PER_CHARACTER;
export const heightInPixels = (points: number): number => points * PIXELS_PER_POINT;
export const heightInPoints = (pixels: number): number => Math.round((100 * pixels) / PIXELS_PER_POINT) / 100;

export function toRange({ row, column, rows, columns }: Position & Extent): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

/** Unlike Excel's, a sheet of the grid ends soon after its cells. Each keeps this much room to type in. */
export const SPARE = { rows: 1000, columns: 26 } as const;

/** Makes a sheet large enough for a range. That alone is no edit, and is not undone. */
export function growToHold(commands: ICommandService, sheet: Worksheet, { endRow, endColumn }: IRange): void {
  const grow = (id: string, size: object): unknown =>
    commands.syncExecuteCommand(
      id,
      { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId(), ...size },
      { onlyLocal: true },
    );
  if (endRow >= sheet.getRowCount()) grow(SetWorksheetRowCountMutation.id, { rowCount: endRow + SPARE.rows });
  if (endColumn >= sheet.getColumnCount()) {
    grow(SetWorksheetColumnCountMutation.id, { columnCount: endColumn + SPARE.columns });
  }
}
