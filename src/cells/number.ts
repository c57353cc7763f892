import { type Cell, isBlank, isFormattedCell, quoted } from "./cell";
import { currencyGuard } from "./currency";
import { isDateFormat } from "./dates";
import { type Place, refusal, refuseErrorCell } from "./input-error";
import { type DecimalMark, markShownBy, type Numeral, parseNumeral } from "./numeral";

/**
 * What the cells around a number say of its decimal mark. Where they show neither mark, "hundreds" says that they hold
 * a number such as 899, beside which "1.099" may well be over a thousand, and "round" that they hold one such as
 * "12.500", whose last zero is likelier in thousands than in decimals.
 */
export type Notation = DecimalMark | "both" | "hundreds" | "round" | "unknown";

/** Text that reads the same whatever stands around it, and that `Number` reads faster than we do. */
const PLAIN = /^-?(?:\d{1,15}(?:[.,]\d{1,2}|[.,]\d{4,20})?|0[.,]\d{3})$/;
const THREE_DIGITS = /^\s*[1-9]\d\d\s*$/;
const ROUND_THOUSANDS = /^\s*[1-9]\d{0,2}\.\d\d0\s*$/;

/** Whether a cell holds a number, or text that is one. A date is not. */
export function isNumeric(cell: Cell): boolean {
  if (typeof cell === "string") return PLAIN.test(cell) || parseNumeral(cell) !== undefined;
  if (isFormattedCell(cell)) return !isDateFormat(cell.format);
  return typeof cell === "number";
}

/** Whether a cell holds text that is no number, as a header does. */
export function isWord(cell: Cell): cell is string {
  return typeof cell === "string" && !isBlank(cell) && !isNumeric(cell);
}

/**
 * The finite number in a cell, or null for a blank. `notation` is asked only about text such as "1,234", which reads
 * in two ways.
 */
export function readNumber(cell: Cell, place: Place, notation: () => Notation = () => "unknown"): number | null {
  if (typeof cell === "number" && Number.isFinite(cell)) return cell;
  if (isBlank(cell)) return null;
  if (typeof cell === "string") {
    if (PLAIN.test(cell)) return Number(cell.replace(",", "."));
    const numeral = parseNumeral(cell);
    const value = numeral && valueOf(numeral, cell, place, notation);
    if (value !== undefined && Number.isFinite(value)) return value;
  } else if (isFormattedCell(cell)) {
    if (!isDateFormat(cell.format)) return cell.value;
    const cure = "Format the cell as a number, and enter it again.";
    throw refusal(place, { code: "notANumber", problem: `${quoted(cell)} is a date or a time, not a number.`, cure });
  }
  refuseErrorCell(cell, place);
  throw refusal(place, { code: "notANumber", problem: `${quoted(cell)} is not a number.`, cure: "Enter a number." });
}

/** Reads the cells of one range by index, so that each may settle the decimal mark of the others. */
export function numberReader(
  cells: readonly Cell[],
  placeOf: (index: number) => string,
): (index: number) => number | null {
  let settled: Notation | undefined;
  const notation = (): Notation => (settled ??= notationOf(cells));
  const requireOneCurrency = currencyGuard();
  return (index) => {
    const cell = cells[index];
    if (typeof cell === "number" && Number.isFinite(cell)) return cell;
    const place = (): string => placeOf(index);
    const value = readNumber(cell, place, notation);
    requireOneCurrency(cell, place);
    return value;
  };
}

/** Cells that are numbers already show no decimal mark, unless they were `written` out, as in a CSV file. */
export function notationOf(cells: Iterable<Cell>, { written = false } = {}): Notation {
  let shown: DecimalMark | undefined;
  let [hasHundreds, hasRound] = [false, false];
  const shapes = new Set<string>();
  for (const cell of cells) {
    const isFraction = written && typeof cell === "number" && !Number.isInteger(cell);
    const mark = isFraction ? "." : markOfNewShape(cell, shapes);
    if (mark && shown && mark !== shown) return "both";
    shown ??= mark;
    hasHundreds ||= !shown && typeof cell !== "object" && THREE_DIGITS.test(String(cell));
    hasRound ||= !shown && typeof cell === "string" && ROUND_THOUSANDS.test(cell);
  }
  if (shown) return shown;
  if (hasRound) return "round";
  return hasHundreds ? "hundreds" : "unknown";
}

/** A long column holds few shapes, such as "1.111,11", and each needs to be parsed only once. */
function markOfNewShape(cell: Cell, shapes: Set<string>): DecimalMark | undefined {
  if (typeof cell !== "string" || !/[.,]/.test(cell)) return undefined;
  const shape = cell.replace(/[2-9]/g, "1");
  const numeral = shapes.has(shape) ? undefined : parseNumeral(shape);
  shapes.add(shape);
  return numeral && markShownBy(numeral);
}

function valueOf(numeral: Numeral, text: string, place: Place, notation: () => Notation): number {
  if (numeral["."] === numeral[","]) return numeral["."];
  const mark = markShownBy(numeral) ?? notation();
  if (mark === "." || mark === ",") return numeral[mark];
  // Programs write 2.108 for a little over two, so a bare point is a decimal point until something casts doubt on it.
  const isDoubted = mark === "both" || mark === "round" || (mark === "hundreds" && Math.abs(numeral["."]) < 10);
  if (!isDoubted && !text.includes(",") && numeral.currency === undefined) return numeral["."];

  const [whole, fraction] = [numeral["."], numeral[","]].sort((a, b) => Math.abs(b) - Math.abs(a));
  throw refusal(place, {
    code: "ambiguousNumber",
    problem: `${quoted(text)} could be ${whole} or ${fraction}, and nothing near it settles which.`,
    cure: "Write it without a thousands separator, or with a fourth decimal.",
  });
}

/** Beyond this a number no longer holds its cents, and sums of such numbers could overflow. */
const LARGEST_AMOUNT = 1e15;

/** Refuses an amount that is too large, or negative unless it is `signed`, as a valuation is. */
export function checkAmount(amount: number, place: Place, { signed = false } = {}): number {
  if (Math.abs(amount) > LARGEST_AMOUNT) {
    const problem = `${amount} is beyond the limit of ${LARGEST_AMOUNT.toExponential()}.`;
    throw refusal(place, { code: "tooLarge", problem, cure: "Use a larger unit." });
  }
  if (amount < 0 && !signed) {
    throw refusal(place, { code: "negative", problem: `${amount} is negative.`, cure: "Enter 0 or more." });
  }
  return amount;
}

/** A cost of "10%" means a tenth of the price, and would be read as ten cents. */
export function refusePercentage(cell: Cell, place: Place): void {
  if (typeof cell !== "string" || !cell.includes("%")) return;
  const problem = `${quoted(cell)} is a percentage, where money should be.`;
  throw refusal(place, { code: "mixedUnits", problem, cure: "Enter the amount in money." });
}

/** The numbers that make sense somewhere. */
export interface Bounds {
  readonly least?: number;
  readonly above?: number;
  readonly most?: number;
  readonly below?: number;
  readonly whole?: boolean;
}

export function isWithin(value: number, { least, above, most, below, whole }: Bounds): boolean {
  if (least !== undefined && value < least) return false;
  if (above !== undefined && value <= above) return false;
  if (most !== undefined && value > most) return false;
  if (below !== undefined && value >= below) return false;
  return !whole || Number.isInteger(value);
}

/** "a whole number of 1 or more", "a number above 0 and below 1". */
export function describeBounds({ least, above, most, below, whole }: Bounds): string {
  const ends = [];
  if (above !== undefined) ends.push(`above ${above}`);
  else if (least !== undefined) ends.push(`of ${least} or more`);
  if (below !== undefined) ends.push(`and below ${below}`);
  if (most !== undefined) ends.push(`up to the limit of ${most.toLocaleString("en-US")}`);
  return [whole ? "a whole number" : "a number", ...ends].join(" ");
}

export function checkBounds(value: number, bounds: Bounds, place: Place): number {
  if (isWithin(value, bounds)) return checkAmount(value, place);
  if (bounds.above !== undefined && value > bounds.above && value < (bounds.least ?? bounds.above)) {
    const problem = `${value} is below the limit of ${bounds.least}.`;
    throw refusal(place, { code: "tooSmall", problem, cure: "Use a smaller unit." });
  }
  const cure = `Enter ${describeBounds(bounds)}.`;
  throw refusal(place, { code: "outOfBounds", problem: `${value} is not allowed here.`, cure });
}
