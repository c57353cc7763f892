// What stays cost in time, and whether time and memory grow in step with the dates.
import { spawnSync } from "node:child_process";
import { listOf } from "../support/markets";
import { plannedStays } from "../support/planned-stays";
import { stayHotel } from "../support/stay-hotels";
import { cpuTimeOnce, formatRatio, formatTime, heading, median, report } from "./measure";
import { formatBytes, liveBytes } from "./memory";

const SEED = 2;
const MEAN_STAY = 3;
const ROUNDS = 5;
/** Keeps a plan from being collected before its memory is counted. */
const heldPlans: unknown[] = [];

interface Cost {
  time: number;
  /** The most that the plan holds while it is made. */
  peak: number;
  /** The most that the whole process takes, garbage included. */
  resident: number;
  /** What the finished plan holds. */
  kept: number;
}

export function run(): void {
  heading(`A made-up hotel whose guests stay ${MEAN_STAY} nights on average, in processor time`);
  // The three take turns, so that a busy spell slows them all.
  const rounds = listOf(ROUNDS, () => [costApart(91, 1), costApart(91, MEAN_STAY), costApart(365, MEAN_STAY)]);
  const [apart, quarter, year] = [0, 1, 2].map((at): Cost => {
    const usual = (key: keyof Cost) => median(rounds.map((round) => round[at][key]));
    return { time: usual("time"), peak: usual("peak"), resident: usual("resident"), kept: usual("kept") };
  });
  const figures = ({ time, peak, resident, kept }: Cost) =>
    `${formatTime(time)}, peak ${formatBytes(peak)}, process ${formatBytes(resident)}, kept ${formatBytes(kept)}`;
  report("A quarter, planned as one-night stays", figures(apart));
  report("A quarter", figures(quarter));
  report("A year", figures(year));
  const times = (key: keyof Cost, cost: Cost, base: Cost) => `${formatRatio(cost[key] / base[key])} times`;
  report("Stays against one-night stays, time", times("time", quarter, apart), "at most 3");
  report("A year against a quarter, time", times("time", year, quarter), "at most 4.5");
  report("A year against a quarter, peak memory", times("peak", year, quarter), "at most 4.5");
  report("A year against a quarter, the whole process", times("resident", year, quarter), "at most 4.5");
  report("A year against a quarter, memory kept", times("kept", year, quarter), "at most 4.5");
}

/** In a process of its own, since a process has only one peak. */
function costApart(nights: number, averageStay: number): Cost {
  const script = `require(${JSON.stringify(__filename)}).printCost(${nights}, ${averageStay})`;
  const { status, stdout } = spawnSync(process.execPath, ["--expose-gc", "--require", "tsx/cjs", "--eval", script], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (status !== 0) throw new Error(`Planning ${nights} nights failed.`);
  return JSON.parse(stdout);
}

export async function printCost(nights: number, averageStay: number): Promise<void> {
  const hotel = stayHotel(SEED, { nights, meanStay: MEAN_STAY });
  // A week first, so that compiling the code does not flatter the longer run.
  await plannedStays(stayHotel(SEED, { nights: 7, meanStay: MEAN_STAY }), { averageStay });
  const live = liveBytes();
  const time = await cpuTimeOnce(async () => heldPlans.push(await plannedStays(hotel, { averageStay })));
  const [resident, kept] = [1024 * process.resourceUsage().maxRSS, liveBytes() - live];
  // Once more, since collecting the garbage would spoil the time.
  let peak = 0;
  // As many looks for a short plan as for a long one, or its peak would be missed.
  const watch = setInterval(() => (peak = Math.max(peak, liveBytes() - live - kept)), nights);
  await plannedStays(hotel, { averageStay });
  clearInterval(watch);
  console.log(JSON.stringify({ time, peak, resident, kept }));
}
