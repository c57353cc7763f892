import { failures } from "../failures";
import { WorkbookError } from "../workbook";

type Steps<Result> = (context: Excel.RequestContext) => Promise<Result> | Result;

/** Runs steps against Excel, which syncs once more at their end. Every failure becomes a `WorkbookError`. */
export async function batch<Result>(steps: Steps<Result>, options: Excel.RunOptions = {}): Promise<Result> {
  try {
    return await Excel.run(options, async (context) => steps(context));
  } catch (error) {
    throw explained(error);
  }
}

/** Waits while a cell is being edited, where `batch` would fail. For work that has begun and must be seen through. */
export function patientBatch<Result>(steps: Steps<Result>): Promise<Result> {
  return batch(steps, { delayForCellEdit: true });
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

function explained(error: unknown): WorkbookError {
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
