import type { Cell, Position } from "../../cells/cell";
import { formattedCell, inUsualDays, serialOf } from "../../cells/dates";
import { unreadable } from "../unreadable";
import { unescapeText } from "./escapes";
import type { Book } from "./read-book";
import type { Look } from "./read-styles";
import { isOn, type Attributes } from "./xml-reader";

/** A cell as its sheet stores it. */
export interface StoredCell extends Position {
  readonly type?: string;
  readonly look?: Look;
  /** Absent where the cell has no value, or has a formula that was never calculated. */
  content?: string;
  formula?: { readonly text: string; readonly attributes: Attributes };
}

const DAYS_FROM_1900_TO_1904 = 1462;

export function valueOf({ type, content, look }: StoredCell, book: Book): Cell {
  if (content === undefined) return null;
  switch (type) {
    case "inlineStr":
      return content;
    case "str":
      return unescapeText(content);
    case "s":
      return book.strings[Number(content)] ?? damaged();
    case "b":
      return isOn(content.trim());
    case "e":
      return { kind: "error", text: content };
    case "d":
      return dated(serialOf(content), look?.labelFormat);
    default:
      return numbered(Number(content), look?.labelFormat, book);
  }
}

function numbered(value: number, labelFormat: string | undefined, { isFrom1904 }: Book): Cell {
  if (!Number.isFinite(value)) return { kind: "error", text: "#NUM!" };
  if (labelFormat === undefined) return value;
  return formattedCell(inUsualDays(value, labelFormat, isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0), labelFormat);
}

function dated(serial: number, format = "yyyy-mm-dd"): Cell {
  if (Number.isNaN(serial)) return { kind: "error", text: "#VALUE!" };
  return formattedCell(serial, format);
}

function damaged(): never {
  throw unreadable("some of its text is missing");
}
