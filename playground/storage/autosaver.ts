import { ConflictError, WorkbookStore, type StoredWork } from "./workbook-store";

const CURE = "Changes are not being kept, so use “Save a copy” before you leave.";
const PROBLEMS = {
  blocked: `This browser does not let the playground store anything. ${CURE}`,
  full: `This browser’s storage is full. ${CURE}`,
  newer: `Your stored work comes from a newer version of OPQ, and has been left as it is. ${CURE}`,
  damaged: `Your stored work cannot be read, and has been left as it is. ${CURE} “Reset to the examples” discards it.`,
  conflict: `The playground has been changed in another tab, whose work is the one stored. ${CURE}`,
};

type StorageProblem = keyof typeof PROBLEMS;

/** Where the latest change stands: stored, on its way, or not stored, and why. */
export type SaveStatus = "saved" | "saving" | StorageProblem;

export function storageWarning(status: SaveStatus | undefined): string | undefined {
  return !status || status === "saved" || status === "saving" ? undefined : PROBLEMS[status];
}

function problemOf(error: unknown): StorageProblem {
  if (error instanceof ConflictError) return "conflict";
  const name = error instanceof Error ? error.name : "";
  if (name === "VersionError") return "newer";
  return name === "QuotaExceededError" ? "full" : "blocked";
}

/** Stores the latest work, one write at a time, and never over work that it could not read. */
export class Autosaver {
  private store?: WorkbookStore;
  private isDamaged = false;
  private hasFailed = false;
  private isWriting = false;
  private next?: () => Promise<StoredWork | undefined>;

  constructor(private readonly report: (status: SaveStatus) => void) {}

  /** Hands the stored work to `show`, which throws if it is not sound. False if there is none to go on with. */
  async restore(show: (work: StoredWork) => Promise<void>): Promise<boolean> {
    try {
      this.store = await WorkbookStore.open();
    } catch (error) {
      this.report(problemOf(error));
      return false;
    }
    try {
      const work = await this.store.read();
      if (work !== undefined) await show(work as StoredWork);
      return work !== undefined;
    } catch {
      this.isDamaged = true;
      this.report("damaged");
      return false;
    }
  }

  /** Stores what `snapshot` gives. Calls that come close together make one write. */
  save(snapshot: () => Promise<StoredWork | undefined>): void {
    if (!this.store || this.isDamaged) return;
    this.next = snapshot;
    if (!this.isWriting) void this.writeUntilStored(this.store);
  }

  /** Empties the store, even of damaged work. */
  discard(): void {
    this.isDamaged = false;
    this.save(async () => undefined);
  }

  private async writeUntilStored(store: WorkbookStore): Promise<void> {
    this.isWriting = true;
    // A warning stays up until a write has worked.
    if (!this.hasFailed) this.report("saving");
    try {
      // The command that made this change may have more to make.
      await Promise.resolve();
      while (this.next) {
        const snapshot = this.next;
        this.next = undefined;
        const work = await snapshot();
        // Work that changed while it was being packed is partly old and partly new.
        if (!this.next) await store.write(work);
      }
      this.hasFailed = false;
      this.report("saved");
    } catch (error) {
      this.hasFailed = true;
      this.report(problemOf(error));
    } finally {
      this.isWriting = false;
    }
  }
}
