export interface ModelFault {
  /** Stable, for programs and tests. */
  readonly code: string;
  /** The argument or option at fault, by its public name: "prices", "min_pool". */
  readonly field?: string;
  /** The product or history row at fault, from 0. */
  readonly index?: number;
  /** A sentence in the user's words. */
  readonly problem: string;
  /** A sentence that says what to do about it. */
  readonly cure: string;
}

/** Input that the model cannot answer for. The engine knows no cells, so `src/sheet` adds the place. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(readonly fault: ModelFault) {
    super(`${fault.problem} ${fault.cure}`);
  }
}
