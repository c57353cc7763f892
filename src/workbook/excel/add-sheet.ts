import { asStyled, type SheetLayout, type StyledCell } from "../../cells/layout";
import { freeSheetName } from "../../cells/address";
import { extentOf, requireOnSheet } from "../areas";
import { failures } from "../failures";
import type { Area, SheetInfo, Transfer } from "../workbook";
import { batch, isMissingSheet, patientBatch } from "./batch";
import { inChunks } from "./chunks";
import { entryOf, formatOf, setFormats } from "./entries";
import { styleCells, styleSheet } from "./looks";
import { rangeAt } from "./ranges";
import { describeSheet, requireOpenStructure } from "./sheets";

/** A sheet that cannot be finished is removed again. */
export async function addSheet(
  layout: SheetLayout,
  { show = true, ...transfer }: Transfer & { readonly show?: boolean } = {},
): Promise<SheetInfo> {
  const extent = extentOf(layout.rows);
  requireOnSheet(extent);
  const { id, name } = await addEmptySheet(layout.name);
  try {
    const area = { sheetId: id, row: 0, column: 0, ...extent };
    await inChunks(area, (chunk) => putValues(layout, chunk), transfer);
    // Formulas go in when all their inputs are there, so that they are not calculated again and again.
    const rows = layout.rows.findLastIndex((row) => row.some((cell) => asStyled(cell).formula)) + 1;
    await inChunks({ ...area, rows }, (chunk) => putFormulas(layout, chunk), { signal: transfer.signal });
    transfer.signal?.throwIfAborted();
    return await patientBatch((context) => {
      const sheet = context.workbook.worksheets.getItem(id);
      styleSheet(sheet, layout);
      if (show) sheet.activate();
      return describeSheet(context, id);
    });
  } catch (error) {
    await patientBatch((context) => context.workbook.worksheets.getItem(id).delete()).catch((cause: unknown) => {
      if (!isMissingSheet(cause)) throw failures.notUndone(`the sheet '${name}'`, cause);
    });
    throw error;
  }
}

/** The sheet gets its name as it is added, since a later rename would empty Excel's undo stack. */
function addEmptySheet(wantedName: string): Promise<SheetInfo> {
  return batch(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await requireOpenStructure(context);
    const taken = sheets.items.map(({ name }) => name);
    const sheet = sheets.add(freeSheetName(wantedName, taken)).load(["id", "name"]);
    await context.sync();
    return { id: sheet.id, name: sheet.name };
  });
}

function cellsIn({ rows }: SheetLayout, chunk: Area): StyledCell[][] {
  return rows
    .slice(chunk.row, chunk.row + chunk.rows)
    .map((row) => Array.from({ length: chunk.columns }, (_, column) => asStyled(row[column] ?? null)));
}

function putValues(layout: SheetLayout, chunk: Area): Promise<void> {
  const cells = cellsIn(layout, chunk);
  const formats = cells.map((row) => row.map(({ format, value }) => format ?? formatOf(value)));
  return patientBatch((context) => {
    const range = rangeAt(context, chunk);
    range.values = cells.map((row) => row.map(({ value }) => entryOf(value)));
    setFormats(range, formats);
    styleCells(context.workbook.worksheets.getItem(chunk.sheetId), chunk.row, cells);
  });
}

function putFormulas(layout: SheetLayout, chunk: Area): Promise<void> {
  const cells = cellsIn(layout, chunk);
  return patientBatch((context) => {
    cells.forEach((line, row) =>
      line.forEach(({ spill }, column) => {
        // Cached results would block the spill.
        if (spill) rangeAt(context, { ...chunk, row: chunk.row + row, column, ...spill }).clear("Contents");
      }),
    );
    rangeAt(context, chunk).formulas = cells.map((row) => row.map(({ formula }) => formula ?? null));
  });
}
