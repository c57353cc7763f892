import { BooleanNumber, HorizontalAlign, type IStyleData, WrapStrategy } from "@univerjs/core";
import { CELL_STYLES, type CellStyle, type StyledCell, type StyleName } from "../../src/cells/layout";

/** How a cell of a layout looks. */
export type Look = Pick<StyledCell, "format" | "style" | "align" | "span">;

const ALIGNMENTS = { left: HorizontalAlign.LEFT, right: HorizontalAlign.RIGHT } as const;

export function toStyleData({ format, style, align, span }: Look): IStyleData {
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

function fontKey({ bl, it, fs, cl, bg }: IStyleData): string {
  return [bl || "", it || "", fs, cl?.rgb, bg?.rgb].join().toUpperCase();
}

const STYLE_NAMES = new Map(
  (Object.keys(CELL_STYLES) as StyleName[]).map((style) => [fontKey(toStyleData({ style })), style]),
);

/** As much of a cell's style as a layout can hold. */
export function fromStyleData(data: IStyleData): Look {
  const style = STYLE_NAMES.get(fontKey(data));
  const align = (["left", "right"] as const).find((side) => ALIGNMENTS[side] === data.ht);
  return { ...(data.n?.pattern && { format: data.n.pattern }), ...(style && { style }), ...(align && { align }) };
}

/** Whether a style has a font, a colour or a border that no layout can hold, as pasted cells may. */
export function isForeignStyle(data: IStyleData): boolean {
  const font = fontKey(data);
  return Boolean(data.bd || data.ul?.s) || (font !== fontKey({}) && !STYLE_NAMES.has(font));
}
