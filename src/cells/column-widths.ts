import { sumOf } from "../engine/numerics/statistics";
import { labelOf } from "./cell";
import { asStyled, type LayoutCell, type SheetLayout, type StyledCell } from "./layout";

const NARROWEST = 9;
/** Excel's own limits, in characters and in points. */
const [WIDEST, TALLEST] = [255, 409];
const PADDING = 1;
/** The characters that a window of 1,280 pixels shows beside the pane. */
const BESIDE_THE_PANE = 108;
const LINE_POINTS = 15;
/** Room for bold type, and in a paragraph for the gaps that whole words leave at the ends of lines. */
const [BOLD, LEAD, RAGGED] = [1.08, 1.15, 1.1];
/** Where the workbook's font is missing, its stand-in is wider, and a long header outgrows the padding. */
const WIDE_BOLD = 1.22;
/** Capitals and the widest small letters take about a third more than a digit, and East Asian letters double. */
const [BROAD_LETTERS, DOUBLE_LETTERS] = [/[\p{Lu}mw@%]/gu, /[\u{1100}-\u{10ffff}]/gu];

/**
 * Makes each column wide enough for its cells, and each paragraph's row tall enough for its text. Widths that the
 * layout already has are kept unless they are too narrow, so they can reserve room for the results of formulas. A width
 * of 0 reserves none.
 */
export function fitted(layout: SheetLayout): SheetLayout {
  const columnWidths = widthsOf(layout);
  const rows = layout.rows.map((cells) => cells.map((cell, column) => inView(cell, column, columnWidths)));
  const rowHeights: { row: number; height: number }[] = [];
  rows.forEach((cells, row) => {
    const lines = cells.reduce<number>((most, cell, column) => Math.max(most, linesOf(cell, column, columnWidths)), 1);
    if (lines > 1) rowHeights.push({ row, height: Math.min(TALLEST, Math.ceil(lines * LINE_POINTS)) });
  });
  return { ...layout, rows, columnWidths, rowHeights: [...(layout.rowHeights ?? []), ...rowHeights] };
}

/** A paragraph ends before the last column that would run under the pane. */
function inView(cell: LayoutCell, column: number, widths: readonly number[]): LayoutCell {
  if (typeof cell !== "object" || cell?.kind !== "styled" || !cell.span) return cell;
  let { span } = cell;
  while (span > 2 && sumOf(widths.slice(0, column + span)) > BESIDE_THE_PANE) span--;
  return span === cell.span ? cell : { ...cell, span };
}

function widthsOf({ rows, columnWidths = [] }: SheetLayout): number[] {
  const widths = [...columnWidths];
  for (const cells of rows) widen(widths, cells);
  return Array.from(widths, (width = NARROWEST) => width);
}

/** Makes room in these widths for one more row. */
export function widen(widths: number[], cells: readonly LayoutCell[]): void {
  for (let column = 0; column < cells.length; column++) {
    const cell = asStyled(cells[column]);
    const needed = cell.value === null || runsOn(cell) ? 0 : roomFor(cell);
    widths[column] = Math.max(widths[column] || NARROWEST, Math.min(WIDEST, Math.ceil(needed)));
  }
}

function roomFor(cell: StyledCell): number {
  const length = lengthOf(cell);
  if (cell.style === "header") return Math.max(BOLD * length + PADDING, WIDE_BOLD * length);
  return (cell.style === "total" ? BOLD : 1) * length + PADDING;
}

function lengthOf({ value, format }: StyledCell): number {
  if (typeof value === "number") return numberLength(value, format);
  const isDate = typeof value === "object" && value?.kind === "formatted";
  // A date that does not fit is not cut off, but shown as ####, so it gets room for a wide stand-in font.
  return isDate ? BOLD * Math.max(value.text.length, dateLength(value.format)) : textLength(labelOf(value));
}

/** These go on over the empty cells beside them, so they do not widen their column. */
function runsOn({ style, span = 1 }: StyledCell): boolean {
  return span > 1 || style === "title" || style === "heading" || style === "note";
}

/** The longest date in a format, which may spell out the day and the month. */
function dateLength(format: string): number {
  return format.replace(/dddd|mmmm/gi, "Wednesday").replace(/\b[dmh]\b/gi, "00").length;
}

function numberLength(value: number, format = "General"): number {
  if (format === "General") return Math.min(11, String(value).length);
  const digits = Math.floor(Math.log10(Math.max(1, Math.abs(format.endsWith("%") ? 100 * value : value)))) + 1;
  const point = format.lastIndexOf(".");
  return 1 + digits + Math.floor((digits - 1) / 3) + (point < 0 ? 0 : format.length - point);
}

function textLength(text: string): number {
  const countOf = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return 0.9 * text.length + 0.15 * countOf(/\d/g) + 0.4 * countOf(BROAD_LETTERS) + 1.1 * countOf(DOUBLE_LETTERS);
}

function linesOf(cell: LayoutCell, column: number, widths: readonly number[]): number {
  if (typeof cell !== "object" || cell?.kind !== "styled" || !cell.span || cell.span === 1) return 1;
  let room = -PADDING;
  for (let offset = 0; offset < cell.span; offset++) room += widths[column + offset] ?? NARROWEST;
  const [size, weight] = cell.style === "lead" ? [LEAD, BOLD] : [1, 1];
  return Math.ceil((textLength(labelOf(cell.value)) * size * weight * RAGGED) / room) * size;
}
