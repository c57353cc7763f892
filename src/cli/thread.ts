// The script of each worker thread.
import { parentPort } from "node:worker_threads";
import { serveJobs } from "../worker/endpoint";

if (parentPort) serveJobs(parentPort);
