// Whole sheets, from layouts to the grid and back.
import {
  BooleanNumber,
  generateRandomId,
  type ICellData,
  type IRange,
  type IWorkbookData,
  type IWorksheetData,
  Styles,
  VerticalAlign,
  type Worksheet,
} from "@univerjs/core";
import { IDefinedNamesService } from "@univerjs/engine-formula";
import { isFormattedCell } from "../../src/cells/cell";
import {
  asStyled,
  CELL_STYLES,
  type LayoutCell,
  type SheetLayout,
  styled,
  type StyledCell,
} from "../../src/cells/layout";
import type { Transfer } from "../../src/workbook/workbook";
import { fromStyleData, isForeignStyle, toCellData, toStyleData } from "./cell-data";
import { forEachRow, SheetCells } from "./sheet-cells";
import { heightInPixels, heightInPoints, SPARE, toRange, widthInCharacters, widthInPixels } from "./sheet-geometry";
import type { Spreadsheet } from "./spreadsheet";

/** Close to Excel's, for which the layouts' widths are chosen. */
const SHEET_DEFAULTS = { defaultStyle: { fs: 10, vt: VerticalAlign.MIDDLE }, defaultRowHeight: 21 };
const LINE_SPACING = 1.5;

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

/** A layout as a sheet of the grid, which draws no charts. Its styles are added to `styles`. */
export async function toSheetData(
  layout: SheetLayout,
  styles: Styles,
  transfer?: Transfer,
): Promise<Partial<IWorksheetData> & { id: string }> {
  const { name, columnWidths = [], rowHeights = [], frozenRows = 0, hidesGridlines, printsOnOnePage } = layout;
  const { rowData, ...cells } = await cellsOf(layout, styles, transfer);
  const givenHeights = rowHeights.map(({ row, height }) => [
    row,
    { h: heightInPixels(height), ia: BooleanNumber.FALSE },
  ]);
  return {
    id: generateRandomId(),
    name,
    ...SHEET_DEFAULTS,
    ...cells,
    columnData: Object.fromEntries(columnWidths.map((width, column) => [column, { w: widthInPixels(width) }])),
    rowData: { ...rowData, ...Object.fromEntries(givenHeights) },
    freeze: { xSplit: 0, ySplit: frozenRows, startRow: frozenRows || -1, startColumn: -1 },
    showGridlines: hidesGridlines ? BooleanNumber.FALSE : BooleanNumber.TRUE,
    // The grid does not print, but a saved copy does.
    ...(printsOnOnePage && { custom: { printsOnOnePage } }),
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

interface WorkbookCopy {
  readonly sheets: SheetLayout[];
  /** What the grid has that a layout cannot hold, in the user's words. */
  readonly lost: string[];
}

function layoutCell(cells: SheetCells, row: number, column: number, span: number | undefined): LayoutCell {
  const style = cells.styleAt(row, column);
  const formula = cells.formulaAt(row, column);
  const spill = formula && cells.spillAt(row, column);
  const value = cells.valueAt(row, column);
  if (!style && !formula && !span) return value;
  const formatting = { ...(style && fromStyleData(style)), ...(span && { span }) };
  return styled(value, { ...formatting, ...(formula && { formula }), ...(spill && { spill }) });
}

async function rowsOf(
  cells: SheetCells,
  sheet: Worksheet,
  lost: Set<string>,
  transfer?: Transfer,
): Promise<LayoutCell[][]> {
  const merges = sheet.getMergeData();
  if (merges.some((merge) => merge.endRow > merge.startRow)) lost.add("cells merged across rows");
  const spans = new Map(merges.map((at) => [`${at.startRow},${at.startColumn}`, at.endColumn - at.startColumn + 1]));
  const rows: LayoutCell[][] = [];
  await forEachRow(
    sheet.getRowCount(),
    (row) => {
      const length = Math.max(-1, ...cells.columnsIn(row)) + 1;
      rows[row] = Array.from({ length }, (_, column) => {
        const style = cells.styleAt(row, column);
        if (style && isForeignStyle(style)) lost.add("pasted fonts, colours and borders");
        return layoutCell(cells, row, column, spans.size > 0 ? spans.get(`${row},${column}`) : undefined);
      });
    },
    transfer,
  );
  return rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
}

async function toLayout(
  spreadsheet: Spreadsheet,
  sheet: Worksheet,
  lost: Set<string>,
  transfer?: Transfer,
): Promise<SheetLayout> {
  const { name, hidden, columnData, rowData, freeze, showGridlines, custom } = sheet.getConfig();
  const lines = [...Object.values(columnData), ...Object.values(rowData)];
  if (hidden || lines.some((line) => line?.hd)) lost.add("the hiding of sheets, rows and columns");
  if (freeze.xSplit > 0) lost.add("frozen columns");
  const sizedColumns = Math.max(-1, ...Object.keys(columnData).map(Number)) + 1;
  return {
    name,
    rows: await rowsOf(new SheetCells(spreadsheet, sheet), sheet, lost, transfer),
    columnWidths: Array.from({ length: sizedColumns }, (_, column) => widthInCharacters(sheet.getColumnWidth(column))),
    rowHeights: Object.entries(rowData).flatMap(([row, line]) =>
      line?.h ? [{ row: Number(row), height: heightInPoints(line.h) }] : [],
    ),
    frozenRows: freeze.ySplit,
    hidesGridlines: !showGridlines,
    ...(custom?.printsOnOnePage === true && { printsOnOnePage: true }),
  };
}

/** Every sheet as a layout, with its formulas and the results that they show now. */
export async function copyWorkbook(spreadsheet: Spreadsheet, transfer?: Transfer): Promise<WorkbookCopy> {
  const lost = new Set<string>();
  const { book, injector } = spreadsheet;
  if (injector.get(IDefinedNamesService).hasDefinedName(book.getUnitId())) lost.add("named ranges");
  const sheets = [];
  for (const sheet of book.getSheets()) sheets.push(await toLayout(spreadsheet, sheet, lost, transfer));
  return { sheets, lost: [...lost] };
}
