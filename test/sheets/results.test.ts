import { expect, test } from "vitest";
import packageJson from "../../package.json";
import { asStyled } from "../../src/cells/layout";
import type { Inputs } from "../../src/pricing/inputs";
import { HOTEL } from "../support/undercutting-hotel";
import { isOpqOutput } from "../../src/sheets/output-sheets";
import { resultsLayout } from "../../src/sheets/results-sheet";
import { adviceFor, beside, FLEET, gridOf, HOSTILE_NAMES, productsOf, valuesOf } from "../support/sheets";

const layoutFor = (inputs: Inputs) => resultsLayout({ ...inputs, advice: adviceFor(inputs), source: "Rooms" });

test("the hotel's sheet has the reference plan, and says what it was made from", () => {
  const rows = valuesOf(layoutFor(HOTEL));
  expect(rows[1][0]).toBe(`Made by OPQ ${packageJson.version} from Rooms. Money and units are per shopper.`);
  expect(rows[3][0]).toMatch(/^Test first: .* 264\.50 \(26% off\) from King Room 3 and Suite 2 should earn 4\.2% more/);
  expect(beside(rows, "Opaque price")[0]).toBeCloseTo(264.5, 2);
  expect(beside(rows, "In the pool")).toEqual(["King Room 3, Suite 2"]);
  expect(beside(rows, "Revenue")).toEqual([201.0505, 209.4753, 8.4247, 0.0419].map((it) => expect.closeTo(it, 3)));
  // What an opaque product adds to the best assortment is under the least gain.
  expect(beside(rows, "Best assortment")[0]).toBeCloseTo(201.0505, 4);
  const anyGain = valuesOf(layoutFor({ ...HOTEL, settings: { ...HOTEL.settings, minGain: 0 } }));
  expect(beside(anyGain, "Best assortment")[0]).toBeCloseTo(201.0532, 4);
  expect(beside(rows, "Total", "Sales before and after").slice(5)).toEqual(
    [201.0505, 209.4753].map((it) => expect.closeTo(it, 4)),
  );
  expect(beside(rows, "As given").slice(0, 2)).toEqual([201.0505, 209.4753].map((it) => expect.closeTo(it, 4)));
  expect(beside(rows, "Scale")[0]).toBe(67.33);
  expect(beside(rows, "Suite 2", "Inputs used")).toEqual([549, 325.67]);
  expect(isOpqOutput(gridOf(rows))).toBe(true);
});

test("the sources of the opaque sales add up to them", () => {
  const rows = valuesOf(layoutFor(HOTEL));
  const start = rows.findIndex(([label]) => label === "Nothing (new sales)");
  const sources = rows.slice(start, start + 11).reduce((sum, [, units]) => sum + Number(units), 0);
  expect(rows[start + 11]).toEqual(["Total", expect.closeTo(sources, 9), 1]);
  expect(beside(rows, "Opaque product")[4]).toBeCloseTo(sources, 9);
});

test("a product that is never offered keeps its row, and shifts no other's figures", () => {
  const rows = valuesOf(layoutFor(FLEET));
  expect(beside(rows, "Van", "Sales before and after")).toEqual([60, "No", "No", 0, 0, 0, 0]);
  const odds = [35.08 - 74, 33.22 - 75, 34.88 - 80, 58.98 - 127].map((surplus) => Math.exp(surplus / 20));
  const units = (200 * odds[3]) / odds.reduce((sum, odd) => sum + odd, 1);
  expect(beside(rows, "Standard", "Sales before and after")[3]).toBeCloseTo(units, 9);
  expect(beside(rows, "Profit", "What it earns")[0]).toBeLessThan(beside(rows, "Revenue")[0]);
  expect(rows.flat()).toContainEqual(expect.stringMatching(/Economy against a capacity of 2\./));
});

test("a plan without an opaque product leaves out what is about one, and holds plain text and numbers only", () => {
  const products = productsOf(...HOSTILE_NAMES.map((name) => ({ name, price: 1, valuation: 5 })));
  const layout = layoutFor({ products, settings: { scale: 1, minPool: 2 } });
  const rows = valuesOf(layout);
  expect(beside(rows, "Opaque price")).toEqual(["none"]);
  expect(rows.flat()).not.toContain("Where the opaque sales come from");
  expect(rows.slice(-HOSTILE_NAMES.length).map(([name]) => name)).toEqual(HOSTILE_NAMES);
  expect(layout.rows.flat().filter((cell) => asStyled(cell).formula)).toEqual([]);
  expect(rows.flat().filter((cell) => typeof cell === "number" && !Number.isFinite(cell))).toEqual([]);
});

test("stock that was tested against one shopper is not passed off as tested", () => {
  const stocked = HOTEL.products.map((product) => ({ ...product, capacity: 5 }));
  const warns = (products: Inputs["products"], shoppers?: number) =>
    valuesOf(layoutFor({ products, settings: { ...HOTEL.settings, stock: "check", shoppers, samples: 1000 } }))
      .join()
      .includes("Capacity was tested against one shopper only");
  expect([warns(stocked), warns(stocked, 100), warns(HOTEL.products)]).toEqual([true, false, false]);
});
