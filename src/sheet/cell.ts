export type Scalar = number | string | boolean;

/** An error value in a cell, such as "#N/A". */
export interface ErrorCell {
  readonly kind: "error";
  readonly text: string;
}

/** A number that is shown as a label (a date, a time, "007"), kept whole so that it can go back as it came. */
export interface FormattedCell {
  readonly kind: "formatted";
  readonly value: number;
  /** Excel's number format code. */
  readonly format: string;
  /** For people and for JSON; ISO 8601 for a date. */
  readonly text: string;
}

/** What a cell holds, whether it came from Excel, the playground or a file. Null is a blank. */
export type Cell = Scalar | ErrorCell | FormattedCell | null;

/** A cell's place on its sheet, from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface Extent {
  readonly rows: number;
  readonly columns: number;
}

/** A block of cells, and where it stands, so that a message can name a cell. Rows may differ in length. */
export interface Grid {
  /** Absent for a CSV file or a formula's argument. */
  readonly sheet?: string;
  /** The name of the formula's argument that this is, where cells have no address and a blank may arrive as 0. */
  readonly argument?: string;
  /** What stood between the cells of a CSV file. It says something about how its numbers were written. */
  readonly separator?: string;
  readonly origin: Position;
  readonly rows: readonly (readonly Cell[])[];
}
