import { ModelError } from "../../engine/model/model-error";
import { describeFault, InputError, type InputFault } from "../input-error";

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
