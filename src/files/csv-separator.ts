import Papa from "papaparse";
import { ranksOf } from "../tables/synonyms";

const SEPARATORS = [",", ";", "\t", "|"];
const SAMPLE = { rows: 200, columns: 200 };

/**
 * The separator under which some row reads best as a header, and else the one that gives most rows the same width.
 * Counting alone would take the decimal commas in a file of semicolons for separators.
 */
export function guessSeparator(start: string): string {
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
