import type { Workbook } from "../workbook";
import { patientBatch } from "./batch";

type Listener = Parameters<Workbook["subscribe"]>[0];

const RETRY_MILLISECONDS = 2000;

/** Registers with Excel at the first subscription, and stays registered, as the pane lasts as long as its page. */
export function subscriptions(): Workbook["subscribe"] {
  const listeners = new Set<Listener>();
  let isRegistered = false;

  function register(): void {
    isRegistered = true;
    // Excel may still be opening the workbook. Without its events the pane would not follow the user.
    listenToExcel((...news) => listeners.forEach((listener) => listener(...news))).catch(() => {
      isRegistered = false;
      setTimeout(() => listeners.size > 0 && !isRegistered && register(), RETRY_MILLISECONDS);
    });
  }

  return (listener) => {
    listeners.add(listener);
    if (!isRegistered) register();
    return () => listeners.delete(listener);
  };
}

function listenToExcel(tell: Listener): Promise<void> {
  const selection = async (): Promise<void> => tell("selection");
  const change = async ({ worksheetId }: { worksheetId: string }): Promise<void> => tell("change", worksheetId);
  return patientBatch(({ workbook: { worksheets } }) => {
    worksheets.onSelectionChanged.add(selection);
    worksheets.onActivated.add(selection);
    worksheets.onChanged.add(change);
    // A formula's new result is no edit, and can arrive long after one.
    worksheets.onCalculated.add(change);
    worksheets.onAdded.add(change);
    worksheets.onDeleted.add(change);
    if (Office.context.requirements.isSetSupported("ExcelApi", "1.17")) worksheets.onNameChanged.add(change);
  });
}
