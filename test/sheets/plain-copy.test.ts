import { expect, test } from "vitest";
import { asStyled } from "../../src/cells/layout";
import { carCounterSheet } from "../../src/sheets/examples/examples";
import { paperSheet } from "../../src/sheets/examples/paper";
import { plainCopy } from "../../src/sheets/plain-copy";
import { resultsLayout } from "../../src/sheets/results-sheet";
import { HOTEL } from "../support/undercutting-hotel";
import { adviceFor, valuesOf } from "../support/sheets";

test("a plain copy has every value in its place, and text stays text", () => {
  const copy = plainCopy({ sheet: "Model", origin: { row: 1, column: 1 }, rows: [["=1+1", 264.2149]] });
  expect(valuesOf(copy)[1]).toEqual([null, "=1+1", 264.2149]);
  expect(copy.rows.flat().some((cell) => asStyled(cell).formula)).toBe(false);
});

test.each([carCounterSheet(), paperSheet()])(
  "$name says in plain text what it needs, and its copy does not",
  (sheet) => {
    const { value, formula } = asStyled(sheet.rows[1][0]);
    expect([value, formula]).toEqual([expect.stringMatching(/need Excel with the OPQ add-in/), undefined]);
    const copy = plainCopy({ sheet: sheet.name, origin: { row: 0, column: 0 }, rows: [[value]] });
    expect(valuesOf(copy)[0][0]).not.toContain("add-in");
  },
);

test.each(["#BUSY!", "#GETTING_DATA", "#NAME?"])("a sheet that shows %s is not copied", (text) => {
  const grid = { sheet: "Model", origin: { row: 1, column: 1 }, rows: [[1, { kind: "error", text } as const]] };
  expect(() => plainCopy(grid)).toThrow(`Model!C2: The cell shows ${text}`);
});

test("a results sheet's verdict wraps within what 1,280 pixels show beside the pane", () => {
  const { rows, columnWidths } = resultsLayout({ ...HOTEL, advice: adviceFor(HOTEL) });
  const { span } = rows
    .flat()
    .map(asStyled)
    .find(({ style }) => style === "lead");
  // A character takes 7 pixels and a column 5 more. The pane and the row numbers take 400.
  expect(columnWidths.slice(0, span).reduce((pixels, width) => pixels + 7 * width + 5, 0)).toBeLessThan(880);
});
