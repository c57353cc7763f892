import type { Cell, ErrorCell, FormattedCell } from "../cell";

/** White space, and the marks without width that come along when text is copied from a page. */
const VISIBLE = /[^\s\u200b-\u200f\u2060]/;
const LONGEST_QUOTE = 40;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && !VISIBLE.test(cell));
}

export function isErrorCell(cell: Cell): cell is ErrorCell {
  return typeof cell === "object" && cell?.kind === "error";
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
