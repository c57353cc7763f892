import { requireWithin } from "../../engine/model/limits";
import { ModelError } from "../../engine/model/model-error";
import type { Cell } from "../cell";
import { isBlank } from "../values/label";
import { isWord } from "../values/number";
import { parseNumeral } from "../values/numeral";
import { refusal } from "../values/refusal";
import { flagAt, readLineBeside, type Line } from "./line";
import { loneCell } from "./matrix";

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
