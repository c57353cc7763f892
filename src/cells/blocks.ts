import type { Cell, Position } from "./cell";
import { type LayoutCell, styled, type StyledCell, type StyleName } from "./layout";

// The pieces that sheets are made of. Each gives cells or rows, to be strung together.

export type Row = readonly LayoutCell[];

/** One column of a table of items. */
export interface Column<Item> {
  readonly header: string;
  /** A column with a format holds figures, and is aligned to the right. */
  readonly format?: string;
  readonly value: (item: Item, index: number) => Cell;
}

/** For a column of short words among figures, such as "Yes". */
export const WORDS = "General";

const MOST_NAMES_LISTED = 12;

export function title(text: string): Row {
  return [styled(text, { style: "title" })];
}

/** An empty row, a heading and its rows; nothing at all where there are no rows. */
export function section(heading: string, rows: readonly Row[]): Row[] {
  return rows.length === 0 ? [] : [[], [styled(heading, { style: "heading" })], ...rows];
}

export function paragraph(text: string, span: number, style?: StyleName): Row {
  return [styled(text, { span, style })];
}

/** A paragraph with its label, which stays beside its first line. Together they are `span` columns wide. */
export function labelled(label: string, text: string, span: number, style?: StyleName): Row {
  return [...paragraph(label, 1), ...paragraph(text, span - 1, style)];
}

/** A quiet remark beside a figure. Spaces set it off, and keep a grid from clipping its last italic letter. */
export function hint(text: string | undefined): LayoutCell {
  return text === undefined ? null : styled(`  ${text}  `, { style: "note" });
}

/** A figure, or a word that stands in for one. */
export function figure(value: Cell, format: string, style?: StyleName): LayoutCell {
  // Spelled out, as `styled` makes larger objects, and a table may have millions.
  if (typeof value === "number") return { kind: "styled", value, format, style };
  return value === null && !style ? null : { kind: "styled", value, align: "right", style };
}

/** A name, which stays on the left even if it is a number or a date. */
export function nameCell(name: Cell, style?: StyleName): LayoutCell {
  return style || (name !== null && typeof name !== "string") ? styled(name, { align: "left", style }) : name;
}

export function nameHeader(text: Cell): LayoutCell {
  return styled(text, { style: "header", align: "left" });
}

export function figureHeaders(...texts: readonly string[]): LayoutCell[] {
  return texts.map((text) => styled(text, { style: "header", align: "right" }));
}

export function headerRow<Item>(columns: readonly Column<Item>[]): Row {
  return columns.flatMap(({ header, format }) => (format ? figureHeaders(header) : nameHeader(header)));
}

export function itemRows<Item>(columns: readonly Column<Item>[], items: readonly Item[], style?: StyleName): Row[] {
  return items.map((item, index) =>
    columns.map(({ value, format }) =>
      format ? figure(value(item, index), format, style) : nameCell(value(item, index), style),
    ),
  );
}

export function table<Item>(columns: readonly Column<Item>[], items: readonly Item[], total?: Item): Row[] {
  return [headerRow(columns), ...itemRows(columns, items), ...(total ? itemRows(columns, [total], "total") : [])];
}

/** Blocks of rows put down at their places on one sheet. */
export function placed(...blocks: readonly (readonly [Position, readonly Row[]])[]): Row[] {
  const sheet: LayoutCell[][] = [];
  for (const [at, rows] of blocks) {
    rows.forEach((cells, offset) => {
      const row = (sheet[at.row + offset] ??= []);
      cells.forEach((cell, index) => (row[at.column + index] = cell));
    });
  }
  return Array.from(sheet, (row = []) => Array.from(row, (cell = null) => cell));
}

export function yesOrNo(flag: boolean | null | undefined): string | null {
  if (flag === null || flag === undefined) return null;
  return flag ? "Yes" : "No";
}

/** Names in one cell. A long list is cut short, since the table of products has them all. */
export function nameList(names: readonly string[]): string {
  const others = names.length - MOST_NAMES_LISTED;
  return names.slice(0, MOST_NAMES_LISTED).join(", ") + (others > 0 ? ` and ${others} more` : "");
}

type Look = Pick<StyledCell, "format" | "style" | "align" | "span">;

/** A cell with a formula, given without its "=". Its value is left for the host to work out. */
export function live(formula: string, look: Look = {}): StyledCell {
  return styled(null, { ...look, formula: `=${formula}` });
}

/** A cell of a column that one formula fills from its top. The cells below it only carry the look. */
export function spilled(formula: string, index: number, rows: number, look: Look): LayoutCell {
  return index === 0 ? { ...live(formula, look), spill: { rows, columns: 1 } } : styled(null, look);
}
