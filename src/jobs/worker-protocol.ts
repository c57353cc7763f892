import { ModelError, type ModelFault } from "../engine/model/model-error";
import { doublesOf } from "../engine/numerics/statistics";
import { drive } from "./drive";
import { type Job, type JobKind, type JobReport, type JobResult, workOf } from "./job";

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

/** A worker's side of the line: a browser worker's global scope, or a Node thread's parent port. */
export interface Port {
  postMessage(reply: Reply): void;
  addEventListener(type: "message", listener: (event: object) => void): void;
}

/** As often as a progress bar is worth redrawing. */
const REPORT_MILLISECONDS = 50;

/** Answers the jobs that come in on a port. There is no message for cancelling: the client ends the worker. */
export function serveJobs(port: Port): void {
  port.addEventListener("message", (event) => void answer((event as { data: Job }).data, port));
}

async function answer(job: Job, port: Port): Promise<void> {
  let reported = performance.now();
  const onProgress = (report: JobReport<JobKind>): void => {
    if (performance.now() - reported < REPORT_MILLISECONDS) return;
    reported = performance.now();
    port.postMessage({ type: "progress", report });
  };
  try {
    port.postMessage({
      type: "done",
      result: await drive(workOf(job.kind === "markets" || job.kind === "pools" ? unboxed(job) : job), { onProgress }),
    });
  } catch (error) {
    port.postMessage(error instanceof ModelError ? { type: "refused", fault: error.fault } : { type: "crashed" });
  }
}

/** A message's arrays arrive with each number boxed, which slows every loop that later meets one of them. */
function unboxed<Data>(data: Data): Data {
  if (Array.isArray(data))
    return (data.every((item) => typeof item === "number") ? doublesOf(data) : data.map(unboxed)) as Data;
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, unboxed(value)])) as Data;
}

/** Starts Web Workers from the built worker script, which must be of the page's own origin. */
export function browserWorker(url: string | URL): StartWorker {
  return ({ onMessage, onFailure }) => {
    const worker = new Worker(url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => onMessage(data);
    worker.onmessageerror = onFailure;
    worker.onerror = (event) => {
      event.preventDefault(); // The job carries on without it, so the page has no error to report.
      onFailure();
    };
    return worker;
  };
}
