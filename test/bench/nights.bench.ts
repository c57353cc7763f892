import { drive } from "../../src/jobs/drive";
import { JobClient } from "../../src/jobs/job-client";
import type { Settings } from "../../src/pricing/options";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { detailsLayout, loadLayout } from "../../src/sheets/load-sheet";
import { threads } from "../jobs/threads";
import { madeUpNights } from "../support/made-up-nights";
import { formatRatio, formatTime, heading, report } from "./measure";
import { formatBytes, liveBytes } from "./memory";

const SETTINGS = { averageStay: 1, salesLost: 0.2, recapture: 0.7 };

export async function run(): Promise<void> {
  heading("Nights of six room types, from a forecast to both sheets, on two workers");
  await measure(365, "a few seconds");
  await measure(365, "a few seconds", { ...SETTINGS, flexible: 0.3 });
  const [few, many] = [await measure(91), await measure(910)];
  const [time, memory] = [many.time / few.time, many.memory / few.memory].map(formatRatio);
  report("Ten times the nights", `${time} times the time, ${memory} times the memory`, "at most about 10");
}

async function measure(count: number, target?: string, settings: Settings = SETTINGS) {
  const nights = madeUpNights(count);
  const { startWorker, started } = threads();
  const before = liveBytes();
  const start = performance.now();
  const jobs = new JobClient({ startWorker, workers: 2 });
  const { outcomes } = await planRun(resolveRun({ markets: nights, settings }), { jobs, locate: (fault) => fault });
  const sheets = [await drive(loadLayout(outcomes, settings)), await drive(detailsLayout(outcomes, settings))];
  const time = performance.now() - start;
  await Promise.all(started.map((worker) => worker.terminate()));
  const memory = liveBytes() - before;
  const solved = outcomes.filter(({ result }) => result.status === "solved").length;
  report(
    `${solved} nights, ${sheets[1].rows.length} rows${settings.flexible ? ", 30% flexible" : ""}`,
    `${formatTime(time)}, ${formatBytes(memory)} held`,
    target,
  );
  return { time, memory };
}
