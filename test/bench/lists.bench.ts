// Reading a list of reservations with its outlook and track record, from the start of `opq read` to its end.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isoOf } from "../../src/engine/numerics/days";
import { listCsv, roomsCsv, simulateHotel, START } from "../support/simulated-hotel";
import { compare } from "./earlier-build";
import { formatRatio, heading, report, timeOnce } from "./measure";

const MORNING = START + 730;

export async function run(): Promise<void> {
  heading("A list of reservations, to its outlook for 90 nights");
  const folder = mkdtempSync(join(tmpdir(), "opq-"));
  const dates = ["--first-date", isoOf(MORNING), "--last-date", isoOf(MORNING + 89)];
  const read = (dist: string) =>
    execFileSync(process.execPath, [join(dist, "bin/opq.js"), "read", "list.csv", "rooms.csv", ...dates, "--json"], {
      cwd: folder,
      stdio: "pipe",
    });
  const times: number[] = [];
  for (const count of [100_000, 1_000_000]) {
    // A house that often sells out, which is the most work.
    const size = count / 38_500;
    const rooms = { Standard: Math.round(60 * size), Superior: Math.round(30 * size), Suite: Math.round(10 * size) };
    const { bookings } = simulateHotel({ rooms, load: 0.92, days: 850 });
    const list = listCsv(bookings, MORNING);
    writeFileSync(join(folder, "list.csv"), list);
    writeFileSync(join(folder, "rooms.csv"), roomsCsv(rooms));
    const label = `${(list.split("\n").length - 1).toLocaleString("en-US")} reservations`;
    times.push(await compare(label, 3, (dist) => () => timeOnce(() => read(dist))));
  }
  report("Ten times the rows", `${formatRatio(times[1] / times[0])} times the time`, "about 10");
  rmSync(folder, { recursive: true });
}
