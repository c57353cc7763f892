import { describe, expect, test } from "vitest";
import { column, errorCell, row } from "../../support/built-functions";
import { expectClose } from "../../support/expect-close";
import { hasShared, readShared } from "../../support/shared-data";
import { call, cells, refusal, table } from "./formulas";

const near = (expected: number) => expect.closeTo(expected, 6);
const logit = (share: number) => Math.log(share / (1 - share));

describe("UNIFORMPRICE", () => {
  // 1 + W(e^(v − 1)) is 2 for v = 2, and 1 + W(1) for v = 1.
  test("follows Theorem 3.1", async () => {
    expect(await call("UNIFORMPRICE", 2)).toBeCloseTo(2, 10);
    expect(
      await call("UNIFORMPRICE", column("Valuation", 20, null, "junk"), column("Include", 1, 1, 0), 20),
    ).toBeCloseTo(31.3428658, 6);
  });

  test("with costs it is for profit", async () => {
    expect(await call("UNIFORMPRICE", 7, null, 1, "costs", 5)).toBeCloseTo(7, 6);
  });

  test("a valuation of 0 is a product", async () => {
    expect(await call("UNIFORMPRICE", column(0, Math.log(Math.E ** 2 - 1)))).toBeCloseTo(2, 10);
  });
});

describe("SAMPLES", () => {
  test("follows Lemma 4.4, rounded up", async () => {
    expect(await call("SAMPLES", column("Price", 3, null, 10, 0), 0.1)).toBe(Math.ceil(5000 * Math.log(40)));
    expect(await call("SAMPLES", row(3, 10), [["0.1"]], "1%")).toBe(Math.ceil(5000 * Math.log(200)));
  });

  test.each([
    [[3, 0], /^epsilon: .*above 0/],
    [[3, null], /^epsilon: It is blank/],
    [[3, 0.1, 1], /^delta: .*below 1/],
    [[3, 0.1, 0], /^delta: .*above 0/],
    [[column(3, -1), 0.1], /^prices, row 2: -1 is negative/],
    [[1e15, 1e-300], /too large|epsilon/],
  ])("refuses %j", async (written, message) => expect(await refusal("SAMPLES", ...written)).toMatch(message));
});

describe("VALUATIONS", () => {
  const expected = [near(100 + 20 * Math.log(10 / 60)), near(150 + 20 * Math.log(30 / 60))];

  test("takes units with shoppers, or shares without", async () => {
    expect(await cells("VALUATIONS", column("Price", 100, 150, 0), column("Sold", 10, 30, 0), 20, 100)).toEqual([
      "",
      ...expected,
      "",
    ]);
    expect(await call("VALUATIONS", row(100, 150), row("10%", 0.3), 20)).toEqual([expected]);
  });

  test("its valuations give the shares back", async () => {
    const valuations = await call("VALUATIONS", column("Price", 100, 150), column("Sold", 10, 30), 20, 100);
    // The result has "" beside the header, where the valuations' own header would stand.
    const shares = await cells("SHARES", column("Price", 100, 150), valuations, null, null, 20);
    expect(shares).toEqual(["", near(0.1), near(0.3), 0, near(0.6)]);
  });

  test.each([
    [[column("Price", 1, 2), column("Sold", 5, 0), 20, 100], /^sales, row 3: This product sold nothing/],
    [[column(1, 2), column(60, 50), 20, 100], /^shoppers: There are more sales than shoppers/],
    [[column(1, 2), column(0.5, 0.5), 20], /^sales: .*nobody who did not buy/],
    [[column(1, 2), column(0.1, 0.1), 0], /^scale: /],
    [[column(1, 2), column(0.1, 0.1), null], /^scale: It is blank/],
  ])("refuses %j", async (written, message) => expect(await refusal("VALUATIONS", ...written)).toMatch(message));
});

describe("SCALE", () => {
  test("is the price rise over the fall in log-odds", async () => {
    expect(await call("SCALE", 10, "12%", [[0.2]])).toBeCloseTo(10 / (logit(0.2) - logit(0.2 * 0.88)), 9);
  });

  test.each([
    [[0, 0.1, 0.2], /^price_rise: /],
    [[10, 12, 0.2], /^sales_lost: /],
    [[10, 0.1, 1], /^buy_rate: /],
    [[10, errorCell(), 0.2], /^sales_lost: .*#N\/A/],
  ])("refuses %j", async (written, message) => expect(await refusal("SCALE", ...written)).toMatch(message));
});

describe("FIT", () => {
  // Two days and two unknowns, so the fit is exact: half buy at 10, and a fifth at 20.
  const HISTORY = [
    ["Occasion", "Product", "Price", "Sold", "Shoppers"],
    ["Mon", 101, 10, 50, 100],
    ["Tue", 101, 20, 20, 100],
  ];
  const scale = 10 / Math.log(4);
  const logLikelihood = 100 * Math.log(0.5) + 20 * Math.log(0.2) + 80 * Math.log(0.8);

  test("has its rows in order, and a product's number stays a number", async () => {
    expect(await call("FIT", HISTORY)).toEqual([
      ["Name", "Estimate", "Standard error"],
      [101, near(10), near(scale / 5)],
      ["Scale", near(scale), near((scale ** 2 / 10) * Math.sqrt(1 / 25 + 1 / 16))],
      ["Log-likelihood", near(logLikelihood), ""],
      ["Choices", 200, ""],
      ["Warnings", expect.any(String), ""],
    ]);
  });

  test.each([null, "", 0])("passes over empty rows of %j", async (blank) => {
    const fit = await table("FIT", [...HISTORY, Array(5).fill(blank), Array(5).fill(blank)]);
    expect(fit.Scale.Estimate).toBeCloseTo(scale, 6);
  });

  test("a covariate is given in money", async () => {
    const history = [...HISTORY, ["Wed", 101, 20, 50, 100]].map((cells, at) => [...cells, ["Promo", 0, 0, 1][at]]);
    const fit = await table("FIT", history, "covariates", "promo", "k", "not for this function");
    expect(Object.keys(fit)).toEqual(["101", "Scale", "Promo", "Log-likelihood", "Choices", "Warnings"]);
    expect(fit.Promo.Estimate).toBeCloseTo(10, 6);
  });

  test("says where a history is wrong", async () => {
    expect(await refusal("FIT", HISTORY.with(2, ["Tue", 101, errorCell(), 20, 100]))).toMatch(/^history, row 3.*#N\/A/);
    expect(await refusal("FIT", HISTORY.slice(1))).toMatch(/^history/);
    expect(await refusal("FIT", HISTORY.with(2, ["Tue", 101, 10, 20, 100]))).toMatch(/price/i);
    expect(await refusal("FIT", HISTORY, "covariates", "rain")).toMatch(/^covariates: .*'rain'/);
  });

  test.skipIf(!hasShared("choices/yogurt.csv"))("matches R on real purchases, once it has a buy rate", async () => {
    const lines = readShared("choices/yogurt.csv").trim().split(/\r?\n/);
    const history = lines.map((line) =>
      line.split(",").map((field) => (isNaN(+field) ? field.replaceAll('"', "") : +field)),
    );
    expect(await refusal("FIT", history)).toMatch(/buy_rate/);
    const { full } = JSON.parse(readShared("choices/fits.json")).yogurt;
    const fit = await table("FIT", history, [
      ["buy_rate", 0.3],
      ["covariates", "feat"],
    ]);
    expectClose(fit.Scale.Estimate, -1 / full.price, { relative: 1e-6 });
    expectClose(fit.feat.Estimate, -full.covariates.feat / full.price, { relative: 1e-6 });
    expectClose(fit["Log-likelihood"].Estimate, full.logLik, { relative: 1e-8 });
  });
});
