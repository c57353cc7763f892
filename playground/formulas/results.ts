import { type ICellData, type ICommandService, type Nullable, ObjectMatrix } from "@univerjs/core";
import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  type ISetFormulaCalculationResultMutation,
  NumberValueObject,
  SetFormulaCalculationResultMutation,
  StringValueObject,
} from "@univerjs/engine-formula";
import type { Scalar } from "../../src/cells/cell";
import { CellError } from "./custom-functions";

function scalarResult(value: Scalar): BaseValueObject {
  if (typeof value === "number") return NumberValueObject.create(value);
  return typeof value === "string" ? StringValueObject.create(value) : BooleanValueObject.create(value);
}

/** What a function returned, for the grid. More than one cell spills. */
export function valueResult(result: Scalar | Scalar[][]): BaseValueObject {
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
