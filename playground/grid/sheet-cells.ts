import type { ICellData, IObjectMatrixPrimitiveType, IStyleData, Nullable, Worksheet } from "@univerjs/core";
import { ErrorType, FormulaDataModel } from "@univerjs/engine-formula";
import type { Cell, Extent } from "../../src/cells/cell";
import { formattedCell } from "../../src/cells/dates";
import type { Area } from "../../src/workbook/workbook";
import { fromCellData } from "./cell-data";
import { forEachRow } from "./for-each-row";
import type { Spreadsheet } from "./spreadsheet";

type Matrix = IObjectMatrixPrimitiveType<Nullable<ICellData>>;

const usedAreas = new WeakMap<object, Promise<Area | undefined>>();

/** Reads a sheet's cells from the grid's own stores: its getters round spilled numbers, and are slow on a long sheet. */
export class SheetCells {
  private readonly formulas: FormulaDataModel;
  private readonly unitId: string;
  private readonly sheetId: string;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly sheet: Worksheet,
  ) {
    this.formulas = spreadsheet.injector.get(FormulaDataModel);
    this.unitId = sheet.getUnitId();
    this.sheetId = sheet.getSheetId();
  }

  private get entered(): Matrix {
    return this.sheet.getCellMatrix().getMatrix();
  }

  private get spilled(): Matrix {
    return this.formulas.getArrayFormulaCellData()[this.unitId]?.[this.sheetId] ?? {};
  }

  valueAt(row: number, column: number): Cell {
    const spilled = this.spilled[row]?.[column];
    // A blank that is spilled shows as 0, as in Excel.
    const value = spilled ? (fromCellData(spilled) ?? 0) : fromCellData(this.entered[row]?.[column]);
    const format = typeof value === "number" && this.styleAt(row, column)?.n?.pattern;
    return format ? formattedCell(value, format) : value;
  }

  styleAt(row: number, column: number): Nullable<IStyleData> {
    return this.spreadsheet.book.getStyles().get(this.entered[row]?.[column]?.s);
  }

  formulaAt(row: number, column: number): string | null {
    const data = this.entered[row]?.[column];
    // A formula that was filled down is stored once, and the other cells have only its id.
    return (
      data?.f || (data?.si && this.formulas.getFormulaStringByCell(row, column, this.sheetId, this.unitId)) || null
    );
  }

  /** The block that the formula in a cell fills, if that is more than the cell. */
  spillAt(row: number, column: number): Extent | undefined {
    const range = this.formulas.getArrayFormulaRange()[this.unitId]?.[this.sheetId]?.[row]?.[column];
    // A blocked spill keeps its range.
    if (!range || this.entered[row]?.[column]?.v === ErrorType.SPILL) return undefined;
    return { rows: range.endRow - row + 1, columns: range.endColumn - column + 1 };
  }

  isCalculated(row: number, column: number): boolean {
    const data = this.entered[row]?.[column];
    return Boolean(data?.f || data?.si || this.spilled[row]?.[column]);
  }

  /** The columns of a row, in no order, that have a value, a formula or a style. */
  columnsIn(row: number): number[] {
    return [...Object.keys(this.entered[row] ?? {}), ...Object.keys(this.spilled[row] ?? {})].map(Number);
  }

  /** The block that holds values and formulas. The grid's own counts cells that are only coloured, and no spills. */
  usedArea(): Promise<Area | undefined> {
    const version = this.spreadsheet.versionOf(this.sheetId);
    const area = usedAreas.get(version) ?? this.findUsedArea();
    usedAreas.set(version, area);
    return area;
  }

  private async findUsedArea(): Promise<Area | undefined> {
    let [top, bottom, left, right] = [Infinity, -1, Infinity, -1];
    await forEachRow(this.sheet.getRowCount(), (row) => {
      for (const column of this.columnsIn(row)) {
        const isInside = row === bottom && column >= left && column <= right;
        if (isInside || (this.valueAt(row, column) === null && !this.isCalculated(row, column))) continue;
        [top, bottom, left, right] = [Math.min(top, row), row, Math.min(left, column), Math.max(right, column)];
      }
    });
    if (bottom < 0) return undefined;
    return { sheetId: this.sheetId, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}
