import {
  BooleanNumber,
  generateRandomId,
  type ICellData,
  type IRange,
  type IWorkbookData,
  type IWorksheetData,
  Styles,
  VerticalAlign,
} from "@univerjs/core";
import { type Extent, isFormattedCell, type Position } from "../../src/cells/cell";
import { asStyled, CELL_STYLES, type SheetLayout, type StyledCell } from "../../src/cells/layout";
import type { Transfer } from "../../src/workbook/workbook";
import { toCellData } from "./cell-data";
import { forEachRow } from "./for-each-row";
import { SPARE } from "./grow";
import { toStyleData } from "./looks";
import { heightInPixels, widthInPixels } from "./measures";

/** Close to Excel's, for which the layouts' widths are chosen. */
const DEFAULT_LOOK = { defaultStyle: { fs: 10, vt: VerticalAlign.MIDDLE }, defaultRowHeight: 21 };
const LINE_SPACING = 1.5;

export function toRange({ row, column, rows, columns }: Position & Extent): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

function styleId({ value, format, style, align, span }: StyledCell, styles: Styles): ICellData["s"] {
  if (isFormattedCell(value)) format ??= value.format;
  return format || style || align || span ? styles.setValue(toStyleData({ format, style, align, span })) : undefined;
}

async function cellsOf(layout: SheetLayout, styles: Styles, transfer?: Transfer): Promise<Partial<IWorksheetData>> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  const rowData: IWorksheetData["rowData"] = {};
  const mergeData: IRange[] = [];
  // By column, the first row below the last spill. A cached result left in a spill's way would block it.
  const spillEnds: number[] = [];
  let columns = 0;

  function place(cell: StyledCell, row: number, column: number): void {
    const data = row < spillEnds[column] ? {} : toCellData(cell.value);
    const style = styleId(cell, styles);
    if (style) data.s = style;
    if (cell.formula) data.f = cell.formula;
    if (data.v !== undefined || data.s || data.f) (cellData[row] ??= {})[column] = data;
    // The grid fits a row to a large font only when the user edits it.
    const fontSize = cell.style && CELL_STYLES[cell.style].size;
    if (fontSize) rowData[row] = { ah: heightInPixels(fontSize * LINE_SPACING) };
    if (cell.span && cell.span > 1) mergeData.push(toRange({ row, column, rows: 1, columns: cell.span }));
    for (let across = 0; cell.spill && across < cell.spill.columns; across++) {
      spillEnds[column + across] = row + cell.spill.rows;
    }
    columns = Math.max(columns, column + (cell.span ?? 1));
  }

  const placeRow = (row: number): void =>
    layout.rows[row].forEach((cell, column) => place(asStyled(cell), row, column));
  await forEachRow(layout.rows.length, placeRow, transfer);
  return {
    cellData,
    rowData,
    mergeData,
    rowCount: layout.rows.length + SPARE.rows,
    columnCount: columns + SPARE.columns,
  };
}

/** A layout as a sheet of the grid, which draws no charts. Its looks are added to `styles`. */
export async function toSheetData(
  layout: SheetLayout,
  styles: Styles,
  transfer?: Transfer,
): Promise<Partial<IWorksheetData> & { id: string }> {
  const { name, columnWidths = [], rowHeights = [], frozenRows = 0, hidesGridlines } = layout;
  const { rowData, ...cells } = await cellsOf(layout, styles, transfer);
  const givenHeights = rowHeights.map(({ row, height }) => [
    row,
    { h: heightInPixels(height), ia: BooleanNumber.FALSE },
  ]);
  return {
    id: generateRandomId(),
    name,
    ...DEFAULT_LOOK,
    ...cells,
    columnData: Object.fromEntries(columnWidths.map((width, column) => [column, { w: widthInPixels(width) }])),
    rowData: { ...rowData, ...Object.fromEntries(givenHeights) },
    freeze: { xSplit: 0, ySplit: frozenRows, startRow: frozenRows || -1, startColumn: -1 },
    showGridlines: hidesGridlines ? BooleanNumber.FALSE : BooleanNumber.TRUE,
  };
}

export async function toWorkbookData(
  layouts: readonly SheetLayout[],
  transfer?: Transfer,
): Promise<Partial<IWorkbookData>> {
  const styles = new Styles();
  const sheets = [];
  for (const layout of layouts) sheets.push(await toSheetData(layout, styles, transfer));
  return {
    id: generateRandomId(),
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    styles: styles.toJSON(),
  };
}
