import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { addressOf } from "../../src/cells/address";
import { HOSTILE_NAMES, beside, locate } from "../support/sheets";
import { Pane } from "./support/pane";
import type { Playground } from "./support/playground";
import { eventually, test } from "./support/test";

async function openShare(playground: Playground) {
  const pane = new Pane(playground);
  await pane.step("Share");
  const card = (name: string) =>
    pane.root.getByRole("listitem").filter({ has: playground.page.getByRole("checkbox", { name, exact: true }) });
  const idle = () => pane.root.getByRole("progressbar").waitFor({ state: "detached" });
  return {
    pane,
    card,
    idle,
    answer: (name: string) => playground.page.getByRole("alertdialog").getByRole("button", { name }).click(),
    async save(name: string) {
      await pane.field("Scenario name").fill(name);
      await pane.button("Save scenario").click();
      await card(name).waitFor();
      await idle();
    },
    /** Writes into the cell to the right of a label. */
    async writeBeside(sheet: string, label: string, value: Cell) {
      const { row, column } = locate(await playground.cells(sheet), label);
      await playground.write(addressOf({ row, column: column + 1 }), [[value]], sheet);
    },
  };
}

const near = (...amounts: number[]) => amounts.map((amount) => expect.closeTo(amount, 2));

test("scenarios are saved, compared, restored and deleted, and travel in the file", async ({ playground }) => {
  const { pane, card, idle, save, answer, writeBeside } = await openShare(playground);
  await pane.reads("Hotel");
  await save("Median rates");
  await card("Median rates").getByText("Opaque price 264.21. Revenue 209.73 per shopper, +4.3% on today.").waitFor();
  await writeBeside("Hotel", "Shoppers", 100);
  await card("Median rates").getByText("Your table or settings now differ").waitFor();
  await save("Busy night");

  await pane.button("Compare 2 scenarios").click();
  await pane.shows("The comparison is on the sheet OPQ comparison.");
  expect(beside(await playground.cells("OPQ comparison"), "Revenue")).toEqual(near(201.05, 209.73, 20105.05, 20972.94));

  const hotel = await playground.cells("Hotel");
  await pane.button("Restore Median rates").click();
  await pane.reads("Median rates model");
  await card("Median rates").getByText("Its result is for your table and settings as they are now.").waitFor();
  expect(beside(await playground.cells("Median rates model"), "Total revenue").slice(0, 2)).toEqual(
    near(201.05, 209.73),
  );
  expect(await playground.cells("Hotel")).toEqual(hotel);

  await pane.button("Delete Busy night").click();
  await answer("Cancel");
  await idle();
  expect(await playground.sheetNames()).toContain("OPQ scenario (2)");
  await pane.button("Delete Busy night").click();
  await answer("Delete");
  await card("Busy night").waitFor({ state: "detached" });
  expect(await playground.sheetNames()).not.toContain("OPQ scenario (2)");

  await playground.chooseFile("Sent.xlsx", (await playground.saveCopy()).bytes);
  await playground.opened("Sent");
  await pane.step("Share");
  await card("Median rates").getByText("Opaque price 264.21.").waitFor();
  expect(await pane.root.getByText("older than its inputs").count()).toBe(0);
});

test("a model and scenarios keep names that look like formulas or markup", async ({ playground }) => {
  const { pane, card, save, writeBeside } = await openShare(playground);
  const rows = [["Scale", 20], [], ["Product", "Price", "Valuation"], ...HOSTILE_NAMES.map((name) => [name, 74, 35])];
  await pane.open({ name: `Tom's "cars"`, rows });
  await pane.step("Share");
  await pane.button("Build model").click();
  await pane.reads("OPQ model");
  const model = await playground.cells("OPQ model");
  expect(HOSTILE_NAMES.map((name) => model.flat().filter((cell) => cell === name).length)).toEqual(
    HOSTILE_NAMES.map(() => 2),
  );

  // Six cars at 74 and one at 35, where the valuation leaves odds of 1.
  await writeBeside("OPQ model", "=1+1", 35);
  const odds = 6 * Math.exp((35 - 74) / 20);
  const today = async () => beside(await playground.cells("OPQ model"), "Revenue per shopper")[0];
  await eventually(today).toBeCloseTo((74 * odds + 35) / (odds + 2), 6);

  for (const name of ["=1+1", "<img src=x>", "__proto__"]) await save(name);
  expect(await card("<img src=x>").locator("img").count()).toBe(0);
  await card("=1+1").getByRole("checkbox").uncheck();
  await pane.button("Compare 2 scenarios").click();
  await pane.shows("The comparison is on the sheet");
  expect(beside(await playground.cells("OPQ comparison"), "Scenario")).toEqual([
    "<img src=x>",
    null,
    "__proto__",
    null,
  ]);
});

test("stale, damaged and newer scenarios are told apart, accessibly at 320 px", async ({ playground, page }) => {
  await page.setViewportSize({ width: 1000, height: 900 });
  await playground.chooseFile("Old.xlsx", readFileSync("test/fixtures/scenarios-format-1.xlsx"));
  await playground.opened("Old");
  const { pane, card, writeBeside } = await openShare(playground);
  await card("Edited after saving").getByText("This result is older than its inputs").waitFor();
  await pane.shows("first select a product table of one market");

  await writeBeside("OPQ scenario", "Format version", 2);
  await writeBeside("OPQ scenario (2)", "Economy", "call us");
  await pane.shows(/left as it is\. 'OPQ scenario'!B7: A newer OPQ saved this scenario/);
  await pane.shows(/left as it is\. 'OPQ scenario \(2\)'!B\d+: 'call us' is not a number/);
  expect(await pane.root.getByRole("listitem").count()).toBe(2);

  await pane.button("Rename =1+1").click();
  for (const theme of [{ colorScheme: "light" }, { colorScheme: "dark" }] as const) {
    await page.emulateMedia(theme);
    await eventually(() => pane.flaws()).toEqual([]);
  }
});

test("a scenario is saved, renamed and deleted by keyboard alone, and the focus is never lost", async ({
  playground,
  page,
}) => {
  const { pane, card, idle } = await openShare(playground);
  await pane.reads("Hotel");
  const hasFocus = (locator: typeof pane.root) => locator.and(page.locator(":focus")).waitFor();
  const tabTo = async (locator: typeof pane.root) => {
    for (let tabs = 0; tabs < 12 && (await locator.and(page.locator(":focus")).count()) === 0; tabs++)
      await page.keyboard.press("Tab");
    await hasFocus(locator);
  };

  await tabTo(pane.field("Scenario name"));
  await page.keyboard.press("Enter");
  await pane.shows("Give the scenario a name");
  await page.keyboard.type("First");
  await page.keyboard.press("Enter");
  await card("First").waitFor();
  await idle();

  await tabTo(pane.button("Rename First"));
  await page.keyboard.press("Enter");
  await hasFocus(pane.field("New name"));
  await page.keyboard.press("Escape");
  await hasFocus(pane.button("Rename First"));
  await page.keyboard.press("Enter");
  await page.keyboard.press("End");
  await page.keyboard.type(" draft");
  await page.keyboard.press("Enter");
  await hasFocus(pane.button("Rename First draft"));

  await tabTo(pane.button("Delete First draft"));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("alertdialog").getByRole("button", { name: "Delete" }));
  await page.keyboard.press("Enter");
  await pane.shows("None yet.");
  await pane.root.locator(":focus").waitFor();
});
