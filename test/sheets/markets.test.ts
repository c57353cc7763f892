import { expect, test } from "vitest";
import packageJson from "../../package.json";
import { finish, reporting } from "../../src/engine/numerics/work";
import { readMarketName } from "../../src/pricing/market-key";
import type { MarketOutcome } from "../../src/pricing/outcomes";
import { CAR_COUNTER } from "../../src/sheets/examples/example-inputs";
import { HOTEL } from "../support/undercutting-hotel";
import { marketProductsLayout, marketsLayout, withRecord } from "../../src/sheets/markets-sheets";
import { isOpqOutput } from "../../src/sheets/output-sheets";
import { adviceFor, beside, gridOf, valuesOf } from "../support/sheets";

const MONDAY = { kind: "formatted", value: 45719, format: "d mmm yyyy", text: "2025-03-03" } as const;
const cars = { ...CAR_COUNTER, settings: { scale: 20, shoppers: 100, minPool: 5 } };
const fault = { code: "notANumber", place: "Rates!C7", problem: "'call us' is not a number.", cure: "Enter a number." };
const MARKETS: MarketOutcome[] = [
  {
    ...readMarketName(MONDAY),
    settings: {},
    products: HOTEL.products,
    result: { status: "solved", report: adviceFor(HOTEL) },
  },
  { ...readMarketName("=1+1"), settings: {}, products: [], result: { status: "failed", fault } },
  {
    ...readMarketName("007"),
    settings: {},
    products: cars.products,
    result: { status: "solved", report: adviceFor(cars) },
  },
  { ...readMarketName("Late"), settings: {}, products: cars.products, result: { status: "cancelled" } },
];
const TOTALS = {
  "Revenue today": expect.closeTo(201.05 + 2484.7, 1),
  "Revenue with plan": expect.closeTo(209.48 + 2551.1, 1),
};

function recordsOf([header, ...rows]: any[][]) {
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
}

test("every market has a row, a failed one with its cell, and the total is of the solved ones", () => {
  expect(recordsOf(valuesOf(finish(marketsLayout(MARKETS))))).toMatchObject([
    {
      Market: MONDAY,
      Verdict: "Test first",
      "Opaque price": expect.closeTo(264.5, 2),
      "In the pool": "King Room 3, Suite 2",
    },
    {
      Market: "=1+1",
      Verdict: "Not solved",
      "Revenue today": null,
      Remarks: "Rates!C7: 'call us' is not a number. Enter a number.",
    },
    { Market: "007", "Opaque price": expect.closeTo(38.71, 2), "Products on sale": 5, "Proven best": "Yes" },
    { Market: "Late", Verdict: "Cancelled", "Opaque price": null },
    { Market: "Total", Verdict: "2 of 4 solved", Shoppers: 101, ...TOTALS },
  ]);
});

test("every product has a row, and with the opaque ones they add up to the same total", () => {
  const records = recordsOf(valuesOf(finish(marketProductsLayout(MARKETS))));
  expect(records).toHaveLength(10 + 1 + 5 + 1 + 1);
  expect(records[9]).toMatchObject({
    Market: MONDAY,
    Product: "Suite 2",
    "On sale": "Yes",
    "In the pool": "Yes",
    Price: 549,
  });
  expect(records[16]).toMatchObject({ Market: "007", Product: "Opaque product", Price: expect.closeTo(38.71, 2) });
  expect(records[17]).toMatchObject({ Market: "Total", ...TOTALS });
});

test("the record of the run stands apart, under the table as it was", () => {
  const table = finish(marketsLayout(MARKETS));
  const rows = valuesOf(withRecord(table, { scale: 20, minPool: 5 }, "Rates"));
  expect(rows.slice(0, 7)).toEqual([...valuesOf(table), []]);
  expect(rows[7][0]).toContain(`Made by OPQ ${packageJson.version} from Rates.`);
  expect([beside(rows, "Scale")[0], beside(rows, "Min pool")[0]]).toEqual([20, 5]);
});

test("both are known as output, also when no market was solved", () => {
  for (const layout of [marketsLayout, marketProductsLayout]) {
    const rows = valuesOf(finish(layout([MARKETS[1]])));
    expect(isOpqOutput(gridOf(rows))).toBe(true);
    expect(recordsOf(rows).at(-1)).toMatchObject({ Market: "Total", "Revenue today": 0 });
  }
  expect(isOpqOutput(gridOf([["Market", "Product", "Price", "Valuation"]]))).toBe(false);
});

test("a hundred stations for a year are laid out whole, with pauses", () => {
  const many = Array<MarketOutcome>(36_500).fill(MARKETS[0]);
  let pauses = 0;
  const { rows } = finish(reporting(marketProductsLayout(many), (progress) => (pauses++, progress)));
  expect(rows.length).toBe(1 + 36_500 * 11 + 1);
  expect(pauses).toBeGreaterThan(rows.length / 1000);
});
