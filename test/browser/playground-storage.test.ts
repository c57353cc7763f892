import type { Page } from "playwright-core";
import { expect } from "vitest";
import { styled } from "../../src/cells/layout";
import { Playground } from "./support/playground";
import type { Site } from "./support/site";
import { BLANK_SHEET } from "./support/store";
import { eventually, test } from "./support/test";

const warningOn = (playground: Playground) => eventually(() => playground.header.getByRole("alert").innerText());

/** Gives what is stored, after storing `work` if there is any, as a playground of that format version would. */
async function inStore(page: Page, site: Site, version: number, work?: unknown) {
  await page.goto(`${site.url}assets/icon.svg`);
  return page.evaluate(
    ({ version, work }) =>
      new Promise((resolve, reject) => {
        const opening = indexedDB.open("opq-playground", version);
        opening.onupgradeneeded = () => opening.result.createObjectStore("work");
        opening.onerror = () => reject(opening.error);
        opening.onsuccess = () => {
          const transaction = opening.result.transaction("work", "readwrite");
          if (work) transaction.objectStore("work").put(work, "current");
          const reading = transaction.objectStore("work").get("current");
          transaction.oncomplete = () => resolve(reading.result);
          opening.result.close();
        };
      }),
    { version, work },
  );
}

test("work survives a reload, still live and still unsaved, until it is reset", async ({ playground, page }) => {
  await playground.addSheet({
    name: "Mine",
    rows: [["007", "__proto__", true, styled(null, { formula: "=SEQUENCE(A2)" })]],
  });
  await playground.type("A2", "2");
  await eventually(() => playground.cell("D2")).toBe(2);
  const cells = await playground.cells();
  await playground.reload();
  expect(await playground.cells("Mine")).toEqual(cells);
  await playground.write("A2", [[3]], "Mine");
  expect(await playground.cell("D3", "Mine")).toBe(3);

  await playground.header.getByRole("button", { name: "Reset to the examples" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Reset" }).click();
  await playground.idle();
  await playground.reload();
  expect(await playground.sheetNames()).toContain("Hotel");
  expect(await playground.sheetNames()).not.toContain("Mine");
});

test("a workbook stored in format 1 opens", async ({ page, site }) => {
  const frame = JSON.stringify({ id: "book", sheetOrder: ["one"], sheets: { one: { id: "one", name: "Kept" } } });
  const piece = JSON.stringify({ 0: { 0: { v: 21, t: 2 }, 1: { f: "=A1*2" } } });
  await inStore(page, site, 1, { name: "Old", isUnsaved: true, workbook: { frame, cells: { one: [piece] } } });
  const playground = await Playground.open(page, site);
  expect(await playground.cells("Kept")).toEqual([[21, 42]]);
});

test.for([
  { kind: "damaged", version: 1, warning: "cannot be read" },
  { kind: "newer", version: 2, warning: "newer version" },
])("a $kind store gets a message and is left as it is", async ({ version, warning }, { page, site }) => {
  const work = { name: "Theirs", workbook: { frame: '{"sheetOrder": ["lost' } };
  await inStore(page, site, version, work);
  const playground = await Playground.open(page, site);
  await warningOn(playground).toContain(warning);
  await playground.write("Z1", [[1]], "Hotel");
  await playground.calculated();
  page.on("dialog", (dialog) => dialog.accept());
  expect(await inStore(page, site, version)).toEqual(work);
});

test("blocked storage is reported, and the playground still works", async ({ page, site }) => {
  await page.addInitScript("indexedDB.open = () => { throw new DOMException('Denied', 'SecurityError'); }");
  const playground = await Playground.open(page, site);
  await warningOn(playground).toContain("does not let the playground store");
  await playground.write("Z1", [[1]]);
  expect(await playground.cell("Z1")).toBe(1);
});

test("full storage is reported, until a write works again", async ({ playground, page }) => {
  await page.evaluate(`window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => { throw new DOMException("Full", "QuotaExceededError"); }; 0`);
  await playground.write("Z1", [[1]]);
  await warningOn(playground).toContain("storage is full");
  await page.evaluate("IDBObjectStore.prototype.put = put; 0");
  await playground.write("Z1", [[2]]);
  await warningOn(playground).toBe("");
});

test("a second tab does not write over the work of the first", async ({ playground, page, site }) => {
  const second = await Playground.open(await page.context().newPage(), site);
  await playground.write("Z1", [["first"]]);
  await playground.stored();
  await second.write("Z1", [["second"]]);
  await warningOn(second).toContain("another tab");
  await playground.reload();
  expect(await playground.cell("Z1", BLANK_SHEET)).toBe("first");
});
