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
  /** The first currency that a number format in the grid shows. */
  readonly currency?: string;
  /** The rows of the sheet that are hidden, as by a filter. */
  readonly hiddenRows?: ReadonlySet<number>;
  /** What the user has said that some headers of one row stand for, by column. */
  readonly chosen?: { readonly row: number; readonly names: ReadonlyMap<number, string> };
  /** For a grid that was made out of others: the place that a cell came from. */
  readonly cameFrom?: (at: Position) => string;
  readonly origin: Position;
  readonly rows: readonly (readonly Cell[])[];
}

/** White space, and the marks without width that come along when text is copied from a page. */
const VISIBLE = /[^\s\u200b-\u200f\u2060]/;
const LONGEST_QUOTE = 40;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && !VISIBLE.test(cell));
}

export function isErrorCell(cell: Cell): cell is ErrorCell {
  return typeof cell === "object" && cell?.kind === "error";
}

/** Whether a cell is waiting for its function. Older versions of Excel show #GETTING_DATA instead of #BUSY!. */
export function isBusyCell(cell: Cell): boolean {
  return isErrorCell(cell) && (cell.text === "#BUSY!" || cell.text === "#GETTING_DATA");
}

export function isFormattedCell(cell: Cell): cell is FormattedCell {
  return typeof cell === "object" && cell?.kind === "formatted";
}

/** A cell as people see it, without the spaces around it. A blank is "". */
export function labelOf(cell: Cell): string {
  if (typeof cell === "string") return isBlank(cell) ? "" : cell.trim();
  if (typeof cell === "number") return String(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return cell?.text ?? "";
}

/** A cell in quotes, short enough for a message of one line. */
export function quoted(cell: Cell): string {
  const start = labelOf(cell).slice(0, 2 * LONGEST_QUOTE + 1);
  const letters = [...start.replace(/[\s\p{Cc}]+/gu, " ")];
  return `'${letters.slice(0, LONGEST_QUOTE).join("")}${letters.length > LONGEST_QUOTE ? "…" : ""}'`;
}

const ERROR_TEXT = /^#(?:N\/A|NAME\?|(?:VALUE|REF|DIV\/0|NUM|NULL|SPILL|CALC|BUSY)!)$/;

/** For where an error value arrives as its text: in a CSV file, and in a formula's argument on some routes. */
export function textOrError(text: string): string | ErrorCell {
  return ERROR_TEXT.test(text) ? { kind: "error", text } : text;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

const DASH = /^\s*[-–—]\s*$/;

export function isDash(cell: Cell): boolean {
  return typeof cell === "string" && DASH.test(cell);
}

/** Normalises a name for matching: ignores case, full-width letters, extra spaces and a final full stop. */
export function roughName(name: string): string {
  return name
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .normalize()
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase()
    .replace(/(?<=\p{L})\.$/u, "");
}
