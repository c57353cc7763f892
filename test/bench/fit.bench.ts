import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fitHistory } from "../../src/engine/estimate/fit";
import type { History } from "../../src/engine/estimate/choice-sets";
import { finish } from "../../src/engine/numerics/work";
import { realHistory, SEASONS, seasonalRecord } from "../engine/estimate/histories";
import { hasShared, sharedPath } from "../support/shared-data";
import { madeUpHistory } from "./made-up-history";
import { formatRatio, formatTime, heading, report, timeWarm } from "./measure";
import { formatBytes, liveBytes } from "./memory";

const HOTEL = "choices/hotel.csv";

export async function run(): Promise<void> {
  heading("A fit of the hotel's 1,315 bookings, from a table in memory");
  if (hasShared(HOTEL)) await againstR();
  else console.log(`  Not measured: ${sharedPath(HOTEL)} is absent. OPQ_DATA names the folder of outside data.`);
  heading("A fit of a made-up history of 10 products");
  await growth();
  heading("Seasonal histories, 400 of each: the median scale over the truth, and how often the 95% interval holds it");
  for (const [name, season] of Object.entries(SEASONS)) {
    const { median, covered, within } = seasonalRecord(season, 400);
    report(
      name,
      `${median.toFixed(3)}, ${(100 * covered).toFixed(1)}%; within occasions in ${Math.round(100 * within)}%`,
    );
  }
}

async function againstR(): Promise<void> {
  const history = realHistory("hotel");
  const fit = () => finish(fitHistory(history, { buyRate: 0.2 }));
  const ours = await timeWarm(fit, 2000);
  report("OPQ", `${formatTime(ours)}, log-likelihood ${fit().logLikelihood.toFixed(6)}`);

  const program = process.env.OPQ_RSCRIPT ?? "Rscript";
  const r = spawnSync(program, [join(__dirname, "clogit.R"), sharedPath(HOTEL)], { encoding: "utf8" });
  if (r.status !== 0) {
    console.log("  R was not measured. Put Rscript, with the survival package, on PATH or name it in OPQ_RSCRIPT.");
    console.log(`  (${r.error?.message ?? r.stderr.trim()})`);
    return;
  }
  const [theirs, logLikelihood] = r.stdout.split(" ").map(Number);
  report("R, survival::clogit", `${formatTime(theirs)}, log-likelihood ${logLikelihood.toFixed(6)}`);
  report("OPQ is faster by", `${formatRatio(theirs / ours)} times`, "5 times");
}

async function growth(): Promise<void> {
  const figures = [];
  for (const rows of [100_000, 1_000_000]) {
    const history = madeUpHistory(rows, 10);
    const [time, memory] = [await timeWarm(() => finish(fitHistory(history))), workingMemory(history)];
    report(`${rows.toLocaleString("en-US")} rows`, `${formatTime(time)}, ${formatBytes(memory)} beside the history`);
    figures.push({ time, memory });
  }
  const [time, memory] = (["time", "memory"] as const).map((key) => formatRatio(figures[1][key] / figures[0][key]));
  report("Ten times the rows", `${time} times the time, ${memory} times the memory`, "about 10");
}

/** The most that a fit holds, looked at now and then along its way. */
function workingMemory(history: History): number {
  const pauses = [...fitHistory(history)].length;
  const before = liveBytes();
  const work = fitHistory(history);
  let most = 0;
  for (let pause = 0; !work.next().done; pause++) {
    if (pause % Math.ceil(pauses / 30) === 0) most = Math.max(most, liveBytes() - before);
  }
  return most;
}
