import { addressOf } from "../../cells/address";
import type { Cell, Scalar } from "../../cells/cell";
import { type Area, areaOf, type Edit, failures, requireOnSheet } from "../workbook";
import { isFormula, readRows } from "./read-cells";
import { batch, CELLS_PER_CHUNK, inChunks, isMissingSheet, isOversize, rangeAt, waitingBatch } from "./requests";

/** A row as Excel takes it. Null leaves a cell, or its format, as it is. */
interface RowContent {
  readonly entries: (Scalar | null)[];
  readonly formats: (string | null)[];
}

interface Change {
  readonly area: Area;
  readonly before: RowContent[];
  readonly after: RowContent[];
}

/** Excel keeps the first part of a batch that fails, so what the cells held is read first, to be put back if need be. */
export async function writeEdits(edits: readonly Edit[]): Promise<void> {
  const changes: Change[] = [];
  for (const edit of edits) {
    const area = areaOf(edit);
    if (area.columns === 0) continue;
    requireOnSheet(area);
    await requireUnlocked(area);
    changes.push({ area, before: await contentOf(area), after: contentFor(edit, area) });
  }
  try {
    await putAll(changes);
  } catch (error) {
    await rollBack(changes);
    throw error;
  }
}

function requireUnlocked(area: Area): Promise<void> {
  return batch(async (context) => {
    const sheet = context.workbook.worksheets.getItem(area.sheetId).load("name");
    const protection = sheet.protection.load("protected");
    const cells = rangeAt(context, area).format.protection.load("locked");
    await context.sync();
    // `locked` is null where only some of the cells are.
    if (protection.protected && cells.locked !== false) throw failures.protectedSheet(sheet.name);
  });
}

function contentFor({ values }: Edit, { columns }: Area): RowContent[] {
  return values.map((row) => {
    const untouched = Array<null>(columns - row.length).fill(null);
    return { entries: [...row.map(entryOf), ...untouched], formats: [...row.map(formatOf), ...untouched] };
  });
}

function contentOf(area: Area): Promise<RowContent[]> {
  return readRows(area, ["formulas", "values", "valueTypes", "numberFormat"], (range) =>
    range.formulas.map((row, i) => ({
      entries: row.map((formula, j) => {
        const isVerbatim = isFormula(formula, range.values[i][j]) || range.valueTypes[i][j] === "Error";
        return isVerbatim ? formula : entryOf(formula);
      }),
      formats: range.numberFormat[i],
    })),
  );
}

/** In one batch where they fit, since each batch is a step of Excel's Undo. */
async function putAll(changes: readonly Change[]): Promise<void> {
  if (changes.reduce((cells, { area }) => cells + area.rows * area.columns, 0) <= CELLS_PER_CHUNK) {
    try {
      return await waitingBatch((context) => changes.forEach(({ area, after }) => put(context, area, after)));
    } catch (error) {
      if (!isOversize(error)) throw error;
    }
  }
  for (const { area, after } of changes) await putInChunks(area, after);
}

function putInChunks(area: Area, content: RowContent[]): Promise<void> {
  return inChunks(area, (chunk) => {
    const start = chunk.row - area.row;
    return waitingBatch((context) => put(context, chunk, content.slice(start, start + chunk.rows)));
  });
}

function put(context: Excel.RequestContext, area: Area, content: RowContent[]): void {
  const range = rangeAt(context, area);
  const formats = content.map((row) => row.formats);
  range.formulas = content.map((row) => row.entries);
  setFormats(range, formats);
}

/** Touches only the cells that did change: those that refused the write would refuse this too. */
async function rollBack(changes: readonly Change[]): Promise<void> {
  const stuck: string[] = [];
  let cause: unknown;
  for (const { area, before } of changes) {
    try {
      const lost = (await contentOf(area)).map((row, i) => difference(before[i], row));
      if (lost.some(({ entries, formats }) => [...entries, ...formats].some((part) => part !== null))) {
        await putInChunks(area, lost);
      }
    } catch (error) {
      if (isMissingSheet(error)) continue;
      stuck.push(addressOf(area));
      cause = error;
    }
  }
  if (stuck.length > 0) throw failures.notUndone(stuck.join(" and "), cause);
}

function difference(wanted: RowContent, actual: RowContent): RowContent {
  return {
    entries: wanted.entries.map((entry, j) => (entry === actual.entries[j] ? null : entry)),
    formats: wanted.formats.map((format, j) => (format === actual.formats[j] ? null : format)),
  };
}

/** What Excel is given for a cell. It reads an entry as if it were typed, and "" clears the cell. */
export function entryOf(cell: Cell): Scalar {
  if (cell === null || cell === "") return "";
  // The apostrophe keeps "=1+1", "007" and "3 May" as text. Excel neither shows it nor gives it back.
  if (typeof cell === "string") return `'${cell}`;
  if (typeof cell !== "object") return cell;
  if (cell.kind === "formatted") return cell.value;
  return cell.text.startsWith("#") ? cell.text : entryOf(cell.text);
}

/** The number format that a cell brings along. Null leaves the sheet's own. */
export function formatOf(cell: Cell): string | null {
  return typeof cell === "object" && cell?.kind === "formatted" ? cell.format : null;
}

/** Formats are sent only where there are some, as they would double most requests. */
export function setFormats(range: Excel.Range, formats: (string | null)[][]): void {
  if (formats.some((row) => row.some(Boolean))) range.numberFormat = formats;
}
