import { addressOf, describeSize, onSheet, SHEET_SIZE } from "../../cells/address";
import { counted, type Extent, type Position } from "../../cells/cell";
import { InputError } from "../../cells/input-error";
import { asStyled, type SheetLayout } from "../../cells/layout";
import { idOf, NAMESPACES } from "./package-writer";
import { COLUMN_MARGIN } from "./sheet-features";
import type { CellWriter } from "./write-cell";

/** What the rows so far have begun. */
interface Blocks {
  readonly merges: (Position & Partial<Extent>)[];
  spills: (Position & Extent)[];
}

const LONGEST_TEXT = 32_767;
const MARGINS = '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.6" header="0.3" footer="0.3"/>';

/** A worksheet, which prints one page wide. The order of its elements is fixed by the format. */
export function* sheetXml(sheet: SheetLayout, cells: CellWriter, { isFirst }: { isFirst: boolean }): Iterable<string> {
  const { rows, columnWidths = [], rowHeights = [], charts = [] } = sheet;
  const columns = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  if (rows.length > SHEET_SIZE.rows || columns > SHEET_SIZE.columns) {
    throw pastExcel(sheet.name, `${describeSize(SHEET_SIZE)} in a sheet`);
  }
  yield `<worksheet xmlns="${NAMESPACES.sheet}" xmlns:r="${NAMESPACES.relationships}">`;
  yield '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';
  yield `<dimension ref="${addressOf({ row: 0, column: 0, rows: rows.length || 1, columns })}"/>`;
  yield viewXml(sheet, isFirst);
  if (columnWidths.length > 0) yield `<cols>${columnWidths.map(widthXml).join("")}</cols>`;

  const heights = new Map(rowHeights.map(({ row, height }) => [row, ` ht="${height}" customHeight="1"`]));
  const blocks: Blocks = { merges: [], spills: [] };
  yield "<sheetData>";
  for (let row = 0; row < rows.length; row++) {
    const content = rowXml(sheet, row, cells, blocks);
    if (content !== "" || heights.has(row)) yield `<row r="${row + 1}"${heights.get(row) ?? ""}>${content}</row>`;
  }
  yield "</sheetData>";
  const merges = blocks.merges.map((block) => `<mergeCell ref="${addressOf(block)}"/>`);
  if (merges.length > 0) yield `<mergeCells count="${merges.length}">${merges.join("")}</mergeCells>`;
  yield `${MARGINS}<pageSetup orientation="${sheet.hidesGridlines ? "portrait" : "landscape"}" fitToHeight="0"/>`;
  if (charts.length > 0) yield `<drawing r:id="${idOf(0)}"/>`;
  yield "</worksheet>";
}

function rowXml({ name, rows }: SheetLayout, row: number, cells: CellWriter, blocks: Blocks): string {
  blocks.spills = blocks.spills.filter((spill) => row < spill.row + spill.rows);
  let xml = "";
  rows[row].forEach((given, column) => {
    const cell = asStyled(given);
    if (typeof cell.value === "string" && cell.value.length > LONGEST_TEXT) {
      throw pastExcel(onSheet(name, addressOf({ row, column })), `${counted(LONGEST_TEXT, "character")} in a cell`);
    }
    if ((cell.span ?? 1) > 1) blocks.merges.push({ row, column, columns: cell.span });
    if (cell.spill) blocks.spills.push({ row, column, ...cell.spill });
    const isSpilled = blocks.spills.some((spill) => column >= spill.column && column < spill.column + spill.columns);
    xml += cells.xml(cell, { row, column }, isSpilled || cell.formula !== undefined);
  });
  return xml;
}

function viewXml({ frozenRows = 0, hidesGridlines }: SheetLayout, isShown: boolean): string {
  const settings = `${hidesGridlines ? ' showGridLines="0"' : ""}${isShown ? ' tabSelected="1"' : ""}`;
  const pane = `<pane ySplit="${frozenRows}" topLeftCell="A${frozenRows + 1}" activePane="bottomLeft" state="frozen"/>`;
  return `<sheetViews><sheetView${settings} workbookViewId="0">${frozenRows > 0 ? pane : ""}</sheetView></sheetViews>`;
}

function widthXml(width: number, column: number): string {
  return `<col min="${column + 1}" max="${column + 1}" width="${(width + COLUMN_MARGIN).toFixed(2)}" customWidth="1"/>`;
}

function pastExcel(place: string, limit: string): InputError {
  return new InputError({
    code: "limit",
    place,
    problem: `Excel's limit is ${limit}.`,
    cure: "Write a CSV file instead.",
  });
}
