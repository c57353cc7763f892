import type { ModelFault } from "../engine/model/model-error";
import type { Job, JobKind, JobReport, JobResult } from "../jobs/job";

/** A worker is sent one job at a time, and answers with progress and then one of the others. */
export type Reply<Kind extends JobKind = JobKind> =
  | { readonly type: "progress"; readonly report: JobReport<Kind> }
  | { readonly type: "done"; readonly result: JobResult<Kind> }
  | { readonly type: "refused"; readonly fault: ModelFault }
  | { readonly type: "crashed" };

export interface WorkerEvents {
  readonly onMessage: (reply: Reply) => void;
  /** The worker did not start, or has died. */
  readonly onFailure: () => void;
}

/** What a browser's worker and a Node thread have in common. */
export interface WorkerHandle {
  postMessage(job: Job): void;
  terminate(): unknown;
}

/** Starts a worker that runs `serveJobs`. It may throw. */
export type StartWorker = (events: WorkerEvents) => WorkerHandle;
