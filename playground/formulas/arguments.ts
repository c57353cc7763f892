import type { Nullable } from "@univerjs/core";
import type { ArrayValueObject, BaseValueObject } from "@univerjs/engine-formula";
import type { IFunctionParameter } from "custom-functions-metadata";
import { CellError, type CustomFunction } from "./custom-functions";

function asCell(value: Nullable<BaseValueObject>): unknown {
  if (!value || value.isNull()) return null;
  return value.isError() ? { type: "Error", basicType: "Error", basicValue: value.getValue() } : value.getValue();
}

/** Null where the argument was left out. A reference is an array even if it is to one blank cell. */
function asMatrix(value: BaseValueObject | undefined): unknown[][] | null {
  if (!value || value.isNull()) return null;
  if (!value.isArray()) return [[asCell(value)]];
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => asCell(array.get(row, column))),
  );
}

function asParameter({ name, dimensionality }: IFunctionParameter, value: BaseValueObject | undefined): unknown {
  const matrix = asMatrix(value);
  if (!matrix || dimensionality === "matrix") return matrix;
  // Excel would call the function once for each cell.
  if (matrix.flat().length > 1) throw new CellError("#VALUE!", `${name}: This takes one value. Refer to one cell.`);
  return matrix[0][0];
}

/** The grid's values as Excel would pass them. Only the last parameter may repeat. */
export function argumentsFor({ name, metadata }: CustomFunction, values: readonly BaseValueObject[]): unknown[] {
  const { parameters } = metadata;
  if (values.length > parameters.length && !parameters.at(-1)?.repeating) {
    throw new CellError("#VALUE!", `${name} takes at most ${parameters.length} arguments. Remove the others.`);
  }
  return parameters.map((parameter, index) =>
    parameter.repeating
      ? values.slice(index).map((value) => asParameter(parameter, value))
      : asParameter(parameter, values[index]),
  );
}
