import { describeSize, SHEET_SIZE } from "../cells/address";
import { type Cell, counted, type Extent, type Grid, type Position } from "../cells/cell";
import type { SheetLayout, StyledCell } from "../cells/layout";

/** A block of a sheet. Sheets go by id, which a rename does not change. */
export interface Area extends Position, Extent {
  readonly sheetId: string;
}

export interface SheetInfo {
  readonly id: string;
  readonly name: string;
  /** The block that holds values; absent on an empty sheet. */
  readonly used?: Area;
}

export interface Transfer {
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

/** Values for a block of cells. Text is always written as text, and null clears a cell. */
export interface Edit extends Position {
  readonly sheetId: string;
  readonly values: readonly (readonly Cell[])[];
}

/** A whole column's width in characters, and the alignment of its cells in some rows. What is absent stays as it is. */
export interface ColumnLook extends Pick<StyledCell, "align"> {
  readonly width?: number;
}

/**
 * All that the pane may do to a workbook. Large blocks travel in chunks. A write happens whole or not at all, and
 * every failure is a `WorkbookError`. A transfer that is aborted rejects with its signal's reason.
 */
export interface Workbook {
  /** False where a layout's charts are left out. */
  readonly drawsCharts: boolean;
  /** True where an edit is also told as a change to each other sheet whose formulas may follow it. */
  readonly namesEveryChangedSheet?: boolean;
  sheets(): Promise<SheetInfo[]>;
  selection(): Promise<Area>;
  /** The values of an area, cut down to the sheet's used block: no rows where they do not meet. */
  read(area: Area, transfer?: Transfer): Promise<Grid>;
  /** An area's formulas, null where a cell has none, so that the pane can ask before it replaces one. */
  formulas(area: Area): Promise<(string | null)[][]>;
  /** Adds a sheet, and shows it unless told not to. It replaces nothing: a name that is taken gets a number. */
  addSheet(layout: SheetLayout, options?: Transfer & { readonly show?: boolean }): Promise<SheetInfo>;
  deleteSheet(sheetId: string): Promise<void>;
  write(edits: readonly Edit[]): Promise<void>;
  /** Takes a look for each column of the area, from the left. */
  formatColumns(area: Area, looks: readonly ColumnLook[]): Promise<void>;
  /** Shows an area's sheet and selects the area. */
  select(area: Area): Promise<void>;
  /**
   * Tells of a new selection, or of a change to cells or sheets (to which, if known). With `edited`, no other cell of
   * that sheet differs from when the sheet was last read whole. Returns the way to stop.
   */
  subscribe(listener: (event: "selection" | "change", sheetId?: string, edited?: Area) => void): () => void;
}

type WorkbookFailure = "protected" | "editing" | "missingSheet" | "tooLarge" | "failed";

/** Its message says what happened and what to do, and is fit to show as it is. */
export class WorkbookError extends Error {
  override readonly name = "WorkbookError";

  constructor(
    readonly code: WorkbookFailure,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** What can go wrong in any kind of workbook, in the user's words. */
export const failures = {
  editing: () =>
    new WorkbookError("editing", "A cell is being edited. Press Enter or Esc in the sheet, and try again."),

  missingSheet: () =>
    new WorkbookError("missingSheet", "That sheet is no longer in the workbook. Select the table again."),

  protectedSheet: (name: string) =>
    new WorkbookError("protected", `The sheet '${name}' is protected. Choose Review > Unprotect Sheet, and try again.`),

  protectedWorkbook: () =>
    new WorkbookError(
      "protected",
      "The workbook is protected, so no sheet can be added or removed. Turn off Review > Protect Workbook, and try again.",
    ),

  readOnly: () =>
    new WorkbookError("protected", "The workbook is protected or read-only. Allow editing, and try again."),

  tooManyCells: (extent: Extent, limit: number) =>
    new WorkbookError(
      "tooLarge",
      `The cells in use span ${describeSize(extent)}, and OPQ reads at most ${counted(limit, "cell")}. ` +
        "Clear any stray cells far from the table, or copy the table to a sheet of its own.",
    ),

  pastSheetEnd: () =>
    new WorkbookError(
      "tooLarge",
      `This does not fit on a sheet, which has ${describeSize(SHEET_SIZE)}. Split the table.`,
    ),

  refused: (cause: unknown) =>
    new WorkbookError(
      "failed",
      `The workbook refused the request (${reasonOf(cause)}). If a cell is being edited, press Enter, and try again.`,
      { cause },
    ),

  misplaced: (place: string) =>
    new WorkbookError(
      "failed",
      `Excel did not put the values into the right cells of ${place}, where rows or columns are hidden, so OPQ took ` +
        "them back. Choose Data > Clear to lift the filter, unhide the rest, and try again.",
    ),

  /** The one exception to "whole or not at all": the workbook refused to have a failed write taken back. */
  notUndone: (place: string, cause: unknown) =>
    new WorkbookError(
      "failed",
      `Writing stopped part-way and could not be taken back, so ${place} may be incomplete. Check it before you use it.`,
      { cause },
    ),
} satisfies Record<string, (...details: never[]) => WorkbookError>;

function reasonOf(cause: unknown): string {
  const { message } = Object(cause) as Partial<Error>;
  return (message ?? String(cause)).trim().replace(/\.$/, "");
}

/** A full-length sheet of 20 columns. One stray cell in a far corner can make a used block a thousand times that. */
const MOST_CELLS_READ = 20 * SHEET_SIZE.rows;

/** The part of an area inside a sheet's used block, if there is any. */
export function usedPart(area: Area, used: Area | undefined): Area | undefined {
  if (!used) return undefined;
  const row = Math.max(area.row, used.row);
  const column = Math.max(area.column, used.column);
  const rows = Math.min(area.row + area.rows, used.row + used.rows) - row;
  const columns = Math.min(area.column + area.columns, used.column + used.columns) - column;
  return rows > 0 && columns > 0 ? { sheetId: area.sheetId, row, column, rows, columns } : undefined;
}

/** The smallest block that holds rows of any lengths. */
export function extentOf(rows: readonly (readonly unknown[])[]): Extent {
  return { rows: rows.length, columns: rows.reduce((widest, row) => Math.max(widest, row.length), 0) };
}

export function areaOf({ sheetId, row, column, values }: Edit): Area {
  return { sheetId, row, column, ...extentOf(values) };
}

export function requireReadable(extent: Extent): void {
  if (extent.rows * extent.columns > MOST_CELLS_READ) throw failures.tooManyCells(extent, MOST_CELLS_READ);
}

export function requireOnSheet({ row = 0, column = 0, rows, columns }: Partial<Position> & Extent): void {
  if (row + rows > SHEET_SIZE.rows || column + columns > SHEET_SIZE.columns) throw failures.pastSheetEnd();
}
