import type { ICommandService, IRange, Worksheet } from "@univerjs/core";
import { SetWorksheetColumnCountMutation, SetWorksheetRowCountMutation } from "@univerjs/sheets";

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
