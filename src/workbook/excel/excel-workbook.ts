import type { Workbook } from "../workbook";
import { addSheet, formatColumns } from "./add-sheet";
import { DateSystem } from "./date-system";
import { ExcelEvents } from "./events";
import { readFormulas, readGrid } from "./read-cells";
import type { FormulasSeen } from "./sheet-formulas";
import { Visibility } from "./visibility";
import { deleteSheet, listSheets, selectArea, selectedArea } from "./worksheets";
import { writeEdits } from "./write-cells";

/**
 * The workbook that the add-in runs in, once Office is ready. It needs ExcelApi 1.9, as the manifest says. `onCalls`
 * hears how OPQ's functions fared in the cells of each read.
 */
export function excelWorkbook(
  visibility = new Visibility(),
  onCalls?: (calls: FormulasSeen["calls"]) => void,
): Workbook {
  const dates = new DateSystem();
  const events = new ExcelEvents(visibility);
  return {
    drawsCharts: true,
    namesEveryChangedSheet: true,
    sheets: listSheets,
    selection: selectedArea,
    async read(area, transfer) {
      const { grid, formulas } = await readGrid(area, dates, transfer);
      events.afterRead(area.sheetId, formulas);
      onCalls?.(formulas.calls);
      return grid;
    },
    formulas: readFormulas,
    addSheet(layout, options) {
      events.beforeWrite();
      return addSheet(layout, options);
    },
    deleteSheet,
    write(edits) {
      events.beforeWrite();
      return writeEdits(edits);
    },
    formatColumns,
    select: selectArea,
    subscribe: (listener) => events.subscribe(listener),
  };
}
