import Papa from "papaparse";
import { asStyled, type LayoutCell } from "../cells/layout";
import { labelOf } from "../cells/cell";
import { FORMULA_LIKE } from "./csv-cell";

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
