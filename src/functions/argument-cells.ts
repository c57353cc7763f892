import { type Cell, counted, type Grid, isBlank, textOrError } from "../cells/cell";
import { inSteps } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { type Bounds, checkAmount, checkBounds, numberReader, readNumber } from "../cells/number";
import type { Work } from "../engine/numerics/work";
import { NO_OPAQUE_PRICE } from "../pricing/wording/labels";

// Arguments as Excel hands them over: a matrix for a range, null for one that is omitted, and on some routes a bare
// value. A cell may be an object, if it holds an error or a formatted number.

export type Matrix = readonly (readonly unknown[])[];

export function cellOf(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (typeof value === "string") return textOrError(value);
  if (value === null || value === undefined) return null;
  // A skipped argument may come wrapped once more, like the options: [[[null]]].
  if (Array.isArray(value) && value.length <= 1) return cellOf(value[0]);
  const { type, basicValue } = value as { type?: unknown; basicValue?: unknown };
  if (type !== "Error" && basicValue !== undefined) return cellOf(basicValue);
  return { kind: "error", text: typeof basicValue === "string" ? basicValue : "#VALUE!" };
}

/** At least one row of at least one cell. */
export function matrixOf(argument: unknown): Matrix {
  if (!Array.isArray(argument)) return [[argument]];
  const first: unknown = argument[0];
  if (Array.isArray(first)) return first.length > 0 ? argument : [[null]];
  return argument.length > 0 ? argument.map((value) => [value]) : [[null]];
}

/** The cell of an argument that has only one; undefined for a larger range. */
export function loneCell(argument: unknown): Cell | undefined {
  if (!Array.isArray(argument)) return cellOf(argument);
  const matrix = matrixOf(argument);
  return matrix.length === 1 && matrix[0].length === 1 ? cellOf(matrix[0][0]) : undefined;
}

/** Excel does not tell an omitted argument from one blank cell. */
export function isOmitted(argument: unknown): boolean {
  const cell = loneCell(argument);
  return cell !== undefined && isBlank(cell);
}

export function singleCell(argument: unknown, name: string): Cell {
  const cell = loneCell(argument);
  if (cell !== undefined) return cell;
  const problem = `It takes one value here, and this range is ${sizeOf(matrixOf(argument))}.`;
  throw refusal(name, { code: "notOneValue", problem, cure: "Refer to a single cell." });
}

export function sizeOf(matrix: Matrix): string {
  return `${counted(matrix.length, "row")} by ${counted(matrix[0].length, "column")}`;
}

/** An argument that is one number, and cannot be left out. */
export function readSingleNumber(argument: unknown, name: string, bounds: Bounds = {}): number {
  const value = readNumber(singleCell(argument, name), name);
  if (value !== null) return checkBounds(value, bounds, name);
  throw refusal(name, { code: "blank", problem: "It is blank.", cure: "Enter a number." });
}

/** A range of opaque prices, row after row. Null is no opaque product. */
export interface OpaquePrices {
  readonly prices: readonly (number | null)[];
  readonly columns: number;
}

export function readOpaquePrices(argument: unknown): OpaquePrices {
  const matrix = matrixOf(argument);
  const columns = matrix[0].length;
  const cells: Cell[] = [];
  for (const row of matrix) for (let column = 0; column < columns; column++) cells.push(priceCell(row[column]));
  let at = 0;
  const place = (): string => placeOf(at, matrix.length, columns);
  const numberAt = numberReader(cells, place);
  const prices = new Array<number | null>(cells.length);
  for (; at < cells.length; at++) {
    const price = numberAt(at);
    prices[at] = price === null ? null : checkAmount(price, place);
  }
  return { prices, columns };
}

export function readOpaquePrice(argument: unknown): number | null {
  singleCell(argument, "rho");
  return readOpaquePrices(argument).prices[0];
}

function priceCell(value: unknown): Cell {
  const cell = cellOf(value);
  return typeof cell === "string" && cell.trim().toLowerCase() === NO_OPAQUE_PRICE ? null : cell;
}

function placeOf(at: number, rows: number, columns: number): string {
  const row = rows > 1 ? `, row ${Math.floor(at / columns) + 1}` : "";
  return `rho${row}${columns > 1 ? `, column ${(at % columns) + 1}` : ""}`;
}

/** The argument of OPQ.FIT as a grid, for the same reader that takes a history from a sheet or a file. */
export function* historyGrid(argument: unknown): Work<Grid> {
  const matrix = matrixOf(argument);
  const rows: Cell[][] = [];
  yield* inSteps(matrix.length, (row) => rows.push(matrix[row].map(cellOf)));
  return { argument: "history", origin: { row: 0, column: 0 }, rows };
}
