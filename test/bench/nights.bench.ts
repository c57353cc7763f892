import { drive } from "../../src/jobs/drive";
import { JobClient } from "../../src/jobs/job-client";
import { Random } from "../../src/engine/numerics/random";
import type { MarketReading } from "../../src/pricing/inputs";
import { marketNamed } from "../../src/pricing/market-key";
import type { Settings } from "../../src/pricing/options";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { detailsLayout, loadLayout } from "../../src/sheets/load-sheet";
import { threads } from "../jobs/threads";
import { formatRatio, formatTime, heading, report } from "./measure";
import { formatBytes, liveBytes } from "./memory";

/** Rate, rooms left, and the share of demand. */
const ROOMS = [
  [169, 40, 0.36],
  [169, 32, 0.28],
  [199, 20, 0.15],
  [199, 14, 0.1],
  [239, 10, 0.08],
  [309, 4, 0.03],
];
const SETTINGS = { salesLost: 0.2, recapture: 0.7 };

export async function run(): Promise<void> {
  heading("Nights of six room types, from a forecast to both sheets, on two workers");
  await measure(365, "a few seconds");
  await measure(365, "a few seconds", { ...SETTINGS, flexible: 0.3 });
  const [few, many] = [await measure(91), await measure(910)];
  const [time, memory] = [many.time / few.time, many.memory / few.memory].map(formatRatio);
  report("Ten times the nights", `${time} times the time, ${memory} times the memory`, "at most about 10");
}

function madeUpNights(count: number): MarketReading[] {
  const random = new Random(1);
  return Array.from({ length: count }, (_, night) => {
    const demand = 120 * (0.4 + random.uniform());
    const products = ROOMS.map(([price, capacity, share], row) => {
      const name = `Room ${row}`;
      return { name, label: name, row, price, capacity, forecast: demand * share * (0.8 + 0.4 * random.uniform()) };
    });
    return { ...marketNamed({ date: 20_820 + night }), products, settings: {} };
  });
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
