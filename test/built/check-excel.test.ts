// "Check this Excel" on the built functions and the real Office.js, in hosts that are sound and hosts that are not.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInContext } from "node:vm";
import { expect, onTestFinished, test, vi } from "vitest";
import { serveSite } from "../../src/cli/site";
import { withHelpAt } from "../../src/cli/site-address";
import { serveJobs, type StartWorker } from "../../src/jobs/worker-protocol";
import { FORMULA_CHECKS } from "../../taskpane/check/formula-checks";
import { reportOf } from "../../taskpane/check/report";
import { type CheckOptions, runCheck } from "../../taskpane/check/run-check";
import type { FunctionMetadata } from "../support/built-functions";
import { distPath, readDist } from "../support/dist";
import { openFakeExcel } from "../support/fake-excel";
import { FakeSheet } from "../support/fake-excel/book";
import { temporaryFolder } from "../support/temporary-folder";

const FUNCTIONS: FunctionMetadata[] = JSON.parse(readDist("functions.json")).functions;

const workerOnThisThread: StartWorker = ({ onMessage }) => ({
  postMessage: (data) => serveJobs({ postMessage: onMessage, addEventListener: (_, listener) => listener({ data }) }),
  terminate: () => undefined,
});

function openExcel(functions = FUNCTIONS) {
  const { workbook, host, window } = openFakeExcel();
  runInContext(readDist("functions.js"), window);
  vi.stubGlobal("CustomFunctions", window.CustomFunctions);
  host.calculator.connect(functions, window.callFunction);
  host.book.active.type(0, 0, "hers");
  async function run(options?: Partial<CheckOptions>) {
    const site = await serveSite({ root: distPath(), port: 0 });
    onTestFinished(site.close);
    return runCheck(workbook, { startWorker: workerOnThisThread, site: site.url, ...options });
  }
  const faults = async (options?: Partial<CheckOptions>) =>
    Object.fromEntries(
      (await run(options)).flatMap(({ name, status, detail }) => (status === "ok" ? [] : [[name, detail]])),
    );
  return { host, window, run, faults, names: () => host.book.sheets.map(({ name }) => name) };
}

test("every function has a check of its own", () => {
  const checked = FORMULA_CHECKS.filter(({ name, formula }) => formula.startsWith(`=${name}(`)).map(({ name }) => name);
  expect(checked.toSorted()).toEqual(FUNCTIONS.map(({ name }) => `OPQ.${name}`).toSorted());
});

test.each([null, 0] as const)("a sound Excel passes, and is left as it was (blanks arrive as %s)", async (blank) => {
  const { host, window, faults, names } = openExcel();
  const { Error: before } = window.CustomFunctions;
  host.calculator.blank = blank;
  expect(await faults()).toEqual({});
  expect([names(), host.book.active.usedBlock(false)?.rows]).toEqual([["Sheet1"], 1]);
  expect(window.CustomFunctions.Error).toBe(before);
});

test("a reserved name, a refused chart and a blocked worker fail alone, and head the report", async () => {
  const { host, run, names } = openExcel(FUNCTIONS.filter(({ id }) => id !== "SCALE"));
  host.refuse("SetPosition");
  const startWorker = () => {
    throw new Error("SecurityError");
  };
  const lines = reportOf(await run({ startWorker }), ["Excel 16"]).split("\n");
  expect(lines.slice(0, 7)).toEqual([
    expect.stringMatching(/^OPQ [\d.]+: 3 of 36 checks failed\.$/),
    "Excel 16",
    "",
    "FAILED: OPQ.SCALE. The cell shows #NAME?, and not 20.937.",
    expect.stringMatching(/^FAILED: A chart\. .*GeneralException/),
    expect.stringMatching(/^FAILED: The worker\. .*SecurityError/),
    "OK: OPQ.NRV",
  ]);
  expect(names()).toEqual(["Sheet1"]);
});

test("an Excel that refuses a formula, does not spill, drops messages or parses text is found out", async () => {
  const { host, window, faults } = openExcel();
  const { type, spill } = FakeSheet.prototype;
  const add = host.book.add.bind(host.book);
  host.book.add = (name) => {
    const sheet = add(name);
    sheet.spill = (row, column, values) => spill.call(sheet, row, column, [[values[0][0]]]);
    sheet.type = (row, column, entry) => type.call(sheet, row, column, entry === "'007" ? 7 : entry);
    return sheet;
  };
  // The first is the scratch sheet's date, and the second is NRV.
  host.refuse("Formulas", { nth: 3, code: "InvalidArgument" });
  window.CustomFunctions.Error = class {
    constructor(readonly code: string) {}
  };
  expect(await faults()).toMatchObject({
    "OPQ.REVENUE": expect.stringContaining("InvalidArgument"),
    "OPQ.POOL": "Row 2, column 1 of its spill shows a blank, and not 0.",
    "An error's message": expect.stringContaining("no message"),
    "Text that looks like a formula": expect.stringMatching(/: 007$/),
  });
});

test("functions that are not registered fail as one, with the cure", async () => {
  const found = await openExcel([]).faults({ patience: 1000 });
  expect(Object.keys(found)).toEqual(["Every function", "A changed input"]);
  expect(found["Every function"]).toMatch(/Restart Excel.*cache/);
});

test("a page that is not fitted, a series that stays and help at another address are found out", async () => {
  const { host, faults } = openExcel();
  host.book.currency = "£";
  host.refuse("Zoom");
  const earlier = host.beforeAction;
  host.beforeAction = (name) => {
    earlier(name);
    if (name === "SetPosition") host.book.sheet("OPQ check").charts[0].series.push({});
  };
  const root = temporaryFolder();
  writeFileSync(join(root, "functions.json"), withHelpAt(readDist("functions.json"), "https://example.com/opq/"));
  const site = await serveSite({ root, port: 0 });
  onTestFinished(site.close);
  expect(await faults({ site: site.url })).toEqual({
    "A chart": "Excel drew 2 lines in place of one.",
    "Printing on one page": expect.stringContaining("did not fit"),
    "Function help": expect.stringContaining("--site"),
  });
});

test("functions that never answer fail when the time is up", async () => {
  const { host, faults } = openExcel();
  host.calculator.connect(FUNCTIONS, () => new Promise(() => undefined));
  expect(await faults({ patience: 100 })).toMatchObject({ "OPQ.FIT": "The cell shows #BUSY!, and not Name." });
});

test("a cancelled check removes its sheet, or says that it could not", async () => {
  const { host, run, names } = openExcel();
  const cancelled = () => {
    const cancel = new AbortController();
    host.calculator.connect(FUNCTIONS, async () => (cancel.abort(), { value: 0 }));
    return run({ signal: cancel.signal });
  };
  await expect(cancelled()).rejects.toThrow(/aborted/);
  expect(names()).toEqual(["Sheet1"]);
  host.refuse("Delete");
  await expect(cancelled()).rejects.toThrow(/'OPQ check' is left over, so delete it by hand/);
});
