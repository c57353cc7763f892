import { columnNumber } from "../../cells/address";
import type { Cell, ErrorCell, Grid, Position } from "../../cells/cell";
import { currencyShownBy } from "../../cells/currency";
import { DAYS_FROM_1900_TO_1904, formattedCell, inUsualDays, serialOf } from "../../cells/dates";
import { BlankCounter, requireColumn, requireRow, unreadable } from "../file-checks";
import type { Archive } from "./archive";
import { partOfType, readRelationships, relationshipId } from "./package-parts";
import { stylesIn, type XlsxStyle } from "./style-sheet";
import { allIn, firstIn, isOn, readXml, unescapeText, visitXml, type XmlAttributes, type XmlVisitor } from "./xml";

/** Some programs save a formula without its result, which must not pass for a blank. */
const NEVER_CALCULATED: ErrorCell = { kind: "error", text: "#N/A (a formula that Excel has not calculated yet)" };

/** The values of the sheets that are not hidden. */
export async function readXlsxGrids(archive: Archive): Promise<Grid[]> {
  const book = await readBook(archive);
  const grids: Grid[] = [];
  for (const sheet of book.sheets.filter(({ isHidden }) => !isHidden)) {
    const formats = new Set<string | undefined>();
    const keep = (cell: XlsxCell): Cell => {
      const value = valueOf(cell, book);
      if (typeof value === "number") formats.add(cell.style?.kept.format);
      return value ?? (cell.formula ? NEVER_CALCULATED : null);
    };
    const hiddenRows = new Set<number>();
    const notice = (name: string, { hidden }: XmlAttributes, row: number): void => {
      if (name === "row" && isOn(hidden)) hiddenRows.add(row);
    };
    const rows = await readSheet(book, sheet, { keep, notice });
    grids.push({
      sheet: sheet.name,
      origin: { row: 0, column: 0 },
      rows,
      ...currencyShownBy(formats),
      ...(hiddenRows.size > 0 && { hiddenRows }),
    });
  }
  return grids;
}

export interface SheetEntry {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** What the sheets of a workbook have in common. */
export interface XlsxWorkbook {
  readonly archive: Archive;
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  readonly styles: readonly XlsxStyle[];
  /** Whether days are counted from 1904, as on early Macs. */
  readonly isFrom1904: boolean;
  readonly definedNames: readonly string[];
  /** Whether it lists a sheet that has no cells, such as a chart or a module of macros. */
  readonly hasOtherSheets: boolean;
  /** Whether the program that saved it asks for every formula to be worked out anew. */
  readonly isStale: boolean;
  readonly blanks: BlankCounter;
}

const MOST_SHEETS = 10_000;

export async function readBook(archive: Archive): Promise<XlsxWorkbook> {
  const part = partOfType(await readRelationships(archive, ""), "officeDocument") ?? "xl/workbook.xml";
  const workbook =
    archive.has(part) && !part.endsWith(".bin") ? firstIn(await readXml(archive, part), "workbook") : undefined;
  if (!workbook) throw unreadable("it is not an xlsx workbook");
  const related = await readRelationships(archive, part);
  const listed = allIn(workbook, "sheet");
  const sheets = listed.flatMap(({ attributes }) => {
    const id = relationshipId(attributes);
    // Excel lists an old module of macros as a sheet without a part.
    if (id === "") return [];
    const target = related.get(id);
    if (!target) throw unreadable("a sheet of it is missing");
    const { name = "Sheet", state = "visible" } = attributes;
    return target.type === "worksheet"
      ? [{ name: unescapeText(name), part: target.part, isHidden: state !== "visible" }]
      : [];
  });
  if (sheets.length === 0 || sheets.length > MOST_SHEETS) throw unreadable(`it has ${sheets.length} worksheets`);

  const [stringsPart, stylesPart] = ["sharedStrings", "styles"].map((type) => partOfType(related, type));
  return {
    archive,
    sheets,
    strings: stringsPart && archive.has(stringsPart) ? await readStrings(archive, stringsPart) : [],
    styles: stylesPart ? stylesIn(await readXml(archive, stylesPart)) : [],
    isFrom1904: isOn(firstIn(workbook, "workbookPr")?.attributes.date1904),
    definedNames: allIn(workbook, "definedName").map(({ attributes }) => attributes.name ?? ""),
    hasOtherSheets: sheets.length < listed.length,
    isStale: isOn(firstIn(workbook, "calcPr")?.attributes.fullCalcOnLoad),
    blanks: new BlankCounter(),
  };
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const text = new RichText();
  await visitXml(archive, part, {
    open: (name) => text.open(name),
    close: (name, content) => (name === "si" ? strings.push(text.take()) : text.close(name, content)),
  });
  return strings;
}

/** Joins the runs of a cell's text, but for the reading aids that Japanese Excel keeps beside them. */
class RichText implements XmlVisitor {
  private text = "";
  private isPhonetic = false;

  open(name: string): void {
    if (name === "rPh") this.isPhonetic = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.isPhonetic = false;
    else if (name === "t" && !this.isPhonetic) this.text += unescapeText(text);
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }
}

interface SheetReading<Kept> {
  /** What to keep of a cell. Null leaves it blank. */
  keep(cell: XlsxCell): Kept | null;
  /** Hears of every element outside the cells, rows included. */
  notice?(name: string, attributes: XmlAttributes, row: number): void;
  /** Hears of those among them that hold text. */
  noticeText?(name: string): void;
}

const EMPTY_ROW: readonly never[] = [];

/** A sheet's rows from A1. Only the cells that are there count, whatever size the sheet claims. */
export async function readSheet<Kept>(
  book: XlsxWorkbook,
  sheet: SheetEntry,
  reading: SheetReading<Kept>,
): Promise<(readonly (Kept | null)[])[]> {
  const visitor = new SheetVisitor(book, reading);
  await visitXml(book.archive, sheet.part, visitor);
  return visitor.rows;
}

class SheetVisitor<Kept> implements XmlVisitor {
  readonly rows: (readonly (Kept | null)[])[] = [];
  private row = -1;
  private column = -1;
  private cells: (Kept | null)[] = [];
  private cell?: XlsxCell;
  private formulaAttributes: XmlAttributes = {};
  private readonly inlineText = new RichText();

  constructor(
    private readonly book: XlsxWorkbook,
    private readonly reading: SheetReading<Kept>,
  ) {}

  open(name: string, attributes: XmlAttributes): void {
    if (name === "c") this.openCell(attributes);
    else if (!this.cell) {
      if (name === "row") this.openRow(attributes);
      this.reading.notice?.(name, attributes, this.row);
    } else if (name === "f") this.formulaAttributes = attributes;
    else this.inlineText.open(name);
  }

  close(name: string, text: string): void {
    const { cell } = this;
    if (!cell) {
      if (name === "row") this.closeRow();
      else if (text.trim() !== "") this.reading.noticeText?.(name);
    } else if (name === "v") {
      if (cell.type === "str" || text.trim() !== "") cell.content = text;
    } else if (name === "c") this.closeCell(cell);
    else if (name === "f") cell.formula = { text, attributes: this.formulaAttributes };
    else if (name === "is") cell.content = this.inlineText.take();
    else this.inlineText.close(name, text);
  }

  private openRow({ r: number }: XmlAttributes): void {
    this.row = number === undefined ? this.row + 1 : Number(number) - 1;
    this.column = -1;
    if (!Number.isInteger(this.row) || this.row < 0) throw unreadable("it is damaged");
    requireRow(this.row);
  }

  private openCell({ r: address, t: type, s: styleNumber = "0" }: XmlAttributes): void {
    this.column = address === undefined ? this.column + 1 : columnNumber(address);
    if (this.column < 0 || this.row < 0) throw unreadable("it is damaged");
    const style = this.book.styles[Number(styleNumber)];
    this.cell = { row: this.row, column: this.column, type, style, content: undefined, formula: undefined };
  }

  private closeCell(cell: XlsxCell): void {
    this.cell = undefined;
    const kept = this.reading.keep(cell);
    if (kept === null) return;
    requireColumn(cell.column);
    this.book.blanks.add(Math.max(0, cell.column - this.cells.length));
    while (this.cells.length < cell.column) this.cells.push(null);
    this.cells[cell.column] = kept;
  }

  private closeRow(): void {
    const { rows, row, cells } = this;
    if (cells.length === 0) return;
    if ((rows[row] ?? EMPTY_ROW) !== EMPTY_ROW) throw unreadable(`it has row ${row + 1} twice`);
    this.book.blanks.add(Math.max(0, row - rows.length));
    while (rows.length < row) rows.push(EMPTY_ROW);
    // A copy holds no spare room, which an array that grew does.
    rows[row] = cells.slice();
    this.cells = [];
  }
}

/** A cell as its sheet stores it. */
export interface XlsxCell extends Position {
  readonly type?: string;
  readonly style?: XlsxStyle;
  /** Absent where the cell has no value, or has a formula that was never calculated. */
  content?: string;
  formula?: { readonly text: string; readonly attributes: XmlAttributes };
}

export function valueOf({ type, content, style }: XlsxCell, book: XlsxWorkbook): Cell {
  if (content === undefined) return null;
  switch (type) {
    case "inlineStr":
      return content;
    case "str":
      return unescapeText(content);
    case "s":
      return book.strings[Number(content)] ?? damaged();
    case "b":
      return isOn(content.trim());
    case "e":
      return { kind: "error", text: content };
    case "d":
      return dated(content.trim(), style?.labelFormat);
    default:
      return numbered(Number(content), style?.labelFormat, book);
  }
}

function numbered(value: number, labelFormat: string | undefined, { isFrom1904 }: XlsxWorkbook): Cell {
  if (!Number.isFinite(value)) return { kind: "error", text: "#NUM!" };
  if (labelFormat === undefined) return value;
  return formattedCell(inUsualDays(value, labelFormat, isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0), labelFormat);
}

/** A time of day alone is a time on the day that Excel numbers 0. */
const DAY_ZERO = "1899-12-30";

function dated(isoText: string, format: string | undefined): Cell {
  const time = /^T?(\d\d:.*)/.exec(isoText)?.[1];
  const serial = serialOf(time ? `${DAY_ZERO}T${time}` : isoText);
  if (Number.isNaN(serial)) return { kind: "error", text: "#VALUE!" };
  return formattedCell(serial, format ?? (time ? "h:mm:ss" : "yyyy-mm-dd"));
}

function damaged(): never {
  throw unreadable("some of its text is missing");
}
