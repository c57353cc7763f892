import { CELL_STYLES, type CellStyle, type StyledCell } from "../../cells/layout";
import { isFormattedCell } from "../../cells/cell";
import { FORMULA_LIKE } from "../csv-cell";
import { escapeText } from "./escapes";
import { BUILT_IN_FORMATS } from "./number-formats";
import { NAMESPACES } from "./package-writer";
import { PLAIN_FONT_SIZE } from "./read-styles";

const STYLE_NAMES = Object.keys(CELL_STYLES);
const BUILT_IN_IDS = new Map([...BUILT_IN_FORMATS].map(([id, format]) => [format, id]));
const FIRST_OWN_FORMAT = 164;
const PLAIN = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>';
/** Excel takes the first two fills to be these, whatever a file says. */
const FIXED_FILLS = ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`);

/** Numbers the looks that cells have, as the sheets are written, and then lists them. */
export class StyleTable {
  private readonly numbers = new Map<string, number>([[lookKey({ kind: "styled", value: null }, false), 0]]);
  private readonly records = [PLAIN];
  private readonly formats = new Map<string, number>();
  private readonly fills = new Map<string, number>();

  numberOf(cell: StyledCell, isResult: boolean): number {
    const isQuoted = !isResult && needsQuote(cell);
    const number = numberIn(this.numbers, lookKey(cell, isQuoted));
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

function lookKey(cell: StyledCell, isQuoted: boolean): string {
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
  const number = numbers.get(key) ?? first + numbers.size;
  numbers.set(key, number);
  return number;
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
