// Run by file-checks.test.ts in a process of its own: reads a file, and prints how that ended and the most memory it took.
import { readFileSync } from "node:fs";
import { finish } from "../../src/engine/numerics/work";
import { openWorkbook, readGrids } from "../../src/files/read-file";
import { InputError } from "../../src/cells/input-error";
import { findTableAmong } from "../../src/tables/find-table";

const [path, way] = process.argv.slice(2);

async function read(): Promise<string> {
  const bytes = readFileSync(path);
  try {
    if (way === "open") return `${(await openWorkbook(bytes, "File")).sheets.length} sheets`;
    return `${finish(findTableAmong(await readGrids(bytes))).rows.length} rows`;
  } catch (thrown) {
    if (thrown instanceof InputError) return thrown.message;
    throw thrown;
  }
}

void read().then((outcome) =>
  console.log(JSON.stringify({ outcome, megabytes: process.resourceUsage().maxRSS / 1024 })),
);
