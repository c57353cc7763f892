import { type Cell, isErrorCell } from "./cell";

export interface InputFault {
  /** A stable identifier, for programs and tests. */
  readonly code: string;
  /** Where the user should look: "Rooms!C7" in a table, "prices, row 4" in a formula, "--scale" in a command. */
  readonly place?: string;
  /** A sentence in the user's words. */
  readonly problem: string;
  /** A sentence that says what to do about it. */
  readonly cure: string;
  /** Where the fault is a question that only the user can settle. The pane shows these as buttons, a command as flags. */
  readonly answers?: readonly Answer[];
}

/** One way to settle a question about a table. The workbook keeps it, so the question is asked once. */
export interface Answer {
  /** A few words for a button: "The rooms on one booking". */
  readonly label: string;
  /** Gives a column its role, such as "Nights" or "Not used". */
  readonly column?: { readonly sheet?: string; readonly header: string; readonly role: string };
  /** Sets an option by its public name, such as "date_order", to a value as it would be typed. */
  readonly option?: { readonly name: string; readonly value: string };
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
