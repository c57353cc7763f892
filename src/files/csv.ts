import Papa from "papaparse";
import { type Cell, type Grid, labelOf, textOrError } from "../cells/cell";
import { InputError } from "../cells/input-error";
import { asStyled, type LayoutCell } from "../cells/layout";
import { memoize } from "../cells/numeral";
import type { Work } from "../engine/numerics/work";
import { ranksOf } from "../tables/synonyms";
import { BlankCounter, requireColumn, requireRow } from "./file-checks";

const CHARACTERS_A_STEP = 32_768;
const LONGEST_ROW = 1_000_000;
/** Excel's way to name the separator. It is no row of the sheet, so addresses match those that Excel shows. */
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?:\r\n?|\n|$)/i;
/** A CR that ends a line by itself. Windows turns CRLF into CR, CR, LF when it is written as text once more. */
const LONE_CR = /\r(?!\r?\n)/g;
const END_OF_FILE = "\x1a";

/** The cells of CSV text, whatever its separator and its line ends. */
export function* parseCsv(source: string): Work<Grid> {
  const unmarked = source.replace(/^\ufeff+/, "");
  const declared = SEPARATOR_LINE.exec(unmarked);
  const text = unmarked.slice(declared?.[0].length, unmarked.endsWith(END_OF_FILE) ? -1 : undefined);
  yield* requireFewLines(text);
  const lines = withoutLastLineEnd(text).replace(LONE_CR, "\n");
  yield { fraction: 0 };
  const separator = declared?.[1] ?? guessSeparator(withoutCr(lines.slice(0, CHARACTERS_A_STEP)));
  const rows = yield* parseRows(withTightQuotes(lines, separator), separator);
  return { origin: { row: 0, column: 0 }, separator, rows };
}

function* parseRows(text: string, separator: string): Work<Cell[][]> {
  const rows: Cell[][] = [];
  const blanks = new BlankCounter();
  // Equal names then share one string, which spares a quarter of the memory.
  const cellOf = memoize((field: string) => cellOfField(withoutCr(field)));
  let read = 0;
  for (const { data, errors, meta } of chunksOf(text, separator)) {
    // An error in a row that is not yet whole is no error.
    const wrong = errors.find(({ row = 0 }) => row < data.length)?.row;
    if (wrong !== undefined)
      throw badRow(rows.length + wrong, "has a quotation mark that is not closed where it should be");
    for (const fields of data) {
      requireRow(rows.length);
      const cells = fields.map(cellOf);
      rows.push(holdsCells(cells, blanks) ? cells : []);
    }
    read = Math.min(text.length, read + CHARACTERS_A_STEP);
    if (read - meta.cursor > LONGEST_ROW) throw badRow(rows.length, "is longer than any row of a table");
    yield { fraction: read / (text.length || 1) };
  }
  return rows;
}

/** Papa parses each chunk only when it is asked for. */
function* chunksOf(text: string, delimiter: string): Iterable<Papa.ParseResult<string[]>> {
  const paused: { chunk: Papa.ParseResult<string[]>; parser: Papa.Parser }[] = [];
  const config = {
    delimiter,
    newline: "\n" as const,
    chunkSize: CHARACTERS_A_STEP,
    chunk(chunk: Papa.ParseResult<string[]>, parser: Papa.Parser): void {
      parser.pause();
      paused.push({ chunk, parser });
    },
  };
  Papa.parse<string[]>(text, config);
  for (let next = paused.pop(); next; next = paused.pop()) {
    yield next.chunk;
    next.parser.resume();
  }
}

/** Papa takes one kind of line end, and a file may mix them. Lines are split at LF, which leaves CRs in the fields. */
function withoutCr(text: string): string {
  return text.replaceAll("\r", "");
}

function withoutLastLineEnd(text: string): string {
  return text.slice(0, text.length - (/(?:\r{0,2}\n|\r)$/.exec(text.slice(-3))?.[0].length ?? 0));
}

/** Whether a row is worth keeping. It must then be within the limits. */
function holdsCells(cells: readonly Cell[], blanks: BlankCounter): boolean {
  const blankCount = cells.reduce((count: number, cell) => count + Number(cell === null), 0);
  // Excel may pad a file with a million rows of separators alone.
  if (blankCount === cells.length) return false;
  requireColumn(cells.length - 1);
  blanks.add(blankCount);
  return true;
}

/** People type a space between a comma and a quotation mark, which would make that mark a part of the text. */
function withTightQuotes(text: string, separator: string): string {
  if (!",;".includes(separator) || !text.includes('"')) return text;
  return text.replace(new RegExp(`${separator} {1,20}"(?=[^"${separator}\r\n])`, "g"), `${separator}"`);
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

const SEPARATORS = [",", ";", "\t", "|"];
const SAMPLE = { rows: 200, columns: 200 };

/**
 * The separator under which some row reads best as a header, and else the one that gives most rows the same width.
 * Counting alone would take the decimal commas in a file of semicolons for separators.
 */
function guessSeparator(start: string): string {
  const trials = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(start, { delimiter, newline: "\n", preview: SAMPLE.rows });
    const rows = data.filter((row) => row.length > 1);
    return { delimiter, headers: Math.max(1, ...rows.map(headersAmong)), regular: commonestCount(rows) };
  });
  return trials.sort((a, b) => b.headers - a.headers || b.regular - a.regular)[0].delimiter;
}

function headersAmong(row: readonly string[]): number {
  return row.slice(0, SAMPLE.columns).filter((cell) => ranksOf(cell).size > 0).length;
}

function commonestCount(rows: readonly string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** Text that Excel would run as a formula. It is written behind an apostrophe, which reading takes off again. */
export const FORMULA_LIKE = /^'*(?:[\t\r]|\s*[-=+@＝＋－＠])/;

/** Numbers that print just as they were written, so that nothing is lost if one is a name. "1.234" may be thousands. */
const EXACT_NUMBER = /^(?:0|-?[1-9]\d{0,14}|(?!-?[1-9]\d{0,2}\.\d{3}$)-?(?:0|[1-9]\d{0,8})\.\d{0,5}[1-9])$/;
/** How some programs keep Excel from turning 007 into 7. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** What a field of a CSV file holds. All that is not plainly a number stays text, for the table's reader to judge. */
function cellOfField(field: string): Cell {
  switch (field[0]) {
    case undefined:
      return null;
    case "'":
      return FORMULA_LIKE.test(field) ? field.slice(1) : field;
    case "=":
      return TEXT_FORMULA.exec(field)?.[1] ?? field;
    case "#":
      return textOrError(field);
    default:
      return EXACT_NUMBER.test(field) ? Number(field) : field;
  }
}

/** Without this mark Excel reads UTF-8 as Windows-1252. */
const BYTE_ORDER_MARK = "\ufeff";

/** Values as CSV in UTF-8. No text in it runs as a formula when Excel opens it. */
export function writeCsv(rows: readonly (readonly LayoutCell[])[]): Uint8Array {
  const csv = Papa.unparse(
    rows.map((row) => Array.from(row, fieldOf)),
    // Where Excel expects semicolons, it would split unquoted text at one, and run what follows.
    { escapeFormulae: FORMULA_LIKE, quotes: (field) => typeof field === "string" && /[;\t]/.test(field) },
  );
  return new TextEncoder().encode(`${BYTE_ORDER_MARK}${csv}\r\n`);
}

function fieldOf(cell: LayoutCell | undefined): string | number {
  const { value } = asStyled(cell ?? null);
  return typeof value === "string" || typeof value === "number" ? value : labelOf(value);
}
