import type { IWorkbookData } from "@univerjs/core";
import { requireFileSize } from "../../src/files/limits";
import { openWorkbook } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx-writer";
import { drive } from "../../src/jobs/drive";
import { extentOf, requireOnSheet } from "../../src/workbook/areas";
import type { Notice, Task } from "../../taskpane/state/desk";
import { freezeForeignFormulas } from "../formulas/foreign-formulas";
import { toWorkbookData } from "../grid/sheet-data";
import { copyWorkbook } from "../grid/sheet-layout";
import type { Spreadsheet } from "../grid/spreadsheet";

export interface OpenedFile {
  readonly name: string;
  readonly data: Partial<IWorkbookData>;
  /** Says what of the file could not be kept, if anything. */
  readonly notice?: Notice;
}

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export async function readFile(file: File, task: Task): Promise<OpenedFile> {
  requireFileSize(file.size);
  const name = file.name.replace(/(?<=.)\.\w+$/, "");
  const reading = openWorkbook(new Uint8Array(await file.arrayBuffer()), name);
  const opened = await drive(reading, { signal: task.signal, onProgress: ({ fraction }) => task.onProgress(fraction) });
  for (const { rows } of opened.sheets) requireOnSheet(extentOf(rows));
  const { sheets, count } = freezeForeignFormulas(opened.sheets);
  const data = await toWorkbookData(sheets, { signal: task.signal });
  const lost = [...opened.lost];
  if (sheets.some(({ charts }) => charts?.length)) lost.push("charts");
  if (count > 0) lost.push(`formulas that the playground cannot work out (${count}), but for their values`);
  if (lost.length === 0) return { name, data };
  const text = `Opened a copy of ${file.name}, without: ${lost.join("; ")}. The file itself is unchanged.`;
  return { name, data, notice: { intent: "warning", text } };
}

function download(bytes: Uint8Array, fileName: string): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  // Some browsers read the address only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Downloads the workbook under a name that is not the original's, once its formulas have their results. */
export async function saveCopy(spreadsheet: Spreadsheet, name: string, { signal }: Task): Promise<Notice> {
  await spreadsheet.calculation.finished(signal);
  const { sheets, lost } = await copyWorkbook(spreadsheet, { signal });
  const fileName = `${name} (copy).xlsx`;
  download(writeXlsx(sheets), fileName);
  if (lost.length === 0) return { intent: "success", text: `Saved ${fileName} with your downloads.` };
  return { intent: "warning", text: `Saved ${fileName} with your downloads, without: ${lost.join("; ")}.` };
}
