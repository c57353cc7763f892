import { expect, test } from "vitest";
import { NO_CHOICES } from "../../src/pricing/choices";
import { inputsLayout, readInputs, tableOfInputs } from "../../src/sheets/inputs-sheet";
import { valuesOf } from "../support/sheets";

/** Format 1, which every later release must read. */
const STORED = [
  ["OPQ inputs"],
  ["Format version", 1],
  ["Table", "Nights"],
  ["Kind", "Name", "Value", "In place of"],
  ["Setting", "sales_lost", "20%", 0.1],
  ["Setting", "max_discount", "none"],
  ["Product", "=Suite", "not in the pool"],
  ["Product", "King", "in any pool"],
  ["Product", "Twin", "stays on sale"],
  ["Decision", "2027-01-05", "closed"],
  ["Decision", "2027-01-06", 149],
  ["Column", "Keys", "capacity"],
];
const CHOICES = {
  ...NO_CHOICES,
  settings: { salesLost: { value: 0.2, over: 0.1 }, maxDiscount: { value: "none", over: undefined } },
  barred: new Set(["=Suite"]),
  pooled: new Set(["King"]),
  kept: new Set(["Twin"]),
  overrides: new Map<string, any>([
    ["2027-01-05", "closed"],
    ["2027-01-06", 149],
  ]),
  columns: new Map([["Keys", "capacity"]]),
};
const sheetOf = (rows) => ({ sheet: "OPQ inputs", origin: { row: 0, column: 0 }, rows });

test("a stored sheet is read whole", () => {
  expect([tableOfInputs(sheetOf(STORED)), readInputs(sheetOf(STORED))]).toEqual(["Nights", CHOICES]);
});

test("what is written is read back", () => {
  expect(readInputs(sheetOf(valuesOf(inputsLayout("Nights", CHOICES as any))))).toEqual(CHOICES);
});

test.each([
  [4, ["Setting", "sales_lost", "lots"], /C5/],
  [6, ["Product", "King", "maybe"], /C7.*Correct it, or clear its row/],
  [1, ["Format version", 2], /B2.*A newer OPQ/],
])("row %d names its cell when it cannot be understood", (row, cells, message) => {
  expect(() => readInputs(sheetOf(STORED.with(row, cells)))).toThrow(message);
});
