import { dequal } from "dequal";
import type { StoreApi } from "zustand/vanilla";
import type { Grid } from "../../src/cells/cell";
import { NO_CHOICES, type TableChoices } from "../../src/pricing/choices";
import { inputsEdits, inputsLayout, isInputsSheet, readInputs, tableOfInputs } from "../../src/sheets/inputs-sheet";
import type { SheetInfo, Workbook } from "../../src/workbook/workbook";
import { choicesFrom, EMPTY_FORM, type Form, formFrom } from "./form";
import type { PaneState } from "./pane-state";
import { noticeOf, TaskRunner } from "./task-runner";

/** Each write is a step of Excel's Undo, so a number that is being typed gets only one. */
const PAUSE_MILLISECONDS = 700;

interface Kept {
  readonly sheet: SheetInfo;
  readonly grid: Grid;
  /** The name of the sheet that it is for. */
  readonly table: string;
}

/** Keeps each table's form on a sheet of the workbook, and follows that sheet. The cells have the last word. */
export class SavedInputs {
  /** By the id of a table's sheet: the id of its sheet of inputs, and what that last held. */
  private readonly known = new Map<string, { readonly sheetId: string; readonly choices: TableChoices }>();
  private readonly unsaved = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;
  private saving = Promise.resolve();

  constructor(
    private readonly workbook: Workbook,
    private readonly runner: TaskRunner,
    private readonly store: StoreApi<PaneState>,
  ) {}

  /** Brings a table's form up to date with its cells. Throws an `InputError` for one that cannot be understood. */
  async formFor(table: SheetInfo, sheets: readonly SheetInfo[]): Promise<Form> {
    await this.saving;
    const before = this.known.get(table.id);
    const kept = this.keptFor(table, await this.readAll(sheets));
    const choices = kept ? readInputs(kept.grid) : NO_CHOICES;
    const isCurrent = !this.unsaved.has(table.id) && before === this.known.get(table.id);
    if (isCurrent && !dequal(choices, before?.choices ?? NO_CHOICES)) {
      this.store.setState(({ forms }) => ({ forms: new Map(forms).set(table.id, formFrom(choices)) }));
    }
    if (isCurrent && kept) this.known.set(table.id, { sheetId: kept.sheet.id, choices });
    else if (isCurrent) this.known.delete(table.id);
    if (kept && kept.table !== table.name) this.saveSoon(table.id);
    return this.store.getState().forms.get(table.id) ?? EMPTY_FORM;
  }

  /** The name of a sheet that has choices but is gone, as after a rename while the pane was closed. */
  async orphanFor(tableId: string, sheets: readonly SheetInfo[]): Promise<string | undefined> {
    return this.known.has(tableId) ? undefined : this.orphanAmong(await this.readAll(sheets), sheets)?.table;
  }

  async adoptOrphan(tableId: string): Promise<void> {
    const sheets = await this.workbook.sheets();
    const orphan = this.orphanAmong(await this.readAll(sheets), sheets);
    if (orphan) this.known.set(tableId, { sheetId: orphan.sheet.id, choices: NO_CHOICES });
  }

  /** The latest table that was fitted to a history. */
  async fittedTo(history: string): Promise<SheetInfo | undefined> {
    const sheets = await this.workbook.sheets();
    const tables = (await this.readAll(sheets)).flatMap(({ grid, table }) => {
      const sheet = sheets.find(({ name }) => name === table);
      return sheet && readInputs(grid).fit?.history === history ? sheet : [];
    });
    return tables.at(-1);
  }

  saveSoon(tableId: string): void {
    this.unsaved.add(tableId);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), PAUSE_MILLISECONDS);
  }

  /** Never rejects. What cannot be written stays in the pane, for the next try. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    return (this.saving = this.saving.then(async () => {
      for (const tableId of [...this.unsaved]) {
        try {
          await this.saveForm(tableId);
        } catch (error) {
          const { text, place } = noticeOf(error);
          this.runner.tell({
            intent: "warning",
            place,
            text: `Your answers hold for now, but are not in the workbook yet. ${text}`,
          });
        }
      }
    }));
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private async saveForm(tableId: string): Promise<void> {
    const { workbook, store, known } = this;
    const sheets = await workbook.sheets();
    const table = sheets.find(({ id }) => id === tableId);
    const form = store.getState().forms.get(tableId);
    if (table && form) {
      const kept = this.keptFor(table, await this.readAll(sheets));
      const choices = choicesFrom(form, kept ? readInputs(kept.grid) : NO_CHOICES);
      if (kept) {
        const edits = inputsEdits(kept.grid, table.name, choices);
        if (edits.length > 0) await workbook.write(edits.map((edit) => ({ ...edit, sheetId: kept.sheet.id })));
        known.set(tableId, { sheetId: kept.sheet.id, choices });
      } else if (!dequal(choices, NO_CHOICES)) {
        const { id } = await workbook.addSheet(inputsLayout(table.name, choices), { show: false });
        known.set(tableId, { sheetId: id, choices });
      }
    }
    if (form === store.getState().forms.get(tableId)) this.unsaved.delete(tableId);
  }

  private keptFor({ id, name }: SheetInfo, all: readonly Kept[]): Kept | undefined {
    return all.find(({ sheet }) => sheet.id === this.known.get(id)?.sheetId) ?? all.find(({ table }) => table === name);
  }

  private orphanAmong(all: readonly Kept[], sheets: readonly SheetInfo[]): Kept | undefined {
    const inUse = [...this.known]
      .filter(([tableId]) => sheets.some(({ id }) => id === tableId))
      .map(([, { sheetId }]) => sheetId);
    return all.findLast(({ sheet, table }) => !inUse.includes(sheet.id) && !sheets.some(({ name }) => name === table));
  }

  private async readAll(sheets: readonly SheetInfo[]): Promise<Kept[]> {
    const all: Kept[] = [];
    for (const sheet of sheets) {
      const grid = sheet.used && isInputsSheet(sheet.name) ? await this.workbook.read(sheet.used) : undefined;
      const table = grid && tableOfInputs(grid);
      if (grid && table !== undefined) all.push({ sheet, grid, table });
    }
    return all;
  }
}
