// The engine knows only the included products. These take its results and its faults back to the rows of the ranges.
import type { Warning } from "../../engine/advise/reports";
import { ModelError } from "../../engine/model/model-error";
import { placeIn } from "../arguments/line";
import type { ProductRows } from "../arguments/product-rows";
import type { Scalar } from "../cell";
import { InputError } from "../input-error";
import { warningsText } from "../sentences/warnings";

/** One value beside each product's row, 0 where it is not included and "" beside other rows, and then any others. */
export function besideRows(rows: ProductRows, values: readonly number[], ...others: number[]): Scalar[][] {
  const cells = new Array<Scalar>(rows.first.cells.length).fill("");
  rows.included.forEach((row, product) => (cells[row] = values[product]));
  rows.excluded.forEach((row) => (cells[row] = 0));
  cells.push(...others);
  return rows.first.across ? [cells] : cells.map((cell) => [cell]);
}

/** A report's warnings for its one cell. Ranges give the products no names, so they go by their rows. */
export function warningsCell({ first, included }: ProductRows, warnings: readonly Warning[]): string {
  const names = included.map((row) => `the product in ${first.across ? "column" : "row"} ${row + 1} of the range`);
  return warningsText(warnings, names);
}

/** An error of the engine that is about one product, with that product's row. Any other error as it is. */
export function atItsRow(error: unknown, { first, included }: ProductRows): unknown {
  if (!(error instanceof ModelError) || error.fault.index === undefined) return error;
  const { field = first.name, index } = error.fault;
  return new InputError({ ...error.fault, place: placeIn({ name: field, across: first.across }, included[index]) });
}
