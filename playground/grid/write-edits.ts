import {
  type ICellData,
  type IMutationInfo,
  IUndoRedoService,
  type Nullable,
  ObjectMatrix,
  sequenceExecute,
} from "@univerjs/core";
import { SetRangeValuesMutation, SetRangeValuesUndoMutationFactory } from "@univerjs/sheets";
import { type Cell, isFormattedCell } from "../../src/cells/cell";
import type { Edit } from "../../src/workbook/workbook";
import { toCellData } from "./cell-data";
import type { Spreadsheet } from "./spreadsheet";

/** The grid merges new data into a cell, so all that the new value replaces is named. Its style stays. */
const CLEARED: ICellData = { v: null, t: null, f: null, si: null, p: null, custom: null };

function replacement(cell: Cell): ICellData {
  return { ...CLEARED, ...toCellData(cell), ...(isFormattedCell(cell) && { s: { n: { pattern: cell.format } } }) };
}

/** Applies edits as one step that the user can undo. If any fails, the cells are put back and the failure is thrown. */
export function writeEdits(spreadsheet: Spreadsheet, edits: readonly Edit[]): void {
  const { book, commands, injector } = spreadsheet;
  const unitId = book.getUnitId();
  const redoMutations: IMutationInfo[] = [];
  const undoMutations: IMutationInfo[] = [];
  for (const { sheetId, row, column, values } of edits) {
    const cells = new ObjectMatrix<Nullable<ICellData>>();
    values.forEach((line, down) => {
      line.forEach((cell, across) => cells.setValue(row + down, column + across, replacement(cell)));
    });
    const params = { unitId, subUnitId: sheetId, cellValue: cells.getMatrix() };
    redoMutations.push({ id: SetRangeValuesMutation.id, params });
    undoMutations.push({ id: SetRangeValuesMutation.id, params: SetRangeValuesUndoMutationFactory(injector, params) });
  }
  try {
    if (!sequenceExecute(redoMutations, commands).result) throw new Error("The grid refused an edit.");
  } catch (error) {
    sequenceExecute(undoMutations, commands);
    throw error;
  }
  injector.get(IUndoRedoService).pushUndoRedo({ unitID: unitId, redoMutations, undoMutations });
}
