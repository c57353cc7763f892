import { CellValueType, type ICellData, type Nullable } from "@univerjs/core";
import { ERROR_TYPE_SET, type ErrorType } from "@univerjs/engine-formula";
import type { Cell } from "../../src/cells/cell";

const isErrorText = (text: string): boolean => ERROR_TYPE_SET.has(text as ErrorType);

/** What the grid would take for a formula, a number, an error or a truth value when the cell is next edited. */
const MISTAKABLE = /^[=+\-@'#]|^[\s\d.,:/%$€£()e+-]+$|^(true|false)$/i;

/** A cell's value as the grid stores it. Its number format is not part of that. */
export function toCellData(cell: Cell): ICellData {
  if (cell === null) return {};
  switch (typeof cell) {
    case "number":
      return { v: cell, t: CellValueType.NUMBER };
    case "boolean":
      return { v: Number(cell), t: CellValueType.BOOLEAN };
    case "string":
      return { v: cell, t: MISTAKABLE.test(cell) ? CellValueType.FORCE_STRING : CellValueType.STRING };
    default:
      return cell.kind === "error" ? { v: cell.text, t: CellValueType.STRING } : toCellData(cell.value);
  }
}

/** The value that the grid stores, whatever its number format. The grid keeps an error as text that is not forced. */
export function fromCellData(data: Nullable<ICellData>): Cell {
  // Rich text ends in a paragraph mark and a section mark.
  const richText = data?.p?.body?.dataStream;
  if (richText) return richText.replace(/\r\n$/, "").replaceAll("\r", "\n") || null;
  const value = data?.v ?? null;
  if (value === null) return null;
  switch (data?.t) {
    case CellValueType.BOOLEAN:
      return Boolean(Number(value));
    case CellValueType.NUMBER:
      return Number(value);
    case CellValueType.FORCE_STRING:
      return String(value);
    default:
      return typeof value === "string" && isErrorText(value) ? { kind: "error", text: value } : value;
  }
}
