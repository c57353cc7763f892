import { type Cell, isErrorCell } from "./cell";

export interface InputFault {
  /** Stable, for programs and tests. */
  readonly code: string;
  /** Where the user should look: "Rooms!C7" in a table, "prices, row 4" in a formula, "--scale" in a command. */
  readonly place?: string;
  /** A sentence in the user's words. */
  readonly problem: string;
  /** A sentence that says what to do about it. */
  readonly cure: string;
}

export function describeFault({ place, problem, cure }: InputFault): string {
  return `${place ? `${place}: ` : ""}${problem} ${cure}`;
}

/** Something the user gave that cannot be used. Its message is fit to show as it is. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly fault: InputFault) {
    super(describeFault(fault));
  }
}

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
