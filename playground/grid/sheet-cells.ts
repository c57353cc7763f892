import type { ICellData, IObjectMatrixPrimitiveType, IStyleData, Nullable, Worksheet } from "@univerjs/core";
import { ErrorType, FormulaDataModel } from "@univerjs/engine-formula";
import type { Cell, ErrorCell, Extent, Grid } from "../../src/cells/cell";
import { currencyShownBy } from "../../src/cells/currency";
import { formattedCell } from "../../src/cells/dates";
import type { Progress, Work } from "../../src/engine/numerics/work";
import { drive } from "../../src/jobs/drive";
import { type Area, requireReadable, type Transfer, usedPart } from "../../src/workbook/workbook";
import { fromCellData } from "./cell-data";
import type { Spreadsheet } from "./spreadsheet";

type Matrix = IObjectMatrixPrimitiveType<Nullable<ICellData>>;

const usedAreas = new WeakMap<object, Promise<Area | undefined>>();

/** Reads a sheet's cells from the grid's own stores: its getters round spilled numbers, and are slow on a long sheet. */
export class SheetCells {
  /** The formats of the numbers that have been read. */
  readonly formats = new Set<string>();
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
    if (format) this.formats.add(format);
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

/** How long a read waits for formulas. A long one must not hold up the pane, which hears when it has finished. */
const WAIT_MILLISECONDS = 5000;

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
    const rows = part ? await readBlock(part, valueAt, transfer) : [];
    const hiddenRows = new Set(rows.map((_, down) => row + down).filter((each) => !sheet.getRowRawVisible(each)));
    return {
      origin: { row, column },
      rows,
      ...currencyShownBy(cells.formats),
      ...(hiddenRows.size > 0 && { hiddenRows }),
    };
  }

  const grid = await readNow();
  if (!metBusyCell) return grid;
  await calculation.finished(AbortSignal.timeout(WAIT_MILLISECONDS));
  return readNow();
}

/** Few enough that a wide sheet ends its slice on time, and enough that the clock costs nothing. */
const ROWS_PER_CHUNK = 256;

function* rowChunks(count: number, visit: (row: number) => void): Work<void> {
  for (let row = 0; row < count; row++) {
    if (row % ROWS_PER_CHUNK === 0) yield { fraction: row / count };
    visit(row);
  }
}

/** Visits the rows from 0 up to `count` in slices, between which the page can respond and the user can cancel. */
export async function forEachRow(count: number, visit: (row: number) => void, transfer: Transfer = {}): Promise<void> {
  const onProgress = ({ fraction }: Progress): void => transfer.onProgress?.(fraction);
  await drive(rowChunks(count, visit), { signal: transfer.signal, onProgress });
  transfer.onProgress?.(1);
}
