import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { InputError } from "../../src/cells/input-error";
import { without } from "../../src/pricing/resolve-settings";
import { HOTEL } from "../support/undercutting-hotel";
import { isScenarioSheet, readScenario } from "../../src/sheets/scenarios/read-scenario";
import { isStale, savedPlanOf } from "../../src/sheets/scenarios/scenario";
import { scenarioLayout } from "../../src/sheets/scenarios/scenario-sheet";
import {
  beside,
  FLEET,
  gridOf,
  HOSTILE_NAMES,
  locate,
  productsOf,
  scenarioFor,
  unplaced,
  valuesOf,
} from "../support/sheets";

const SAVED = scenarioFor("High season", FLEET);

/** The saved sheet after someone has been at it. */
function edited(edit: (rows: Cell[][]) => unknown) {
  const rows = valuesOf(scenarioLayout(SAVED));
  edit(rows);
  return gridOf(rows, "OPQ scenario");
}

const typing = (label: string, column: number, value: Cell) => (rows: Cell[][]) =>
  (rows[locate(rows, label).row][column] = value);
const deleting = (label: string) => (rows: Cell[][]) => rows.splice(locate(rows, label).row, 1);

describe("a saved scenario", () => {
  const labels = [...HOSTILE_NAMES, "Products", "Settings", "Name", "Total", "Format version"];
  const date = { kind: "formatted", value: 45719, format: "d mmm", text: "2025-03-03" } as const;
  const odd = {
    products: productsOf(...labels.map((name) => ({ name, price: 9, valuation: 1 })), {
      name: date.text,
      label: date,
      price: 9,
      valuation: -2,
    }),
    settings: { scale: 2, floor: 0, opaqueCost: 0, search: "best" as const },
  };

  test.each([
    ["Hotel", HOTEL],
    ["Fleet", FLEET],
    ["=1+1", odd],
    ["Products", odd],
  ])("comes back whole and up to date: %s", (name, inputs) => {
    const saved = scenarioFor(name, inputs);
    const read = readScenario(gridOf(valuesOf(scenarioLayout(saved))));
    expect({ ...read, ...unplaced(read) }).toEqual({ ...saved, ...unplaced(inputs), saved: "2025-03-03 14:05 UTC" });
    expect(isStale(read)).toBe(false);
  });

  test("holds the plan by row", () => {
    const plan = savedPlanOf(scenarioFor("Hotel", HOTEL));
    expect(HOTEL.products.filter((_, row) => plan.inPool[row]).map(({ name }) => name)).toEqual([
      "King Room 3",
      "Suite 2",
    ]);
    expect(plan.opaquePrice).toBeCloseTo(264.5, 2);
  });

  test("stays up to date in a spreadsheet that keeps only 15 digits", () => {
    const amount = fc.double({ min: 0.01, max: 1e7, noNaN: true });
    const property = fc.property(amount, amount, amount, (price, valuation, scale) => {
      const saved = scenarioFor("Any", { products: productsOf({ name: "A", price, valuation }), settings: { scale } });
      const rows = valuesOf(scenarioLayout(saved)).map((row) =>
        row.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(15)) : cell)),
      );
      expect(isStale(readScenario(gridOf(rows)))).toBe(false);
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test.each([
    ["a price", typing("Economy", 1, 70)],
    ["a cost", typing("Economy", 3, null)],
    ["a rule", typing("Van", 5, null)],
    ["a setting", typing("Scale", 1, 21)],
    ["a product less", deleting("Standard")],
    ["a product more", (rows: Cell[][]) => rows.push(["Pickup", 90, 50])],
  ])("is older than its inputs after a change of %s", (_, edit) => {
    expect(isStale(readScenario(edited(edit)))).toBe(true);
  });

  test.each([
    ["a new name", typing("Name", 1, "Low season")],
    ["sorted products", (rows: Cell[][]) => rows.push(...rows.splice(-5).reverse())],
    ["a note at the side", typing("Economy", 15, "Ask Finance")],
    ["a note on top", (rows: Cell[][]) => rows.unshift(["For Monday's meeting"])],
  ])("is still up to date with %s", (_, edit) => {
    const grid = edited(edit);
    expect(isScenarioSheet(grid)).toBe(true);
    expect(isStale(readScenario(grid))).toBe(false);
  });
});

describe("a sheet that cannot be read", () => {
  test.each([
    [typing("Format version", 1, 4), /^'OPQ scenario'!B7: A newer OPQ saved this scenario in format 4.* Update OPQ/],
    [typing("Format version", 1, 0.5), /B7: '0.5' is not a format version/],
    [deleting("Format version"), /The row 'Format version' is missing/],
    [deleting("Revenue today"), /The row 'Revenue today' is missing/],
    [typing("Name", 1, null), /B4: The name is missing/],
    [typing("Opaque price", 1, "cheap"), /B13: 'cheap' is not a number/],
    [typing("Scale", 0, "Scal"), /'Scal' is not a setting/],
    [typing("Scale", 1, -1), /B\d+: .*-1/],
    [typing("Economy", 1, { kind: "error", text: "#REF!" }), /B\d+: The cell holds the error #REF!/],
    [typing("Economy", 10, null), /K\d+: A number is missing/],
    [typing("Van", 5, "perhaps"), /F\d+: 'perhaps' does not say whether this product is to be offered/],
    [typing("Product", 2, "Worth"), /The column 'Valuation' is missing/],
    [(rows: Cell[][]) => rows.splice(-5), /The products are missing/],
  ])("is refused with its cell: %#", (edit, message) => {
    expect(() => readScenario(edited(edit))).toThrow(message);
  });

  test("gives a clear error whatever is typed wherever", () => {
    const cell = fc.oneof(fc.string(), fc.double(), fc.boolean(), fc.constant(null));
    const property = fc.property(fc.nat(), fc.nat(12), cell, (row, column, value) => {
      const grid = edited((rows) => (rows[row % rows.length][column] = value));
      try {
        expect(readScenario(grid).result.planned.profit).toSatisfy(Number.isFinite);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });
});

test("other sheets are not taken for scenarios", () => {
  expect(isScenarioSheet(gridOf([["OPQ scenario"]], "My tab"))).toBe(true);
  expect(isScenarioSheet(gridOf([["OPQ scenario comparison"]], "OPQ comparison"))).toBe(false);
  expect(isScenarioSheet(gridOf([["Product"]], "OPQ scenario ideas"))).toBe(false);
});

test.each<[number, object, object]>([
  [1, {}, {}],
  [2, { commission: 0.1 }, {}],
  [2, { decide: "either" }, {}],
  [2, {}, { salvage: 1 }],
  [2, {}, { pool: "must" }],
  [3, { undercut: false }, {}],
  [3, { discountStep: 0.05 }, {}],
])("format %i holds the settings %j and the columns %j", (format, settings, columns) => {
  const products = FLEET.products.with(0, { ...FLEET.products[0], ...columns });
  const inputs = { products, settings: { ...without(FLEET.settings, ["stock"]), ...settings } };
  const rows = valuesOf(scenarioLayout(scenarioFor("Any", inputs)));
  expect(beside(rows, "Format version")).toEqual([format]);
  const read = readScenario(gridOf(rows));
  expect([unplaced(read), isStale(read)]).toEqual([unplaced(inputs), false]);
});
