import { expect, test } from "vitest";
import { withValuations } from "../../src/pricing/forecast";
import { includedProducts, type Inputs } from "../../src/pricing/inputs";
import { productsOf } from "../support/sheets";

const sold = (measure: "forecast" | "share", ...sales: number[]) =>
  productsOf(...sales.map((amount, row) => ({ name: `P${row}`, price: 50 + 30 * row, [measure]: amount })));
const estimate = (products, settings) => withValuations({ products, settings: { salesLost: 0.25, ...settings } });

/** The logit's shares of all shoppers, with every price raised by so much. */
function sharesAt({ products, settings: { scale = NaN } }: Inputs, rise: number) {
  const odds = includedProducts(products).map(({ price, valuation = NaN }) =>
    Math.exp((valuation - price - rise) / scale),
  );
  return odds.map((each) => each / odds.reduce((total, other) => total + other, 1));
}

test.each([
  ["units and shoppers", sold("forecast", 120, 80), { shoppers: 1000 }],
  ["units and a buy rate", sold("forecast", 120, 80), { buyRate: 0.2 }],
  [
    "units and a recapture rate, which wins",
    sold("forecast", 120, 80),
    { recapture: 0.2, buyRate: 0.5, shoppers: 300 },
  ],
  ["shares of all shoppers", sold("share", 0.12, 0.08), {}],
  ["shares of sales and a buy rate", sold("share", 0.6, 0.4), { buyRate: 0.2 }],
])("%s give back the sales, and lose what was answered", (_, products, count) => {
  const inputs = estimate(products, count);
  expect(sharesAt(inputs, 0)).toEqual([expect.closeTo(0.12, 12), expect.closeTo(0.08, 12)]);
  // A tenth of the mean price paid.
  expect(sharesAt(inputs, 6.2)).toEqual([expect.closeTo(0.09, 12), expect.closeTo(0.06, 12)]);
});

test("a scale that is given replaces the first answer", () => {
  const inputs = estimate(sold("forecast", 120, 80), { scale: 20, recapture: 0.2 });
  expect(inputs.settings).toEqual({ scale: 20, shoppers: 1000 });
  expect(sharesAt(inputs, 0)).toEqual([expect.closeTo(0.12, 12), expect.closeTo(0.08, 12)]);
});

test("the buyers of a product that is no longer offered do not count as shoppers who left", () => {
  const [gone, kept] = sold("forecast", 120, 80);
  const inputs = estimate([{ ...gone, offer: "never" }, kept], { shoppers: 1000 });
  expect(sharesAt(inputs, 0)).toEqual([expect.closeTo(80 / 880, 12)]);
});

test.each([
  ["shares that add up to about 100%", sold("share", 0.33, 0.33, 0.33), {}, "buyers who take another"],
  ["more sales than shoppers", sold("forecast", 120, 80), { shoppers: 200 }, "no shopper who did not buy"],
  ["no first answer", sold("forecast", 120, 80), { salesLost: undefined, recapture: 0.7 }, "rose by 10%"],
])("%s are refused", (_, products, settings, words) => {
  expect(() => estimate(products, settings)).toThrow(words);
});
