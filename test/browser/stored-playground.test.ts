// The fixtures are the IndexedDB stores that releases left in Chromium, with made-up data. Never make them afresh:
// every release must open them as they are.
import type { Page } from "playwright-core";
import { expect } from "vitest";
import firstStore from "../fixtures/playground-format-1.json";
import plannedStore from "../fixtures/release-9701199/playground.json";
import { Pane } from "./support/pane";
import { Playground } from "./support/playground";
import { seedStore } from "./support/store";
import { expectHerLoadSheetKept, storedSheets } from "./support/stored-workbook";
import { eventually, test } from "./support/test";

const VALUES = "Größe 東京";

/** The Workbook port reads no styles, so they come from the grid itself. */
const appearanceOf = (page: Page, name: string) =>
  page.evaluate((name) => {
    const sheet = (window as any).playground.grid.spreadsheet.book.getSheetBySheetName(name);
    return {
      header: sheet.getCellStyle(0, 0),
      formats: [0, 1, 2, 3].map((column) => sheet.getCellStyle(4, column).n.pattern),
      merges: sheet.getMergeData(),
      frozenRows: sheet.getFreeze().ySplit,
      firstWidth: sheet.getColumnWidth(0),
      noteHeight: sheet.getRowHeight(3),
      hasGridlines: Boolean(sheet.getConfig().showGridlines),
    };
  }, name);

/** The row, column and value of each cell that has one. */
const filledIn = (rows: readonly (readonly any[])[]) =>
  rows.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const value = cell?.value === undefined ? cell : cell.value;
      return value === null || value === "" ? [] : [[row, column, value]];
    }),
  );

test("a playground stored by release b7d3ec1 opens whole", async ({ page, site }) => {
  await seedStore(page, site, firstStore);
  const playground = await Playground.open(page, site);
  await playground.opened("Made-up cars");
  expect(await playground.sheetNames()).toEqual(["Cars", "OPQ results", "OPQ scenario", VALUES, "Formulas"]);

  const values = await playground.cells(VALUES);
  const blanks = (count: number) => Array(count).fill(null);
  expect(values.slice(0, 6)).toMatchObject([
    ["Made-up values", ...blanks(7)],
    [1.5, -2e-7, 123456789012345, 0, true, false, null, { kind: "error", text: "#N/A" }],
    ["007", "=1+1", "TRUE", "#N/A", "__proto__", `O'Neil's "best" 🚗`, "two\nlines", null],
    ["A note across three columns", ...blanks(7)],
    [1299.5, 0.125, { value: 45719, text: "2025-03-03" }, { value: 7, text: "007" }, ...blanks(4)],
    ["typed", 0.12, { value: 45720, text: "2025-03-04" }, ...blanks(5)],
  ]);
  // Rows are stored in pieces, and this one is in the second.
  expect(values[699][0]).toBe("far down");
  expect(await appearanceOf(page, VALUES)).toMatchObject({
    header: { bl: 1, bg: { rgb: "#107C41" } },
    formats: ["#,##0.00", "0.0%", "yyyy-mm-dd", "000"],
    merges: [{ startRow: 3, endRow: 3, startColumn: 0, endColumn: 2 }],
    frozenRows: 1,
    firstWidth: 215,
    noteHeight: 60,
    hasGridlines: false,
  });
  expect(await playground.cell("B7", "OPQ results")).toBeCloseTo(48.3558, 4);

  // B1 spills OPQ.SHARES at the price in A1, D1 adds that spill up, E1 spills to A2, and G1 adds up a named range.
  const near = (amount: number) => expect.closeTo(amount, 4);
  const formulas = await playground.cells("Formulas");
  expect(formulas[0]).toEqual([45, near(0.09275), near(24.8473), near(1), 1, { kind: "error", text: "#DIV/0!" }, 483]);
  expect([formulas[1][4], formulas[5][1], formulas[6][1]]).toEqual([2, near(0.04847), near(0.67218)]);
  expect(await playground.formula("D1", "Formulas")).toBe("=SUM(B1#)");

  const { pane } = playground;
  await playground.select("A1", "Cars");
  await pane.getByRole("tab", { name: "Share" }).click();
  await pane.getByText("Opaque price 48.36. Revenue 32.01 per shopper").waitFor();

  await playground.write("A1", [["none"], [3]], "Formulas");
  await playground.write("B2", [[84]], "Cars");
  await eventually(() => playground.cell("G1", "Formulas")).toBe(493);
  expect([await playground.cell("B6", "Formulas"), await playground.cell("E3", "Formulas")]).toEqual([0, 3]);

  await pane.getByRole("button", { name: "Restore Spring rates" }).click();
  await eventually(() => playground.sheetNames()).toContain("Spring rates model");
  expect((await playground.cells("Spring rates model")).flat()).toEqual(expect.arrayContaining(["Economy", 74, 35.08]));
  await playground.header.getByText("Kept in this browser").waitFor();
});

test("one stored by release 9701199 has the cells of the file that it saved, and plans again", async ({
  page,
  site,
}) => {
  await seedStore(page, site, plannedStore);
  const playground = await Playground.open(page, site);
  await playground.opened("Bookings");

  const sheets = await storedSheets();
  expect(await playground.sheetNames()).toEqual(sheets.map(({ name }) => name));
  for (const { name, rows } of sheets) expect(filledIn(await playground.cells(name)), name).toEqual(filledIn(rows));
  await expectHerLoadSheetKept(playground, new Pane(playground));
});
