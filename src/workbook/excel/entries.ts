import type { Cell, Scalar } from "../../cells/cell";

/** What Excel is given for a cell. It reads an entry as if it were typed, and "" clears the cell. */
export function entryOf(cell: Cell): Scalar {
  if (cell === null || cell === "") return "";
  // The apostrophe keeps "=1+1", "007" and "3 May" as text. Excel neither shows it nor gives it back.
  if (typeof cell === "string") return `'${cell}`;
  if (typeof cell !== "object") return cell;
  if (cell.kind === "formatted") return cell.value;
  return cell.text.startsWith("#") ? cell.text : entryOf(cell.text);
}

/** The number format that a cell brings along. Null leaves the sheet's own. */
export function formatOf(cell: Cell): string | null {
  return typeof cell === "object" && cell?.kind === "formatted" ? cell.format : null;
}

/** Excel gives a constant as its own formula, so text that only looks like a formula equals its value. */
export function isFormula(formula: unknown, value: unknown): formula is string {
  return typeof formula === "string" && formula.startsWith("=") && formula !== value;
}

/** Formats are sent only where there are some, as they would double most requests. */
export function setFormats(range: Excel.Range, formats: (string | null)[][]): void {
  if (formats.some((row) => row.some(Boolean))) range.numberFormat = formats;
}
