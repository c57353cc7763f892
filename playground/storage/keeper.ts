import { ConflictError, Shelf, type StoredWork } from "./shelf";

const CURE = "Changes are not being kept, so use “Save a copy” before you leave.";
const TROUBLES = {
  blocked: `This browser does not let the playground store anything. ${CURE}`,
  full: `This browser’s storage is full. ${CURE}`,
  newer: `Your stored work comes from a newer version of OPQ, and has been left as it is. ${CURE}`,
  damaged: `Your stored work cannot be read, and has been left as it is. ${CURE} “Reset to the examples” discards it.`,
  conflict: `The playground has been changed in another tab, whose work is the one stored. ${CURE}`,
};

export type Trouble = keyof typeof TROUBLES;

/** Where the latest change stands: stored, on its way, or not stored, and why. */
export type Keeping = "kept" | "keeping" | Trouble;

export function troubleSentence(keeping: Keeping | undefined): string | undefined {
  return !keeping || keeping === "kept" || keeping === "keeping" ? undefined : TROUBLES[keeping];
}

function troubleOf(error: unknown): Trouble {
  if (error instanceof ConflictError) return "conflict";
  const name = error instanceof Error ? error.name : "";
  if (name === "VersionError") return "newer";
  return name === "QuotaExceededError" ? "full" : "blocked";
}

/** Keeps the latest work on the shelf, one write at a time, and never over work that it could not read. */
export class Keeper {
  private shelf?: Shelf;
  private isDamaged = false;
  private hasFailed = false;
  private isWriting = false;
  private next?: () => Promise<StoredWork | undefined>;

  constructor(private readonly report: (keeping: Keeping) => void) {}

  /** Hands the stored work to `show`, which throws if it is not sound. False if there is none to go on with. */
  async restore(show: (work: StoredWork) => Promise<void>): Promise<boolean> {
    try {
      this.shelf = await Shelf.open();
    } catch (error) {
      this.report(troubleOf(error));
      return false;
    }
    try {
      const work = await this.shelf.read();
      if (work !== undefined) await show(work as StoredWork);
      return work !== undefined;
    } catch {
      this.isDamaged = true;
      this.report("damaged");
      return false;
    }
  }

  /** Stores what `gather` gives. Calls that come close together make one write. */
  keep(gather: () => Promise<StoredWork | undefined>): void {
    if (!this.shelf || this.isDamaged) return;
    this.next = gather;
    if (!this.isWriting) void this.writeUntilKept(this.shelf);
  }

  /** Empties the shelf, even of damaged work. */
  discard(): void {
    this.isDamaged = false;
    this.keep(async () => undefined);
  }

  private async writeUntilKept(shelf: Shelf): Promise<void> {
    this.isWriting = true;
    // A warning stays up until a write has worked.
    if (!this.hasFailed) this.report("keeping");
    try {
      // The command that made this change may have more to make.
      await Promise.resolve();
      while (this.next) {
        const gather = this.next;
        this.next = undefined;
        const work = await gather();
        // Work that changed while it was being gathered is partly old and partly new.
        if (!this.next) await shelf.write(work);
      }
      this.hasFailed = false;
      this.report("kept");
    } catch (error) {
      this.hasFailed = true;
      this.report(troubleOf(error));
    } finally {
      this.isWriting = false;
    }
  }
}
