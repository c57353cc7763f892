// The script that a browser's worker runs.
import { isForOtherBuild } from "./build-id";
import { serveJobs } from "./worker-protocol";

// The page then does the work with its own code, so that no run mixes two versions.
if (isForOtherBuild(self.location.href)) throw new Error("This worker is of another build than its page.");

serveJobs(self);
