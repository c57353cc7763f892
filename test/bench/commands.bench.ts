// The opq program from its start to its end, in the processor time of all its threads.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../scripts/paths";
import { isoOf } from "../../src/engine/numerics/days";
import { compare } from "./earlier-build";
import { madeUpNights } from "../support/made-up-nights";
import { heading } from "./measure";

const ANSWERS = ["--sales-lost", "20%", "--recapture", "70%", "--json"];
const MOVING = ["--max-price-change", "10%"];
/** Node tells a process its own processor time, but not that of its child. */
const TELL_TIME = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.cpuUsage())))`;

function opq(dist: string, args: readonly string[]): { stdout: string; time: number } {
  const command = ["--import", TELL_TIME, join(dist, "bin/opq.js"), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0) throw new Error(stderr);
  const { user, system } = JSON.parse(stderr.trim().split("\n").at(-1) as string);
  return { stdout, time: (user + system) / 1000 };
}

const timing = (dist: string, args: readonly string[]) => async () => opq(dist, args).time;

function nightsCsv(count: number): string {
  const rows = madeUpNights(count).flatMap(({ key, products }) =>
    products.map(({ name, price, capacity, forecast }) => [isoOf(key.date as number), name, price, capacity, forecast]),
  );
  return ["Date,Room type,Price,Rooms left,Forecast", ...rows].join("\n");
}

export async function run(): Promise<void> {
  heading("The command line, in processor time");
  await compare("opq --version", 5, (dist) => timing(dist, ["--version"]));
  await compare("opq optimize, 10 products", 5, (dist) => timing(dist, ["optimize", join(ROOT, "examples/hotel.csv")]));
  const folder = mkdtempSync(join(tmpdir(), "opq-"));
  const plan = (label: string, nights: number, stay: number, flags: readonly string[] = []) => {
    const file = join(folder, "nights.csv");
    writeFileSync(file, nightsCsv(nights));
    return compare(`opq plan, ${label}`, stay === 1 ? 3 : 1, (dist) => {
      // A build without this flag plans every night apart.
      const isApart = stay === 1 && !opq(dist, ["plan", "--help"]).stdout.includes("--average-stay");
      return timing(dist, ["plan", file, ...ANSWERS, ...flags, ...(isApart ? [] : ["--average-stay", `${stay}`])]);
    });
  };
  const quarter = (dist: string, command: string) => {
    const stay = opq(dist, ["plan", "--help"]).stdout.includes("--average-stay") ? ["--average-stay", "1"] : [];
    return timing(dist, [command, join(ROOT, "examples/hotel-quarter.csv"), ...ANSWERS, ...stay]);
  };
  try {
    await compare("opq pilot of 28 dates, with its plan of a quarter", 3, (dist) => quarter(dist, "pilot"));
    await compare("The same plan alone", 3, (dist) => quarter(dist, "plan"));
    await plan("a year", 365, 1);
    await plan("a year, list prices move", 365, 1, MOVING);
    await plan("the same, a fifth take the cheapest", 365, 1, [...MOVING, "--flexible", "20%"]);
    await plan("a quarter with stays", 91, 3);
    await plan("the same, list prices move", 91, 3, MOVING);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
