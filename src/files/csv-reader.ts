import Papa from "papaparse";
import type { Work } from "../engine/numerics/work";
import type { Cell, Grid } from "../cells/cell";
import { InputError } from "../cells/input-error";
import { memoize } from "../cells/numeral";
import { cellOfField } from "./csv-cell";
import { guessSeparator } from "./csv-separator";
import { BlankBudget, requireColumn, requireRow } from "./limits";

const CHARACTERS_A_STEP = 32_768;
const LONGEST_ROW = 1_000_000;
/** Excel's way to name the separator. It is no row of the sheet, so addresses match those that Excel shows. */
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?:\r\n?|\n|$)/i;
/** Windows turns CRLF into CR, CR, LF when it is written as text once more. */
const LINE_END = /\r\r?\n|\r/g;
const END_OF_FILE = "\x1a";

/** The cells of CSV text, whatever its separator and its line ends. */
export function* parseCsv(source: string): Work<Grid> {
  const unmarked = source.replace(/^\ufeff+/, "");
  const declared = SEPARATOR_LINE.exec(unmarked);
  const text = unmarked.slice(declared?.[0].length, unmarked.endsWith(END_OF_FILE) ? -1 : undefined);
  yield* requireFewLines(text);
  const separator = declared?.[1] ?? guessSeparator(text.slice(0, CHARACTERS_A_STEP).replace(LINE_END, "\n"));
  return { origin: { row: 0, column: 0 }, separator, rows: yield* parseRows(text, separator) };
}

function* parseRows(text: string, separator: string): Work<Cell[][]> {
  const rows: Cell[][] = [];
  const blanks = new BlankBudget();
  // Equal names then share one string, which spares a quarter of the memory.
  const cellOf = memoize(cellOfField);
  let unfinished = "";
  for (let start = 0, end = 0; start < text.length; start = end) {
    end += CHARACTERS_A_STEP;
    // A piece never ends within a line end.
    end += /^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0;
    const piece = withTightQuotes(unfinished + text.slice(start, end).replace(LINE_END, "\n"), separator);
    if (piece.length > LONGEST_ROW) throw badRow(rows.length, "is longer than any row of a table");
    const { data, meta } = parsePiece(piece, separator, { firstRow: rows.length, isLast: end >= text.length });
    for (const fields of data) {
      requireRow(rows.length);
      rows.push(holdsCells(fields, blanks) ? fields.map(cellOf) : []);
    }
    unfinished = piece.slice(meta.cursor);
    yield { fraction: start / text.length };
  }
  return rows;
}

/** Unless the piece is the last, its unfinished row is left for the next. */
function parsePiece(
  piece: string,
  delimiter: string,
  { firstRow, isLast }: { firstRow: number; isLast: boolean },
): Papa.ParseResult<string[]> {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const result: Papa.ParseResult<string[]> = parser.parse(isLast ? piece.replace(/\n$/, "") : piece, 0, !isLast);
  const wrong = result.errors.find(({ row = 0 }) => row < result.data.length)?.row;
  if (wrong !== undefined) throw badRow(firstRow + wrong, "has a quotation mark that is not closed where it should be");
  return result;
}

/** Whether a row is worth keeping. It must then be within the limits. */
function holdsCells(fields: readonly string[], blanks: BlankBudget): boolean {
  const blankCount = fields.reduce((count, field) => count + Number(field === ""), 0);
  // Excel may pad a file with a million rows of separators alone.
  if (blankCount === fields.length) return false;
  requireColumn(fields.length - 1);
  blanks.spend(blankCount);
  return true;
}

/** People type a space between a comma and a quotation mark, which would make that mark a part of the text. */
function withTightQuotes(text: string, separator: string): string {
  if (!",;".includes(separator)) return text;
  return text.replace(new RegExp(`${separator} {1,20}"(?=[^"${separator}\n])`, "g"), `${separator}"`);
}

/** Counting is far quicker than parsing, and takes no memory. */
function* requireFewLines(text: string): Work<void> {
  let [lines, isQuoted] = [0, false];
  let quote = text.indexOf('"');
  for (let end = text.indexOf("\n"), seen = 0; end >= 0; end = text.indexOf("\n", end + 1)) {
    for (; quote >= 0 && quote < end; quote = text.indexOf('"', quote + 1)) isQuoted = !isQuoted;
    if (!isQuoted) requireRow(lines++);
    if (++seen % CHARACTERS_A_STEP === 0) yield { fraction: 0 };
  }
}

function badRow(row: number, fault: string): InputError {
  const cure = 'Put a cell in quotation marks whole, and double each mark inside it: "King ""Plus""".';
  return new InputError({ code: "badQuotes", place: `row ${row + 1}`, problem: `This row ${fault}.`, cure });
}
