import { expect, test } from "vitest";
import { estimateFromSales, type SalesEstimate } from "../../src/pricing/from-sales";
import type { SoldProduct } from "../../src/pricing/product-fields";

const QUESTION = { priceRise: 10, salesLost: 0.25 };
const sold = (...sales: number[]): SoldProduct[] =>
  sales.map((units, row) => ({ name: `P${row}`, label: `P${row}`, row, price: 50 + 30 * row, sales: units }));

/** The logit's shares of all shoppers, with every price raised by so much. */
function sharesAt({ products, scale }: SalesEstimate, rise: number) {
  const odds = products.map(({ price, valuation }) => Math.exp((valuation - price - rise) / scale));
  return odds.map((each) => each / odds.reduce((total, other) => total + other, 1));
}

test.each([
  ["units and shoppers", sold(120, 80), "units", { shoppers: 1000 }],
  ["units and a buy rate", sold(120, 80), "units", { buyRate: 0.2 }],
  ["shares of all shoppers", sold(0.12, 0.08), "shares", {}],
  ["shares of sales and a buy rate", sold(0.6, 0.4), "shares", { buyRate: 0.2 }],
] as const)("%s give back the sales, and lose what was answered", (_, products, measure, count) => {
  const estimate = estimateFromSales(products, measure, { ...QUESTION, ...count });
  expect(sharesAt(estimate, 0)).toEqual([expect.closeTo(0.12, 12), expect.closeTo(0.08, 12)]);
  expect(sharesAt(estimate, 10)).toEqual([expect.closeTo(0.09, 12), expect.closeTo(0.06, 12)]);
});

test("the buyers of a product that is no longer offered do not count as shoppers who left", () => {
  const [gone, kept] = sold(120, 80);
  const estimate = estimateFromSales([{ ...gone, offer: "never" }, kept], "units", { ...QUESTION, shoppers: 1000 });
  expect(sharesAt(estimate, 0)).toEqual([expect.closeTo(80 / 880, 12)]);
});

test("shares that add up to about 100% are not taken for shares of all shoppers", () => {
  expect(() => estimateFromSales(sold(0.33, 0.33, 0.33), "shares", QUESTION)).toThrow("share who buy");
});
