import { AsyncObject, BaseFunction, type BaseValueObject } from "@univerjs/engine-formula";
import type { Scalar } from "../../src/cells/cell";
import { argumentsFor } from "./arguments";
import type { Calls } from "./calls";
import type { CustomFunction } from "./custom-functions";
import { errorResult, valueResult } from "./results";

/** Excel's limit. */
const MOST_ARGUMENTS = 255;

/** A custom function as a class for the grid, whose simpler way to register one turns blanks into 0. */
export function gridFunction(custom: CustomFunction, calls: Calls): new (name: string) => BaseFunction {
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
