import { dequal } from "dequal";
import type { StoreApi } from "zustand/vanilla";
import { type Grid, quoted } from "../../src/cells/cell";
import { InputError } from "../../src/cells/input-error";
import { NO_CHOICES, readingChoicesOf } from "../../src/pricing/choices";
import { isInputsSheet } from "../../src/sheets/inputs-sheet";
import { type Overrules, overrulesIn } from "../../src/sheets/outlook-sheet";
import { isNamed, sheetNameFor } from "../../src/sheets/output-sheets";
import { isSettingsSheet } from "../../src/tables/find-table";
import {
  type Area,
  type SheetInfo,
  type Transfer,
  usedPart,
  type Workbook,
  WorkbookError,
} from "../../src/workbook/workbook";
import { readingOf } from "./form";
import { formOf, type PaneState } from "./pane-state";
import { SavedInputs } from "./saved-inputs";
import { isSmall, SheetReader } from "./sheet-reader";
import { isSound, type Source, sourceIn, topOf } from "./source";
import { noticeOf, type TaskRunner } from "./task-runner";

/** Long enough to let a held arrow key or a burst of edits pass. */
const SETTLE_MILLISECONDS = 150;

/** Keeps the pane's source up with the user's selection and edits. A cell outside any table leaves it as it is. */
export class TableWatch {
  private readonly reader: SheetReader;
  private timer?: ReturnType<typeof setTimeout>;
  private refreshing?: AbortController;
  /** As of the last reading. */
  private seen?: { readonly sheets: readonly SheetInfo[]; readonly selection: Area };
  /** By every name that a sheet has had since the pane opened. */
  private readonly sheetIds = new Map<string, string>();

  constructor(
    private readonly workbook: Workbook,
    private readonly runner: TaskRunner,
    private readonly store: StoreApi<PaneState>,
    private readonly inputs: SavedInputs,
  ) {
    this.reader = new SheetReader(workbook);
  }

  /** Returns the way to stop. */
  start(): () => void {
    const unsubscribe = this.workbook.subscribe((event, sheetId, edited) => {
      if (event === "change") this.reader.noteChange(sheetId, edited);
      if (!edited || this.dependsOn(edited.sheetId)) this.refreshSoon();
    });
    void this.refresh({ anywhere: true });
    return () => {
      unsubscribe();
      this.inputs.stop();
      clearTimeout(this.timer);
      this.refreshing?.abort();
    };
  }

  /** The table as its cells are now, whatever events have or have not come. `anchor` stands in for the selection. */
  async reread(transfer: Transfer, anchor?: Area): Promise<Source | undefined> {
    this.refreshing?.abort();
    await this.inputs.save();
    this.reader.noteChange();
    const sheets = await this.workbook.sheets();
    const source = await this.find(anchor ?? (await this.workbook.selection()), sheets, transfer);
    await this.adopt(source, sheets, transfer);
    this.store.setState({ isReading: false });
    return source;
  }

  /** The table of a sheet, without making it the pane's. */
  async tableOn(sheet: SheetInfo, transfer: Transfer): Promise<Source | undefined> {
    return this.sourceAt(topOf(sheet.id), await this.workbook.sheets(), transfer);
  }

  /** Whether an edit of this sheet could change what the pane shows. */
  private dependsOn(sheetId: string): boolean {
    const sheet = this.seen?.sheets.find(({ id }) => id === sheetId);
    const { source, history, historyFault, isReading } = this.store.getState();
    if (!sheet?.used || isReading || this.runner.isBusy || historyFault || source?.kind === "faulty") return true;
    return (
      [this.seen?.selection, source?.anchor, history?.anchor].some((area) => area?.sheetId === sheetId) ||
      [source, history].some((table) => table?.joined.some((grid) => grid.sheet === sheet.name)) ||
      this.reader.holds(sheetId) ||
      isInputsSheet(sheet.name) ||
      isSettingsSheet({ sheet: sheet.name })
    );
  }

  /** Makes a table the pane's, and brings what is said of the workbook up to date with it. */
  private async adopt(source: Source | undefined, sheets: readonly SheetInfo[], transfer: Transfer): Promise<void> {
    const { store, runner } = this;
    const fittedTo = source && this.historySheetOf(source, sheets);
    const history = source && fittedTo && (await this.sourceAt(topOf(fittedTo.id), sheets, transfer));
    const orphan = isSound(source) ? await this.inputs.orphanFor(source.anchor.sheetId, sheets) : undefined;
    // A result may have been written since the sheets were listed.
    const seemsGone = store.getState().result?.sheets.some((written) => !sheets.some(({ id }) => id === written.id));
    const present = seemsGone ? await this.workbook.sheets() : sheets;
    transfer.signal?.throwIfAborted();

    const { source: held, flagged, result, assigned } = store.getState();
    const isSameTable = source?.anchor.sheetId === held?.anchor.sheetId && source?.kind === held?.kind;
    const stillThere = result?.sheets.filter((written) => present.some(({ id }) => id === written.id)) ?? [];
    if (result && stillThere.length < result.sheets.length && !runner.isBusy)
      store.setState({ result: { ...result, sheets: stillThere } });
    // A complaint about a cell, and what was said of the bookings, are out of date once the table has been edited.
    const isEdited = (): boolean => !dequal(source?.grid, held?.grid);
    if (isSound(source) && runner.store.getState().notice?.place && isEdited()) runner.tell(undefined);
    if (assigned && isEdited()) store.setState({ assigned: undefined });
    store.setState({
      source,
      orphan,
      sheetNames: sheets.filter(({ used }) => used).map(({ name }) => name),
      history: history?.kind === "history" ? history : undefined,
      historyFault: history?.kind === "faulty" ? history.fault : undefined,
      flagged: isSameTable ? flagged : undefined,
    });
  }

  /** The sheet that a table was fitted to. Its record follows a rename of that sheet. */
  private historySheetOf(source: Source, sheets: readonly SheetInfo[]): SheetInfo | undefined {
    const [form, tableId] = [formOf(this.store.getState(), source), source.anchor.sheetId];
    const { fit } = form;
    if (!fit) return undefined;
    const sheet =
      sheets.find(({ name }) => name === fit.history) ?? sheets.find(({ id }) => id === this.sheetIds.get(fit.history));
    if (sheet && sheet.name !== fit.history) {
      const renamed = { ...form, fit: { ...fit, history: sheet.name } };
      this.store.setState(({ forms }) => ({ forms: new Map(forms).set(tableId, renamed) }));
      this.inputs.saveSoon(tableId);
    }
    return sheet;
  }

  /** Reads again once things have settled, as after a change to how the table is to be read. */
  refreshSoon(): void {
    clearTimeout(this.timer);
    // A task keeps the table that it started with.
    this.timer = setTimeout(() => (this.runner.isBusy ? this.refreshSoon() : void this.refresh()), SETTLE_MILLISECONDS);
  }

  private async refresh({ anywhere = false } = {}): Promise<void> {
    this.refreshing?.abort();
    const { signal } = (this.refreshing = new AbortController());
    this.store.setState({ isReading: true, readingFraction: undefined });
    try {
      const selection = await this.workbook.selection();
      const sheets = await this.workbook.sheets();
      const onProgress = (readingFraction: number): void => this.store.setState({ readingFraction });
      let source = await this.find(selection, sheets, { signal, onProgress });
      if (anywhere) source ??= await this.findOnAnySheet(sheets, { signal });
      await this.adopt(source, sheets, { signal });
    } catch (error) {
      // This runs in the background, so a busy workbook is not reported. The next event tries again.
      if (!signal.aborted && !(error instanceof WorkbookError)) this.runner.tell(noticeOf(error));
    }
    if (this.refreshing.signal === signal) this.store.setState({ isReading: false });
  }

  private async find(selection: Area, sheets: readonly SheetInfo[], transfer: Transfer): Promise<Source | undefined> {
    this.seen = { sheets, selection };
    for (const { name, id } of sheets) this.sheetIds.set(name, id);
    const held = this.store.getState().source?.anchor;
    const name = sheets.find(({ id }) => id === selection.sheetId)?.name;
    // A sheet that is joined to the table is a part of it.
    const isJoined = this.store.getState().source?.joined.some(({ sheet }) => sheet === name);
    const selected = isJoined ? undefined : await this.sourceAt(selection, sheets, transfer);
    const isElsewhere = held?.sheetId !== selection.sheetId;
    if (!held || (selected && (isElsewhere || isTouched(selected, selection)))) return selected;
    return this.sourceAt(held, sheets, transfer);
  }

  private async findOnAnySheet(sheets: readonly SheetInfo[], transfer: Transfer): Promise<Source | undefined> {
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
    const origin = {
      anchor,
      sheetName: sheet.name,
      settingsGrid,
      grid,
      joined: [] as Grid[],
      choices: readingChoicesOf(NO_CHOICES, {}),
      overrules: new Map() as Overrules,
    };
    try {
      const form = await this.inputs.formFor(sheet, sheets);
      origin.choices = readingOf(form);
      origin.overrules = await this.overrulesFor(sheet.name, sheets, transfer);
      for (const name of form.joined) origin.joined.push(await this.joinedGrid(name, sheets, transfer));
    } catch (error) {
      if (error instanceof InputError) return { ...origin, kind: "faulty", fault: error.fault };
      throw error;
    }
    const { source, history } = this.store.getState();
    const isUnchanged = (held?: Source): boolean =>
      held?.reading !== undefined &&
      held.grid === grid &&
      held.settingsGrid === settingsGrid &&
      held.joined.length === origin.joined.length &&
      held.joined.every((other, at) => other === origin.joined[at]) &&
      dequal(held.choices, origin.choices) &&
      dequal(held.overrules, origin.overrules);
    if (source && isUnchanged(source) && standsFor(source, anchor)) return source;
    if (history && isUnchanged(history) && dequal(history.anchor, anchor)) return history;
    return sourceIn(origin, transfer);
  }

  private async overrulesFor(table: string, sheets: readonly SheetInfo[], transfer: Transfer): Promise<Overrules> {
    const sheet = sheets.findLast(({ name }) => isNamed(name, sheetNameFor(table, "outlook")));
    const grid = sheet && (await this.reader.readOutlook(sheet, transfer));
    return grid ? overrulesIn(grid) : new Map();
  }

  private async joinedGrid(name: string, sheets: readonly SheetInfo[], transfer: Transfer): Promise<Grid> {
    const sheet = sheets.find((each) => each.name === name);
    const grid = sheet && (await this.reader.read(sheet, transfer));
    if (grid) return grid;
    throw new InputError({
      code: "missingSheet",
      problem: `The joined sheet ${quoted(name)} is gone or empty.`,
      cure: "Untick it under Join other sheets.",
    });
  }
}

function isTouched({ reading }: Source, selection: Area): boolean {
  return !reading || usedPart(selection, { ...reading.area, sheetId: selection.sheetId }) !== undefined;
}

/** Whether a selection would find this very table again. One of a single row takes in the whole of its table. */
function standsFor(source: Source, selection: Area): boolean {
  const isSameWhole = source.anchor.rows === 1 && selection.rows === 1 && isTouched(source, selection);
  return isSameWhole || dequal(source.anchor, selection);
}
