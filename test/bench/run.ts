// npm run bench [NAME...]: runs every NAME.bench.ts in this folder, or those named, each in a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const SUFFIX = ".bench.ts";
const known = readdirSync(__dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const named = process.argv.slice(2);
const unknown = named.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model.trim()}`);
for (const name of named.length > 0 ? named : known) {
  const script = `require(${JSON.stringify(join(__dirname, name + SUFFIX))}).run()`;
  const { status } = spawnSync(process.execPath, ["--expose-gc", "--require", "tsx/cjs", "--eval", script], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
