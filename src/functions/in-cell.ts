import type { Scalar } from "../cells/cell";
import { describeFault, InputError, type InputFault } from "../cells/input-error";
import { ModelError } from "../engine/model/model-error";
import type { Work } from "../engine/numerics/work";
import { drive } from "../jobs/drive";

/** One cell, or a block that spills. */
type Value = Scalar | readonly (readonly Scalar[])[];

const CANCELLED = Symbol("cancelled");
const NOT_FINITE = "The result is too large to work out. Check that all amounts and the scale are in the same unit.";

/** Answers a formula whose work may be long. It leaves the page free, and stops when Excel cancels the call. */
export function inSlices<Arguments, Result extends Value>(
  compute: (given: Arguments) => Work<Result>,
  given: Arguments,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<Result> {
  // Excel's bare runtime has no AbortController.
  const signal = { aborted: false, reason: CANCELLED };
  if (invocation) invocation.onCanceled = () => (signal.aborted = true);
  return drive(compute(given), { signal }).then(requireFinite, throwInCell);
}

/** Answers a formula whose work is always short. It still waits for its turn, since a sheet may hold thousands. */
export function inOneStep<Arguments, Result extends Value>(
  compute: (given: Arguments) => Result,
  given: Arguments,
): Promise<Result> {
  return inSlices(function* () {
    yield { fraction: 0 };
    return compute(given);
  }, given);
}

/** Excel would show NaN or Infinity as 0. */
function requireFinite<Result extends Value>(result: Result): Result {
  if (typeof result === "object" ? result.every((row) => row.every(isShowable)) : isShowable(result)) return result;
  throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, NOT_FINITE);
}

function isShowable(cell: Scalar): boolean {
  return typeof cell !== "number" || Number.isFinite(cell);
}

/** Excel drops the text of any other error. A cancelled call fails too, as one that never settles leaves #BUSY!. */
function throwInCell(error: unknown): never {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error === CANCELLED) throw new CustomFunctions.Error(notAvailable, "The calculation was cancelled.");
  throw new CustomFunctions.Error(invalidValue, cellMessage(error));
}

/** Excel on a Mac cuts a message off near 255 characters. */
const LONGEST_MESSAGE = 254;

/** What a formula's cell says of anything that was thrown. */
export function cellMessage(error: unknown): string {
  const fault = faultOf(error);
  const excess = describeFault(fault).length - LONGEST_MESSAGE;
  if (excess <= 0) return describeFault(fault);
  // The problem is what quotes the user's text, so it gives way to the place and the cure.
  const problem = shortened(fault.problem, Math.max(fault.problem.length - excess, LONGEST_MESSAGE / 4));
  return shortened(describeFault({ ...fault, problem }), LONGEST_MESSAGE);
}

function faultOf(error: unknown): InputFault {
  if (error instanceof InputError) return error.fault;
  if (error instanceof ModelError) return { ...error.fault, place: error.fault.field };
  const problem = `OPQ could not work this out (${error instanceof Error ? error.message : String(error)}).`;
  return { code: "unexpected", problem, cure: "Check the arguments, and report this if they are right." };
}

function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
