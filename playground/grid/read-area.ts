import type { Worksheet } from "@univerjs/core";
import type { Cell, ErrorCell, Grid } from "../../src/cells/cell";
import { requireReadable, usedPart } from "../../src/workbook/areas";
import type { Area, Transfer } from "../../src/workbook/workbook";
import { forEachRow } from "./for-each-row";
import { SheetCells } from "./sheet-cells";
import type { Spreadsheet } from "./spreadsheet";

/** How long a read waits for formulas. A long one must not hold up the pane, which hears when it has finished. */
const PATIENCE_MILLISECONDS = 5000;

/** Excel's word for a result that is still being worked out. The value from before the edit would mislead. */
const BUSY: ErrorCell = { kind: "error", text: "#BUSY!" };

export async function readBlock<Value>(
  area: Area,
  valueAt: (row: number, column: number) => Value,
  transfer?: Transfer,
): Promise<Value[][]> {
  requireReadable(area);
  const rows: Value[][] = [];
  function readRow(down: number): void {
    const row: Value[] = (rows[down] = []);
    for (let across = 0; across < area.columns; across++) row.push(valueAt(area.row + down, area.column + across));
  }
  await forEachRow(area.rows, readRow, transfer);
  return rows;
}

/** The values of an area, cut down to the sheet's used block. */
export async function readArea(
  spreadsheet: Spreadsheet,
  sheet: Worksheet,
  area: Area,
  transfer?: Transfer,
): Promise<Grid> {
  const { calculation } = spreadsheet;
  const cells = new SheetCells(spreadsheet, sheet);
  let metBusyCell = false;

  function valueAt(row: number, column: number): Cell {
    if (!calculation.isBusy || !cells.isCalculated(row, column)) return cells.valueAt(row, column);
    metBusyCell = true;
    return BUSY;
  }

  async function readNow(): Promise<Grid> {
    const part = usedPart(area, await cells.usedArea());
    transfer?.signal?.throwIfAborted();
    const { row, column } = part ?? area;
    return { origin: { row, column }, rows: part ? await readBlock(part, valueAt, transfer) : [] };
  }

  const grid = await readNow();
  if (!metBusyCell) return grid;
  await calculation.finished(AbortSignal.timeout(PATIENCE_MILLISECONDS));
  return readNow();
}
