import type { Scalar } from "../cell";
import { InputError } from "../input-error";

/** A formula's value: one cell, or a block that spills. */
export type Result = Scalar | readonly (readonly Scalar[])[];

/** Excel would show NaN or Infinity as 0, so such a result is refused. */
export function requireFinite<Given extends Result>(result: Given): Given {
  if (typeof result !== "object") requireFiniteCell(result);
  else for (const row of result) for (const cell of row) requireFiniteCell(cell);
  return result;
}

function requireFiniteCell(cell: Scalar): void {
  if (typeof cell !== "number" || Number.isFinite(cell)) return;
  throw new InputError({
    code: "notFinite",
    problem: "The result is too large or too small to work out.",
    cure: "Check that all amounts, the scale among them, are in the same unit of money.",
  });
}
