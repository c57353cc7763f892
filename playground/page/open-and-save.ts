import { InputError } from "../../src/cells/input-error";
import { asStyled, type SheetLayout } from "../../src/cells/layout";
import { requireFileSize } from "../../src/files/file-checks";
import { openWorkbook } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import { withoutInstructions } from "../../src/sheets/plain-copy";
import { extentOf, requireOnSheet } from "../../src/workbook/workbook";
import type { Notice, Task } from "../../taskpane/state/task-runner";
import { callsOpq, formulaCellsIn, withoutFormulas } from "../formulas/formula-cells";
import { keepSavedValues } from "../formulas/saved-values";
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

function without(lost: readonly string[]): string {
  return lost.length > 0 ? `, without: ${lost.join("; ")}` : "";
}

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

/** `takenNames` are those of the sheets that the file's are to be put beside. */
export async function readFile(file: File, task: Task, takenNames?: readonly string[]): Promise<OpenedFile> {
  requireFileSize(file.size);
  const name = file.name.replace(/(?<=.)\.\w+$/, "");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const opened = await openWorkbook(bytes, name, {
    signal: task.signal,
    onProgress: ({ fraction }) => task.onProgress(fraction),
  });
  requireFit(opened.sheets);
  const { sheets, remarks } = await keepSavedValues(opened, { signal: task.signal, takenNames });
  if (opened.lost.length + remarks.length === 0) return { name, sheets };
  const text = [
    `${takenNames ? "Added" : "Opened"} a copy of ${file.name}${without(opened.lost)}.`,
    ...remarks,
    "The file itself is unchanged.",
  ].join(" ");
  return { name, sheets, notice: { intent: "warning", text } };
}

function download(bytes: Uint8Array, fileName: string): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  // Some browsers read the address only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A copy keeps its formulas, or has only their results, for those who have no OPQ. */
export type CopyKind = "copy" | "values";

function asValues(sheets: readonly SheetLayout[]): SheetLayout[] {
  return withoutFormulas(sheets, formulaCellsIn(sheets)).map((sheet) => ({
    ...sheet,
    rows: sheet.rows.map((row) =>
      row.map((cell) => {
        const look = asStyled(cell);
        return look.style === "note" ? { ...look, value: withoutInstructions(look.value) } : cell;
      }),
    ),
  }));
}

const NEEDS_THE_ADD_IN = " Its OPQ formulas need Excel with the add-in. For anyone else, choose Save values.";

/** Downloads the workbook under a name that is not the original's, once its formulas have their results. */
export async function saveCopy(
  spreadsheet: Spreadsheet,
  name: string,
  kind: CopyKind,
  { signal }: Task,
): Promise<Notice> {
  await spreadsheet.calculation.finished(signal);
  const { sheets, lost } = await copyWorkbook(spreadsheet, { signal });
  const fileName = `${name} (${kind}).xlsx`;
  const bytes = await writeXlsx(kind === "values" ? asValues(sheets) : sheets);
  signal.throwIfAborted();
  download(bytes, fileName);
  const needs = kind === "copy" && formulaCellsIn(sheets).some(callsOpq) ? NEEDS_THE_ADD_IN : "";
  return { intent: lost.length > 0 ? "warning" : "success", text: `Downloaded ${fileName}${without(lost)}.${needs}` };
}
