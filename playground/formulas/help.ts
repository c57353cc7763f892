import { FunctionType, type IFunctionInfo } from "@univerjs/engine-formula";
import type { CustomFunction } from "./custom-functions";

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
