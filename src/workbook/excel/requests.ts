// Requests to Excel: how they are batched, split into chunks and addressed.
import { type Area, failures, type Transfer, WorkbookError } from "../workbook";

type Steps<Result> = (context: Excel.RequestContext) => Promise<Result> | Result;

/** Runs steps against Excel, and syncs once more at their end. The steps must be safe to run twice. */
export type Send = <Result>(steps: Steps<Result>) => Promise<Result>;

/** A `Send` that runs at once or fails. Every failure becomes a `WorkbookError`. */
export function batch<Result>(steps: Steps<Result>, options: Excel.RunOptions = {}): Promise<Result> {
  return whenActive(() => Excel.run(options, async (context) => steps(context)));
}

const INACTIVE_RETRY_MILLISECONDS = 500;

/** Excel refuses some requests while another workbook has the focus. They are sent again until the user is back. */
async function whenActive<Result>(request: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await request();
    } catch (error) {
      if (codeOf(error) !== "InactiveWorkbook") throw asWorkbookError(error);
    }
    await new Promise((resolve) => setTimeout(resolve, INACTIVE_RETRY_MILLISECONDS));
  }
}

/** Waits while a cell is being edited, where `batch` would fail. For work that has begun and must be seen through. */
export function waitingBatch<Result>(steps: Steps<Result>): Promise<Result> {
  return batch(steps, { delayForCellEdit: true });
}

/**
 * Makes one step of Undo out of all that `work` sends, where Excel can. Requests wait as in `waitingBatch`. If Excel
 * refuses to group one, that request and the rest go as steps of their own.
 */
export function asOneUndoStep<Result>(work: (send: Send) => Promise<Result>): Promise<Result> {
  if (Office.context.requirements.isSetSupported("ExcelApi", "1.20")) {
    let outcome: Promise<Result> | undefined;
    const group = Excel.run({ mergeUndoGroup: true, delayForCellEdit: true }, (context) => {
      return (outcome = work(senderIn(context)));
    });
    // Closing the group adds nothing to the work, and what the work threw, such as an abort, must stay as it is.
    return group.catch(() => outcome ?? work(waitingBatch));
  }
  return work(waitingBatch);
}

function senderIn(group: Excel.RequestContext): Send {
  let isGrouping = true;
  return async (steps) => {
    try {
      if (isGrouping) return await whenActive(async () => group.sync(await steps(group)));
    } catch (error) {
      if (codeOf((error as Error).cause) !== "UndoNotSupported") throw error;
      isGrouping = false;
    }
    return waitingBatch(steps);
  };
}

/** Excel on the web takes 5 MB in a request or a response. */
export function isOversize(error: unknown): boolean {
  return error instanceof WorkbookError && /PayloadSizeLimitExceeded$/.test(codeOf(error.cause) ?? "");
}

export function isMissingSheet(error: unknown): boolean {
  return error instanceof WorkbookError && error.code === "missingSheet";
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof OfficeExtension.Error ? error.code : undefined;
}

function asWorkbookError(error: unknown): WorkbookError {
  if (error instanceof WorkbookError) return error;
  switch (codeOf(error)) {
    case "InvalidOperationInCellEditMode":
      return failures.editing();
    case "AccessDenied":
      return failures.readOnly();
    // Sheets are all that we ever look up.
    case "ItemNotFound":
      return failures.missingSheet();
    default:
      return failures.refused(error);
  }
}

/** About 2 MB with formulas and formats, unless the cells hold long text. */
export const CELLS_PER_CHUNK = 50_000;

/** Visits an area in bands of whole rows, from the top. A band that Excel finds too large is tried again at half. */
export async function inChunks(
  area: Area,
  visit: (chunk: Area) => Promise<void>,
  { signal, onProgress }: Transfer = {},
): Promise<void> {
  let height = Math.floor(CELLS_PER_CHUNK / area.columns);
  let done = 0;
  while (done < area.rows && area.columns > 0) {
    signal?.throwIfAborted();
    const rows = Math.min(height, area.rows - done);
    try {
      await visit({ ...area, row: area.row + done, rows });
    } catch (error) {
      if (rows === 1 || !isOversize(error)) throw error;
      height = Math.ceil(rows / 2);
      continue;
    }
    done += rows;
    onProgress?.(done / area.rows);
  }
}

export const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

export function rangeAt(context: Excel.RequestContext, { sheetId, row, column, rows, columns }: Area): Excel.Range {
  return context.workbook.worksheets.getItem(sheetId).getRangeByIndexes(row, column, rows, columns);
}

/** For a range whose `BOUNDS` are loaded. */
export function areaOfRange(sheetId: string, range: Excel.Range): Area {
  return { sheetId, row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}
