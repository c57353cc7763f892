import { expect, test } from "vitest";
import { freezeForeignFormulas, isForeign } from "../../playground/formulas/foreign-formulas";
import { exampleSheets } from "../../src/sheets/examples/examples";
import { styled } from "../../src/cells/layout";
import { openToyGrid } from "./toy-grid";

test.each(["=SUM(Rooms[Price])", "=[@Price]*2", "=[1]Rates!A1", "='[1]My rates'!A1", "=B2*tax_rate", "=MYMACRO(A1)"])(
  "%s is foreign",
  (formula) => expect(isForeign(formula)).toBe(true),
);

test.each([
  '=OPQ.REVENUE(B$2:$B9, C:C, E2#, , 1.5E+3, "name [x]", TRUE)',
  "=sum(Rates!a1, 'My rates'!$A$1, 3:4)",
  "=IFERROR(#N/A, #DIV/0!)",
  "=LET(rate, A1, rate*2)",
  "=XLOOKUP(1, A1:A3, B1:B3)",
])("%s is not", (formula) => expect(isForeign(formula)).toBe(false));

test("no formula of the examples is", () => expect(freezeForeignFormulas(exampleSheets()).count).toBe(0));

test("a foreign formula keeps its results, and the formulas that read them stay live", async () => {
  const spilling = styled(3, { formula: "=Rooms[Price]", spill: { rows: 2, columns: 1 } });
  const rows = [[spilling, styled(0, { formula: "=A1+A2" })], [4]];
  const { sheets, count } = freezeForeignFormulas([{ name: "Data", rows }]);
  expect(count).toBe(1);
  const grid = await openToyGrid(sheets[0].rows.map((row) => [...row]));
  expect(await grid.cells("Data")).toEqual([
    [3, 7],
    [4, null],
  ]);
});
