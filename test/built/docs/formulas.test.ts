import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { addressOf } from "../../../src/cells/address";
import { type LayoutCell, styled } from "../../../src/cells/layout";
import { ALL_OPTIONS } from "../../../src/pricing/option-values";
import { blockAt } from "../../support/block-at";
import { loadFunctions } from "../../support/built-functions";
import { openHeadlessGrid } from "../../support/headless-grid";
import { PAGES, readPage, type ShownSheet } from "./manual";

const SHEET = "Manual";
/** Formulas that name no cell go far to the right, with room for their results to spill. */
const [FIRST_SPARE_COLUMN, COLUMNS_APART] = [26, 10];

function laidOut({ rows, formulas }: ShownSheet) {
  const sheet: LayoutCell[][] = rows.map((row) => [...row]);
  const addresses = formulas.map(({ formula, cell }, at) => {
    const address = cell ?? addressOf({ row: 0, column: FIRST_SPARE_COLUMN + at * COLUMNS_APART });
    const { row, column } = blockAt(address);
    (sheet[row] ??= [])[column] = styled(null, { formula });
    return address;
  });
  return { addresses, rows: Array.from(sheet, (row = []) => Array.from(row, (cell = null) => cell)) };
}

const sheets = PAGES.flatMap((page) => readPage(page).sheets.map((shown) => ({ page, shown })));

test.each(sheets)("the formulas of $page give what it says, sheet %#", async ({ shown }) => {
  const { addresses, rows } = laidOut(shown);
  const grid = await openHeadlessGrid([{ name: SHEET, rows }]);
  onTestFinished(grid.dispose);
  for (const [at, { formula, result }] of shown.formulas.entries()) {
    const cell = await grid.cell(SHEET, addresses[at]);
    expect(typeof cell, `${formula}: ${JSON.stringify(cell)} ${grid.messageAt(SHEET, addresses[at])}`).not.toBe(
      "object",
    );
    if (result === undefined) continue;
    expect(typeof cell === "number" ? cell.toFixed(result.split(".")[1]?.length ?? 0) : String(cell), formula).toBe(
      result,
    );
  }
});

test("the page on functions shows every function at work, and has a row for every option", () => {
  const formulas = readPage("docs/functions.md").sheets.flatMap((shown) =>
    shown.formulas.map(({ formula }) => formula),
  );
  for (const { id } of loadFunctions().metadata) expect(formulas.join()).toContain(`OPQ.${id}(`);
  const page = readFileSync("docs/functions.md", "utf8");
  for (const { name, defaultText } of ALL_OPTIONS)
    expect(page).toMatch(new RegExp(`^\\| \`${name}\`[ ▤]*\\| ${defaultText} +\\|`, "m"));
});
