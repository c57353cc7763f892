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
