import { Worker } from "node:worker_threads";
import { buildSync } from "esbuild";
import type { StartWorker } from "../../src/jobs/worker-protocol";

const { outputFiles } = buildSync({ entryPoints: ["src/cli/thread.ts"], bundle: true, platform: "node", write: false });

/** Starts real threads from the source, and keeps them for a test to look at, or to kill. */
export function threads(script = outputFiles[0].text): { startWorker: StartWorker; started: Worker[] } {
  const started: Worker[] = [];
  const startWorker: StartWorker = ({ onMessage, onFailure }) => {
    const worker = new Worker(script, { eval: true });
    started.push(worker);
    return worker.on("message", onMessage).on("error", onFailure).on("exit", onFailure);
  };
  return { startWorker, started };
}
