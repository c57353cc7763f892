import { drive } from "../jobs/drive";
import { ModelError, workOf, type Job, type JobKind, type JobReport } from "../jobs/job";
import type { Reply } from "./messages";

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
    port.postMessage({ type: "done", result: await drive(workOf(job), { onProgress }) });
  } catch (error) {
    port.postMessage(error instanceof ModelError ? { type: "refused", fault: error.fault } : { type: "crashed" });
  }
}
