import fc from "fast-check";
import { expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { _, date, error, gridOf, readOrRefuse } from "./support";
import { HISTORY_VARIANTS, PRODUCT_VARIANTS } from "./variants";

const WORDS =
  "Product Price Valuation Sold Share Occasion Market Date Scale Shoppers Pool Offer never Total k 1,234 $5";
const cell: fc.Arbitrary<Cell> = fc.oneof(
  fc.constantFrom<Cell>(_, 0, true, "", "__proto__", date(45658, "2025-01-01"), error("#N/A")),
  fc.constantFrom(...WORDS.split(" ")),
  fc.double(),
  fc.nat(9),
  fc.string({ unit: "binary" }),
);
const selection = fc.option(
  fc.record({
    row: fc.nat(6),
    column: fc.nat(6),
    rows: fc.integer({ min: 1, max: 6 }),
    columns: fc.integer({ min: 1, max: 6 }),
  }),
  { nil: undefined },
);

test("any cells give finite figures or a clear error", () => {
  const rows = fc.array(fc.array(cell, { maxLength: 7 }), { maxLength: 7 });
  const property = fc.property(
    rows,
    selection,
    (cells, selected) => void readOrRefuse(() => [gridOf(cells)], selected),
  );
  fc.assert(property, { seed: 11, numRuns: 1000 });
});

test("so does any table with a few cells changed", () => {
  const variant = fc.constantFrom(...Object.values(PRODUCT_VARIANTS), ...Object.values(HISTORY_VARIANTS));
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(5), cell), { minLength: 1, maxLength: 4 });
  const outcomes = new Set<string>();
  const property = fc.property(variant, changes, selection, (rows, edits, selected) => {
    const cells = rows.map((row) => Array.from({ length: 7 }, (_, column) => row[column] ?? null));
    for (const [row, column, value] of edits) cells[row % cells.length][column] = value;
    outcomes.add(readOrRefuse(() => [gridOf(cells)], selected));
  });
  fc.assert(property, { seed: 12, numRuns: 1500 });
  expect([...outcomes]).toEqual(expect.arrayContaining(["read", "notANumber", "twoColumns", "missingColumn"]));
});
