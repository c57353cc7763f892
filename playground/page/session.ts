import type { IWorkbookData } from "@univerjs/core";
import { createStore } from "zustand/vanilla";
import { exampleSheets } from "../../src/sheets/examples/examples";
import { TaskRunner, type Question, type Task } from "../../taskpane/state/task-runner";
import { toWorkbookData } from "../grid/sheet-data";
import { Keeper, type Keeping } from "../storage/keeper";
import { pack, unpack } from "../storage/pack";
import { readFile, saveCopy } from "./files";
import type { Stage } from "./stage";

interface OpenWork {
  readonly name: string;
  /** Whether the workbook has changes that are in no file. */
  readonly isUnsaved: boolean;
}

export interface SessionState extends OpenWork {
  readonly isStarted: boolean;
  /** Absent until there is something to keep, or a reason why nothing can be. */
  readonly keeping?: Keeping;
}

const EXAMPLES = "OPQ examples";
const UNSAVED = "It has changes that are in no file. To keep them, cancel and choose “Save a copy” first.";

/** The user's work in the playground: which workbook is open, and that it is never lost unasked. */
export class Session {
  readonly runner = new TaskRunner();
  readonly store = createStore<SessionState>(() => ({ name: EXAMPLES, isUnsaved: false, isStarted: false }));
  private readonly keeper = new Keeper((keeping) => this.store.setState({ keeping }));
  /** Made in this tab, to the workbook on show. */
  private edits = 0;

  constructor(private readonly stage: Stage) {}

  /** Whether leaving the page now would lose a change. */
  get isAtRisk(): boolean {
    const { isUnsaved, keeping } = this.store.getState();
    return (isUnsaved && keeping !== "kept") || this.stage.grid.isEditing();
  }

  async start(): Promise<void> {
    const isRestored = await this.keeper.restore(async ({ name, isUnsaved, workbook }) => {
      await this.show(unpack(workbook), { name: String(name), isUnsaved });
      this.store.setState({ keeping: "kept" });
    });
    if (!isRestored) await this.showExamples();
    this.store.setState({ isStarted: true });
  }

  open(file: File): Promise<void> {
    return this.run(`Opening ${file.name}`, async (task) => {
      const { name, data, notice } = await readFile(file, task);
      if (!(await this.mayReplace({ title: `Replace this workbook with ${file.name}?`, action: "Replace" }))) return;
      await this.show(data, { name, isUnsaved: false });
      this.keep();
      this.runner.tell(notice);
    });
  }

  async drop(files: readonly File[]): Promise<void> {
    if (files.length === 1) await this.open(files[0]);
    else this.runner.tell({ intent: "error", text: "The playground opens one file at a time. Drop just one." });
  }

  save(): Promise<void> {
    return this.run("Saving a copy", async (task) => {
      const { name, isUnsaved } = this.store.getState();
      const { edits } = this;
      this.runner.tell(await saveCopy(this.stage.grid.spreadsheet, name, task));
      // An edit made while the copy was being taken may not be in it.
      if (!isUnsaved || this.edits !== edits) return;
      this.store.setState({ isUnsaved: false });
      this.keep();
    });
  }

  reset(): Promise<void> {
    return this.run("Opening the examples", async () => {
      if (!(await this.mayReplace({ title: "Replace this workbook with the examples?", action: "Reset" }))) return;
      await this.showExamples();
      this.keeper.discard();
    });
  }

  private async run(label: string, work: (task: Task) => Promise<void>): Promise<void> {
    if (this.store.getState().isStarted) await this.runner.run(label, work);
  }

  private async mayReplace(question: Omit<Question, "body">): Promise<boolean> {
    return !this.store.getState().isUnsaved || this.runner.confirm({ ...question, body: UNSAVED });
  }

  private async showExamples(): Promise<void> {
    await this.show(await toWorkbookData(exampleSheets()), { name: EXAMPLES, isUnsaved: false });
  }

  private async show(data: Partial<IWorkbookData>, work: OpenWork): Promise<void> {
    await this.stage.show(data);
    this.store.setState(work);
    this.edits = 0;
    this.stage.grid.spreadsheet.changes.subscribe(({ isEdit }) => {
      if (isEdit) {
        this.edits++;
        this.store.setState({ isUnsaved: true });
      }
      // Results alone are not worth a write: a tab that is only looked at must not get in the way of another.
      if (this.edits > 0) this.keep();
    });
  }

  private keep(): void {
    const { spreadsheet } = this.stage.grid;
    const { name, isUnsaved } = this.store.getState();
    this.keeper.keep(async () => ({ name, isUnsaved, workbook: await pack(spreadsheet) }));
  }
}
