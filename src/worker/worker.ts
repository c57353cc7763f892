// The script that a browser's worker runs.
import { serveJobs } from "./endpoint";

serveJobs(self);
