import type { Cell } from "../cell";
import { InputError, type InputFault } from "../input-error";
import { isErrorCell } from "./label";

/** Where a cell is, for a message. A function spares a long column the cost of wording places that nobody will see. */
export type Place = string | (() => string);

export function refusal(place: Place, fault: Omit<InputFault, "place">): InputError {
  return new InputError({ ...fault, place: typeof place === "string" ? place : place() });
}

/** An error value is never taken for 0, for no or for a name. */
export function refuseErrorCell(cell: Cell, place: Place): void {
  if (!isErrorCell(cell)) return;
  throw refusal(place, {
    code: "errorCell",
    problem: `The cell holds the error ${cell.text}.`,
    cure: "Mend it first.",
  });
}
