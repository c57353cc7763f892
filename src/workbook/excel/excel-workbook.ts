import type { Workbook } from "../workbook";
import { addSheet } from "./add-sheet";
import { dateShift, readFormulas, readGrid } from "./read-cells";
import { waitingBatch } from "./requests";
import { deleteSheet, listSheets, selectArea, selectedArea } from "./worksheets";
import { writeEdits } from "./write-cells";

/** The workbook that the add-in runs in, once Office is ready. It needs ExcelApi 1.9, as the manifest says. */
export function excelWorkbook(): Workbook {
  let shift: number | undefined;
  return {
    drawsCharts: true,
    sheets: listSheets,
    selection: selectedArea,
    read: async (area, transfer) => readGrid(area, (shift ??= await dateShift()), transfer),
    formulas: readFormulas,
    addSheet,
    deleteSheet,
    write: writeEdits,
    select: selectArea,
    subscribe: subscriptions(),
  };
}

type Listener = Parameters<Workbook["subscribe"]>[0];

const RETRY_MILLISECONDS = 2000;

/** Registers with Excel at the first subscription, and stays registered, as the pane lasts as long as its page. */
function subscriptions(): Workbook["subscribe"] {
  const listeners = new Set<Listener>();
  let isRegistered = false;

  function register(): void {
    isRegistered = true;
    // Excel may still be opening the workbook. Without its events the pane would not follow the user.
    listenToExcel((...event) => listeners.forEach((listener) => listener(...event))).catch(() => {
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

function listenToExcel(notify: Listener): Promise<void> {
  const selection = async (): Promise<void> => notify("selection");
  const change = async ({ worksheetId }: { worksheetId: string }): Promise<void> => notify("change", worksheetId);
  return waitingBatch(({ workbook: { worksheets } }) => {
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
