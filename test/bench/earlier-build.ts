// The build that `--against` names, and a benchmark's time in this build over its time in that one.
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "../../scripts/paths";
import { distPath } from "../support/dist";
import { formatRatio, formatTime, median, report } from "./measure";

const BUNDLES = ["functions", "worker", "cli", "playground"];

/** The dist folder of a build, given that folder or the checkout around it. */
export function builtFolder(name: string): string | undefined {
  return [resolve(name, "dist"), resolve(name)].find((folder) => existsSync(join(folder, "functions.js")));
}

export function isCommit(name: string): boolean {
  try {
    execFileSync("git", ["rev-parse", "--verify", "--end-of-options", `${name}^{commit}`], {
      cwd: ROOT,
      stdio: "pipe",
    });
    return true;
  } catch {
    return false;
  }
}

/** Builds a commit in an empty folder, with today's packages, and returns its dist folder. */
export function buildCommit(commit: string, folder: string): string {
  const [packages, dist] = [realpathSync(join(ROOT, "node_modules")), join(folder, "dist")];
  execFileSync("git", ["archive", "--output", join(folder, "sources.tar"), commit], { cwd: ROOT });
  execFileSync("tar", ["-xf", "sources.tar"], { cwd: folder });
  symlinkSync(packages, join(folder, "node_modules"), "junction");
  // Its own build script would install its packages over today's, and its cache would replace today's.
  const webpack = [join(packages, "webpack/bin/webpack.js"), "--no-cache"];
  execFileSync(process.execPath, [...webpack, ...BUNDLES.flatMap((name) => ["--config-name", name])], {
    cwd: folder,
    env: { ...process.env, OPQ_DIST: dist },
    stdio: ["ignore", "ignore", "inherit"],
  });
  return dist;
}

/** Gives milliseconds for one round. */
type Timer = () => Promise<number>;

/**
 * Reports the median time in this build, and returns it. The earlier build takes turns with it, so that a busy spell
 * slows both. `timerIn` throws for a build that cannot do the work.
 */
export async function compare(
  label: string,
  rounds: number,
  timerIn: (dist: string) => Timer | Promise<Timer>,
): Promise<number> {
  const [present, earlier]: number[][] = [[], []];
  const timer = await timerIn(distPath());
  let [against, remark] = [process.env.OPQ_BASELINE, ""];
  let earlierTimer: Timer | undefined;
  for (let round = 0; round < rounds; round++) {
    present.push(await timer());
    try {
      if (against) earlier.push(await (earlierTimer ??= await timerIn(against))());
    } catch (error) {
      against = undefined;
      remark = `; the earlier build cannot do it (${(error as Error).message.split("\n")[0]})`;
    }
  }
  if (against) {
    const ratio = median(present.map((time, round) => time / earlier[round]));
    remark = `, ${formatRatio(ratio)} times the earlier build's ${formatTime(median(earlier))}`;
  }
  report(label, formatTime(median(present)) + remark);
  return median(present);
}
