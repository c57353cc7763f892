import { dequal } from "dequal";
import type { StoreApi } from "zustand/vanilla";
import { isSettingsSheet } from "../../src/sheet/tables/find-table";
import {
  type Area,
  type SheetInfo,
  type Transfer,
  usedPart,
  type Workbook,
  WorkbookError,
} from "../../src/workbook/workbook";
import { type Desk, noticeOf } from "./desk";
import type { PaneState } from "./session";
import { SheetReader, isSmall } from "./sheet-reader";
import { type Source, isSound, sourceIn, topOf } from "./source";

/** Long enough to let a held arrow key or a burst of edits pass. */
const SETTLE_MILLISECONDS = 150;

/** Keeps the pane's source up with the user's selection and edits. A cell outside any table leaves it as it is. */
export class TableWatch {
  private readonly reader: SheetReader;
  private timer?: ReturnType<typeof setTimeout>;
  private glancing?: AbortController;

  constructor(
    private readonly workbook: Workbook,
    private readonly desk: Desk,
    private readonly store: StoreApi<PaneState>,
  ) {
    this.reader = new SheetReader(workbook);
  }

  /** Returns the way to stop. */
  start(): () => void {
    const unsubscribe = this.workbook.subscribe((event, sheetId) => {
      if (event === "change") this.reader.forget(sheetId);
      this.glanceSoon();
    });
    void this.glance({ anywhere: true });
    return () => {
      unsubscribe();
      clearTimeout(this.timer);
      this.glancing?.abort();
    };
  }

  /** The table as its cells are now, whatever events have or have not come. `anchor` stands in for the selection. */
  async reread(transfer: Transfer, anchor?: Area): Promise<Source | undefined> {
    this.glancing?.abort();
    this.reader.forget();
    const source = await this.find(anchor ?? (await this.workbook.selection()), transfer);
    this.adopt(source);
    this.store.setState({ isReading: false });
    return source;
  }

  private adopt(source: Source | undefined): void {
    const { source: held, flagged } = this.store.getState();
    const isSameTable = source?.anchor.sheetId === held?.anchor.sheetId && source?.kind === held?.kind;
    this.store.setState({ source, flagged: isSameTable ? flagged : undefined });
  }

  private glanceSoon(): void {
    clearTimeout(this.timer);
    // A task keeps the table that it started with.
    this.timer = setTimeout(() => (this.desk.isBusy ? this.glanceSoon() : void this.glance()), SETTLE_MILLISECONDS);
  }

  private async glance({ anywhere = false } = {}): Promise<void> {
    this.glancing?.abort();
    const { signal } = (this.glancing = new AbortController());
    this.store.setState({ isReading: true });
    try {
      let source = await this.find(await this.workbook.selection(), { signal });
      if (anywhere) source ??= await this.findOnAnySheet({ signal });
      if (!signal.aborted) this.adopt(source);
    } catch (error) {
      // Nobody asked for this reading, so a busy workbook is no news. The next event tries again.
      if (!signal.aborted && !(error instanceof WorkbookError)) this.desk.tell(noticeOf(error));
    }
    if (this.glancing.signal === signal) this.store.setState({ isReading: false });
  }

  private async find(selection: Area, transfer: Transfer): Promise<Source | undefined> {
    const sheets = await this.workbook.sheets();
    const held = this.store.getState().source?.anchor;
    const selected = await this.sourceAt(selection, sheets, transfer);
    const isElsewhere = held?.sheetId !== selection.sheetId;
    if (!held || (selected && (isElsewhere || isTouched(selected, selection)))) return selected;
    return this.sourceAt(held, sheets, transfer);
  }

  private async findOnAnySheet(transfer: Transfer): Promise<Source | undefined> {
    const sheets = await this.workbook.sheets();
    for (const { id } of sheets.filter(isSmall)) {
      const source = await this.sourceAt(topOf(id), sheets, transfer);
      if (isSound(source)) return source;
    }
    return undefined;
  }

  private async sourceAt(anchor: Area, sheets: readonly SheetInfo[], transfer: Transfer): Promise<Source | undefined> {
    const sheet = sheets.find(({ id }) => id === anchor.sheetId);
    const grid = sheet && (await this.reader.read(sheet, transfer));
    if (!grid) return undefined;
    const settings = sheets.find((other) => other !== sheet && isSettingsSheet({ sheet: other.name }));
    const settingsGrid = settings && (await this.reader.read(settings, transfer));
    const held = this.store.getState().source;
    if (held?.table?.grid === grid && held.settingsGrid === settingsGrid && standsFor(held, anchor)) return held;
    return sourceIn(grid, { anchor, sheetName: sheet.name, settingsGrid }, transfer);
  }
}

function isTouched({ table }: Source, selection: Area): boolean {
  return !table || usedPart(selection, { ...table.area, sheetId: selection.sheetId }) !== undefined;
}

/** Whether a selection would find this very table again. One of a single row takes in the whole of its table. */
function standsFor(source: Source, selection: Area): boolean {
  const isSameWhole = source.anchor.rows === 1 && selection.rows === 1 && isTouched(source, selection);
  return isSameWhole || dequal(source.anchor, selection);
}
