import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { distPath } from "../../support/dist";
import { temporaryFolder } from "../../support/temporary-folder";
import { runInProcess } from "../cli/in-process";
import { PAGES, readPage } from "./manual";

const DEFINITIONS = 'set -eo pipefail; opq() { "$NODE" "$OPQ" "$@"; }; npx() { "$@"; }';
/** A line in which a shell would only split the words. It runs in this process, where the engine is compiled already. */
const PLAIN = /^opq( [\w.%=-]+)+$/;

const pages = PAGES.map((page) => ({ page, commands: readPage(page).commands })).filter(
  ({ commands }) => commands.length > 0,
);

// The manual's commands are for a POSIX shell.
test.skipIf(process.platform === "win32").each(pages)(
  "the commands of $page run, and print what it says",
  // One page plans several seasons.
  { timeout: 600_000 },
  async ({ commands }) => {
    const cwd = temporaryFolder();
    for (const folder of [cwd, join(cwd, "examples")]) cpSync("examples", folder, { recursive: true });
    const env = { ...process.env, NODE: process.execPath, OPQ: distPath("bin/opq.js") };
    const run = async (line: string) => {
      if (!PLAIN.test(line))
        return (await promisify(execFile)("bash", ["-c", `${DEFINITIONS}\n${line}`], { cwd, env })).stdout;
      const { status, stdout, stderr } = await runInProcess(line.split(" ").slice(1), "", cwd);
      expect(status, `${line}\n${stderr}`).toBe(0);
      return stdout;
    };

    for (const { line, output } of commands) {
      if (/^(npx )?opq serve/.test(line)) {
        // It would run for ever, and it has tests of its own.
        const help = await run("opq serve --help");
        for (const flag of line.match(/--[\w-]+/g) ?? []) expect(help, line).toContain(`${flag} `);
      } else {
        const printed = await run(line);
        for (const shown of output) expect(printed, line).toContain(shown);
      }
    }
  },
);
