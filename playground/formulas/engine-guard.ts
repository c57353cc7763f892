import type { Injector } from "@univerjs/core";
import { Interpreter } from "@univerjs/engine-formula";
import { CellError } from "./custom-functions";
import { errorResult } from "./results";

const UNSUPPORTED = new CellError(
  "#VALUE!",
  "The playground cannot work out this formula. If it has an OPQ function inside LAMBDA, give that its own cell.",
);

/** Turns a formula that makes the grid's engine throw into an error in its cell. Otherwise all calculation ends. */
export function guardEngine(injector: Injector): void {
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
