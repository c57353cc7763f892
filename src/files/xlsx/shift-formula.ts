import { columnName, columnNumber } from "../../cells/address";
import type { Extent } from "../../cells/cell";
import { rewrite } from "./formula-tokens";

const REFERENCE = /^(?:(\$?)([A-Z]{1,3}))?(?:(\$?)(\d+))?$/;

/** A formula as it reads when it is copied so many rows down and columns across. Excel stores a filled range once. */
export function shiftFormula(formula: string, { rows, columns }: Extent): string {
  return rewrite(formula, (token, before, after) => {
    const [, columnAnchor, letters, rowAnchor, digits] = REFERENCE.exec(token) ?? [];
    const isWholeLine = before === ":" || after === ":";
    if (after === "(" || after === "!" || !(isWholeLine ? letters || digits : letters && digits)) return token;
    const column = letters ? columnNumber(letters) + (columnAnchor ? 0 : columns) : 0;
    const row = digits ? Number(digits) + (rowAnchor ? 0 : rows) : 1;
    if (column < 0 || row < 1) return "#REF!";
    return (letters ? columnAnchor + columnName(column) : "") + (digits ? rowAnchor + row : "");
  });
}
