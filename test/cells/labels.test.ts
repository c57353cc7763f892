import { expect, test } from "vitest";
import { currencyShownBy } from "../../src/cells/currency";
import { type Cell, labelOf } from "../../src/cells/cell";
import { formattedCell } from "../../src/cells/dates";
import { readFlag } from "../../src/cells/flag";
import { error, faultOf } from "../tables/support";

test.each<Cell>([1, true, "1", "1.0", "TRUE", " Yes ", "y", "X", "WAHR"])("%j is yes", (cell) => {
  expect(readFlag(cell, "D2")).toBe(true);
});

test.each<Cell>([0, false, null, "", "0", "false", "NO", "n"])("%j is no", (cell) => {
  expect(readFlag(cell, "D2")).toBe(false);
});

test.each<[Cell, string]>([
  [2, "notAFlag"],
  ["1,000", "notAFlag"],
  ["maybe", "notAFlag"],
  [error("#REF!"), "errorCell"],
])("%j is neither", (cell, code) => expect(faultOf(() => readFlag(cell, "D2"))).toMatchObject({ code, place: "D2" }));

test.each<[number, string, string]>([
  [45658, "m/d/yyyy", "2025-01-01"],
  [45658, "[$-409]mmm\\-yy;@", "2025-01-01"],
  [45658.75, "dd.mm.yyyy", "2025-01-01T18:00:00"],
  [0.5, "h:mm", "12:00:00"],
  [1, "yyyy-mm-dd", "1900-01-01"],
  [61, "yyyy-mm-dd", "1900-03-01"],
  [7, "000", "007"],
])("%d as %s is the label %s", (value, format, text) => {
  expect(formattedCell(value, format)).toEqual({ kind: "formatted", value, format, text });
});

test.each(["General", "0.00", "0.0%", "0.00E+00", '#,##0 "days"', "[Red]0.0", "[$CHF-807] #,##0.00", "0\\ \\S\\h"])(
  "a number as %s stays a number",
  (format) => expect(formattedCell(299, format)).toBe(299),
);

test("a label is what the cell shows", () => {
  expect([" 007 ", 12, true, null].map(labelOf)).toEqual(["007", "12", "TRUE", ""]);
});

test.each([
  ['"$"#,##0.00', "$"],
  ["#,##0.00 [$€-407]", "€"],
  ['_("£"* #,##0_);_("£"* \\(#,##0\\)', "£"],
  ["[$CHF-807] 0.00", "CHF"],
  ["[$-409]0.00", undefined],
  ["#,##0.00_€", undefined],
  ["General", undefined],
])("the format %s shows the currency %s", (format, currency) => {
  expect(currencyShownBy([undefined, format]).currency).toBe(currency);
});
