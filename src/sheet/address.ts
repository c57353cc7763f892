import type { Extent, Position } from "./cell";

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
