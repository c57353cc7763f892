import Papa from "papaparse";
import type { Work } from "../engine/numerics/work";
import type { Cell, Grid } from "../sheet/cell";
import { InputError } from "../sheet/input-error";
import { cellOfField } from "./csv-cell";
import { guessSeparator } from "./csv-separator";
import { BlankBudget, requireColumn, requireRow } from "./limits";

const CHARACTERS_A_STEP = 32_768;
const LONGEST_ROW = 1_000_000;
/** Excel's way to name the separator. It is no row of the sheet, so addresses match those that Excel shows. */
const SEPARATOR_LINE = /^"?sep=([^"\n])"?[,;\t ]*(?:\n|$)/i;
const END_OF_FILE = "\x1a";

/** The cells of CSV text, whatever its separator and its line ends. */
export function* parseCsv(source: string): Work<Grid> {
  const lines = source.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n");
  const declared = SEPARATOR_LINE.exec(lines);
  const text = lines.slice(declared?.[0].length, lines.endsWith(END_OF_FILE) ? -1 : undefined);
  yield* requireFewLines(text);
  const separator = declared?.[1] ?? guessSeparator(text);
  return {
    origin: { row: 0, column: 0 },
    separator,
    rows: yield* parseRows(withTightQuotes(text, separator), separator),
  };
}

function* parseRows(text: string, delimiter: string): Work<Cell[][]> {
  const rows: Cell[][] = [];
  const blanks = new BlankBudget();
  for (let start = 0, end = 0; end < text.length;) {
    end += CHARACTERS_A_STEP;
    const isLast = end >= text.length;
    const piece = text.slice(start, isLast && text.endsWith("\n") ? -1 : end);
    if (piece.length > LONGEST_ROW) throw badRow(rows.length, "is longer than any row of a table");
    // Told that more is to come, the parser leaves the last, unfinished row for the next piece.
    const { data, errors, meta }: Papa.ParseResult<string[]> = new Papa.Parser({ delimiter, newline: "\n" }).parse(
      piece,
      0,
      !isLast,
    );
    const wrong = errors.find(({ row = 0 }) => row < data.length)?.row;
    if (wrong !== undefined)
      throw badRow(rows.length + wrong, "has a quotation mark that is not closed where it should be");
    for (const fields of data) {
      requireRow(rows.length);
      requireColumn(fields.length - 1);
      const blankCount = fields.reduce((count, field) => count + Number(field === ""), 0);
      // Excel may pad a file with a million rows of separators alone.
      const isEmpty = blankCount === fields.length;
      if (!isEmpty) blanks.spend(blankCount);
      rows.push(isEmpty ? [] : fields.map(cellOfField));
    }
    start += meta.cursor;
    yield { fraction: start / text.length };
  }
  return rows;
}

/** People type a space between a comma and a quotation mark, which would make that mark a part of the text. */
function withTightQuotes(text: string, separator: string): string {
  return ",;".includes(separator)
    ? text.replace(new RegExp(`${separator} {1,20}"(?=[^"${separator}\n])`, "g"), `${separator}"`)
    : text;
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
