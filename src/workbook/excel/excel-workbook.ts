import type { Workbook } from "../workbook";
import { addSheet } from "./add-sheet";
import { subscriptions } from "./events";
import { dateShift, readFormulas, readGrid } from "./read";
import { deleteSheet, listSheets, selectArea, selectedArea } from "./sheets";
import { writeEdits } from "./write";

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
