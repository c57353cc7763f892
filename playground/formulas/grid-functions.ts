// An Office custom function as a function of the grid: its class, help, arguments and result.
import { type ICellData, type ICommandService, type Nullable, ObjectMatrix } from "@univerjs/core";
import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  type IFunctionInfo,
  type ISetFormulaCalculationResultMutation,
  NumberValueObject,
  SetFormulaCalculationResultMutation,
  StringValueObject,
} from "@univerjs/engine-formula";
import type { IFunctionParameter } from "custom-functions-metadata";
import type { Scalar } from "../../src/cells/cell";
import { CellError, type CustomFunction, type FunctionCalls } from "./custom-functions";

/** Excel's limit. */
const MOST_ARGUMENTS = 255;

/** A custom function as a class for the grid, whose simpler way to register one turns blanks into 0. */
export function gridFunction(custom: CustomFunction, calls: FunctionCalls): new (name: string) => BaseFunction {
  async function call(values: BaseValueObject[]): Promise<BaseValueObject> {
    try {
      return valueResult((await calls.make(custom, argumentsFor(custom, values))) as Scalar | Scalar[][]);
    } catch (error) {
      return errorResult(error);
    }
  }

  return class extends BaseFunction {
    /** Without this, a range chosen by IF arrives as one cell. */
    override lazyIfReferenceArrayArgumentIndexes = Array.from({ length: MOST_ARGUMENTS }, (_, index) => index);

    override isAsync(): boolean {
      return true;
    }

    override calculate(...values: BaseValueObject[]): AsyncObject {
      return new AsyncObject(call(values));
    }
  };
}

/** What the grid shows while a formula is typed: the very text that Excel shows. */
export function helpFor({ name, metadata: { description = "", parameters } }: CustomFunction): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    abstract: description,
    description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description ?? "",
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: parameter.repeating ? 1 : 0,
    })),
  };
}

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
function argumentsFor({ name, metadata }: CustomFunction, values: readonly BaseValueObject[]): unknown[] {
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

function scalarResult(value: Scalar): BaseValueObject {
  if (typeof value === "number") return NumberValueObject.create(value);
  return typeof value === "string" ? StringValueObject.create(value) : BooleanValueObject.create(value);
}

/** What a function returned, for the grid. More than one cell spills. */
function valueResult(result: Scalar | Scalar[][]): BaseValueObject {
  if (!Array.isArray(result)) return scalarResult(result);
  const [rowCount, columnCount] = [result.length, result[0].length];
  if (rowCount === 1 && columnCount === 1) return scalarResult(result[0][0]);
  const calculateValueList = result.map((row) => row.map(scalarResult));
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList, rowCount, columnCount, ...nowhere });
}

/**
 * What a function threw, for the grid. The grid has no place for a message, so it rides in the value's custom data:
 * that way it lands in the cell, moves with it, and is dropped by IFERROR.
 */
export function errorResult(error: unknown): BaseValueObject {
  if (!(error instanceof CellError)) return ErrorValueObject.create(ErrorType.VALUE);
  const { code, message } = error;
  return Object.assign(new ErrorValueObject(code as ErrorType), { getCustomData: () => ({ message }) });
}

/** The message of the error that a cell's formula gave, if an OPQ function raised it. */
export function errorMessageIn(cell: Nullable<ICellData>): string | undefined {
  return cell?.f || cell?.si ? cell.custom?.message : undefined;
}

/** The grid merges a result into its cell, which would keep the message of an earlier error. */
export function clearOldMessages(commands: ICommandService): void {
  commands.beforeCommandExecuted(({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const { unitData } = params as ISetFormulaCalculationResultMutation;
    for (const cells of Object.values(unitData).flatMap((sheets) => Object.values(sheets ?? {}))) {
      new ObjectMatrix(cells ?? {}).forValue((_row, _column, cell) => {
        if (cell) cell.custom ??= null;
      });
    }
  });
}
