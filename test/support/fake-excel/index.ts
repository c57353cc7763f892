import { runInNewContext } from "node:vm";
import { vi } from "vitest";
import { excelWorkbook } from "../../../src/workbook/excel/excel-workbook";
import { FakeHost } from "./host";
import { type OfficeOptions, officeScript } from "./office";

/** The Excel adapter on the real Office.js, over a new workbook with one empty sheet. One can be open at a time. */
export function openFakeExcel(options: OfficeOptions = {}) {
  const host = new FakeHost();
  const window: any = { askFakeHost: host.answer.bind(host), setTimeout, clearTimeout, navigator: { userAgent: "" } };
  runInNewContext(officeScript(options), Object.assign(window, { window, self: window }));
  for (const name of ["Excel", "Office", "OfficeExtension"]) vi.stubGlobal(name, window[name]);
  host.deliver = window.tellOffice;
  return { workbook: excelWorkbook(), host };
}
