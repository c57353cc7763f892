import { ModelError } from "../engine/model/model-error";
import { drive } from "./drive";
import { type Job, type JobKind, type JobReport, type JobResult, workOf } from "./job";
import type { Reply, StartWorker, WorkerHandle } from "./worker-protocol";

export interface JobControl<Report> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Report) => void;
}

/**
 * A browser does not report a killed worker. A live one reports many times a second, so this much silence means death.
 */
const SILENCE_MILLISECONDS = 5000;

/**
 * Runs one job at a time, in a worker for as long as that works, and from then on in slices on this thread. A job
 * whose worker fails starts again, which gives the same result, since jobs are deterministic.
 */
export class WorkerSlot {
  private worker?: WorkerHandle;
  private listener?: (reply: Reply) => void;

  constructor(private startWorker?: StartWorker) {}

  /** Whether it has a live worker that waits for a job. */
  get isReady(): boolean {
    return this.worker !== undefined && this.listener === undefined;
  }

  /** Aborting ends the worker, and rejects with the signal's reason. */
  async run<Kind extends JobKind>(job: Job<Kind>, control: JobControl<JobReport<Kind>>): Promise<JobResult<Kind>> {
    if (this.startWorker && !control.signal?.aborted) {
      const reply = await this.ask(this.startWorker, job, control);
      if (reply.type === "done") return reply.result;
      if (reply.type === "refused") throw new ModelError(reply.fault);
      this.close();
    }
    return drive(workOf(job), control);
  }

  close(): void {
    this.startWorker = undefined;
    this.worker?.terminate();
    this.worker = undefined;
  }

  /** Resolves with the last reply. An abort ends the wait as a crash does, and the driver then rejects for it. */
  private ask<Kind extends JobKind>(
    start: StartWorker,
    job: Job<Kind>,
    control: JobControl<JobReport<Kind>>,
  ): Promise<Reply<Kind>> {
    return new Promise((resolve) => {
      const giveUp = (): void => this.listener?.({ type: "crashed" });
      let watchdog = setTimeout(giveUp, SILENCE_MILLISECONDS);
      control.signal?.addEventListener("abort", giveUp);
      this.listener = (message) => {
        const reply = message as Reply<Kind>;
        clearTimeout(watchdog);
        if (reply.type === "progress") {
          watchdog = setTimeout(giveUp, SILENCE_MILLISECONDS);
          return control.onProgress?.(reply.report);
        }
        control.signal?.removeEventListener("abort", giveUp);
        this.listener = undefined;
        resolve(reply);
      };
      try {
        this.worker ??= start({ onMessage: (reply) => this.listener?.(reply), onFailure: () => this.fail() });
        this.worker.postMessage(job);
      } catch {
        giveUp();
      }
    });
  }

  private fail(): void {
    this.close();
    this.listener?.({ type: "crashed" });
  }
}
