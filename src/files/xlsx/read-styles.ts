import { CELL_STYLES, type CellStyle, type StyledCell, type StyleName } from "../../cells/layout";
import { isLabelFormat } from "../../cells/dates";
import { unescapeText } from "./escapes";
import { builtInFormat } from "./number-formats";
import { allIn, firstIn, isOn, type XmlElement } from "./xml-reader";

/** What a cell's style number stands for. */
export interface Look {
  readonly kept: Pick<StyledCell, "format" | "style" | "align">;
  /** Its format, if that makes a label of a number, as a date's does. */
  readonly labelFormat?: string;
  /** Whether it also has a font, a fill or a border that no layout can hold. */
  readonly losesSome: boolean;
}

export const PLAIN_FONT_SIZE = 11;
const LONGEST_FORMAT = 255;

export function looksIn(styleSheet: XmlElement): Look[] {
  const listed = (list: string, item: string): XmlElement[] => allIn(firstIn(styleSheet, list), item);
  const formats = new Map(
    listed("numFmts", "numFmt").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const fonts = listed("fonts", "font").map(fontOf);
  const fills = listed("fills", "fill").map((fill) => colorOf(firstIn(fill, "fgColor")));

  return listed("cellXfs", "xf").map((element) => {
    const { numFmtId = "0", fontId = "0", fillId = "0", borderId = "0" } = element.attributes;
    const format = unescapeText(formats.get(numFmtId) ?? builtInFormat(Number(numFmtId)) ?? "General");
    const style = styleNamed({ ...fonts[Number(fontId)], fill: fills[Number(fillId)] });
    const align = firstIn(element, "alignment")?.attributes.horizontal;
    const kept: Look["kept"] = {
      ...(format.toLowerCase() !== "general" && format.length <= LONGEST_FORMAT && { format }),
      ...(style && { style }),
      ...((align === "left" || align === "right") && { align }),
    };
    const labelFormat = kept.format !== undefined && isLabelFormat(format) ? format : undefined;
    return { kept, labelFormat, losesSome: borderId !== "0" || (!style && (fontId !== "0" || fillId !== "0")) };
  });
}

function fontOf(font: XmlElement): CellStyle {
  const has = (name: string): boolean =>
    font.children.some((child) => child.name === name && isOn(child.attributes.val ?? "1"));
  const size = Number(firstIn(font, "sz")?.attributes.val ?? PLAIN_FONT_SIZE);
  return { bold: has("b"), italic: has("i"), size, color: colorOf(firstIn(font, "color")) };
}

function colorOf(color: XmlElement | undefined): string | undefined {
  const digits = color?.attributes.rgb?.slice(-6).toUpperCase();
  return digits === undefined || digits === "000000" ? undefined : `#${digits}`;
}

function styleNamed(found: CellStyle): StyleName | undefined {
  const names = Object.keys(CELL_STYLES) as StyleName[];
  return names.find((name) => keyOf(CELL_STYLES[name]) === keyOf(found));
}

function keyOf({ bold = false, italic = false, size = PLAIN_FONT_SIZE, color, fill }: CellStyle): string {
  return [bold, italic, size, color, fill].join();
}
