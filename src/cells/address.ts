import { counted, type Extent, type Position } from "./cell";

const LETTERS = 26;

/** 0 is "A" and 26 is "AA". */
export function columnName(column: number): string {
  const last = String.fromCharCode("A".charCodeAt(0) + (column % LETTERS));
  return column < LETTERS ? last : columnName(Math.floor(column / LETTERS) - 1) + last;
}

/** "C7", or "C7:D9" for a block. */
export function addressOf(at: Position & Partial<Extent>, anchor: "" | "$" = ""): string {
  const { row, column, rows = 1, columns = 1 } = at;
  const first = `${anchor}${columnName(column)}${anchor}${row + 1}`;
  if (rows === 1 && columns === 1) return first;
  return `${first}:${addressOf({ row: row + rows - 1, column: column + columns - 1 }, anchor)}`;
}

/** "Rooms!C7", with the sheet's name quoted wherever a formula could take it for something else. */
export function onSheet(sheet: string | undefined, address: string): string {
  if (sheet === undefined) return address;
  const isPlainWord = /^[A-Za-z]{2,}$/.test(sheet) && !/^(rc|true|false)$/i.test(sheet);
  return `${isPlainWord ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${address}`;
}

/** The block that "C7" or "$C$7:$D$9" names; undefined for any other text. */
export function parseAddress(address: string): (Position & Extent) | undefined {
  const parts = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})(?::\$?([A-Z]{1,3})\$?([1-9]\d{0,6}))?$/.exec(address);
  if (!parts) return undefined;
  const [top, bottom] = [Number(parts[2]) - 1, Number(parts[4] ?? parts[2]) - 1];
  const [left, right] = [columnNumber(parts[1]), columnNumber(parts[3] ?? parts[1])];
  if (bottom < top || right < left) return undefined;
  return { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
}

/** "A" is 0 and "AA" is 26. What follows the letters is passed over, so "C7" is 2. */
export function columnNumber(name: string): number {
  let number = 0;
  for (let index = 0; name[index] >= "A" && name[index] <= "Z"; index++) {
    number = number * LETTERS + name.charCodeAt(index) - "A".charCodeAt(0) + 1;
  }
  return number - 1;
}

/** Excel's own limits. */
export const SHEET_SIZE: Extent = { rows: 1_048_576, columns: 16_384 };

/** "1,200 rows and 3 columns". */
export function describeSize({ rows, columns }: Extent): string {
  return `${counted(rows, "row")} and ${counted(columns, "column")}`;
}

const LONGEST_NAME = 31;
/** Excel keeps this name for its log of tracked changes. */
const RESERVED = "history";

/** The nearest name that Excel allows and that no sheet has in any case: "Plan", then "Plan (2)". */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set([RESERVED, ...taken.map((name) => name.toLowerCase())]);
  const legal = wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, " ");
  for (let copy = 1; ; copy++) {
    const ending = copy === 1 ? "" : ` (${copy})`;
    const name = shortened(legal, LONGEST_NAME - ending.length) + ending;
    if (!used.has(name.toLowerCase())) return name;
  }
}

/** The names that sheets get when they are added one by one. */
export function freeSheetNames(sheets: readonly { readonly name: string }[], taken: readonly string[] = []): string[] {
  const names = [...taken];
  for (const { name } of sheets) names.push(freeSheetName(name, names));
  return names.slice(taken.length);
}

/** Never ends on half an emoji or half a number, and neither starts nor ends with an apostrophe. */
function shortened(name: string, length: number): string {
  const whole = name.replace(/^[\s']+/, "");
  const cut = whole.slice(0, length);
  const start = /\d/.test(whole.charAt(length)) ? cut.replace(/ [\d.,]+$/, "") : cut;
  return start.replace(/[\s'\p{Cs}]+$/u, "") || "Sheet";
}
