import { parseAddress } from "../../cells/address";
import type { Area, Workbook } from "../workbook";
import { waitingBatch } from "./requests";
import { type FormulasSeen, Reach } from "./sheet-formulas";
import type { Visibility } from "./visibility";

type Listener = Parameters<Workbook["subscribe"]>[0];
type WorkbookEvent = Parameters<Listener>;

const RETRY_MILLISECONDS = 2000;
/** The waits before each new look at a cell that shows #BUSY!. One that never answers is left alone after a minute. */
const BUSY_MILLISECONDS = [1000, 2000, 4000, 8000, 16_000, 32_000];
/** Past this many, a hidden pane remembers only that anything may have changed. */
const MOST_HELD = 100;

/**
 * Excel's events as those of a `Workbook`. They are held while the pane is hidden, so that nothing reads the workbook
 * then. Registration begins at the first subscription, and is never undone, as the pane lasts as long as its page.
 */
export class ExcelEvents {
  private readonly listeners = new Set<Listener>();
  private readonly held = new Map<string, WorkbookEvent>();
  private readonly reaches = new Map<string, Reach>();
  private readonly busy = new Map<string, { looks: number; timer?: ReturnType<typeof setTimeout> }>();
  private readonly registered = new Set<"selection" | "changes">();
  private hasWritten = false;

  constructor(private readonly visibility: Visibility) {
    visibility.onShown(() => {
      const held = [...this.held.values()];
      this.held.clear();
      for (const event of held) this.tell(...event);
      this.register();
    });
  }

  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    this.register();
    return () => this.listeners.delete(listener);
  }

  /** From here on, a request that is flagged as a write costs nothing that OPQ's own write does not. */
  beforeWrite(): void {
    this.hasWritten = true;
    this.register();
  }

  afterRead(sheetId: string, { reach, isBusy, isWhole }: FormulasSeen): void {
    const before = this.reaches.get(sheetId);
    if (isWhole || reach > (before ?? Reach.None)) this.reaches.set(sheetId, reach);
    // A sheet's first formula may spill past the cells that were edited.
    if (!isWhole && before === Reach.None && reach > before) this.tell("change", sheetId);
    if (isBusy) this.lookAgain(sheetId);
    else if (isWhole) this.stopLooking(sheetId);
  }

  private lookAgain(sheetId: string): void {
    const { looks = 0, timer } = this.busy.get(sheetId) ?? {};
    if (timer !== undefined || looks >= BUSY_MILLISECONDS.length) return;
    const look = (): void => {
      this.busy.set(sheetId, { looks: looks + 1 });
      this.tell("change", sheetId);
    };
    this.busy.set(sheetId, { looks, timer: setTimeout(look, BUSY_MILLISECONDS[looks]) });
  }

  private stopLooking(sheetId: string): void {
    clearTimeout(this.busy.get(sheetId)?.timer);
    this.busy.delete(sheetId);
  }

  private tell(...event: WorkbookEvent): void {
    if (this.visibility.isShown) return this.listeners.forEach((listener) => listener(...event));
    if (this.held.size >= MOST_HELD) {
      this.held.clear();
      this.held.set("all", ["change"]);
    }
    this.held.set(JSON.stringify(event), event);
  }

  /** `edited` is absent where more than some cells changed, as when rows were inserted. */
  private changed(sheetId: string, edited?: Area): void {
    this.stopLooking(sheetId);
    if (edited && (this.reaches.get(sheetId) ?? Reach.None) === Reach.None) this.tell("change", sheetId, edited);
    else this.tell("change", sheetId);
    for (const [other, reach] of this.reaches) {
      if (other !== sheetId && reach === Reach.OtherSheets) this.tell("change", other);
    }
  }

  private register(): void {
    if (this.listeners.size === 0 || !this.visibility.isShown) return;
    // Before ExcelApi 1.12, Office.js flags the registration for changes as a write.
    const mayHearChanges = this.hasWritten || Office.context.requirements.isSetSupported("ExcelApi", "1.12");
    const wanted = mayHearChanges ? (["selection", "changes"] as const) : (["selection"] as const);
    const kinds = wanted.filter((kind) => !this.registered.has(kind));
    if (kinds.length === 0) return;
    for (const kind of kinds) this.registered.add(kind);
    waitingBatch(({ workbook }) => {
      if (kinds.includes("selection")) this.listenToSelection(workbook);
      if (kinds.includes("changes")) this.listenToChanges(workbook.worksheets);
    }).catch(() => {
      // Excel may still be opening the workbook. Without its events the pane would not follow the user.
      for (const kind of kinds) this.registered.delete(kind);
      setTimeout(() => this.register(), RETRY_MILLISECONDS);
    });
  }

  private listenToSelection(workbook: Excel.Workbook): void {
    const selection = async (): Promise<void> => this.tell("selection");
    // The worksheets' own event for this is flagged as a write in every version.
    workbook.onSelectionChanged.add(selection);
    workbook.worksheets.onActivated.add(selection);
  }

  private listenToChanges(worksheets: Excel.WorksheetCollection): void {
    const change = async ({ worksheetId }: { worksheetId: string }): Promise<void> => this.changed(worksheetId);
    worksheets.onChanged.add(async ({ worksheetId: sheetId, changeType, address }) => {
      const block = String(changeType) === "RangeEdited" ? parseAddress(address) : undefined;
      this.changed(sheetId, block && { sheetId, ...block });
    });
    worksheets.onAdded.add(change);
    worksheets.onDeleted.add(async ({ worksheetId }) => {
      this.reaches.delete(worksheetId);
      this.changed(worksheetId);
    });
    if (Office.context.requirements.isSetSupported("ExcelApi", "1.12")) worksheets.onRowSorted.add(change);
    if (Office.context.requirements.isSetSupported("ExcelApi", "1.17")) worksheets.onNameChanged.add(change);
  }
}
