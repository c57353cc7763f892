import type { Page } from "playwright-core";
import { expect } from "vitest";
import { carsSheet } from "../support/pane-tables";
import { eventually, test } from "./support/pane-test";

/** Keeps the next job from its worker, and so holds a run at its search, until the returned function is called. */
async function holdWorker(page: Page) {
  await page.evaluate(`{
    const { postMessage } = Worker.prototype;
    const released = new Promise((resolve) => (window.releaseJob = resolve));
    Worker.prototype.postMessage = function (job) {
      Worker.prototype.postMessage = postMessage;
      released.then(() => this.postMessage(job));
    };
  }`);
  return () => page.evaluate("releaseJob()");
}

test("a worker that is missing, refused or dies midway changes nothing", async ({ page, pane }) => {
  await page.route("**/worker.js", (route) => route.fulfill({ status: 404 }), { times: 1 });
  expect(await pane.optimize()).toContain("264.50");

  const body = `onmessage = () => { postMessage({ type: "progress", report: { fraction: 0.5 } }); throw new Error("Out of memory"); };`;
  await page.route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body }), { times: 1 });
  expect(await pane.optimize("OPQ results (2)")).toContain("264.50");

  await page.evaluate("delete window.Worker");
  expect(await pane.optimize("OPQ results (3)")).toContain("264.50");
});

test("a double click on Optimize makes one sheet, also when its second half comes after the run", async ({
  book,
  pane,
}) => {
  const before = await book.sheetNames();
  await pane.button("Optimize").dblclick();
  await pane.writtenTo("OPQ results");
  await pane.button("Optimize").dispatchEvent("click", { detail: 2 });
  await pane.writtenTo("OPQ results");
  expect(await book.sheetNames()).toEqual([...before, "OPQ results"]);
});

test("a sheet renamed, edited or deleted during a run loses nothing", async ({ book, page, pane }) => {
  await pane.open(carsSheet());
  async function during(sheet: string, act: () => Promise<void>) {
    const release = await holdWorker(page);
    await pane.button("Optimize").click();
    await pane.shows("Searching for the best plan");
    await act();
    await release();
    return pane.writtenTo(sheet);
  }

  expect(await during("OPQ results", () => book.renameSheet("Cars", "Fleet"))).toContain("39.00");
  await pane.reads("Fleet");
  expect(await during("OPQ results (2)", () => book.write("B5", [[60]], "Fleet"))).toContain("39.00");
  await pane.shows("This result is older than its table");
  await during("OPQ results (3)", () => book.deleteSheet("Fleet"));
  await pane.shows("on Fleet that is no longer there");
  await book.select("A1", "Hotel");
  expect(await pane.optimize("OPQ results (4)")).toContain("264.50");
});

test("a failed write leaves the result in the pane, to try again", async ({ book, page, pane }) => {
  const before = await book.sheetNames();
  await page.evaluate("void (workbook.addSheet = () => Promise.reject(new Error('The disk is full')))");
  await pane.button("Optimize").click();
  await pane.shows(/could not be written.*The disk is full/);
  expect(await pane.fact("Opaque price")).toContain("264.50");
  await page.evaluate("delete workbook.addSheet");
  expect(await book.sheetNames()).toEqual(before);
  await pane.button("Try again").click();
  expect(await pane.writtenTo("OPQ results")).toContain("264.50");
});

test("a bad cell is named, with a way to go to it", async ({ book, pane }) => {
  await pane.open(carsSheet());
  await book.write("B7", [["call us"]]);
  await pane.shows("Cars!B7: 'call us' is not a number");
  await pane.step("Rules");
  await pane.button("Optimize").click();
  await pane.button("Go to B7").click();
  await eventually(() => book.selection()).toBe("B7");
  await book.write("B7", [[80]]);
  expect(await pane.optimize()).toContain("39.00");
});

test("a view that cannot be drawn leaves the rest of the pane in use", async ({ page, pane }) => {
  await pane.optimize();
  await pane.step("Data");
  // The chart measures itself with this.
  await page.evaluate(
    "window.kept = ResizeObserver; window.ResizeObserver = class { constructor() { ResizeObserver = kept; throw new Error('No room'); } }; 0",
  );
  await pane.step("Result");
  await pane.shows("Something went wrong (No room)");
  await pane.button("Try again").click();
  expect(await pane.fact("Opaque price")).toContain("264.50");
});
