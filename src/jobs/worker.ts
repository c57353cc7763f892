// The script that a browser's worker runs.
import { serveJobs } from "./worker-protocol";

serveJobs(self);
