import type { Cell } from "../cell";
import { checkAmount } from "../values/amount";
import { flagIn, readFlag } from "../values/flag";
import { numberReader } from "../values/number";
import { refusal } from "../values/refusal";
import { cellOf, matrixOf, sizeOf } from "./matrix";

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
  // One value for `include` is mostly the next argument, come a comma too early.
  const isEarly = name === "include" && line.cells.length === 1;
  throw refusal(name, {
    code: "lengthsDiffer",
    problem: `Its length is ${line.cells.length}, but the length of ${first.name} is ${first.cells.length}.`,
    cure: isEarly
      ? "To include all products, leave it empty and keep its comma: valuations, , …"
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
