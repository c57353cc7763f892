import { type Cell, isBlank, labelOf, type Scalar } from "../cells/cell";
import { flagIn, readFlag } from "../cells/flag";
import { InputError, refusal } from "../cells/input-error";
import { checkAmount, isWord, numberReader } from "../cells/number";
import { parseNumeral } from "../cells/numeral";
import { ModelError, requireWithin } from "../engine/model/model-error";
import { cellOf, loneCell, matrixOf, sizeOf } from "./argument-cells";

/** An argument with a cell for each product: one column, or one row. Either way its cells are called its rows. */
export interface Line {
  readonly name: string;
  readonly cells: readonly Cell[];
  /** Whether it runs across the sheet. */
  readonly across: boolean;
}

export interface AmountRules<Blank> {
  readonly signed?: boolean;
  /** What a blank stands for. Without this, a blank is refused. */
  readonly blank?: Blank;
}

export function readLine(argument: unknown, name: string): Line {
  const matrix = matrixOf(argument);
  const across = matrix[0].length > 1;
  if (across && matrix.length > 1) {
    const problem = `The range is ${sizeOf(matrix)}.`;
    throw refusal(name, { code: "notALine", problem, cure: "Give one column or one row." });
  }
  const cells = new Array<Cell>(across ? matrix[0].length : matrix.length);
  for (let row = 0; row < cells.length; row++) {
    const value = across ? matrix[0][row] : matrix[row][0];
    cells[row] = typeof value === "number" ? value : cellOf(value);
  }
  return { name, cells, across };
}

/** A line that stands beside the first one, cell for cell. */
export function readLineBeside(argument: unknown, name: string, first: Line): Line {
  const line = readLine(argument, name);
  if (line.cells.length === first.cells.length) return line;
  // One value for `include` is mostly the next argument, come a comma too early, or else the first cell of a spill.
  const isEarly = name === "include" && line.cells.length === 1;
  throw refusal(name, {
    code: "lengthsDiffer",
    problem: `Its length is ${line.cells.length}, but the length of ${first.name} is ${first.cells.length}.`,
    cure: isEarly
      ? `${flagIn(line.cells[0]) === undefined ? "" : "For a spilled result, add # to its first cell, as in K2#. "}To include all products, leave it empty and keep its comma: valuations, , …`
      : "Give ranges that cover the same rows.",
  });
}

/** "prices, row 4", counted within the range. */
export function placeIn({ name, across }: Pick<Line, "name" | "across">, row: number): string {
  return `${name}, ${across ? "column" : "row"} ${row + 1}`;
}

/** The amounts in some rows of a line. The other rows may hold anything. */
export function amountsIn<Blank extends number | null = number>(
  line: Line,
  rows: readonly number[],
  rules: AmountRules<Blank> = {},
): (number | Blank)[] {
  const amounts = new Array<number | Blank>(rows.length);
  let at = 0;
  const place = (): string => placeIn(line, rows[at]);
  const numberAt = numberReader(line.cells, place);
  for (; at < rows.length; at++) {
    const amount = numberAt(rows[at]);
    if (amount !== null) amounts[at] = checkAmount(amount, place, rules);
    else if (rules.blank !== undefined) amounts[at] = rules.blank;
    else
      throw refusal(place, {
        code: "blank",
        problem: "The cell is blank.",
        cure: "Enter a number, or leave that product out.",
      });
  }
  return amounts;
}

export function flagAt(line: Line, row: number): boolean {
  return flagIn(line.cells[row]) ?? readFlag(line.cells[row], placeIn(line, row));
}

/** Which rows of a formula's ranges are products. A row in neither list is a header or is empty. */
export interface ProductRows {
  /** The first range, whose length and direction results take. */
  readonly first: Line;
  /** The row of each product of the market. */
  readonly included: readonly number[];
  readonly excluded: readonly number[];
}

/** Sorts the rows of one or two ranges that say what the products are, such as prices and valuations. */
export function findProductRows(first: Line, second: Line | undefined, include?: unknown): ProductRows {
  const flags = optionalLine(include, "include", first);
  const included: number[] = [];
  const excluded: number[] = [];
  let mayBeHeader = true;
  for (let row = 0; row < first.cells.length; row++) {
    const cell = first.cells[row];
    // Older Excel sends 0 for a blank. With one range there is no telling that from a true 0, which then stands.
    if (second ? isBlankOrZero(cell) && isBlankOrZero(second.cells[row]) : isBlank(cell)) continue;
    const isHeader = mayBeHeader && isWord(cell) && (!second || isHeading(second.cells[row]));
    mayBeHeader = false;
    if (!isHeader) (!flags || flagAt(flags, row) ? included : excluded).push(row);
  }
  const rows = { first, included, excluded };
  checkCount(rows);
  return rows;
}

/** A range that may be left out. One blank cell leaves it out, and so does one 0 where it cannot be the whole range. */
export function optionalLine(argument: unknown, name: string, first: Line): Line | undefined {
  const cell = loneCell(argument);
  if (cell !== undefined && (isBlank(cell) || (cell === 0 && first.cells.length > 1))) return undefined;
  return readLineBeside(argument, name, first);
}

function checkCount({ first, included, excluded }: ProductRows): void {
  if (included.length + excluded.length === 0) {
    const cure = "Give a range with a number for each product.";
    throw refusal(first.name, { code: "noProducts", problem: "There are no products in this range.", cure });
  }
  try {
    requireWithin("productsInMarket", included.length);
  } catch (error) {
    throw error instanceof ModelError ? refusal(first.name, error.fault) : error;
  }
}

/** Empty text is what OPQ.VALUATIONS puts beside a header, and its result must feed the other functions. */
function isHeading(cell: Cell): boolean {
  return cell === "" || isWord(cell);
}

function isBlankOrZero(cell: Cell): boolean {
  if (typeof cell === "number") return cell === 0;
  return isBlank(cell) || (typeof cell === "string" && parseNumeral(cell)?.["."] === 0);
}

// The engine knows only the included products. These take its results and its faults back to the rows of the ranges.

/** One value beside each product's row, 0 where it is not included and "" beside other rows, and then any others. */
export function besideRows(rows: ProductRows, values: readonly number[], ...others: number[]): Scalar[][] {
  const cells = new Array<Scalar>(rows.first.cells.length).fill("");
  rows.included.forEach((row, product) => (cells[row] = values[product]));
  rows.excluded.forEach((row) => (cells[row] = 0));
  cells.push(...others);
  return rows.first.across ? [cells] : cells.map((cell) => [cell]);
}

/** What a warning calls each product. One without a name goes by its place among the products. */
export function namesByRow({ included, excluded }: ProductRows, names?: Line): string[] {
  let before = 0;
  return included.map((row, at) => {
    while (excluded[before] < row) before++;
    return labelOf(names?.cells[row] ?? null) || `product number ${at + before + 1}`;
  });
}

/** An error of the engine that is about one product, with that product's row. Any other error as it is. */
export function atItsRow(error: unknown, { first, included }: ProductRows): unknown {
  if (!(error instanceof ModelError) || error.fault.index === undefined) return error;
  const { field = first.name, index } = error.fault;
  return new InputError({ ...error.fault, place: placeIn({ name: field, across: first.across }, included[index]) });
}
