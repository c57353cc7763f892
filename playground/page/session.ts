import type { IWorkbookData } from "@univerjs/core";
import { createStore } from "zustand/vanilla";
import { exampleSheets } from "../../src/sheet/examples";
import { Desk, type Question } from "../../taskpane/state/desk";
import { toWorkbookData } from "../grid/sheet-data";
import { Keeper, type Keeping } from "../storage/keeper";
import { pack, unpack } from "../storage/pack";
import { readFile, saveCopy } from "./files";
import type { Stage } from "./stage";

export interface SessionState {
  readonly name: string;
  /** Whether the workbook has changes that are in no file. */
  readonly isUnsaved: boolean;
  /** Absent until there is something to keep, or a reason why nothing can be. */
  readonly keeping?: Keeping;
}

const EXAMPLES = "OPQ examples";
const UNSAVED = "It has changes that are in no file. To keep them, cancel and choose “Save a copy” first.";

/** The user's work in the playground: which workbook is open, and that it is never lost unasked. */
export class Session {
  readonly desk = new Desk();
  readonly store = createStore<SessionState>(() => ({ name: EXAMPLES, isUnsaved: false }));
  private readonly keeper = new Keeper((keeping) => this.store.setState({ keeping }));

  constructor(private readonly stage: Stage) {}

  /** Whether leaving the page now would lose a change. */
  get isAtRisk(): boolean {
    const { isUnsaved, keeping } = this.store.getState();
    return isUnsaved && keeping !== "kept";
  }

  async start(): Promise<void> {
    const isRestored = await this.keeper.restore(async ({ name, isUnsaved, workbook }) => {
      await this.show(unpack(workbook), { name: String(name), isUnsaved });
      this.store.setState({ keeping: "kept" });
    });
    if (!isRestored) await this.showExamples();
  }

  open(file: File): Promise<void> {
    return this.desk.run(`Opening ${file.name}`, async (task) => {
      const { name, data, notice } = await readFile(file, task);
      if (!(await this.mayReplace({ title: `Replace this workbook with ${file.name}?`, action: "Replace" }))) return;
      await this.show(data, { name, isUnsaved: false });
      this.keep();
      this.desk.tell(notice);
    });
  }

  async drop(files: readonly File[]): Promise<void> {
    if (files.length === 1) await this.open(files[0]);
    else this.desk.tell({ intent: "error", text: "The playground opens one file at a time. Drop just one." });
  }

  save(): Promise<void> {
    return this.desk.run("Saving a copy", async (task) => {
      const { name, isUnsaved } = this.store.getState();
      this.desk.tell(await saveCopy(this.stage.grid.spreadsheet, name, task));
      this.store.setState({ isUnsaved: false });
      if (isUnsaved) this.keep();
    });
  }

  reset(): Promise<void> {
    return this.desk.run("Opening the examples", async () => {
      if (!(await this.mayReplace({ title: "Replace this workbook with the examples?", action: "Reset" }))) return;
      await this.showExamples();
      this.keeper.discard();
    });
  }

  private async mayReplace(question: Omit<Question, "body">): Promise<boolean> {
    return !this.store.getState().isUnsaved || this.desk.confirm({ ...question, body: UNSAVED });
  }

  private async showExamples(): Promise<void> {
    await this.show(await toWorkbookData(exampleSheets()), { name: EXAMPLES, isUnsaved: false });
  }

  private async show(data: Partial<IWorkbookData>, state: SessionState): Promise<void> {
    await this.stage.show(data);
    this.store.setState(state);
    // Results alone are not worth a write: a tab that is only looked at must not get in the way of another.
    let isEdited = false;
    this.stage.grid.spreadsheet.changes.subscribe(({ isEdit }) => {
      if (isEdit) {
        isEdited = true;
        this.store.setState({ isUnsaved: true });
      }
      if (isEdited) this.keep();
    });
  }

  private keep(): void {
    const { spreadsheet } = this.stage.grid;
    const { name, isUnsaved } = this.store.getState();
    this.keeper.keep(async () => ({ name, isUnsaved, workbook: await pack(spreadsheet) }));
  }
}
