// A workbook's styles.xml, read and written: number formats, fonts and fills.
import { isFormattedCell } from "../../cells/cell";
import { isLabelFormat } from "../../cells/dates";
import { CELL_STYLES, type CellStyle, type StyledCell, type StyleName } from "../../cells/layout";
import { getOrMake } from "../../cells/maps";
import { FORMULA_LIKE } from "../csv";
import { NAMESPACES } from "./package-parts";
import { allIn, escapeText, firstIn, isOn, unescapeText, type XmlElement } from "./xml";

/** The formats that a workbook names by number alone, as Excel shows them in the United States. */
const BUILT_IN_FORMATS: ReadonlyMap<number, string> = new Map([
  [1, "0"],
  [2, "0.00"],
  [3, "#,##0"],
  [4, "#,##0.00"],
  [9, "0%"],
  [10, "0.00%"],
  [11, "0.00E+00"],
  [12, "# ?/?"],
  [13, "# ??/??"],
  [14, "m/d/yyyy"],
  [15, "d-mmm-yy"],
  [16, "d-mmm"],
  [17, "mmm-yy"],
  [18, "h:mm AM/PM"],
  [19, "h:mm:ss AM/PM"],
  [20, "h:mm"],
  [21, "h:mm:ss"],
  [22, "m/d/yyyy h:mm"],
  [37, "#,##0_);(#,##0)"],
  [38, "#,##0_);[Red](#,##0)"],
  [39, "#,##0.00_);(#,##0.00)"],
  [40, "#,##0.00_);[Red](#,##0.00)"],
  [45, "mm:ss"],
  [46, "[h]:mm:ss"],
  [47, "mm:ss.0"],
  [48, "##0.0E+0"],
  [49, "@"],
]);

/** Dates whose format depends on an East Asian or Thai edition of Excel. */
const REGIONAL_DATES = [
  [27, 36],
  [50, 58],
  [71, 81],
];

function builtInFormat(id: number): string | undefined {
  return REGIONAL_DATES.some(([first, last]) => id >= first && id <= last) ? "yyyy-mm-dd" : BUILT_IN_FORMATS.get(id);
}

/** What a cell's style number stands for. */
export interface XlsxStyle {
  readonly kept: Pick<StyledCell, "format" | "style" | "align" | "span">;
  /** Its format, if that makes a label of a number, as a date's does. */
  readonly labelFormat?: string;
  /** Whether it also has a font, a fill or a border that no layout can hold. */
  readonly losesSome: boolean;
  /** Whether its text is centred, indented or turned, which no layout can hold either. */
  readonly losesAlignment: boolean;
  /** Whether it wraps its text other than from the top, which a layout can hold only in merged cells. */
  readonly wraps: boolean;
}

/** A file counts a column's margins into its width, and Excel's own dialog does not. */
export const COLUMN_MARGIN = 0.71;
const PLAIN_FONT_SIZE = 11;
const LONGEST_FORMAT = 255;

export function stylesIn(styleSheet: XmlElement): XlsxStyle[] {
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
    const {
      horizontal: align = "general",
      indent,
      textRotation,
      vertical,
      wrapText,
    } = firstIn(element, "alignment")?.attributes ?? {};
    const isParagraph = isOn(wrapText) && vertical === "top";
    const kept: XlsxStyle["kept"] = {
      ...(format.toLowerCase() !== "general" && format.length <= LONGEST_FORMAT && { format }),
      ...(style && { style }),
      ...((align === "left" || align === "center" || align === "right") && { align }),
      ...(isParagraph && { span: 1 }),
    };
    const labelFormat = kept.format !== undefined && isLabelFormat(format) ? format : undefined;
    return {
      kept,
      labelFormat,
      losesSome: borderId !== "0" || (!style && (fontId !== "0" || fillId !== "0")),
      losesAlignment: (!kept.align && align !== "general") || Number(indent) > 0 || Number(textRotation) > 0,
      wraps: isOn(wrapText) && !isParagraph,
    };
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

const STYLE_NAMES = Object.keys(CELL_STYLES);
const BUILT_IN_IDS = new Map([...BUILT_IN_FORMATS].map(([id, format]) => [format, id]));
const FIRST_OWN_FORMAT = 164;
const PLAIN = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>';
/** Excel takes the first two fills to be these, whatever a file says. */
const FIXED_FILLS = ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`);

/** Numbers the styles that cells have, as the sheets are written, and then lists them. */
export class StyleTable {
  private readonly numbers = new Map<string, number>([[styleKey({ kind: "styled", value: null }, false), 0]]);
  private readonly records = [PLAIN];
  private readonly formats = new Map<string, number>();
  private readonly fills = new Map<string, number>();

  numberOf(cell: StyledCell, isResult: boolean): number {
    const isQuoted = !isResult && needsQuote(cell);
    const number = numberIn(this.numbers, styleKey(cell, isQuoted));
    this.records[number] ??= this.recordOf(cell, isQuoted);
    return number;
  }

  *xml(): Iterable<string> {
    const formats = [...this.formats].map(
      ([code, id]) => `<numFmt numFmtId="${id}" formatCode="${escapeText(code)}"/>`,
    );
    const fills = [...this.fills.keys()].map(
      (fill) => `<fill><patternFill patternType="solid"><fgColor rgb="${argb(fill)}"/></patternFill></fill>`,
    );
    yield `<styleSheet xmlns="${NAMESPACES.sheet}">`;
    if (formats.length > 0) yield list("numFmts", formats);
    yield list("fonts", [{}, ...Object.values(CELL_STYLES)].map(fontXml));
    yield list("fills", [...FIXED_FILLS, ...fills]);
    yield list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]);
    yield list("cellStyleXfs", [PLAIN.replace(' xfId="0"', "")]);
    yield list("cellXfs", this.records);
    yield list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']);
    yield "</styleSheet>";
  }

  private recordOf(cell: StyledCell, isQuoted: boolean): string {
    const { style, align, span } = cell;
    const [format, fill] = [formatOf(cell), style && CELL_STYLES[style].fill];
    const formatId = format ? (BUILT_IN_IDS.get(format) ?? numberIn(this.formats, format, FIRST_OWN_FORMAT)) : 0;
    const fontId = style ? STYLE_NAMES.indexOf(style) + 1 : 0;
    const fillId = fill ? numberIn(this.fills, fill, FIXED_FILLS.length) : 0;
    const alignment = (align ? ` horizontal="${align}"` : "") + (span ? ' vertical="top" wrapText="1"' : "");
    return (
      `<xf numFmtId="${formatId}" fontId="${fontId}" fillId="${fillId}" borderId="0" xfId="0"` +
      `${isQuoted ? ' quotePrefix="1"' : ""} applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">` +
      `${alignment && `<alignment${alignment}/>`}</xf>`
    );
  }
}

function styleKey(cell: StyledCell, isQuoted: boolean): string {
  return `${cell.style} ${cell.align} ${Boolean(cell.span)} ${isQuoted} ${formatOf(cell)}`;
}

function formatOf({ value, format }: StyledCell): string | undefined {
  return isFormattedCell(value) ? value.format : format;
}

/** Text such as "=1+1" or "007" then stays text even when someone edits its cell. */
function needsQuote({ value }: StyledCell): boolean {
  return typeof value === "string" && (FORMULA_LIKE.test(value) || /^['\d]/.test(value));
}

/** The number of a key in a table that counts from `first`, and that gains the key if it is new. */
export function numberIn(numbers: Map<string, number>, key: string, first = 0): number {
  return getOrMake(numbers, key, () => first + numbers.size);
}

function fontXml({ bold, italic, size = PLAIN_FONT_SIZE, color }: CellStyle): string {
  const marks = `${bold ? "<b/>" : ""}${italic ? "<i/>" : ""}<sz val="${size}"/>${color ? `<color rgb="${argb(color)}"/>` : ""}`;
  return `<font>${marks}<name val="Calibri"/><family val="2"/></font>`;
}

function argb(color: string): string {
  return color.replace("#", "FF");
}

function list(name: string, items: readonly string[]): string {
  return `<${name} count="${items.length}">${items.join("")}</${name}>`;
}
