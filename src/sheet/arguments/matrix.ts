// Arguments as Excel hands them over: a matrix for a range, null for one that is omitted, and on some routes a bare
// value. A cell may be an object, if it holds an error or a formatted number.
import type { Cell } from "../cell";
import { counted } from "../sentences/names";
import { textOrError } from "../values/error-text";
import { isBlank } from "../values/label";
import { refusal } from "../values/refusal";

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
