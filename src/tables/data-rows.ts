import { type Cell, type Grid, isBlank, isErrorCell, labelOf, type Position } from "../cells/cell";
import { flagIn } from "../cells/flag";
import { cellAt, inSteps, MOST_ROWS, placeOf, tooManyRows } from "../cells/grid";
import { isNumeric, isWord } from "../cells/number";
import { parseNumeral } from "../cells/numeral";
import type { Work } from "../engine/numerics/work";
import { type Header, repeatsHeader } from "./header";
import { labelsOpaquePrice, optionLabelled } from "./read-settings";
import { plainName, ranksOf } from "./synonyms";
import type { Columns, Remarks, TableColumn, TableKind } from "./table";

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

/** What is known of a table once its header is understood. */
export interface Frame {
  readonly grid: Grid;
  readonly kind: TableKind;
  readonly columns: Columns;
  /** The likeliest column of markets or occasions. */
  readonly group?: TableColumn;
}

/** The cells that tell whether a row is data. Every blank is null. */
export interface KeyCells {
  readonly name: Cell;
  readonly price: Cell;
  /** The valuation, the forecast or the sales. */
  readonly amount: Cell;
  readonly group: Cell;
}

function keyCellsOf({ grid, columns, group }: Frame, row: number): KeyCells {
  const cells = {
    name: filled(grid, row, columns.product),
    price: filled(grid, row, columns.price),
    amount: filled(grid, row, columns.valuation ?? columns.forecast ?? columns.sold ?? columns.share),
    group: filled(grid, row, group),
  };
  if (grid.argument === undefined || (cells.price !== 0 && cells.price !== null)) return cells;
  // Older Excel hands a formula 0 for a blank. A free product at a numbered occasion is still data.
  const [name, amount, occasion] = [cells.name, cells.amount, cells.group].map((cell) => (cell === 0 ? null : cell));
  return name !== null && occasion !== null ? cells : { name, price: null, amount, group: occasion };
}

function filled(grid: Grid, row: number, at: TableColumn | undefined): Cell {
  const cell = at ? cellAt(grid, row, at.column) : null;
  return isBlank(cell) ? null : cell;
}

const WORDS =
  "totals?|sub-?totals?|sum|average|avg|mean|gesamt|summe|durchschnitt|mittelwert|totale|totaal|moyenne|suma|somme";
const ONLY_THE_WORD = new RegExp(
  `^\\W*(?:(?:grand|sub|overall|weighted) |total ?/ ?)?(?:${WORDS}|合計|合计|итого)(?: ?\\(.*\\))?\\W*$`,
  "i",
);
const AMONG_OTHERS = new RegExp(`\\b(?:${WORDS}|all|overall)\\b|合[計计]|итого`, "i");
const LONGEST_LABEL = 80;
/** Prices that were rounded for show add up to their total only roughly. */
const TOLERANCE = 1e-3;

function mentionsTotal(cell: Cell): boolean {
  return typeof cell === "string" && cell.length <= LONGEST_LABEL && AMONG_OTHERS.test(cell);
}

/** Tells a row of totals from a product such as "Total Comfort", by its place in the table and by its sum. */
class TotalsFinder {
  private sums = { price: 0, amount: 0 };
  private summed = 0;
  private start = 0;

  /** `dataRows` grows as the table is read. */
  constructor(
    private readonly frame: Frame,
    private readonly dataRows: readonly number[],
  ) {}

  isTotal(row: number, cells: KeyCells): boolean {
    const isTotal = cells.name === null ? this.isNamelessTotal(row, cells) : this.isNamedTotal(row, cells);
    if (isTotal) {
      this.sums = { price: 0, amount: 0 };
      this.summed = this.start = this.dataRows.length;
    }
    return isTotal;
  }

  private isNamelessTotal(row: number, { price, amount, group }: KeyCells): boolean {
    const { grid, kind } = this.frame;
    if (!isNumeric(price) && !isNumeric(amount)) return false;
    if (grid.rows[row - grid.origin.row].some(mentionsTotal)) return true;
    if (kind === "history" && group !== null) return false;
    return price === null || this.addsUp("price", price);
  }

  private isNamedTotal(row: number, { name, price, amount, group }: KeyCells): boolean {
    if (isJustTotal(group)) return true;
    if (!mentionsTotal(name)) return false;
    const isIncomplete = !isNumeric(price) || !isNumeric(amount);
    if (this.frame.kind === "history") return isJustTotal(name) || (price === null && group === null);
    // Round prices often add up by chance: "All inclusive" at 250, after rooms at 100 and 150.
    const isSum = this.addsUp("price", price);
    if (isSum && (isJustTotal(name) || isIncomplete || this.addsUp("amount", amount))) return true;
    const next = keyCellsOf(this.frame, row + 1);
    const isLast = next.price === null || isJustTotal(next.name) || labelOf(next.group) !== labelOf(group);
    return isJustTotal(name) ? isIncomplete || isLast || this.dataRows.length === 0 : isIncomplete && isLast;
  }

  /** Whether a cell is the sum of those since the last total. No row is added twice, however often this is asked. */
  private addsUp(key: "price" | "amount", cell: Cell): boolean {
    for (; this.summed < this.dataRows.length; this.summed++) {
      const { price, amount } = keyCellsOf(this.frame, this.dataRows[this.summed]);
      this.sums.price += roughValue(price);
      this.sums.amount += roughValue(amount);
    }
    const sum = this.sums[key];
    return this.summed - this.start > 1 && Math.abs(roughValue(cell) - sum) < TOLERANCE * Math.abs(sum);
  }
}

function isJustTotal(cell: Cell): boolean {
  return mentionsTotal(cell) && ONLY_THE_WORD.test(labelOf(cell));
}

/** Good enough to recognise a sum by. Where text reads in two ways, a sum of prices is likelier the larger. */
function roughValue(cell: Cell): number {
  if (typeof cell === "number") return cell;
  const numeral = parseNumeral(labelOf(cell));
  const [point, comma] = [numeral?.["."] || 0, numeral?.[","] || 0];
  return Math.abs(point) > Math.abs(comma) ? point : comma;
}
