// The cells that tell what kind a row is, and the telling of totals by them.
import { type Cell, type Grid, isBlank, labelOf } from "../cells/cell";
import { cellAt } from "../cells/grid";
import { isNumeric } from "../cells/number";
import { parseNumeral } from "../cells/numeral";
import type { Columns, TableColumn, TableKind } from "./table";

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

export function keyCellsOf({ grid, columns, group }: Frame, row: number): KeyCells {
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

/** Beyond this many rows, a long history is spared the sums. */
const MOST_IN_A_TOTAL = 2000;
const NO_SUMS = { price: 0, amount: 0, money: 0, selling: 0 };
/** A market may well be called Somme, or Total (Main St). */
const PLAINLY_TOTAL = /^\W*(?:(?:grand|sub|overall)[ -]?)?(?:totals?|average)\W*$/i;

function mentionsTotal(cell: Cell): boolean {
  return typeof cell === "string" && cell.length <= LONGEST_LABEL && AMONG_OTHERS.test(cell);
}

/** Tells a row of totals from a product such as "Total Comfort", by its place in the table and by its sum. */
export class TotalsFinder {
  private sums = NO_SUMS;
  /** By product, over all rows so far. */
  private readonly amounts = new Map<string, { sum: number; count: number }>();
  private tallied = 0;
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
      this.sums = NO_SUMS;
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
    const isIncomplete = !isNumeric(price) || !isNumeric(amount);
    if (
      isJustTotal(group) &&
      (isIncomplete || mentionsTotal(name) || PLAINLY_TOTAL.test(labelOf(group)) || this.sumsItsProduct(name, amount))
    )
      return true;
    if (this.frame.kind !== "products" && this.sumsItsGroup({ name, price, amount, group })) return true;
    if (!mentionsTotal(name)) return false;
    if (this.frame.kind === "history") return isJustTotal(name) || (price === null && group === null);
    // Round prices often add up by chance: "All inclusive" at 250, after rooms at 100 and 150.
    const isSum = this.addsUp("price", price);
    if (isSum && (isJustTotal(name) || isIncomplete || this.addsUp("amount", amount))) return true;
    const next = keyCellsOf(this.frame, row + 1);
    const isLast = next.price === null || isJustTotal(next.name) || labelOf(next.group) !== labelOf(group);
    return isJustTotal(name) ? isIncomplete || isLast || this.dataRows.length === 0 : isIncomplete && isLast;
  }

  /** Whether a row holds all the units of its market or occasion, and their average price or a name that says so. */
  private sumsItsGroup({ name, price, amount, group }: KeyCells): boolean {
    const first = this.dataRows[this.start];
    if (first === undefined || this.dataRows.length - this.start > MOST_IN_A_TOTAL || !this.addsUp("amount", amount))
      return false;
    const opening = keyCellsOf(this.frame, first);
    const { money, amount: units, selling } = this.sums;
    if (selling < 2 || (group !== null && labelOf(group) !== labelOf(opening.group))) return false;
    // Among equal prices, any product has the average one.
    const isAverage =
      Math.abs(roughValue(price) - money / units) < (5 * TOLERANCE * money) / units &&
      (selling > 3 || roughValue(price) !== roughValue(opening.price));
    return mentionsTotal(name) || isAverage;
  }

  /** Whether a row holds what its product has in two or more markets or occasions together. */
  private sumsItsProduct(name: Cell, amount: Cell): boolean {
    for (; this.tallied < this.dataRows.length; this.tallied++) {
      const cells = keyCellsOf(this.frame, this.dataRows[this.tallied]);
      const { sum = 0, count = 0 } = this.amounts.get(labelOf(cells.name)) ?? {};
      this.amounts.set(labelOf(cells.name), { sum: sum + roughValue(cells.amount), count: count + 1 });
    }
    const { sum = 0, count = 0 } = this.amounts.get(labelOf(name)) ?? {};
    return count > 1 && Math.abs(roughValue(amount) - sum) <= TOLERANCE * Math.abs(sum);
  }

  /** Whether a cell is the sum of those since the last total. No row is added twice, however often this is asked. */
  private addsUp(key: "price" | "amount", cell: Cell): boolean {
    for (; this.summed < this.dataRows.length; this.summed++) {
      const cells = keyCellsOf(this.frame, this.dataRows[this.summed]);
      const [{ sums }, price, amount] = [this, roughValue(cells.price), roughValue(cells.amount)];
      this.sums = {
        price: sums.price + price,
        amount: sums.amount + amount,
        money: sums.money + price * amount,
        selling: sums.selling + Number(amount > 0),
      };
    }
    const sum = this.sums[key];
    return this.summed - this.start > 1 && Math.abs(roughValue(cell) - sum) < TOLERANCE * Math.abs(sum);
  }
}

export function isJustTotal(cell: Cell): boolean {
  return mentionsTotal(cell) && ONLY_THE_WORD.test(labelOf(cell));
}

/** Good enough to recognise a sum by. Where text reads in two ways, a sum of prices is likelier the larger. */
export function roughValue(cell: Cell): number {
  if (typeof cell === "number") return cell;
  const numeral = parseNumeral(labelOf(cell));
  const [point, comma] = [numeral?.["."] || 0, numeral?.[","] || 0];
  return Math.abs(point) > Math.abs(comma) ? point : comma;
}
