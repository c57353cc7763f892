import type { Reply, StartWorker, WorkerHandle } from "../../src/jobs/worker-protocol";
import { studyOf } from "../../src/pricing/study";
import { CAR_COUNTER } from "../../src/sheets/examples/example-inputs";

const WITHOUT_IT = "OPQ still works, but plans more slowly.";

/** Gives a worker one small market. A `JobClient` would hide a failure, by doing the job on the page. */
export async function workerFault(
  startWorker: StartWorker,
  patience: number,
  signal?: AbortSignal,
): Promise<string | undefined> {
  let worker: WorkerHandle | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    const reply = await new Promise<Reply | undefined>((resolve) => {
      const giveUp = (): void => resolve(undefined);
      timer = setTimeout(giveUp, patience);
      signal?.addEventListener("abort", giveUp);
      worker = startWorker({ onMessage: (each) => each.type !== "progress" && resolve(each), onFailure: giveUp });
      worker.postMessage({ kind: "markets", input: [studyOf(CAR_COUNTER)] });
    });
    if (!reply) return `It did not start, or did not answer. ${WITHOUT_IT}`;
    const done = reply as Reply<"markets">;
    return done.type === "done" && done.result[0].status === "solved" ? undefined : `It gave no plan. ${WITHOUT_IT}`;
  } catch (error) {
    return `It did not start (${(error as Error).message}). ${WITHOUT_IT}`;
  } finally {
    clearTimeout(timer);
    worker?.terminate();
  }
}
