// Repairs to Univer's formula engine. They rely on its internals, so check them after an upgrade.
import type { Injector, IRange, Nullable } from "@univerjs/core";
import {
  BaseFunction,
  type BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  type FunctionVariantType,
  Interpreter,
  SuffixNodeFactory,
} from "@univerjs/engine-formula";
import { CellError } from "./custom-functions";
import { errorResult } from "./grid-functions";

const UNSUPPORTED = new CellError(
  "#VALUE!",
  "The playground cannot work out this formula. If it has an OPQ function inside LAMBDA, give that its own cell.",
);

/** Turns a formula that makes the grid's engine throw into an error in its cell. Otherwise all calculation ends. */
export function catchEngineErrors(injector: Injector): void {
  const interpreter = injector.get(Interpreter);
  const execute = interpreter.execute.bind(interpreter);
  const executeAsync = interpreter.executeAsync.bind(interpreter);
  interpreter.executeAsync = (node) => executeAsync(node).catch(() => errorResult(UNSUPPORTED));
  interpreter.execute = (node) => {
    try {
      return execute(node);
    } catch {
      return errorResult(UNSUPPORTED);
    }
  };
}

function spillOf(anchor: BaseReferenceObject): Nullable<IRange> {
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  // Once the anchor has been worked out in this pass, the range of the pass before is out of date.
  const isFresh = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isFresh
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  return spills?.[row]?.[column];
}

/** The block that a cell spills into. It must be a reference, since a copy of the values goes stale after an edit. */
function spillReference(value: FunctionVariantType): FunctionVariantType {
  const anchor = value as BaseReferenceObject;
  if (!value.isReferenceObject() || !anchor.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const range = spillOf(anchor);
  if (!range) return anchor;
  return Object.assign(Object.create(anchor), {
    getRangePosition: () => ({ ...range }),
    getRangeData: () => ({ ...range }),
    isCell: () => false,
    isRange: () => true,
  });
}

/** ANCHORARRAY(A1), which is how a file spells A1#. The grid's own gives the first cell only. */
export class AnchorArray extends BaseFunction {
  override minParams = 1;
  override maxParams = 1;
  override needsReferenceObject = true;

  override calculate(anchor: FunctionVariantType): FunctionVariantType {
    return spillReference(anchor);
  }
}

/** Makes A1# work. The grid parses it, but its private handler always gives #VALUE!. */
export function enableSpillOperator(injector: Injector): void {
  const factory = injector.get(SuffixNodeFactory);
  const createNode = factory.checkAndCreateNodeType.bind(factory);
  factory.checkAndCreateNodeType = (token) => {
    const node = createNode(token);
    return node && Object.assign(node, { _handlerPound: spillReference });
  };
}
