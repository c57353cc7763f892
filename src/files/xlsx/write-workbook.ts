import { addressOf, describeSize, freeSheetNames, onSheet, SHEET_SIZE } from "../../cells/address";
import { type Cell, counted, type Extent, type Position } from "../../cells/cell";
import { InputError } from "../../cells/input-error";
import { asStyled, type SheetLayout, type StyledCell } from "../../cells/layout";
import { renameSheets, toStored, usesArrays } from "./formula-text";
import { idOf, NAMESPACES, type PackagePart, writePackage } from "./package-parts";
import { COLUMN_MARGIN, numberIn, StyleTable } from "./style-sheet";
import { chartXml, drawingXml } from "./write-chart";
import { escapeText } from "./xml";

/** The record that tells Excel that an array formula is a dynamic one, which spills. */
const METADATA =
  `<metadata xmlns="${NAMESPACES.sheet}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">` +
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" ' +
  'pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" ' +
  'cellMeta="1"/></metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst>' +
  '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext>' +
  '</extLst></bk></futureMetadata><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>';
/** Excel calculates anew what an older engine saved, and without the add-in that would wipe the cached values. */
const CALCULATION_ENGINE = 191029;

/** A workbook with formulas and their cached values. Its bytes do not depend on when it is written. */
export async function writeXlsx(layouts: readonly SheetLayout[]): Promise<Uint8Array> {
  const names = freeSheetNames(layouts);
  const cells = new CellWriter(changedNames(layouts, names));
  const related: PackagePart[] = [
    ...layouts.map((layout, index) => sheetPart({ ...layout, name: names[index] }, index + 1, cells)),
    { name: "xl/sharedStrings.xml", type: "sharedStrings", xml: cells.stringsXml() },
    { name: "xl/styles.xml", type: "styles", xml: cells.styles.xml() },
    { name: "xl/metadata.xml", type: "sheetMetadata", xml: [METADATA] },
  ];
  return writePackage({ name: "xl/workbook.xml", type: "officeDocument", xml: [workbookXml(names)], related });
}

/** The new names by the old ones in lower case. Where sheets share a name, formulas mean the first of them. */
function changedNames(layouts: readonly SheetLayout[], names: readonly string[]): Map<string, string> {
  const oldNames = layouts.map(({ name }) => name.toLowerCase());
  return new Map(
    oldNames.flatMap((old, index) =>
      old !== names[index].toLowerCase() && oldNames.indexOf(old) === index ? [[old, names[index]]] : [],
    ),
  );
}

function sheetPart(sheet: SheetLayout, number: number, cells: CellWriter): PackagePart {
  const { charts = [] } = sheet;
  const drawing: PackagePart = {
    name: `xl/drawings/drawing${number}.xml`,
    type: "drawing",
    xml: [drawingXml(charts)],
    related: charts.map((chart, index) => ({
      name: `xl/charts/chart${number}-${index + 1}.xml`,
      type: "chart",
      xml: [chartXml(sheet, chart)],
    })),
  };
  const xml = sheetXml(sheet, cells, { isFirst: number === 1 });
  return {
    name: `xl/worksheets/sheet${number}.xml`,
    type: "worksheet",
    xml,
    related: charts.length > 0 ? [drawing] : [],
  };
}

function workbookXml(names: readonly string[]): string {
  const sheets = names.map(
    (name, index) => `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="${idOf(index)}"/>`,
  );
  return (
    `<workbook xmlns="${NAMESPACES.sheet}" xmlns:r="${NAMESPACES.relationships}"><bookViews><workbookView/></bookViews>` +
    `<sheets>${sheets.join("")}</sheets><calcPr calcId="${CALCULATION_ENGINE}"/></workbook>`
  );
}

/** What the rows so far have begun. */
interface Blocks {
  readonly merges: (Position & Partial<Extent>)[];
  spills: (Position & Extent)[];
}

const LONGEST_TEXT = 32_767;
const MARGINS = '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.6" header="0.3" footer="0.3"/>';

/** A worksheet, which prints one page wide. The order of its elements is fixed by the format. */
function* sheetXml(sheet: SheetLayout, cells: CellWriter, { isFirst }: { isFirst: boolean }): Iterable<string> {
  const { rows, columnWidths = [], rowHeights = [], charts = [] } = sheet;
  const columns = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  if (rows.length > SHEET_SIZE.rows || columns > SHEET_SIZE.columns) {
    throw beyondExcelLimit(sheet.name, `${describeSize(SHEET_SIZE)} in a sheet`);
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
  const orientation = sheet.hidesGridlines ? "portrait" : "landscape";
  yield `${MARGINS}<pageSetup orientation="${orientation}" fitToHeight="${sheet.printsOnOnePage ? 1 : 0}"/>`;
  if (charts.length > 0) yield `<drawing r:id="${idOf(0)}"/>`;
  yield "</worksheet>";
}

function rowXml({ name, rows }: SheetLayout, row: number, cells: CellWriter, blocks: Blocks): string {
  blocks.spills = blocks.spills.filter((spill) => row < spill.row + spill.rows);
  let xml = "";
  rows[row].forEach((given, column) => {
    const cell = asStyled(given);
    if (typeof cell.value === "string" && cell.value.length > LONGEST_TEXT) {
      throw beyondExcelLimit(
        onSheet(name, addressOf({ row, column })),
        `${counted(LONGEST_TEXT, "character")} in a cell`,
      );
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

function beyondExcelLimit(place: string, limit: string): InputError {
  return new InputError({
    code: "limit",
    place,
    problem: `Excel's limit is ${limit}.`,
    cure: "Write a CSV file instead.",
  });
}

/** The errors that a cell can store. Excel itself stores newer ones, such as #SPILL!, as #VALUE!. */
const STORED_ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);

/** Writes the cells of all sheets, and gathers the texts and the styles that they share. */
class CellWriter {
  readonly styles = new StyleTable();
  private readonly strings = new Map<string, number>();

  constructor(private readonly newSheetNames: ReadonlyMap<string, string>) {}

  /** `isResult` is for a cell that a formula fills: its own, or one that spills into it. */
  xml(cell: StyledCell, at: Position, isResult: boolean): string {
    const style = this.styles.numberOf(cell, isResult);
    if (cell.value === null && cell.formula === undefined && style === 0) return "";
    const [type, content] = this.stored(cell.value, isResult);
    const start = `<c r="${addressOf(at)}"${style > 0 ? ` s="${style}"` : ""}${type && ` t="${type}"`}`;
    const value = cell.value === null ? "" : `<v>${content}</v>`;
    if (cell.formula === undefined) return `${start}>${value}</c>`;
    const formula = toStored(renameSheets(cell.formula, this.newSheetNames));
    if (!cell.spill && !usesArrays(formula)) return `${start}><f>${escapeText(formula)}</f>${value}</c>`;
    // cm points to the workbook's one record of metadata, which makes the array a dynamic one.
    return `${start} cm="1"><f t="array" ref="${addressOf({ ...at, ...cell.spill })}">${escapeText(formula)}</f>${value}</c>`;
  }

  *stringsXml(): Iterable<string> {
    yield `<sst xmlns="${NAMESPACES.sheet}" uniqueCount="${this.strings.size}">`;
    for (const text of this.strings.keys()) yield `<si><t xml:space="preserve">${escapeText(text)}</t></si>`;
    yield "</sst>";
  }

  private stored(value: Cell, isResult: boolean): [type: string, content: string | number] {
    if (value === null) return ["", ""];
    if (typeof value === "number") return Number.isFinite(value) ? ["", value] : ["e", "#NUM!"];
    if (typeof value === "boolean") return ["b", Number(value)];
    if (typeof value === "string") return isResult ? ["str", escapeText(value)] : ["s", numberIn(this.strings, value)];
    if (value.kind === "formatted") return ["", value.value];
    return ["e", STORED_ERRORS.has(value.text) ? value.text : "#VALUE!"];
  }
}
