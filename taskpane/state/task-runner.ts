import { createStore } from "zustand/vanilla";
import { describeFault, InputError } from "../../src/cells/input-error";
import { type Transfer, WorkbookError } from "../../src/workbook/workbook";
import { atItsLabel } from "./fields";

/** A message at the top of the pane. */
export interface Notice {
  readonly intent: "success" | "info" | "warning" | "error";
  readonly text: string;
  /** A cell such as "Rooms!C7", which the message offers to go to. */
  readonly place?: string;
}

/** A question that must be answered before something of the user's is replaced. */
export interface Question {
  readonly title: string;
  readonly body: string;
  /** The label of the button that agrees: "Replace", "Delete". */
  readonly action: string;
}

export interface TaskState {
  readonly task?: { readonly label: string; readonly fraction?: number };
  readonly notice?: Notice;
  readonly question?: Question & { readonly answer: (agreed: boolean) => void };
}

export interface Task extends Required<Transfer> {
  /** Names the next stage of the task, whose progress starts afresh. */
  begin(label: string): void;
}

/** What every part of the pane shares: one task at a time with progress and Cancel, one message, one question. */
export class TaskRunner {
  readonly store = createStore<TaskState>(() => ({}));
  private running?: AbortController;

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** Does nothing while another task runs, so a double click is harmless. Never rejects: a failure is told. */
  async run(label: string, work: (task: Task) => Promise<void>): Promise<void> {
    if (this.running) return;
    const { signal } = (this.running = new AbortController());
    const begin = (stage: string): void => this.store.setState({ task: { label: stage } });
    const onProgress = (fraction: number): void =>
      this.store.setState(({ task }) => ({ task: task && { ...task, fraction } }));
    this.tell(undefined);
    begin(label);
    try {
      await work({ signal, onProgress, begin });
    } catch (error) {
      this.tell(signal.aborted && error === signal.reason ? { intent: "info", text: "Cancelled." } : noticeOf(error));
    } finally {
      this.running = undefined;
      this.store.setState({ task: undefined });
    }
  }

  cancel(): void {
    if (!this.running) return;
    this.running.abort();
    this.store.setState({ task: { label: "Stopping" } });
  }

  tell(notice: Notice | undefined): void {
    this.store.setState({ notice });
  }

  confirm(question: Question): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (agreed: boolean): void => {
        this.store.setState({ question: undefined });
        resolve(agreed);
      };
      this.store.setState({ question: { ...question, answer } });
    });
  }
}

export function noticeOf(error: unknown): Notice {
  if (error instanceof InputError)
    return { intent: "error", text: describeFault(atItsLabel(error.fault)), place: error.fault.place };
  if (error instanceof WorkbookError) return { intent: "error", text: error.message };
  const detail = error instanceof Error ? error.message : String(error);
  return { intent: "error", text: `Something went wrong (${detail}). Your cells are as they were. Please try again.` };
}
