// The pane and the grid together, in the production build. A test that needs no grid belongs in a pane-*.test.ts.
import { expect } from "vitest";
import { hotelSheet } from "../../src/sheets/examples/examples";
import { expectClose } from "../support/expect-close";
import { carsSheet, purchases } from "../support/pane-tables";
import { hasShared, readShared } from "../support/shared-data";
import { HOSTILE_NAMES, beside } from "../support/sheets";
import { eventually, examplesTest, test } from "./support/test";

const FOUR_PLACES = { absolute: 0.00005 };

examplesTest(
  "opens on a hotel's reservations with live examples behind it, one click from Optimize, and F6 reaches every region",
  async ({ playground, page }) => {
    expect((await playground.sheetNames()).slice(0, 3)).toEqual(["Reservations", "Example rooms", "Example rates"]);
    const hotel = await playground.cells("Hotel");
    expectClose(beside(hotel, "Revenue per shopper")[0], 201.0505, FOUR_PLACES);
    expectClose(beside(hotel, "Best plan OPQ can find")[1], 207.1518, FOUR_PLACES);
    expect(beside(hotel, "Best price for this pool")[1]).toBe(238);
    for (const sheet of await playground.sheetNames()) {
      expect((await playground.cells(sheet)).flat().filter((cell: any) => cell?.kind === "error")).toEqual([]);
    }
    await playground.pane.getByRole("button", { name: "Optimize", disabled: false }).waitFor();
    // Looking is no change: there is nothing to keep yet.
    expect(await playground.header.innerText()).not.toMatch(/Kept|Keeping/);

    for (const region of ["pane", "header", "grid"]) {
      await page.keyboard.press("F6");
      expect(await page.evaluate("document.activeElement.closest('#header, #grid, #pane').id")).toBe(region);
    }

    await playground.write("Z1", [[1]], "Hotel");
    await playground.header.getByText("Kept in this browser").waitFor();
  },
);

test("one click gives the hotel's plan, which is filled in after asking, and the live formulas follow", async ({
  playground,
  page,
  pane,
}) => {
  await pane.open(hotelSheet());
  const hotel = await playground.cells("Hotel");
  const worker = page.waitForEvent("worker");
  expect(await page.getByRole("button", { name: "Optimize" }).count()).toBe(1);
  const verdict = await pane.optimize();
  expect((await worker).url()).toMatch(/worker\.js\?build=\w+$/);
  const results = await playground.cells("OPQ results");
  expect(results.flat()).toContain(verdict);
  expect(beside(results, "Opaque price")[0]).toBe(300);

  // The grid's styles reach the pane too.
  await page.setViewportSize({ width: 800, height: 900 });
  await eventually(() => pane.section("OPQ").boundingBox()).toMatchObject({ width: 320 });
  expect(await pane.flaws()).toEqual([]);

  await pane.button("Fill in my table").click();
  await pane.answer("Cancel");
  expect(await playground.cells("Hotel")).toEqual(hotel);

  await pane.button("Fill in my table").click();
  await pane.answer("Replace");
  await pane.shows("The plan is filled in on Hotel");
  const filled = await playground.cells("Hotel");
  // The filled cells are selected, and a stray key must not replace them.
  expect(await page.evaluate("document.activeElement.closest('#grid')")).toBeNull();
  const inPool = filled.find((row) => row.includes("In pool"))?.indexOf("In pool") ?? -1;
  expect(filled.filter((row) => row[inPool] === 1).map(([name]) => name)).toEqual(["King Room 3", "Suite 2"]);
  const count = (cells: typeof hotel) => cells.flat().filter((cell) => Math.abs(Number(cell) - 207.1518) < 1e-3).length;
  expect(count(filled)).toBeGreaterThan(count(hotel));
});

test.skipIf(!hasShared("choices/hotel.csv"))(
  "the real hotel's bookings give its known plan",
  async ({ playground, pane }) => {
    await playground.chooseFile("bookings.csv", readShared("choices/hotel.csv"));
    await playground.opened("bookings");
    await pane.shows("A booking history of 10 products on 1,315 occasions");
    await pane.button("Next: shoppers").click();
    await pane.field("Share of shoppers who buy").fill("20");
    await pane.button("Estimate valuations").click();
    expect(await pane.fact("Scale")).toMatch(/67\.33\s+likely 41 to 197/);
    expect(Math.round(parseFloat(await pane.fact("Buy rate, all on sale")))).toBe(59);
    await pane.shows("far from the buy rate of 20%");

    const verdict = await pane.optimize();
    expect(verdict).toMatch(/300\.00 \(16% off\) from .* 3% more than today/);
    expect((await pane.fact("In the pool")).split(", ").sort()).toEqual(["King Room 3", "Suite 2"]);
    expect(await pane.fact("Revenue per shopper")).toContain("against 201.05 today");
    expect(await pane.section("Warnings").innerText()).toContain("loosely determined");
    expect((await playground.cells("OPQ results")).flat()).toContain(verdict);
  },
);

test("a model is live, and keeps names that look like formulas or markup", async ({ playground, pane }) => {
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
  await playground.writeBeside("=1+1", 35, "OPQ model");
  const odds = 6 * Math.exp((35 - 74) / 20);
  const today = async () => beside(await playground.cells("OPQ model"), "Revenue per shopper")[0];
  await eventually(today).toBeCloseTo((74 * odds + 35) / (odds + 2), 6);
});

test("a scenario is restored as a live model, and travels in the file", async ({ playground, pane }) => {
  await pane.open(hotelSheet());
  await pane.step("Share");
  await pane.saveScenario("Median rates");
  await pane
    .scenario("Median rates")
    .getByText("Opaque price 300.00. Revenue 207.15 per shopper, +3% on today.")
    .waitFor();
  await playground.writeBeside("Shoppers", 100, "Hotel");
  await pane.scenario("Median rates").getByText("Your table or settings now differ").waitFor();

  const hotel = await playground.cells("Hotel");
  await pane.button("Restore Median rates").click();
  await pane.reads("Median rates model");
  await pane.scenario("Median rates").getByText("Its result is for your table and settings as they are now.").waitFor();
  expect(beside(await playground.cells("Median rates model"), "Total revenue").slice(0, 2)).toEqual(
    [201.05, 207.15].map((amount) => expect.closeTo(amount, 2)),
  );
  expect(await playground.cells("Hotel")).toEqual(hotel);

  await playground.chooseFile("Sent.xlsx", (await playground.saveCopy()).bytes);
  await playground.opened("Sent");
  await pane.step("Share");
  await pane.scenario("Median rates").getByText("Opaque price 300.00.").waitFor();
  expect(await pane.root.getByText("older than its inputs").count()).toBe(0);
});

test("the pane follows pasting, typing and renaming in the grid, and waits out edit mode", async ({
  playground,
  page,
  pane,
}) => {
  await playground.addSheet({ name: "Log", rows: [] });
  await playground.paste("A1", purchases(150));
  await pane.shows("A booking history of 5 products on 150 occasions");

  await pane.open(carsSheet());
  await playground.renameSheet("Cars", "Fleet");
  await pane.reads("Fleet");
  await playground.write("B7", [["call us"]]);
  await pane.button("Go to B7").click();
  await eventually(() => playground.selection()).toBe("B7");
  await playground.type("B7", "80");

  const before = await playground.sheetNames();
  await playground.startTyping("P1", "=1+");
  await pane.button("Optimize").click();
  await pane.shows(/could not be written.*A cell is being edited/);
  expect(await playground.sheetNames()).toEqual(before);
  await page.keyboard.press("Shift+F6");
  await page.keyboard.press("Escape");
  await pane.button("Try again").click();
  expect(await pane.writtenTo("OPQ results")).toContain("39.00");
});
