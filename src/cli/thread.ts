// The script of each worker thread.
import { parentPort } from "node:worker_threads";
import { serveJobs } from "../jobs/worker-protocol";

if (parentPort) serveJobs(parentPort);
