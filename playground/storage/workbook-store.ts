import { IResourceManagerService, type IWorkbookData, type Worksheet } from "@univerjs/core";
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { forEachRow } from "../grid/sheet-cells";
import type { Spreadsheet } from "../grid/spreadsheet";

/** The database's version is that of the format: raise it, and upgrade, whenever what is stored changes shape. */
const FORMAT_VERSION = 1;
const DATABASE = "opq-playground";
const STORE = "work";

/** What the playground keeps between visits. */
export interface StoredWork {
  /** Of the file that it came from, without its ending. */
  readonly name: string;
  /** Whether it has changes that are in no file. */
  readonly isUnsaved: boolean;
  readonly workbook: PackedWorkbook;
}

interface Schema extends DBSchema {
  work: { key: "current" | "stamp"; value: StoredWork | string };
}

/** Another tab has stored its work since this one last looked. */
export class ConflictError extends Error {}

/** The one place in this browser where the playground keeps its workbook. */
export class WorkbookStore {
  /** Changes with every write, so that a tab can tell that what it would replace is not its own. */
  private stamp: unknown;

  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  /** Rejects with a VersionError if a newer playground made the database, and leaves it as it is. */
  static async open(): Promise<WorkbookStore> {
    const database = await openDB<Schema>(DATABASE, FORMAT_VERSION, {
      upgrade: (created) => void created.createObjectStore(STORE),
      blocking: () => database.close(),
    });
    return new WorkbookStore(database);
  }

  /** Whatever is there, unchecked. */
  async read(): Promise<unknown> {
    const { store } = this.database.transaction(STORE);
    const [work, stamp] = await Promise.all([store.get("current"), store.get("stamp")]);
    this.stamp = stamp;
    return work;
  }

  /** Replaces what is there, whole or not at all. */
  async write(work: StoredWork | undefined): Promise<void> {
    const { store, done } = this.database.transaction(STORE, "readwrite");
    const stamp = `${Date.now()}-${Math.random()}`;
    const replace = async (): Promise<void> => {
      if ((await store.get("stamp")) !== this.stamp) throw new ConflictError();
      await (work ? store.put(work, "current") : store.delete("current"));
      await store.put(stamp, "stamp");
    };
    await Promise.all([replace(), done]);
    this.stamp = stamp;
  }
}

/** A workbook as JSON in pieces. A browser stores text at once, where a million objects would hold up the page. */
interface PackedWorkbook {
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
