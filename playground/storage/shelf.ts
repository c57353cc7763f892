import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { PackedWorkbook } from "./pack";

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
export class Shelf {
  /** Changes with every write, so that a tab can tell that what it would replace is not its own. */
  private stamp: unknown;

  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  /** Rejects with a VersionError if a newer playground made the database, and leaves it as it is. */
  static async open(): Promise<Shelf> {
    const database = await openDB<Schema>(DATABASE, FORMAT_VERSION, {
      upgrade: (created) => void created.createObjectStore(STORE),
      blocking: () => database.close(),
    });
    return new Shelf(database);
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
