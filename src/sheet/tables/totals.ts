import type { Cell } from "../cell";
import { labelOf } from "../values/label";
import { isNumeric } from "../values/number";
import { parseNumeral } from "../values/numeral";
import { keyCellsOf, type Frame, type KeyCells } from "./key-cells";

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
export class TotalsFinder {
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
