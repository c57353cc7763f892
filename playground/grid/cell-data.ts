// One cell, to and from the form in which the grid stores it.
import {
  BooleanNumber,
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type Nullable,
  WrapStrategy,
} from "@univerjs/core";
import { ERROR_TYPE_SET, type ErrorType } from "@univerjs/engine-formula";
import type { Cell } from "../../src/cells/cell";
import { CELL_STYLES, type CellStyle, type StyledCell, type StyleName } from "../../src/cells/layout";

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

/** What a layout says of a cell, besides its content. */
type CellFormatting = Pick<StyledCell, "format" | "style" | "align" | "span">;

const ALIGNMENTS = {
  left: HorizontalAlign.LEFT,
  center: HorizontalAlign.CENTER,
  right: HorizontalAlign.RIGHT,
} as const;

export function toStyleData({ format, style, align, span }: CellFormatting): IStyleData {
  const { bold, italic, size, color, fill }: CellStyle = style ? CELL_STYLES[style] : {};
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(italic && { it: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(format && { n: { pattern: format } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(span && { tb: WrapStrategy.WRAP }),
  };
}

/** The grid's own colour for text, which its editor writes into a cell that is typed over. */
const PLAIN_TEXT = "#1B1C1F";

function fontKey({ bl, it, fs, cl, bg }: IStyleData): string {
  const color = cl?.rgb === PLAIN_TEXT ? undefined : cl?.rgb;
  return [bl || "", it || "", fs, color, bg?.rgb].join().toUpperCase();
}

const STYLE_NAMES = new Map(
  (Object.keys(CELL_STYLES) as StyleName[]).map((style) => [fontKey(toStyleData({ style })), style]),
);

/** As much of a cell's style as a layout can hold. */
export function fromStyleData(data: IStyleData): CellFormatting {
  const style = STYLE_NAMES.get(fontKey(data));
  const align = (["left", "center", "right"] as const).find((side) => ALIGNMENTS[side] === data.ht);
  return { ...(data.n?.pattern && { format: data.n.pattern }), ...(style && { style }), ...(align && { align }) };
}

/** Whether a style has a font, a colour or a border that no layout can hold, as pasted cells may. */
export function isForeignStyle(data: IStyleData): boolean {
  const font = fontKey(data);
  return Boolean(data.bd || data.ul?.s) || (font !== fontKey({}) && !STYLE_NAMES.has(font));
}
