import { freeSheetName } from "../../cells/address";
import type { Extent, Position } from "../../cells/cell";
import { asStyled, CELL_STYLES, type CellStyle, type SheetLayout, type StyledCell } from "../../cells/layout";
import {
  type Area,
  type ColumnLook,
  extentOf,
  failures,
  requireOnSheet,
  type SheetInfo,
  type Transfer,
} from "../workbook";
import { setCharts } from "./charts";
import { asOneUndoStep, batch, inChunks, isMissingSheet, rangeAt, type Send, waitingBatch } from "./requests";
import { describeSheet, requireOpenStructure } from "./worksheets";
import { entryOf, formatOf, setFormats } from "./write-cells";

/** A sheet that cannot be finished is removed again. */
export async function addSheet(
  layout: SheetLayout,
  { show = true, ...transfer }: Transfer & { readonly show?: boolean } = {},
): Promise<SheetInfo> {
  const extent = extentOf(layout.rows);
  requireOnSheet(extent);
  const name = await freeName(layout.name);
  let id: string | undefined;
  try {
    const sheet = await asOneUndoStep(async (send) => {
      id = await addEmptySheet(send, name);
      return fillSheet(send, { sheetId: id, row: 0, column: 0, ...extent }, layout, transfer);
    });
    // The sheet is finished, and is worth keeping even if Excel will not turn to it.
    if (show) await waitingBatch(({ workbook }) => workbook.worksheets.getItem(sheet.id).activate()).catch(ignore);
    return sheet;
  } catch (error) {
    if (id) await removeUnfinished({ id, name });
    throw error;
  }
}

const ignore = (): void => undefined;

function freeName(wanted: string): Promise<string> {
  return batch(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await requireOpenStructure(context);
    const taken = sheets.items.map(({ name }) => name);
    return freeSheetName(wanted, taken);
  });
}

/** The sheet gets its name as it is added, since a later rename would empty Excel's undo stack. Returns its id. */
function addEmptySheet(send: Send, name: string): Promise<string> {
  return send(async (context) => {
    const sheet = context.workbook.worksheets.add(name).load("id");
    await context.sync();
    return sheet.id;
  });
}

async function fillSheet(send: Send, area: Area, layout: SheetLayout, transfer: Transfer): Promise<SheetInfo> {
  await inChunks(area, (chunk) => putValues(send, layout, chunk), transfer);
  // Formulas go in when all their inputs are there, so that they are not calculated again and again.
  const rows = layout.rows.findLastIndex((row) => row.some((cell) => asStyled(cell).formula)) + 1;
  await inChunks({ ...area, rows }, (chunk) => putFormulas(send, layout, chunk), { signal: transfer.signal });
  await fitToPage(send, area.sheetId, layout);
  transfer.signal?.throwIfAborted();
  return send(async (context) => {
    const sheet = context.workbook.worksheets.getItem(area.sheetId);
    styleSheet(sheet, layout);
    // Charts come last, as they are placed by the cells' final sizes.
    if (layout.charts?.length) await setCharts(sheet, layout.charts);
    return describeSheet(context, area.sheetId);
  });
}

async function removeUnfinished({ id, name }: SheetInfo): Promise<void> {
  await waitingBatch((context) => context.workbook.worksheets.getItem(id).delete()).catch((cause: unknown) => {
    if (!isMissingSheet(cause)) throw failures.notUndone(`the sheet '${name}'`, cause);
  });
}

function cellsIn({ rows }: SheetLayout, chunk: Area): StyledCell[][] {
  return rows
    .slice(chunk.row, chunk.row + chunk.rows)
    .map((row) => Array.from({ length: chunk.columns }, (_, column) => asStyled(row[column] ?? null)));
}

function putValues(send: Send, layout: SheetLayout, chunk: Area): Promise<void> {
  const cells = cellsIn(layout, chunk);
  const formats = cells.map((row) => row.map(({ format, value }) => format ?? formatOf(value)));
  return send((context) => {
    const range = rangeAt(context, chunk);
    range.values = cells.map((row) => row.map(({ value }) => entryOf(value)));
    setFormats(range, formats);
    styleCells(context.workbook.worksheets.getItem(chunk.sheetId), chunk.row, cells);
  });
}

function putFormulas(send: Send, layout: SheetLayout, chunk: Area): Promise<void> {
  const cells = cellsIn(layout, chunk);
  return send((context) => {
    cells.forEach((line, row) =>
      line.forEach(({ spill }, column) => {
        // Cached results would block the spill.
        if (spill) rangeAt(context, { ...chunk, row: chunk.row + row, column, ...spill }).clear("Contents");
      }),
    );
    rangeAt(context, chunk).formulas = cells.map((row) => row.map(({ formula }) => formula ?? null));
  });
}

/** A digit of the default font is 7 pixels wide, a column adds 5, and a pixel is three quarters of a point. */
const widthInPoints = (characters: number): number => (characters * 7 + 5) * 0.75;

/** Styles the rows of a layout that start at `top`. */
function styleCells(sheet: Excel.Worksheet, top: number, cells: readonly StyledCell[][]): void {
  function styleRuns<Value>(
    pick: (cell: StyledCell) => Value | undefined,
    apply: (to: Excel.RangeFormat, value: Value) => void,
  ): void {
    for (const { row, column, rows, columns, value } of runsOf(cells.map((line) => line.map(pick)))) {
      apply(sheet.getRangeByIndexes(top + row, column, rows, columns).format, value);
    }
  }
  styleRuns(({ style }) => style && CELL_STYLES[style], applyStyle);
  styleRuns(({ align }) => align, applyAlignment);
  cells.forEach((line, row) =>
    line.forEach(
      ({ span }, column) => span && makeParagraph(sheet.getRangeByIndexes(top + row, column, 1, span), span),
    ),
  );
}

function applyStyle(format: Excel.RangeFormat, { fill, ...font }: CellStyle): void {
  format.font.set(font);
  if (fill) format.fill.color = fill;
}

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

function applyAlignment(format: Excel.RangeFormat, align: keyof typeof ALIGNMENTS): void {
  format.horizontalAlignment = ALIGNMENTS[align];
}

function makeParagraph(range: Excel.Range, span: number): void {
  if (span > 1) range.merge();
  range.format.wrapText = true;
  range.format.verticalAlignment = "Top";
}

/** Office.js documents no value for "as many as it takes". Fitting only shrinks, so spare pages do no harm. */
const ANY_NUMBER_OF_PAGES = 999;

/** A request of its own, since a sheet is worth having even where Excel refuses to set up its page. */
async function fitToPage(send: Send, sheetId: string, { hidesGridlines, printsOnOnePage }: SheetLayout): Promise<void> {
  if (!hidesGridlines && !printsOnOnePage) return;
  const zoom = { horizontalFitToPages: 1, verticalFitToPages: printsOnOnePage ? 1 : ANY_NUMBER_OF_PAGES };
  await send((context) => {
    context.workbook.worksheets.getItem(sheetId).pageLayout.zoom = zoom;
  }).catch(ignore);
}

/** All that belongs to the sheet as a whole. */
function styleSheet(sheet: Excel.Worksheet, layout: SheetLayout): void {
  layout.columnWidths?.forEach((width, column) => {
    sheet.getCell(0, column).format.columnWidth = widthInPoints(width);
  });
  for (const { row, height } of layout.rowHeights ?? []) sheet.getCell(row, 0).format.rowHeight = height;
  if (layout.frozenRows) sheet.freezePanes.freezeRows(layout.frozenRows);
  if (layout.hidesGridlines) sheet.showGridlines = false;
}

export function formatColumns(area: Area, looks: readonly ColumnLook[]): Promise<void> {
  return batch((context) =>
    looks.forEach(({ width, align }, at) => {
      if (!width && !align) return;
      const { format } = rangeAt(context, { ...area, column: area.column + at, columns: 1 });
      if (width) format.columnWidth = widthInPoints(width);
      if (align) applyAlignment(format, align);
    }),
  );
}

interface Run<Value> extends Position, Extent {
  readonly value: Value;
}

/** Covers a matrix's defined values with blocks of one value each, so that a styled column costs Excel one call. */
export function runsOf<Value>(matrix: readonly (readonly (Value | undefined)[])[]): Run<Value>[] {
  const runs: Run<Value>[] = [];
  // By first column, the place in `runs` of the last block that started there.
  const latest: number[] = [];
  matrix.forEach((values, row) => {
    for (let column = 0, columns = 1; column < values.length; column += columns, columns = 1) {
      const value = values[column];
      if (value === undefined) continue;
      while (values[column + columns] === value) columns++;
      const above: Run<Value> | undefined = runs[latest[column]];
      if (above?.value === value && above.columns === columns && above.row + above.rows === row) {
        runs[latest[column]] = { ...above, rows: above.rows + 1 };
      } else {
        latest[column] = runs.push({ row, column, rows: 1, columns, value }) - 1;
      }
    }
  });
  return runs;
}
