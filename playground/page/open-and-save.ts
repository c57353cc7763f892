import { InputError } from "../../src/cells/input-error";
import type { SheetLayout } from "../../src/cells/layout";
import { requireFileSize } from "../../src/files/file-checks";
import { openWorkbook } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import { extentOf, requireOnSheet } from "../../src/workbook/workbook";
import type { Notice, Task } from "../../taskpane/state/task-runner";
import { freezeForeignFormulas } from "../formulas/foreign-formulas";
import { copyWorkbook } from "../grid/layout-conversion";
import type { Spreadsheet } from "../grid/spreadsheet";

interface OpenedFile {
  readonly name: string;
  readonly sheets: readonly SheetLayout[];
  /** Says what of the file could not be kept, if anything. */
  readonly notice?: Notice;
}

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** The grid keeps an object for each cell, and a browser ends a tab that takes too much memory. */
const MOST_CELLS = 5_000_000;

function requireFit(sheets: readonly SheetLayout[]): void {
  let cells = 0;
  for (const { rows } of sheets) {
    requireOnSheet(extentOf(rows));
    for (const row of rows) cells += row.length;
  }
  if (cells <= MOST_CELLS) return;
  throw new InputError({
    code: "limit",
    problem: `The playground opens at most ${MOST_CELLS.toLocaleString("en-US")} cells, and this file has more.`,
    cure: "Split it, or use it in Excel or with the opq command.",
  });
}

export async function readFile(file: File, task: Task): Promise<OpenedFile> {
  requireFileSize(file.size);
  const name = file.name.replace(/(?<=.)\.\w+$/, "");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const opened = await openWorkbook(bytes, name, {
    signal: task.signal,
    onProgress: ({ fraction }) => task.onProgress(fraction),
  });
  requireFit(opened.sheets);
  const { sheets, count } = freezeForeignFormulas(opened.sheets);
  const lost = [...opened.lost];
  if (count > 0) lost.push(`formulas that the playground cannot work out (${count}), but for their values`);
  if (lost.length === 0) return { name, sheets };
  const text = `Opened a copy of ${file.name}, without: ${lost.join("; ")}. The file itself is unchanged.`;
  return { name, sheets, notice: { intent: "warning", text } };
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
  const bytes = await writeXlsx(sheets);
  signal.throwIfAborted();
  download(bytes, fileName);
  if (lost.length === 0) return { intent: "success", text: `Downloaded ${fileName}.` };
  return { intent: "warning", text: `Downloaded ${fileName}, without: ${lost.join("; ")}.` };
}
