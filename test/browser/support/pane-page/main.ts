// Runs in the page. `PanePage` calls `openPane`, and then reaches the cells through `workbook`.
import type { SheetLayout } from "../../../../src/cells/layout";
import { mountPane } from "../../../../taskpane/mount";
import { MemoryWorkbook } from "../../../support/memory-workbook";

function openPane(sheets: SheetLayout[]) {
  const workbook = new MemoryWorkbook(sheets);
  Object.assign(window, { workbook });
  mountPane(document.getElementById("pane") as HTMLElement, { workbook, workerUrl: "worker.js" });
}

Object.assign(window, { openPane });
