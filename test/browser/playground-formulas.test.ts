import { expect } from "vitest";
import { styled } from "../../src/cells/layout";
import { expectClose } from "../support/expect-close";
import { carsSheet, CARS, HEADER } from "../support/pane-tables";
import { eventually, sharedPlaygroundTest as test } from "./support/test";

const CARS_AT_A1 = { name: "Cars", rows: [HEADER, ...CARS] };
/** Reference values are given to this many places. */
const places = (count: number) => ({ absolute: 0.5 * 10 ** -count });

test("completes a function's name, explains its arguments, and works the formula out", async ({ playground, page }) => {
  await playground.addSheet(CARS_AT_A1);
  await page.evaluate(`{
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (...call) { drawn.add(call[0]); fillText.apply(this, call) };
  }`);
  await playground.startTyping("E2", "=OPQ.REV");
  await page.getByText("Revenue per shopper with an opaque").first().waitFor();
  await page.keyboard.press("Tab");
  await page.getByText("Today's price of each product").first().waitFor();
  await page.keyboard.type("B2:B6,C2:C6,,38.71,20)");
  await page.keyboard.press("Enter");
  await eventually(() => playground.formula("E2")).toBe("=OPQ.REVENUE(B2:B6,C2:C6,,38.71,20)");
  expectClose((await playground.cell("E2")) as number, 25.511, places(3));
  await eventually(() => page.evaluate("[...drawn].join(' ')")).toMatch(/ 25\.51\d{3,4}( |$)/);
});

test("a spill, and a formula that reads it with #, follow a typed edit", async ({ playground }) => {
  // With no opaque product and a scale of 1, a product whose valuation is its price is as likely as no purchase.
  await playground.addSheet({
    name: "Even",
    rows: [
      [5, 5],
      [7, 7],
      [null, null],
    ],
  });
  await playground.type("D1", "=OPQ.SHARES(A1:A3,B1:B3)");
  await playground.type("F1", "=MAX(D1#)");
  const shares = async () => (await playground.cells()).map((row) => row[3]);
  const near = (share: number) => expect.closeTo(share, 9);
  await eventually(() => playground.cell("F1")).toEqual(near(1 / 3));
  expect(await shares()).toEqual([near(1 / 3), near(1 / 3), "", 0, near(1 / 3)]);
  await playground.type("A3", "9");
  await playground.type("B3", "9");
  await eventually(shares).toEqual([near(1 / 4), near(1 / 4), near(1 / 4), 0, near(1 / 4)]);
  expect(await playground.cell("F1")).toEqual(near(1 / 4));
});

test("an error's message shows, as text, for the selected and for the hovered cell", async ({ playground, page }) => {
  const formula = styled(null, { formula: "=OPQ.REVENUE(A3:A4,B3:B4)" });
  await playground.addSheet({ name: "Slip", rows: [[formula], [], [5, 6], ["<img src=x>", 4]] });
  const message = page.getByText("prices, row 2: '<img src=x>' is not a number");
  await playground.calculated();
  await playground.select("A1");
  await message.waitFor();
  await playground.select("H20");
  await message.waitFor({ state: "hidden" });
  // A1 lies just inside the row and column headers.
  await page.locator("#grid canvas[id^=univer-sheet-main-canvas]").hover({ position: { x: 80, y: 30 } });
  await message.waitFor();
  await playground.select("A1");
  await eventually(() => message.count()).toBe(1);
  await playground.write("A4", [[3]]);
  expect(await playground.cell("A1")).toBeTypeOf("number");
  await message.waitFor({ state: "hidden" });
});

test("the page is usable during a formula that would take an hour, and an edit cancels it", async ({
  playground,
  page,
}) => {
  const formula = '=OPQ.REVENUE(A2:A2001,B2:B2001,,D1,1,"method","montecarlo","samples",E1)';
  const products = Array.from({ length: 2000 }, (_, index) => [9 + index / 1000, 1]);
  await playground.addSheet({ name: "Long", rows: [[null, null, styled(null, { formula }), 1, 1e8], ...products] });
  await playground.pane.getByRole("tab", { name: "Share" }).click();
  await playground.pane.getByRole("tab", { name: "Share", selected: true }).waitFor();
  expect(await page.evaluate("playground.grid.spreadsheet.calculation.isBusy")).toBe(true);
  await playground.type("E1", "100");
  await eventually(() => playground.cell("C1")).toBeTypeOf("number");
});

test("a click on the pane enters a value that is being typed, and a half-typed formula stops a write", async ({
  playground,
}) => {
  await playground.addSheet(carsSheet());
  await playground.startTyping("H1", "42");
  await playground.pane.getByRole("tab", { name: "Share" }).click();
  await eventually(() => playground.cell("H1")).toBe(42);
  await playground.startTyping("H1", "=1+");
  await playground.pane.getByRole("tab", { name: "Data" }).click();
  await expect(playground.write("H2", [[1]])).rejects.toThrow("A cell is being edited");
});
