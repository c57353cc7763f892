import type { Worksheet } from "@univerjs/core";
import { IDefinedNamesService } from "@univerjs/engine-formula";
import { type LayoutCell, type SheetLayout, styled } from "../../src/cells/layout";
import type { Transfer } from "../../src/workbook/workbook";
import { forEachRow } from "./for-each-row";
import { fromStyleData, isForeignStyle } from "./looks";
import { heightInPoints, widthInCharacters } from "./measures";
import { SheetCells } from "./sheet-cells";
import type { Spreadsheet } from "./spreadsheet";

export interface WorkbookCopy {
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
  const look = { ...(style && fromStyleData(style)), ...(span && { span }) };
  return styled(value, { ...look, ...(formula && { formula }), ...(spill && { spill }) });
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
  const { name, hidden, columnData, rowData, freeze, showGridlines } = sheet.getConfig();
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
