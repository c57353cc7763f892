import type { Work } from "../../engine/numerics/work";
import { columnNumber } from "../../sheet/address";
import { requireColumn, requireRow } from "../limits";
import { unreadable } from "../unreadable";
import type { Book, SheetEntry } from "./read-book";
import { RichText } from "./rich-text";
import type { StoredCell } from "./stored-cell";
import { visitXml, type Attributes, type Visitor } from "./xml-reader";

interface SheetReading<Kept> {
  /** What to keep of a cell. Null leaves it blank. */
  keep(cell: StoredCell): Kept | null;
  /** Hears of every element outside the cells, rows included. */
  notice?(name: string, attributes: Attributes, row: number): void;
}

const EMPTY_ROW: readonly never[] = [];

/** A sheet's rows from A1. Only the cells that are there count, whatever size the sheet claims. */
export function* readSheet<Kept>(
  book: Book,
  sheet: SheetEntry,
  reading: SheetReading<Kept>,
): Work<(readonly (Kept | null)[])[]> {
  const visitor = new SheetVisitor(book, reading);
  yield* visitXml(book.archive, sheet.part, visitor);
  return visitor.rows;
}

class SheetVisitor<Kept> implements Visitor {
  readonly rows: (readonly (Kept | null)[])[] = [];
  private row = -1;
  private column = -1;
  private cells: (Kept | null)[] = [];
  private cell?: StoredCell;
  private formulaAttributes: Attributes = {};
  private readonly inlineText = new RichText();

  constructor(
    private readonly book: Book,
    private readonly reading: SheetReading<Kept>,
  ) {}

  open(name: string, attributes: Attributes): void {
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
    } else if (name === "v") {
      if (cell.type === "str" || text.trim() !== "") cell.content = text;
    } else if (name === "c") this.closeCell(cell);
    else if (name === "f") cell.formula = { text, attributes: this.formulaAttributes };
    else if (name === "is") cell.content = this.inlineText.take();
    else this.inlineText.close(name, text);
  }

  private openRow({ r: number }: Attributes): void {
    this.row = number === undefined ? this.row + 1 : Number(number) - 1;
    this.column = -1;
    if (!Number.isInteger(this.row) || this.row < 0) throw unreadable("it is damaged");
    requireRow(this.row);
  }

  private openCell({ r: address, t: type, s: style = "0" }: Attributes): void {
    this.column = address === undefined ? this.column + 1 : columnNumber(address);
    if (this.column < 0 || this.row < 0) throw unreadable("it is damaged");
    const look = this.book.looks[Number(style)];
    this.cell = { row: this.row, column: this.column, type, look, content: undefined, formula: undefined };
  }

  private closeCell(cell: StoredCell): void {
    this.cell = undefined;
    const kept = this.reading.keep(cell);
    if (kept === null) return;
    requireColumn(cell.column);
    this.book.blanks.spend(Math.max(0, cell.column - this.cells.length));
    while (this.cells.length < cell.column) this.cells.push(null);
    this.cells[cell.column] = kept;
  }

  private closeRow(): void {
    const { rows, row, cells } = this;
    if (cells.length === 0) return;
    if ((rows[row] ?? EMPTY_ROW) !== EMPTY_ROW) throw unreadable(`it has row ${row + 1} twice`);
    this.book.blanks.spend(Math.max(0, row - rows.length));
    while (rows.length < row) rows.push(EMPTY_ROW);
    // A copy holds no spare room, which an array that grew does.
    rows[row] = cells.slice();
    this.cells = [];
  }
}
