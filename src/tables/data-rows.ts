import { type Cell, isBlank, isErrorCell, labelOf, type Position } from "../cells/cell";
import { flagIn } from "../cells/flag";
import { cellAt, inSteps, MOST_ROWS, placeOf, tooManyRows } from "../cells/grid";
import { isNumeric, isWord } from "../cells/number";
import type { Work } from "../engine/numerics/work";
import { type Header, repeatsHeader } from "./header";
import { labelsOpaquePrice, optionLabelled } from "./read-settings";
import { plainName, ranksOf } from "./synonyms";
import type { Remarks } from "./table";
import { type Frame, type KeyCells, keyCellsOf, TotalsFinder } from "./totals";

/** "partial" is a row with something missing: a faulty product inside a table, but a note below its end. */
type RowKind = "data" | "partial" | "blank" | "setting" | "total" | "note" | "repeatedHeader" | "otherTable";

/** The rows of data between a header and `end`, faulty ones included. Whatever else is met goes into `remarks`. */
export function* findDataRows(frame: Frame, header: Header, end: number, remarks: Remarks): Work<number[]> {
  const body = new Body(frame, header, remarks);
  yield* inSteps(end - header.row - 1, (index) => body.take(header.row + 1 + index));
  return body.close();
}

class Body {
  private readonly rows: number[] = [];
  /** Settings, and partial rows after a gap, which belong to the table only if it goes on below them. */
  private undecided: number[] = [];
  private afterGap = false;
  private readonly totals: TotalsFinder;

  constructor(
    private readonly frame: Frame,
    private readonly header: Header,
    private readonly remarks: Remarks,
  ) {
    this.totals = new TotalsFinder(frame, this.rows);
  }

  take(row: number): "stop" | undefined {
    const kind = this.kindOf(row, keyCellsOf(this.frame, row));
    if (kind === "setting" || (kind === "partial" && this.afterGap)) this.undecided.push(row);
    else if (kind === "data" || kind === "partial") this.admit(row);
    else if (kind !== "blank") this.remarks.passOver(kind, this.firstCellOf(row));
    if (kind === "setting") this.afterGap = true;
    if (kind === "blank" || kind === "total") this.afterGap ||= this.rows.length > 0;
    return kind === "otherTable" ? "stop" : undefined;
  }

  close(): number[] {
    for (const row of this.undecided) if (!this.isSetting(row)) this.remarks.passOver("note", this.firstCellOf(row));
    return this.rows;
  }

  private admit(row: number): void {
    if (this.afterGap) {
      this.undecided.forEach((earlier) => this.rows.push(earlier));
      [this.undecided, this.afterGap] = [[], false];
    }
    if (this.rows.push(row) > MOST_ROWS) throw tooManyRows(placeOf(this.frame.grid, this.firstCellOf(row)));
  }

  private kindOf(row: number, cells: KeyCells): RowKind {
    const { name, price, amount, group } = cells;
    if (name === null && price === null && amount === null && group === null) return "blank";
    if (this.totals.isTotal(row, cells)) return "total";
    const isHistory = this.frame.kind === "history";
    const [hasPrice, hasAmount] = [isFigure(price), isFigure(amount) || (isHistory && isFlag(amount))];
    // As in a formula, where older Excel cannot tell such a row from an empty one.
    const isVoid = this.frame.kind === "products" && !price && !amount;
    if (isVoid) return this.afterGap && this.isSetting(row) ? "blank" : "note";
    if (name !== null && hasPrice && hasAmount) return "data";
    if (this.isSetting(row)) return "setting";
    if (hasPrice || hasAmount) return [name, price, amount, group].filter(isFilled).length > 2 ? "data" : "partial";
    if (isWord(price) && isWord(amount)) return this.kindOfWords(row, cells);
    if (isHistory && name !== null && group !== null) return "partial";
    return name !== null && (price ?? amount) !== null ? "partial" : "note";
  }

  /** A row with words where its numbers should be. */
  private kindOfWords(row: number, { name, price, amount }: KeyCells): RowKind {
    if (repeatsHeader(this.frame.grid, this.header, row)) return "repeatedHeader";
    const isHeader = [name, price, amount].some((cell) => ranksOf(cell).size > 0);
    const isUnderHeader = this.rows.length === 0 && (isHeader || plainName(price) === "");
    if (name === null || isUnderHeader) return "note";
    return isHeader && this.afterGap ? "otherTable" : "partial";
  }

  private isSetting(row: number): boolean {
    const label = cellAt(this.frame.grid, row, this.firstCellOf(row).column);
    // A product may well be called K.
    if (labelOf(label).length === 1 && !this.afterGap) return false;
    return optionLabelled(label) !== undefined || labelsOpaquePrice(label);
  }

  private firstCellOf(row: number): Position {
    const { grid, columns, group } = this.frame;
    const own = [...Object.values(columns), group ?? columns.product].map(({ column }) => column).sort((a, b) => a - b);
    return { row, column: own.find((column) => !isBlank(cellAt(grid, row, column))) ?? own[0] };
  }
}

/** A number, or an error where a number was to be. */
function isFigure(cell: Cell): boolean {
  return isNumeric(cell) || isErrorCell(cell);
}

function isFlag(cell: Cell): boolean {
  return cell !== null && flagIn(cell) !== undefined;
}

function isFilled(cell: Cell): boolean {
  return cell !== null;
}
