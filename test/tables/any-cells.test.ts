import fc from "fast-check";
import { expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { InputError } from "../../src/cells/input-error";
import { finish } from "../../src/engine/numerics/work";
import { readActuals } from "../../src/tables/read-actuals";
import { readTables } from "../../src/tables/read-tables";
import { understood } from "../../src/tables/understood";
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

const LAYOUTS = {
  list: "Booking,Arrival,Nights,Room,Rate,Status|1,2026-03-02,2,Twin,100,In|2,2026-03-02,1,Suite,200,In|3,2026-03-03,1,Twin,90,No show|4,2026-03-03,1,Twin,95,In",
  grid: "Date,Twin,Suite|2026-03-02,105,205|2026-03-03,125,255",
  measures:
    "Room,Measure,2026-03-02,2026-03-03|Twin,Rate,100,110|Twin,Forecast,5,6|Suite,Rate,200,210|Suite,Forecast,1,2",
  choices: "Occasion,price.A,price.B,choice|1,10,20,A|2,12,18,B|3,11,19,A",
  totals: "Date,Forecast|2027-03-01,70|2027-03-02,14",
  rooms: "Room,Rooms|Twin,10|Suite,2",
  types:
    "Room,Shopper type,Rate,Forecast,Sees opaque,Min price|Twin,A,100,5,yes,90|Twin,B,100,6,no,|Suite,A,200,1,yes,|Suite,B,200,2,no,",
  actuals:
    "Market,Product,Price,Sold,In pool,Stock|2026-03-02,Twin,100,5,yes,9|2026-03-02,Suite,200,1,yes,2|2026-03-02,Opaque,80,2,,",
};

test.each<(keyof typeof LAYOUTS)[]>([
  ["list"],
  ["list", "grid"],
  ["list", "rooms"],
  ["totals", "list"],
  ["measures", "rooms"],
  ["choices"],
  ["types"],
  ["actuals"],
])("so does the layout %s with a few cells changed", (...names) => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), cell), { maxLength: 3 });
  const dates = fc.constantFrom({}, { firstDate: "2027-03-01", lastDate: "2027-03-02" });
  const outcomes = new Set<boolean>();
  const property = fc.property(changes, dates, (edits, settings) => {
    const sheets = names.map((name) =>
      LAYOUTS[name].split("|").map((row): Cell[] => row.split(",").map((text) => text || null)),
    );
    for (const [sheet, row, column, value] of edits) {
      const rows = sheets[sheet % sheets.length];
      rows[row % rows.length][column % rows[0].length] = value;
    }
    const grids = sheets.map((rows, at) => gridOf(rows, { sheet: names[at] }));
    try {
      const figures =
        names[0] === "actuals"
          ? finish(readActuals(grids[0])).markets.flatMap(({ rows }) =>
              rows.flatMap(({ price, sold }) => [price, sold]),
            )
          : finish(
              understood(finish(readTables(grids, { columns: new Map(), filters: [], settings }, { aim: "to plan" }))),
            ).rows.flatMap((row) => row.slice(2));
      expect(figures.filter((figure) => typeof figure === "number" && !Number.isFinite(figure))).toEqual([]);
      outcomes.add(true);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      expect(thrown.message).toMatch(/^[^\n]{20,400}$/u);
      outcomes.add(false);
    }
  });
  fc.assert(property, { seed: 13, numRuns: Number(process.env.OPQ_FUZZ_RUNS ?? 120) });
  expect(outcomes.size).toBe(2);
});
