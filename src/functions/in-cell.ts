import type { Work } from "../engine/numerics/work";
import { cellMessage } from "../sheet/reports/cell-message";
import { requireFinite, type Result } from "../sheet/reports/finite";
import { takeTurns } from "./turns";

/** Answers a formula whose work may be long. It leaves the page free, and stops when Excel cancels the call. */
export function inTurns<Arguments, Value extends Result>(
  compute: (given: Arguments) => Work<Value>,
  given: Arguments,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const work = compute(given);
    let cancelled = false;
    if (invocation) {
      invocation.onCanceled = () => {
        cancelled = true;
        // A promise that never settles would leave #BUSY! in the cell.
        reject(new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, "The calculation was cancelled."));
      };
    }
    takeTurns(() => {
      if (cancelled) return true;
      try {
        const step = work.next();
        if (step.done) resolve(requireFinite(step.value));
        return step.done === true;
      } catch (error) {
        reject(cellError(error));
        return true;
      }
    });
  });
}

/** Answers a formula whose work is always short. */
export function atOnce<Arguments, Value extends Result>(
  compute: (given: Arguments) => Value,
  given: Arguments,
): Promise<Value> {
  try {
    return Promise.resolve(requireFinite(compute(given)));
  } catch (error) {
    return Promise.reject(cellError(error));
  }
}

/** Excel drops the text of any other error, and of the error values only #VALUE! and #N/A can carry one. */
function cellError(error: unknown): CustomFunctions.Error {
  return new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, cellMessage(error));
}
