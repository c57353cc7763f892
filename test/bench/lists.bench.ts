// Reading a list of reservations with its outlook and track record, from the start of `opq read` to its end.
// With OPQ_BASELINE set to the dist folder of another build, that build's time on the same list stands beside it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { isoOf } from "../../src/engine/numerics/days";
import { distPath } from "../support/dist";
import { listCsv, roomsCsv, simulateHotel, START } from "../support/simulated-hotel";
import { formatRatio, formatTime, heading, median, report, timeOnce } from "./measure";

const MORNING = START + 730;

export async function run(): Promise<void> {
  heading("A list of reservations, to its outlook for 90 nights");
  const folder = mkdtempSync(join(tmpdir(), "opq-"));
  const dates = ["--first-date", isoOf(MORNING), "--last-date", isoOf(MORNING + 89)];
  const timeOf = async (program: string) => {
    const read = () =>
      execFileSync(process.execPath, [program, "read", "list.csv", "rooms.csv", ...dates, "--json"], {
        cwd: folder,
        stdio: "pipe",
      });
    return median([await timeOnce(read), await timeOnce(read), await timeOnce(read)]);
  };
  const times: number[] = [];
  for (const count of [100_000, 1_000_000]) {
    // A house that often sells out, which is the most work.
    const size = count / 38_500;
    const rooms = { Standard: Math.round(60 * size), Superior: Math.round(30 * size), Suite: Math.round(10 * size) };
    const { bookings } = simulateHotel({ rooms, load: 0.92, days: 850 });
    const list = listCsv(bookings, MORNING);
    writeFileSync(join(folder, "list.csv"), list);
    writeFileSync(join(folder, "rooms.csv"), roomsCsv(rooms));
    const time = await timeOf(distPath("bin/opq.js"));
    report(`${(list.split("\n").length - 1).toLocaleString("en-US")} reservations`, formatTime(time));
    if (process.env.OPQ_BASELINE)
      report(
        "  against the baseline",
        formatRatio(time / (await timeOf(resolve(process.env.OPQ_BASELINE, "bin/opq.js")))),
        "2",
      );
    times.push(time);
  }
  report("Ten times the rows", `${formatRatio(times[1] / times[0])} times the time`, "about 10");
  rmSync(folder, { recursive: true });
}
