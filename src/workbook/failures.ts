import { describeSize, SHEET_SIZE } from "../cells/address";
import { counted, type Extent } from "../cells/cell";
import { WorkbookError } from "./workbook";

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
