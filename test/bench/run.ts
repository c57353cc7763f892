// npm run bench -- [--against BUILD] [NAME...]: runs every NAME.bench.ts in this folder, or those named, each in a
// process of its own. BUILD is a commit or a built folder, and the benchmarks that can then time it too.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, program } from "commander";
import { buildCommit, builtFolder, isCommit } from "./earlier-build";

const SUFFIX = ".bench.ts";
const COMPARING = ["calls", "commands", "first-dates", "lists"];
const known = readdirSync(__dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

program
  .name("npm run bench --")
  .addArgument(new Argument("[names...]").choices(known))
  .option("--against <build>", `a commit or a built folder to compare with, in ${COMPARING.join(", ")}`)
  .parse();
const { against } = program.opts<{ against?: string }>();
const names = program.args.length > 0 ? program.args : against ? COMPARING : known;

function distOf(build: string): string {
  const built = builtFolder(build);
  if (built) return built;
  if (!isCommit(build))
    program.error(`--against: "${build}" is no commit, and no folder that holds a build. Name one.`);
  const folder = mkdtempSync(join(tmpdir(), "opq-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  console.error(`Building ${build}.`);
  return buildCommit(build, folder);
}

const env = { ...process.env, OPQ_BASELINE: against && distOf(against) };
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model.trim()}`);
for (const name of names) {
  const script = `require(${JSON.stringify(join(__dirname, name + SUFFIX))}).run()`;
  const { status } = spawnSync(process.execPath, ["--expose-gc", "--require", "tsx/cjs", "--eval", script], {
    env,
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
