import { asStyled, type SheetLayout, type StyledCell } from "../../sheet/layout";
import { freeSheetName } from "../../sheet/sheet-name";
import { extentOf, requireOnSheet } from "../areas";
import { failures } from "../failures";
import type { Area, SheetInfo, Transfer } from "../workbook";
import { batch, isMissingSheet, patientBatch } from "./batch";
import { inChunks } from "./chunks";
import { entryOf, formatOf, setFormats } from "./entries";
import { styleCells, styleSheet } from "./looks";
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
    await inChunks({ sheetId: id, row: 0, column: 0, ...extent }, (chunk) => putCells(layout, chunk), transfer);
    transfer.signal?.throwIfAborted();
    return await patientBatch((context) => {
      const sheet = context.workbook.worksheets.getItem(id);
      putFormulas(sheet, layout);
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

function putCells({ rows }: SheetLayout, chunk: Area): Promise<void> {
  const cells = rows
    .slice(chunk.row, chunk.row + chunk.rows)
    .map((row) => Array.from({ length: chunk.columns }, (_, column) => asStyled(row[column] ?? null)));
  const matrixOf = <Part>(pick: (cell: StyledCell) => Part): Part[][] => cells.map((row) => row.map(pick));
  return patientBatch((context) => {
    const sheet = context.workbook.worksheets.getItem(chunk.sheetId);
    const range = sheet.getRangeByIndexes(chunk.row, 0, chunk.rows, chunk.columns);
    const formats = matrixOf(({ format, value }) => format ?? formatOf(value));
    range.values = matrixOf(({ value }) => entryOf(value));
    setFormats(range, formats);
    styleCells(sheet, chunk.row, cells);
  });
}

/** Formulas go in when all their inputs are there, so that each is calculated once. */
function putFormulas(sheet: Excel.Worksheet, { rows }: SheetLayout): void {
  rows.forEach((cells, row) =>
    cells.map(asStyled).forEach(({ formula, spill }, column) => {
      if (!formula) return;
      // Cached results would block the spill.
      if (spill) sheet.getRangeByIndexes(row, column, spill.rows, spill.columns).clear("Contents");
      sheet.getCell(row, column).formulas = [[formula]];
    }),
  );
}
