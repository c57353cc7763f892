import { IResourceManagerService, type IWorkbookData, type Worksheet } from "@univerjs/core";
import { forEachRow } from "../grid/for-each-row";
import type { Spreadsheet } from "../grid/spreadsheet";

/** A workbook as JSON in pieces. A browser stores text at once, where a million objects would hold up the page. */
export interface PackedWorkbook {
  /** The grid's snapshot, without the cells. */
  readonly frame: string;
  /** By sheet id, which the grid makes up: pieces that each hold some rows by their number. */
  readonly cells: Readonly<Record<string, readonly string[]>>;
}

const ROWS_PER_PIECE = 500;

const packedSheets = new WeakMap<object, Promise<string[]>>();

async function packRows(sheet: Worksheet): Promise<string[]> {
  const rows = sheet.getCellMatrix().getMatrix();
  const count = sheet.getRowCount();
  const pieces: string[] = [];
  let piece: typeof rows = {};
  await forEachRow(count, (row) => {
    if (rows[row]) piece[row] = rows[row];
    if ((row + 1) % ROWS_PER_PIECE > 0 && row + 1 < count) return;
    pieces.push(JSON.stringify(piece));
    piece = {};
  });
  return pieces;
}

/** Packs only the sheets that have changed since the last time. */
export async function pack(spreadsheet: Spreadsheet): Promise<PackedWorkbook> {
  const { book, injector } = spreadsheet;
  // Named ranges are among the resources.
  const resources = injector.get(IResourceManagerService).getResources(book.getUnitId(), book.type);
  const frame = JSON.stringify({ ...book.getSnapshot(), resources }, (key, value: unknown) =>
    key === "cellData" ? {} : value,
  );
  const cells: Record<string, string[]> = {};
  for (const sheet of book.getSheets()) {
    const version = spreadsheet.versionOf(sheet.getSheetId());
    const pieces = packedSheets.get(version) ?? packRows(sheet);
    packedSheets.set(version, pieces);
    cells[sheet.getSheetId()] = await pieces;
  }
  return { frame, cells };
}

/** Throws if anything is missing or is not JSON. */
export function unpack({ frame, cells }: PackedWorkbook): IWorkbookData {
  const data: IWorkbookData = JSON.parse(frame);
  if (data.sheetOrder.length === 0) throw new Error("The stored workbook has no sheets.");
  for (const id of data.sheetOrder) {
    const pieces = cells[id];
    if (!pieces) throw new Error(`The stored workbook lacks the cells of sheet ${id}.`);
    data.sheets[id].cellData = Object.assign({}, ...pieces.map((piece) => JSON.parse(piece)));
  }
  return data;
}
