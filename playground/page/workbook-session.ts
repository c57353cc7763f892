import type { IWorkbookData } from "@univerjs/core";
import { createStore } from "zustand/vanilla";
import { counted } from "../../src/cells/cell";
import { exampleSheets } from "../../src/sheets/examples/examples";
import { topOf } from "../../taskpane/state/source";
import { type Question, type Task, TaskRunner } from "../../taskpane/state/task-runner";
import { toWorkbookData } from "../grid/layout-conversion";
import { Autosaver, type SaveStatus } from "../storage/autosaver";
import { pack, unpack } from "../storage/workbook-store";
import { type CopyKind, readFile, saveCopy } from "./open-and-save";
import type { WorkbookView } from "./workbook-view";

interface OpenWork {
  readonly name: string;
  /** Whether the workbook has changes that are in no file. */
  readonly isUnsaved: boolean;
}

interface WorkbookSessionState extends OpenWork {
  readonly isStarted: boolean;
  /** Absent until there is something to store, or a reason why nothing can be. */
  readonly saveStatus?: SaveStatus;
}

const EXAMPLES = "OPQ examples";
const UNSAVED = "It has changes that are in no file. To keep them, cancel and choose “Save a copy” first.";

/** The user's work in the playground: which workbook is open, and that it is never lost unasked. */
export class WorkbookSession {
  readonly runner = new TaskRunner();
  readonly store = createStore<WorkbookSessionState>(() => ({ name: EXAMPLES, isUnsaved: false, isStarted: false }));
  private readonly autosaver = new Autosaver((saveStatus) => this.store.setState({ saveStatus }));
  /** Made in this tab, to the workbook on show. */
  private edits = 0;

  constructor(private readonly view: WorkbookView) {}

  /** Whether leaving the page now would lose a change. */
  get isAtRisk(): boolean {
    const { isUnsaved, saveStatus } = this.store.getState();
    return (isUnsaved && saveStatus !== "saved") || this.view.grid.isEditing();
  }

  async start(): Promise<void> {
    const isRestored = await this.autosaver.restore(async ({ name, isUnsaved, workbook }) => {
      await this.show(unpack(workbook), { name: String(name), isUnsaved });
      this.store.setState({ saveStatus: "saved" });
    });
    if (!isRestored) await this.showExamples();
    this.store.setState({ isStarted: true });
  }

  open(file: File): Promise<void> {
    return this.run(`Opening ${file.name}`, async (task) => {
      const { name, sheets, notice } = await readFile(file, task);
      const data = await toWorkbookData(sheets, { signal: task.signal });
      if (!(await this.mayReplace({ title: `Replace this workbook with ${file.name}?`, action: "Replace" }))) return;
      await this.show(data, { name, isUnsaved: false });
      this.autosave();
      this.runner.tell(notice);
    });
  }

  /** Puts a file's sheets beside those that are open, as for rates or room counts to be joined. */
  add(file: File): Promise<void> {
    return this.run(`Adding ${file.name}`, async (task) => {
      const { sheets, notice } = await readFile(file, task, this.view.grid.spreadsheet.book.getSheetsName());
      for (const sheet of sheets) await this.view.grid.workbook.addSheet(sheet, { ...task, show: false });
      const text = `Added ${counted(sheets.length, "sheet")} from ${file.name}.`;
      this.runner.tell(notice ?? { intent: "success", text });
    });
  }

  /** The grid's own button for this is out of the keyboard's reach. */
  addSheet(): Promise<void> {
    return this.run("Adding a sheet", async () => {
      const { workbook, focus } = this.view.grid;
      const { id } = await workbook.addSheet({ name: "Sheet", rows: [] });
      await workbook.select(topOf(id));
      focus();
    });
  }

  async drop(files: readonly File[]): Promise<void> {
    if (files.length === 1) await this.open(files[0]);
    else this.runner.tell({ intent: "error", text: "The playground opens one file at a time. Drop just one." });
  }

  save(kind: CopyKind): Promise<void> {
    return this.run("Saving a copy", async (task) => {
      const { name, isUnsaved } = this.store.getState();
      const { edits } = this;
      this.runner.tell(await saveCopy(this.view.grid.spreadsheet, name, kind, task));
      // An edit made while the copy was being taken may not be in it, and a copy of values has no formulas.
      if (!isUnsaved || kind === "values" || this.edits !== edits) return;
      this.store.setState({ isUnsaved: false });
      this.autosave();
    });
  }

  reset(): Promise<void> {
    return this.run("Opening the examples", async () => {
      if (!(await this.mayReplace({ title: "Replace this workbook with the examples?", action: "Reset" }))) return;
      await this.showExamples();
      this.autosaver.discard();
    });
  }

  private async run(label: string, work: (task: Task) => Promise<void>): Promise<void> {
    if (!this.store.getState().isStarted) return;
    await this.runner.run(label, async (task) => {
      // What is being typed belongs to the work that is to be saved or replaced.
      await this.view.finishEditing();
      await work(task);
    });
  }

  private async mayReplace(question: Omit<Question, "body">): Promise<boolean> {
    return !this.store.getState().isUnsaved || this.runner.confirm({ ...question, body: UNSAVED });
  }

  private async showExamples(): Promise<void> {
    await this.show(await toWorkbookData(exampleSheets()), { name: EXAMPLES, isUnsaved: false });
  }

  private async show(data: Partial<IWorkbookData>, work: OpenWork): Promise<void> {
    await this.view.show(data);
    this.store.setState(work);
    this.edits = 0;
    this.view.grid.spreadsheet.changes.subscribe(({ isEdit }) => {
      if (isEdit) {
        this.edits++;
        this.store.setState({ isUnsaved: true });
      }
      // Results alone are not worth a write: a tab that is only looked at must not get in the way of another.
      if (this.edits > 0) this.autosave();
    });
  }

  private autosave(): void {
    const { spreadsheet } = this.view.grid;
    const { name, isUnsaved } = this.store.getState();
    this.autosaver.save(async () => ({ name, isUnsaved, workbook: await pack(spreadsheet) }));
  }
}
