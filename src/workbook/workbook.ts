import type { Cell, Extent, Grid, Position } from "../cells/cell";
import type { SheetLayout } from "../cells/layout";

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

/**
 * All that the pane may do to a workbook. Large blocks travel in chunks. A write happens whole or not at all, and
 * every failure is a `WorkbookError`. A transfer that is aborted rejects with its signal's reason.
 */
export interface Workbook {
  /** False where a layout's charts are left out. */
  readonly drawsCharts: boolean;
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
  /** Shows an area's sheet and selects the area. */
  select(area: Area): Promise<void>;
  /** Tells of a new selection, or of a change to cells or sheets (to which, if known). Returns the way to stop. */
  subscribe(listener: (event: "selection" | "change", sheetId?: string) => void): () => void;
}

export type WorkbookFailure = "protected" | "editing" | "missingSheet" | "tooLarge" | "failed";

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
