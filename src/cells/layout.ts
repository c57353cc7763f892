import type { Cell, Extent, Position } from "./cell";

/** A look by its purpose. `CELL_STYLES` says what each one means, for Excel, the playground and xlsx alike. */
export type StyleName = "title" | "heading" | "header" | "input" | "total" | "note" | "warning" | "lead";

export interface CellStyle {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
}

export const CELL_STYLES: Readonly<Record<StyleName, CellStyle>> = {
  title: { bold: true, size: 16, color: "#0E5C2F" },
  heading: { bold: true, size: 12, color: "#0E5C2F" },
  header: { bold: true, color: "#FFFFFF", fill: "#107C41" },
  input: { color: "#1F3FA8", fill: "#FFF6D6" },
  total: { bold: true, fill: "#E9F5EE" },
  note: { italic: true, color: "#616161" },
  warning: { color: "#8A3707" },
  lead: { bold: true, size: 12 },
};

export interface StyledCell {
  readonly kind: "styled";
  /** Text here is always text, even "=1+1". With a formula, this is its cached result. */
  readonly value: Cell;
  /** In English with commas, from its "=". Never made from a user's text. */
  readonly formula?: string;
  /** The block that the formula's result fills. The other cells of that block hold only cached results. */
  readonly spill?: Extent;
  /** Excel's number format code. */
  readonly format?: string;
  readonly style?: StyleName;
  readonly align?: "left" | "center" | "right";
  /** For a paragraph: the cell is merged across this many columns, and its text wraps from the top. */
  readonly span?: number;
}

export type LayoutCell = Cell | StyledCell;

/** An x-y chart of lines, for hosts that draw charts. Its data has a header row, x values first, then each series. */
export interface ChartLayout {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  /** The ends of the x axis, and the distance between its marks. The host chooses them if this is absent. */
  readonly xAxis?: { readonly least: number; readonly most: number; readonly step: number };
  readonly data: Position & Extent;
  readonly at: Position & Extent;
}

/** A whole sheet from A1, as plain data that a workbook or a file writer can put down. */
export interface SheetLayout {
  readonly name: string;
  readonly rows: readonly (readonly LayoutCell[])[];
  /** In characters, as in Excel. */
  readonly columnWidths?: readonly number[];
  /** In points, for the few rows that hold a paragraph: no host fits a row to a merged cell. */
  readonly rowHeights?: readonly { readonly row: number; readonly height: number }[];
  readonly frozenRows?: number;
  /** True on a sheet that is read as a page rather than as a table. It prints one page wide. */
  readonly hidesGridlines?: boolean;
  /** True if printing shrinks the sheet to the height of one page as well. */
  readonly printsOnOnePage?: boolean;
  readonly charts?: readonly ChartLayout[];
}

export function styled(value: Cell, look: Omit<StyledCell, "kind" | "value">): StyledCell {
  return { kind: "styled", value, ...look };
}

export function asStyled(cell: LayoutCell): StyledCell {
  return typeof cell === "object" && cell?.kind === "styled" ? cell : { kind: "styled", value: cell };
}
