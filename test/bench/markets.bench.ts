import { setImmediate as nextTurn } from "node:timers/promises";
import type { Study } from "../../src/engine/advise/reports";
import { Random } from "../../src/engine/numerics/random";
import { JobClient } from "../../src/jobs/job-client";
import { type Extras, HOTEL, marketStudy } from "../engine/advise/studies";
import { threads } from "../jobs/threads";
import { formatRatio, formatTime, heading, report } from "./measure";
import { formatBytes, liveBytes } from "./memory";

export async function run(): Promise<void> {
  heading("Markets of 10 products, best pool, with the start of the workers");
  const year = await measure(madeUpMarkets(365, { decide: "pool" }), "about a second");
  const century = await measure(madeUpMarkets(36_500, { decide: "pool" }));
  const [time, memory] = [century.time / year.time, century.memory / year.memory].map(formatRatio);
  report("100 times the markets", `${time} times the time, ${memory} times the memory`, "at most about 100");
  report("Peak memory of the process", formatBytes(1024 * process.resourceUsage().maxRSS));
  heading("Markets of 10 products, best assortment");
  await measure(madeUpMarkets(365, { decide: "assortment" }), "about a second");
  heading("Markets of 10 products, best pool, with limited stock");
  await measure(madeUpMarkets(365, { decide: "pool", shoppers: 100, capacity: Array(10).fill(10) }));
}

/** The hotel, with other rates and another level of demand on each day. */
function madeUpMarkets(count: number, rest: Extras): Study[] {
  const random = new Random(1);
  return Array.from({ length: count }, () => {
    const demand = 100 * (random.uniform() - 0.5);
    const prices = HOTEL.prices.map((price) => Math.round(price * (0.85 + 0.3 * random.uniform())));
    return marketStudy({ ...HOTEL, prices, valuations: HOTEL.valuations.map((valuation) => valuation + demand) }, rest);
  });
}

async function measure(studies: Study[], target?: string): Promise<{ time: number; memory: number }> {
  const [one, two] = [await solve(studies, 1), await solve(studies, 2)];
  const markets = `${studies.length.toLocaleString("en-US")} markets`;
  report(`${markets}, one worker`, `${formatTime(one.time)}, ${two.proven.toLocaleString("en-US")} proven`);
  report(`${markets}, two workers`, `${formatTime(two.time)}, ${formatBytes(two.memory)} of results`, target);
  report(`${markets}, gain from the second worker`, `${formatRatio(one.time / two.time)} times`);
  return two;
}

async function solve(studies: Study[], workers: number) {
  const { startWorker, started } = threads();
  const client = new JobClient({ startWorker, workers });
  await nextTurn();
  const before = liveBytes();
  const start = performance.now();
  const results = await client.solveMarkets(studies);
  const time = performance.now() - start;
  // Until its thread has ended, a worker holds on to these results, which would spoil the next measure.
  await Promise.all(started.map((worker) => worker.terminate()));
  await nextTurn();
  const memory = liveBytes() - before;
  return { time, memory, proven: results.filter((each) => each.status === "solved" && each.report.provenBest).length };
}
