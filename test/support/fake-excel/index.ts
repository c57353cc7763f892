import { vi } from "vitest";
import { excelWorkbook } from "../../../src/workbook/excel/excel-workbook";
import { paneVisibility } from "../../../src/workbook/excel/visibility";
import { watchFunctions } from "../../../taskpane/check/unknown-functions";
import { FakeHost } from "./host";
import { OFFICE_GLOBALS, type OfficeOptions, startOffice } from "./office";

/** The Excel adapter on the real Office.js, over a new workbook with one empty sheet. One can be open at a time. */
export function openFakeExcel(options: OfficeOptions = {}) {
  const host = new FakeHost();
  const window = startOffice(host, options);
  for (const name of OFFICE_GLOBALS) vi.stubGlobal(name, window[name]);
  const addin = { visibilityMode: options.startsHidden ? "Hidden" : "Taskpane" };
  const functions = watchFunctions();
  return { workbook: excelWorkbook(paneVisibility({ addin }), functions.onCalls), host, window, functions };
}
