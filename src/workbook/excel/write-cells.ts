import { addressOf, onSheet } from "../../cells/address";
import { type Cell, isFormattedCell, type Scalar } from "../../cells/cell";
import { type Area, areaOf, type Edit, failures, requireOnSheet } from "../workbook";
import { hiddenRowsIn, isFormula, readRows } from "./read-cells";
import {
  asOneUndoStep,
  batch,
  CELLS_PER_CHUNK,
  inChunks,
  isMissingSheet,
  isOversize,
  rangeAt,
  type Send,
} from "./requests";

/** A row as Excel takes it. Null leaves a cell, or its format, as it is. */
interface RowContent {
  readonly entries: (Scalar | null)[];
  readonly formats: (string | null)[];
}

interface Change {
  readonly area: Area;
  readonly sheetName: string;
  /** Present where rows or columns are hidden: the blocks that the area is written in. */
  readonly pieces?: readonly Area[];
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
    changes.push({ area, ...(await inspect(area)), before: await contentOf(area), after: contentFor(edit, area) });
  }
  try {
    await putAll(changes);
    for (const { area, sheetName, pieces, after } of changes) {
      if (pieces && !(await holds(area, after))) throw failures.misplaced(onSheet(sheetName, addressOf(area)));
    }
  } catch (error) {
    await rollBack(changes);
    throw error;
  }
}

/** Refuses locked cells, and finds out how the area can be written. */
async function inspect(area: Area): Promise<Pick<Change, "sheetName" | "pieces">> {
  const { sheetName, hidesRows, hidesColumns } = await batch(async (context) => {
    const sheet = context.workbook.worksheets.getItem(area.sheetId).load("name");
    const protection = sheet.protection.load("protected");
    const range = rangeAt(context, area).load(["rowHidden", "columnHidden"]);
    const cells = range.format.protection.load("locked");
    await context.sync();
    // Each of these three is null where it holds for only some of the cells.
    if (protection.protected && cells.locked !== false) throw failures.protectedSheet(sheet.name);
    return { sheetName: sheet.name, hidesRows: range.rowHidden !== false, hidesColumns: range.columnHidden !== false };
  });
  if (!hidesRows && !hidesColumns) return { sheetName };
  const bands = hidesRows ? bandsOf(area, await hiddenRowsIn(area)) : [area];
  return { sheetName, pieces: hidesColumns ? bands.flatMap(columnsOf) : bands };
}

/**
 * Under a filter, desktop Excel skips hidden rows and starts the values afresh after each gap. So a block may span
 * only rows that are in view, and a hidden row goes alone.
 */
function bandsOf(area: Area, hidden: ReadonlySet<number>): Area[] {
  const bands: Area[] = [];
  const end = area.row + area.rows;
  for (let row = area.row, rows = 1; row < end; row += rows, rows = 1) {
    while (!hidden.has(row) && row + rows < end && !hidden.has(row + rows)) rows++;
    bands.push({ ...area, row, rows });
  }
  return bands;
}

function columnsOf(area: Area): Area[] {
  return Array.from({ length: area.columns }, (_, step) => ({ ...area, column: area.column + step, columns: 1 }));
}

/** Reads an area back, and tells whether it holds what was written. */
async function holds(area: Area, wanted: readonly RowContent[]): Promise<boolean> {
  const actual = await contentOf(area);
  return wanted.every(({ entries }, i) => entries.every((entry, j) => isEntered(entry, actual[i].entries[j])));
}

/** Excel keeps 15 digits of a number, and makes text of one in a table's header. */
function isEntered(wanted: Scalar | null, actual: Scalar | null): boolean {
  if (wanted === null || wanted === actual) return true;
  if (typeof wanted !== "number" || actual === "") return false;
  return Math.abs(Number(String(actual).replace(/^'/, "")) - wanted) <= 1e-14 * Math.abs(wanted);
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

/** A block and what goes into it. */
type Put = readonly [area: Area, content: RowContent[]];

/** Each block costs some hundred bytes before its first cell. */
const BLOCKS_PER_BATCH = 2000;

function putsOf({ area, pieces = [area] }: Change, content: readonly RowContent[]): Put[] {
  return pieces.map((piece) => {
    const [top, left] = [piece.row - area.row, piece.column - area.column];
    const rows = content.slice(top, top + piece.rows).map(({ entries, formats }) => ({
      entries: entries.slice(left, left + piece.columns),
      formats: formats.slice(left, left + piece.columns),
    }));
    return [piece, rows];
  });
}

function putAll(changes: readonly Change[]): Promise<void> {
  const puts = changes.flatMap((change) => putsOf(change, change.after));
  return asOneUndoStep((send) => putTogether(send, puts));
}

/** In as few batches as they fit in, since each batch is a step of Undo in an Excel that cannot group them. */
async function putTogether(send: Send, puts: readonly Put[]): Promise<void> {
  const cells = puts.reduce((sum, [{ rows, columns }]) => sum + rows * columns, 0);
  if (cells <= CELLS_PER_CHUNK && puts.length <= BLOCKS_PER_BATCH) {
    try {
      return await send((context) => puts.forEach(([area, content]) => put(context, area, content)));
    } catch (error) {
      if (!isOversize(error) || puts.length === 0) throw error;
    }
  }
  if (puts.length === 1) return putInChunks(send, ...puts[0]);
  const half = puts.length >> 1;
  await putTogether(send, puts.slice(0, half));
  await putTogether(send, puts.slice(half));
}

function putInChunks(send: Send, area: Area, content: RowContent[]): Promise<void> {
  return inChunks(area, (chunk) => {
    const start = chunk.row - area.row;
    return send((context) => put(context, chunk, content.slice(start, start + chunk.rows)));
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
  for (const change of changes) {
    const { area, before, pieces } = change;
    try {
      const lost = (await contentOf(area)).map((row, i) => difference(before[i], row));
      const puts = putsOf(change, lost).filter(([, content]) =>
        content.some(({ entries, formats }) => [...entries, ...formats].some((part) => part !== null)),
      );
      if (puts.length > 0) await asOneUndoStep((send) => putTogether(send, puts));
      if (pieces && !(await holds(area, before))) stuck.push(addressOf(area));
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
  return isFormattedCell(cell) ? cell.format : null;
}

/** Formats are sent only where there are some, as they would double most requests. */
export function setFormats(range: Excel.Range, formats: (string | null)[][]): void {
  if (formats.some((row) => row.some(Boolean))) range.numberFormat = formats;
}
