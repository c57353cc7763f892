import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { version } from "../../../package.json";
import { distPath } from "../../support/dist";
import { manyMarkets, paperTable } from "./tables";
import { launchingWorkplace } from "./workplace";

/** Makes standard error pass for a terminal. */
const TERMINAL = { "terminal.cjs": "Object.assign(process.stderr, { isTTY: true, columns: 80 });" };

test("help names the commands and their flags", async () => {
  const { opq } = launchingWorkplace();
  expect(await opq("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/optimize[^]*fit[^]*serve[^]*manifest/),
  });
  expect((await opq("optimize --help")).stdout).toMatch(/--min-pool <number> +No opaque product[^]*Examples:/);
  expect((await opq("fit --help")).stdout).not.toContain("--min-pool");
  expect((await opq("--version")).stdout).toBe(`${version}\n`);
});

test.each([
  ["optimise paper.csv", "Did you mean optimize?"],
  ["optimize", "missing required argument 'file'"],
  ["optimize paper.csv --scal 2", "Did you mean --scale?"],
  ["optimize paper.csv --scale 0", "--scale: 0 is not allowed here."],
  ["optimize paper.csv --decide both", "--decide: 'both' is not one of the choices."],
  ["optimize paper.csv --workers 0", "whole number of 1 or more"],
  ["optimize absent.csv", "absent.csv: There is no such file"],
  ["optimize .", ".: It is a folder."],
  ["optimize -", "empty"],
  ["optimize bad.csv --json", "B3: 'call us' is not a number."],
  ["optimize bad.csv --out plan.xlsx", "B3: 'call us' is not a number."],
  ["optimize all-bad.csv", "None of the 2 markets could be solved."],
  ["fit paper.csv", "has no"],
  ["optimize paper.csv --out plan.pdf", "End its name in .csv or .xlsx"],
  ["optimize paper.csv --out absent/plan.csv", "no such file or folder"],
  ["optimize paper.csv --out - --json", "Both would write to standard output."],
])("opq %s exits 2 with one line", async (words, message) => {
  const files = {
    "all-bad.csv": manyMarkets(2).replaceAll(",A,", ",A,-"),
    "bad.csv": paperTable().replace("3.5", '"call\nus"'),
    "paper.csv": paperTable(),
  };
  const { opq, folder } = launchingWorkplace(files);
  const { status, stdout, stderr } = await opq(words);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^opq: .*\n$/);
  expect(stderr).toContain(message);
  expect(readdirSync(folder)).toEqual(Object.keys(files));
});

test("a file past the limit is refused under a cap on memory", async () => {
  const { opq, path } = launchingWorkplace({ "huge.csv": "" });
  truncateSync(path("huge.csv"), 2 ** 30);
  const { status, stderr } = await opq("optimize huge.csv", "", ["--max-old-space-size=64"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("The limit is 200 MB")]);
});

test("a file is replaced only with --force", async () => {
  const { opq, path, folder } = launchingWorkplace({ "plan.csv": "mine" });
  expect(await opq("optimize - --out plan.csv", paperTable())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(readFileSync(path("plan.csv"), "utf8")).toBe("mine");
  expect((await opq("optimize - --out plan.csv --force", paperTable())).status).toBe(0);
  expect(readFileSync(path("plan.csv"), "utf8")).toContain("Opaque product");
  expect(readdirSync(folder)).toEqual(["plan.csv"]);
});

test("a terminal gets a progress bar, apart from the result", async () => {
  const { stdout, stderr } = await launchingWorkplace(TERMINAL).opq("optimize - --json", manyMarkets(20), [
    "-r",
    "./terminal.cjs",
  ]);
  expect(stderr).toMatch(/Solving \[-+\] 0%/);
  expect(JSON.parse(stdout).markets).toHaveLength(20);
});

test("a reader that stops early causes no error", async () => {
  const child = launchingWorkplace({ "year.csv": manyMarkets(1000) }).start("optimize year.csv --json");
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
});

describe.skipIf(process.platform === "win32")("Ctrl-C", () => {
  test("during a search ends the program, and leaves the older file as it was", async () => {
    const rows = Array.from({ length: 48 }, (_, at) => `M${at % 2},P${at},${9 + Math.sin(at)},${5 + Math.cos(at)}`);
    const files = {
      "long.csv": ["Market,Product,Price,Valuation", ...rows].join("\n"),
      "plan.csv": "mine",
      ...TERMINAL,
    };
    const { start, path, folder } = launchingWorkplace(files);
    const child = start("optimize long.csv --search exhaustive --out plan.csv --force", ["-r", "./terminal.cjs"]);
    child.stderr.on("data", (bar) => String(bar).includes("Solving") && child.kill("SIGINT"));
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(readdirSync(folder)).toEqual(Object.keys(files));
    expect(readFileSync(path("plan.csv"), "utf8")).toBe("mine");
  });

  test("in the middle of the writing leaves a whole file, and no draft", async () => {
    const interrupt = `const fs = require("node:fs"), write = fs.writeFileSync;
      fs.writeFileSync = (file, bytes, options) => {
        write(file, bytes.subarray(0, 10), options);
        process.kill(process.pid, "SIGINT");
        write(file, bytes.subarray(10), { flag: "a" });
        console.error("interrupted");
      };`;
    const { opq, path, folder } = launchingWorkplace({ "interrupt.cjs": interrupt });
    expect((await opq("optimize - --out plan.csv", paperTable(), ["-r", "./interrupt.cjs"])).stderr).toBe(
      "interrupted\n",
    );
    expect(readdirSync(folder)).toEqual(["interrupt.cjs", "plan.csv"]);
    expect(readFileSync(path("plan.csv"), "utf8")).toMatch(/^Total,.*\r\n$/m);
  });
});

describe("--out and standard output", () => {
  const TABLE = "Product,Price,Valuation\nA,10,11\nB,10,11";

  test("never replace the file that standard input comes from", () => {
    const table = "Product,Price,Valuation\nA,74,35\nB,127,59\n";
    const { folder, path } = launchingWorkplace({ "x.csv": table });
    const input = openSync(path("x.csv"), "r");
    const words = [distPath("bin/opq.js"), ..."plan - --scale 20 --out x.csv --force".split(" ")];
    const { status, stderr } = spawnSync(process.execPath, words, { cwd: folder, stdio: [input, "pipe", "pipe"] });
    closeSync(input);
    expect([status, `${stderr}`]).toEqual([2, expect.stringContaining("is being read")]);
    expect(readFileSync(path("x.csv"), "utf8")).toBe(table);
  });

  test("never replace a file that is being read", async () => {
    const { opq, path } = launchingWorkplace({ "a.csv": TABLE });
    expect(await opq("optimize a.csv --out ./a.csv --force")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is being read"),
    });
    expect(readFileSync(path("a.csv"), "utf8")).toBe(TABLE);
  });

  test.skipIf(process.platform === "win32")("with --force keep a file's mode, and follow a link", async () => {
    const { opq, path } = launchingWorkplace({ "a.csv": TABLE, "real.csv": "old" });
    chmodSync(path("real.csv"), 0o660);
    symlinkSync("real.csv", path("link.csv"));
    await opq("optimize a.csv --out link.csv --force");
    expect(lstatSync(path("link.csv")).isSymbolicLink()).toBe(true);
    expect(readFileSync(path("real.csv"), "utf8")).toContain("Product");
    expect(lstatSync(path("real.csv")).mode & 0o777).toBe(0o660);
  });

  test.skipIf(process.platform === "win32")("fail where a file can take only a part", () => {
    const { folder } = launchingWorkplace({
      "a.csv": `${TABLE}${Array.from({ length: 40 }, (_, at) => `\nP${at},10,5`).join("")}`,
    });
    const line = 'ulimit -f 1; "$0" "$1" optimize a.csv --json > cut.json';
    const { status, stderr } = spawnSync("sh", ["-c", line, process.execPath, distPath("bin/opq.js")], {
      cwd: folder,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("What was written is incomplete")]);
  });
});

test.for(["plan", "pilot", "review", "optimize"])(
  "opq %s shows at most 20 flags, and the rest on request",
  async (command) => {
    const [short, all] = await Promise.all(
      ["--help", "--help-all"].map((flag) => launchingWorkplace().opq(`${command} ${flag}`)),
    );
    const flagsIn = ({ stdout }) => new Set(stdout.match(/--[a-z][\w-]*/g));
    expect([short.status, all.status]).toEqual([0, 0]);
    expect(flagsIn(short).size).toBeLessThanOrEqual(20);
    expect([...flagsIn(all)]).toEqual(expect.arrayContaining([...flagsIn(short), "--seed", "--workers"]));
  },
);
