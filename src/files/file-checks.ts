// Why a file is refused: it is over a limit, or it cannot be read.
import { SHEET_SIZE } from "../cells/address";
import { MOST_ROWS, tooManyRows } from "../cells/grid";
import { InputError } from "../cells/input-error";

export const MOST_MEGABYTES = 200;
const MOST_BYTES = MOST_MEGABYTES * 1024 * 1024;
/** A table's rows, and room for a title, a header and notes. */
const MOST_LINES = MOST_ROWS + 1000;
/** Blanks take memory, though they take little or no room in a file. */
const MOST_BLANKS = 20_000_000;

/** For a file as it is stored, before it is read, and again for what it says that it unpacks to. */
export function requireFileSize(byteCount: number): void {
  if (byteCount <= MOST_BYTES) return;
  throw new InputError({
    code: "limit",
    problem: `The limit is ${MOST_MEGABYTES} MB in a file, unpacked, and this one has more.`,
    cure: "Split it, or save the table alone in a new file.",
  });
}

export function requireRow(row: number): void {
  if (row >= MOST_LINES) throw tooManyRows();
}

export function requireColumn(column: number): void {
  if (column >= SHEET_SIZE.columns) throw tooMany(SHEET_SIZE.columns, "columns in a sheet");
}

/** Counts the blank cells of a file, row by row. */
export class BlankCounter {
  private count = 0;

  add(blanks: number): void {
    this.count += blanks;
    if (this.count > MOST_BLANKS) throw tooMany(MOST_BLANKS, "blank cells among the others in a file");
  }
}

function tooMany(limit: number, what: string): InputError {
  const problem = `The limit is ${limit.toLocaleString("en-US")} ${what}, and this one has more.`;
  return new InputError({ code: "limit", problem, cure: "Save the table alone in a new file." });
}

/** The error for a file that is not what it should be. `reason` goes on from "This file cannot be read:". */
export function unreadable(reason: string, cure = "Open it in Excel, and save it again as xlsx or CSV."): InputError {
  return new InputError({ code: "unreadableFile", problem: `This file cannot be read: ${reason}.`, cure });
}
