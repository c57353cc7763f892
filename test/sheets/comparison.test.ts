import { expect, test } from "vitest";
import { asStyled } from "../../src/cells/layout";
import { CAR_COUNTER } from "../../src/sheets/examples/example-inputs";
import { HOTEL } from "../support/undercutting-hotel";
import { comparisonLayout } from "../../src/sheets/scenarios/comparison";
import { beside, scenarioFor, valuesOf } from "../support/sheets";

const hotel = scenarioFor("__proto__", HOTEL);
const cars = scenarioFor("=1+1", { ...CAR_COUNTER, settings: { scale: 20, shoppers: 100, minPool: 5 } });
const near = (...amounts: number[]) => amounts.map((amount) => expect.closeTo(amount, 1));

test("each scenario stands beside its own today, with its assumptions and its sales, in plain values", () => {
  const layout = comparisonLayout([hotel, cars]);
  const rows = valuesOf(layout);
  expect(beside(rows, "Scenario")).toEqual(["__proto__", null, "=1+1", null]);
  expect(beside(rows, "Revenue")).toEqual(near(201.05, 209.48, 2484.7, 2551.1));
  expect(beside(rows, "Total", "Revenue by product")).toEqual(near(201.05, 209.48, 2484.7, 2551.1));
  expect(beside(rows, "Opaque price")).toEqual(["none", ...near(264.5), "none", ...near(38.71)]);
  expect(beside(rows, "Scale")).toEqual([null, 67.33, null, 20]);
  expect(beside(rows, "Suite 2", "The plans")).toEqual(["On sale", "In the pool", null, null]);
  expect(beside(rows, "Economy", "Price by product")).toEqual([null, null, null, 74]);
  // 100 shoppers, and odds of exp((35.08 - 74) / 20) = 0.1428 out of 1.429.
  expect(beside(rows, "Economy", "Units by product").slice(0, 3)).toEqual([null, null, ...near(10)]);
  expect(layout.rows.flat().filter((cell) => asStyled(cell).formula)).toEqual([]);
});

test("a result that is older than its inputs is marked", () => {
  const rows = valuesOf(comparisonLayout([hotel, { ...cars, settings: { scale: 30 } }]));
  expect(beside(rows, "Up to date")).toEqual([null, "Yes", null, "No"]);
  expect(rows.flat().filter((cell) => /out of date/.test(String(cell)))).toHaveLength(1);
});
