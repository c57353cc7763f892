import {
  type ICellData,
  type IMutationInfo,
  IUndoRedoService,
  type Nullable,
  ObjectMatrix,
  sequenceExecute,
  type Worksheet,
} from "@univerjs/core";
import {
  getPrimaryForRange,
  InsertSheetCommand,
  RangeProtectionPermissionEditPoint,
  RemoveSheetCommand,
  SetRangeValuesMutation,
  SetRangeValuesUndoMutationFactory,
  SetSelectionsOperation,
  SetWorksheetActiveOperation,
  SetWorksheetColWidthMutation,
  SheetPermissionCheckController,
  SheetsSelectionsService,
  WorkbookEditablePermission,
  WorksheetEditPermission,
} from "@univerjs/sheets";
import { freeSheetName } from "../../src/cells/address";
import { type Cell, type Grid, isFormattedCell } from "../../src/cells/cell";
import type { SheetLayout } from "../../src/cells/layout";
import {
  type Area,
  areaOf,
  type ColumnLook,
  type Edit,
  extentOf,
  failures,
  requireOnSheet,
  type SheetInfo,
  type Transfer,
  type Workbook,
} from "../../src/workbook/workbook";
import { toCellData, toStyleData } from "./cell-data";
import { toSheetData } from "./layout-conversion";
import { readArea, readBlock, SheetCells } from "./sheet-cells";
import { growToHold, toRange, widthInPixels } from "./sheet-geometry";
import type { Spreadsheet } from "./spreadsheet";

const MOVES_SELECTION = [SetSelectionsOperation.id, SetWorksheetActiveOperation.id];
const RIGHT_TO_EDIT = {
  workbookTypes: [WorkbookEditablePermission],
  worksheetTypes: [WorksheetEditPermission],
  rangeTypes: [RangeProtectionPermissionEditPoint],
};

/** The Workbook port on the playground's grid. */
export class GridWorkbook implements Workbook {
  readonly drawsCharts = false;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly isEditing: () => boolean,
    private readonly onSelected?: () => void,
  ) {}

  async sheets(): Promise<SheetInfo[]> {
    const sheets = [];
    for (const sheet of this.spreadsheet.book.getSheets()) sheets.push(await this.describe(sheet));
    return sheets;
  }

  async selection(): Promise<Area> {
    const { book, injector } = this.spreadsheet;
    const range = injector.get(SheetsSelectionsService).getCurrentLastSelection()?.range;
    const { startRow: row = 0, startColumn: column = 0, endRow = 0, endColumn = 0 } = range ?? {};
    const sheetId = book.getActiveSheet().getSheetId();
    return { sheetId, row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
  }

  async read(area: Area, transfer?: Transfer): Promise<Grid> {
    const grid = await readArea(this.spreadsheet, this.sheetWith(area.sheetId), area, transfer);
    return { sheet: this.sheetWith(area.sheetId).getName(), ...grid };
  }

  async formulas(area: Area): Promise<(string | null)[][]> {
    const cells = new SheetCells(this.spreadsheet, this.sheetWith(area.sheetId));
    return readBlock(area, (row, column) => cells.formulaAt(row, column));
  }

  async addSheet(layout: SheetLayout, options: Transfer & { readonly show?: boolean } = {}): Promise<SheetInfo> {
    const { book } = this.spreadsheet;
    requireOnSheet(extentOf(layout.rows));
    const data = await toSheetData(layout, book.getStyles(), options);
    options.signal?.throwIfAborted();
    this.requireNoEditing();
    const shown = options.show === false ? book.getActiveSheet().getSheetId() : data.id;
    this.execute(InsertSheetCommand.id, { sheet: { ...data, name: freeSheetName(layout.name, book.getSheetsName()) } });
    this.execute(SetWorksheetActiveOperation.id, { subUnitId: shown });
    return this.describe(this.sheetWith(data.id));
  }

  async deleteSheet(sheetId: string): Promise<void> {
    this.sheetWith(sheetId);
    this.requireNoEditing();
    this.execute(RemoveSheetCommand.id, { subUnitId: sheetId });
  }

  async write(edits: readonly Edit[]): Promise<void> {
    const areas = edits.map(areaOf);
    this.requireNoEditing();
    for (const area of areas) this.requireWritable(area);
    try {
      for (const area of areas) growToHold(this.spreadsheet.commands, this.sheetWith(area.sheetId), toRange(area));
      writeEdits(this.spreadsheet, edits);
    } catch (error) {
      throw failures.refused(error);
    }
  }

  async formatColumns(area: Area, looks: readonly ColumnLook[]): Promise<void> {
    this.requireWritable(area);
    const subUnitId = area.sheetId;
    looks.forEach(({ width, align }, at) => {
      const column = area.column + at;
      const ranges = [toRange({ ...area, column, columns: 1 })];
      if (width) this.execute(SetWorksheetColWidthMutation.id, { subUnitId, ranges, colWidth: widthInPixels(width) });
      if (!align) return;
      const cells = new ObjectMatrix<ICellData>();
      for (let row = area.row; row < area.row + area.rows; row++)
        cells.setValue(row, column, { s: toStyleData({ align }) });
      this.execute(SetRangeValuesMutation.id, { subUnitId, cellValue: cells.getMatrix() });
    });
  }

  async select(area: Area): Promise<void> {
    const sheet = this.sheetWith(area.sheetId);
    this.requireNoEditing();
    requireOnSheet(area);
    const range = toRange(area);
    growToHold(this.spreadsheet.commands, sheet, range);
    this.execute(SetWorksheetActiveOperation.id, { subUnitId: area.sheetId });
    const selections = [{ range, primary: getPrimaryForRange(range, sheet), style: null }];
    this.execute(SetSelectionsOperation.id, { subUnitId: area.sheetId, selections, reveal: true });
    this.onSelected?.();
  }

  subscribe(listener: (event: "selection" | "change", sheetId?: string) => void): () => void {
    const { changes, commands } = this.spreadsheet;
    const subscription = changes.subscribe(({ sheetId }) => listener("change", sheetId));
    const selections = commands.onCommandExecuted(({ id }) => MOVES_SELECTION.includes(id) && listener("selection"));
    subscription.add(() => selections.dispose());
    return () => subscription.unsubscribe();
  }

  private sheetWith(id: string): Worksheet {
    const sheet = this.spreadsheet.book.getSheetBySheetId(id);
    if (!sheet) throw failures.missingSheet();
    return sheet;
  }

  private async describe(sheet: Worksheet): Promise<SheetInfo> {
    const used = await new SheetCells(this.spreadsheet, sheet).usedArea();
    return { id: sheet.getSheetId(), name: sheet.getName(), ...(used && { used }) };
  }

  /** As in Excel. The cell's editor would otherwise write over the change, or land on another sheet. */
  private requireNoEditing(): void {
    if (this.isEditing()) throw failures.editing();
  }

  private requireWritable(area: Area): void {
    const sheet = this.sheetWith(area.sheetId);
    requireOnSheet(area);
    const permissions = this.spreadsheet.injector.get(SheetPermissionCheckController);
    if (!permissions.permissionCheckWithRanges(RIGHT_TO_EDIT, [toRange(area)], sheet.getUnitId(), area.sheetId)) {
      throw failures.protectedSheet(sheet.getName());
    }
  }

  private execute(id: string, params: object): void {
    const { book, commands } = this.spreadsheet;
    try {
      if (!commands.syncExecuteCommand(id, { unitId: book.getUnitId(), ...params })) throw new Error("not allowed");
    } catch (error) {
      throw failures.refused(error);
    }
  }
}

/** The grid merges new data into a cell, so all that the new value replaces is named. Its style stays. */
const CLEARED: ICellData = { v: null, t: null, f: null, si: null, p: null, custom: null };

function replacement(cell: Cell): ICellData {
  return { ...CLEARED, ...toCellData(cell), ...(isFormattedCell(cell) && { s: { n: { pattern: cell.format } } }) };
}

/** Applies edits as one step that the user can undo. If any fails, the cells are put back and the failure is thrown. */
function writeEdits(spreadsheet: Spreadsheet, edits: readonly Edit[]): void {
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
