import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { styled } from "../../src/cells/layout";
import { openWorkbook } from "../../src/files/read-file";
import { expectClose } from "../support/expect-close";
import { carsSheet, CARS, HEADER } from "../support/pane-tables";
import { eventually, sharedPlaygroundTest as test } from "./support/test";

const CARS_AT_A1 = { name: "Cars", rows: [HEADER, ...CARS] };
/** Reference values are given to this many places. */
const places = (count: number) => ({ absolute: 0.5 * 10 ** -count });

test("completes a function's name, explains its arguments, and works the formula out", async ({ playground, page }) => {
  await playground.addSheet(CARS_AT_A1);
  const drawn = await playground.watchDrawing();
  await playground.startTyping("E2", "=OPQ.REV");
  await page.getByText("Revenue per shopper with an opaque").first().waitFor();
  await page.keyboard.press("Tab");
  await page.getByText("Today's price of each product").first().waitFor();
  await page.keyboard.type("B2:B6,C2:C6,,38.71,20)");
  await page.keyboard.press("Enter");
  await eventually(() => playground.formula("E2")).toBe("=OPQ.REVENUE(B2:B6,C2:C6,,38.71,20)");
  expectClose((await playground.cell("E2")) as number, 25.511, places(3));
  await eventually(async () => (await drawn()).join(" ")).toMatch(/ 25\.51\d{3,4}( |$)/);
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
  await playground.select("F15");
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

test("the menu of functions starts a formula in the active cell, shows its arguments, and guesses no range", async ({
  playground,
  page,
}) => {
  await playground.addSheet(CARS_AT_A1);
  const before = await playground.cells();
  // A narrower toolbar folds the menu away.
  await page.setViewportSize({ width: 1440, height: 700 });
  async function choose(selection: string) {
    await playground.select(selection);
    await page.getByRole("button", { name: "OPQ functions" }).click();
    await page.getByText("OPQ.REVENUE", { exact: true }).last().click();
    await page.getByText("Today's price of each product").first().waitFor();
  }
  await choose("B2:C6");
  await playground.stopTyping();
  expect(await playground.cells()).toEqual(before);

  await choose("B7");
  await page.keyboard.type("B2:B6,C2:C6,,38.71,20)");
  await page.keyboard.press("Enter");
  await eventually(() => playground.formula("B7")).toBe("=OPQ.REVENUE(B2:B6,C2:C6,,38.71,20)");
});

test("Go to brings a far cell into view, and the cell takes the typing", async ({ playground, page }) => {
  const products = Array.from({ length: 250 }, (_, index) => [`Car ${index}`, 80, index === 200 ? "call us" : 35]);
  await playground.addSheet({ name: "Fleet", rows: [["Product", "Price", "Valuation"], ...products] });
  const goTo = playground.pane.getByRole("button", { name: "Go to C202" });
  await goTo.waitFor();
  const drawn = await playground.watchDrawing();
  await goTo.click();
  await eventually(drawn).toContain("call us");
  await page.keyboard.type("7");
  await page.waitForFunction("playground.grid.isEditing()");
  await page.keyboard.press("Enter");
  await eventually(() => playground.cell("C202")).toBe(7);
});

test("the keyboard alone adds a sheet, types in it, and saves what is still being typed", async ({
  playground,
  page,
}) => {
  await playground.addSheet({ name: "Shares", rows: [[5, 5, styled(null, { formula: "=OPQ.SHARES(A1,B1)" })]] });
  await playground.pressInHeader("Add a sheet");
  await eventually(() => playground.sheetNames()).toContain("Sheet");
  await playground.idle();
  await page.keyboard.type("7");
  await page.waitForFunction("playground.grid.isEditing()");
  await page.keyboard.press("Enter");
  await eventually(() => playground.cell("A1", "Sheet")).toBe(7);

  const savedRows = async ({ bytes }: { bytes: Uint8Array }) =>
    (await openWorkbook(bytes, "unused")).sheets.at(-1)?.rows;
  await playground.startTyping("A1", "229");
  expect(await savedRows(await playground.downloadOf(() => playground.pressInHeader("Save a copy")))).toEqual([[229]]);
  // A price that is typed over another loses no font.
  await eventually(() => playground.header.getByRole("alert").innerText()).toBe(
    "Downloaded Book (copy).xlsx. Its OPQ formulas need Excel with the add-in. For anyone else, choose Save values.",
  );

  await playground.startTyping("B1", "=2*A1");
  expect(await savedRows(await playground.saveCopy())).toEqual([[229, styled(458, { formula: "=2*A1" })]]);
});

test("an added file's dates are in English, and an American types the month first", async ({ playground }) => {
  await playground.chooseFile("dates.xlsx", readFileSync("test/files/cases/date-formats.xlsx"), "Add a file");
  await playground.header.getByText("Added 1 sheet").waitFor();
  const drawn = await playground.watchDrawing();
  await playground.select("A1", "Sheet");
  await eventually(drawn).toEqual(expect.arrayContaining(["3-Mar-25", "Monday, March 3, 2025", "2:30 PM"]));
  await playground.type("C1", "3/4/2025");
  await eventually(() => playground.cell("C1")).toMatchObject({ text: "2025-03-04" });
});

test("an added file names the cells that come in as their saved values", async ({ playground }) => {
  await playground.chooseFile("old.xlsx", readFileSync("test/files/cases/array-formulas.xlsx"), "Add a file");
  await playground.header.getByText("cannot reproduce: 'F'!C2:C3, 'F'!D2:D3.").waitFor();
  expect((await playground.cells("F")).slice(1, 4).map((row) => row.slice(2))).toEqual([
    [54, 148],
    [55, 150],
    [null, null],
  ]);
  // The trial ran in a grid of its own, and this one still calculates.
  await playground.write("B3", [[85]], "Rates");
  expect(await playground.cell("A12", "F")).toBe(85);
});
