import { describe, expect, test } from "vitest";
import { fitHistory } from "../../../src/engine/estimate/fit";
import type { Fit } from "../../../src/engine/estimate/fit-result";
import { Random } from "../../../src/engine/numerics/random";
import { finish } from "../../../src/engine/numerics/work";
import { expectClose } from "../../support/expect-close";
import { hasShared, readShared } from "../../support/shared-data";
import { historyOf, purchasesOf, realHistory, simulateRows, TRUTH, type Row } from "./histories";

const fit = (...given: Parameters<typeof fitHistory>) => finish(fitHistory(...given));
const productOf = (fitted: Fit, name: string) => fitted.products.filter((product) => product.name === name)[0];

describe.skipIf(!hasShared("choices/fits.json"))("real data", () => {
  test.each([
    ["yogurt", "plain"],
    ["yogurt", "full"],
    ["fishing", "plain"],
    ["fishing", "full"],
    ["hotel", "plain"],
  ])("the %s data's %s fit matches R's clogit", (name, model) => {
    const { choices, base, [model]: expected } = JSON.parse(readShared("choices/fits.json"))[name];
    const fitted = fit(realHistory(name, model === "full"), { buyRate: 0.2 });
    const scale = fitted.scale.estimate;
    const digits = { relative: 1e-7 }; // R's figures have ten digits, and five are promised.
    expectClose(-1 / scale, expected.price, digits);
    expectClose(fitted.scale.standardError / scale ** 2, expected.priceSE, digits);
    expectClose(fitted.logLikelihood, expected.logLik, { relative: 1e-9 });
    expect(fitted.choices).toBe(choices);
    for (const [product, constant] of Object.entries<number>(expected.constants)) {
      const gap = productOf(fitted, product).valuation.estimate - productOf(fitted, base).valuation.estimate;
      expectClose(gap / scale, constant, digits, product);
    }
    expect(fitted.covariates.map(({ name }) => name)).toEqual(Object.keys(expected.covariates ?? {}));
    for (const { name, estimate } of fitted.covariates)
      expectClose(estimate / scale, expected.covariates[name], digits);
  });

  test("the hotel at a buy rate of 20% gives its published market, and both warnings", () => {
    const fitted = fit(realHistory("hotel"), { buyRate: 0.2 });
    for (const line of readShared("reference/hotel-market.csv").trim().split(/\r?\n/).slice(1)) {
      const [name, price, valuation] = line.split(",");
      expect(productOf(fitted, name).medianPrice).toBe(Number(price));
      expectClose(productOf(fitted, name).typicalValuation, Number(valuation), { absolute: 0.005 }, name);
    }
    expect(fitted.warnings).toEqual([
      { code: "looseScale", scale: expect.closeTo(67, 0), low: expect.closeTo(41, 0), high: expect.closeTo(197, 0) },
      { code: "buyRateGap", buyRate: 0.2, todayBuyRate: expect.closeTo(0.59, 2) },
    ]);
  });

  test("a well determined scale gets no warning", () => {
    expect(fit(realHistory("yogurt"), { buyRate: 0.2 }).warnings).toEqual([]);
  });
});

test("one product at two prices has the textbook estimates and errors of two log-odds", () => {
  const rows: Row[] = [
    ["cheap", "A", 10, 40],
    ["dear", "A", 14, 20],
  ];
  const fitted = fit(historyOf(rows, { shoppers: () => 100 }));
  const [cheap, dear] = [Math.log(40 / 60), Math.log(20 / 80)];
  const [cheapVariance, dearVariance] = [1 / 40 + 1 / 60, 1 / 20 + 1 / 80];
  const gap = cheap - dear;
  const digits = { relative: 1e-8 };
  expectClose(fitted.scale.estimate, 4 / gap, digits);
  expectClose(fitted.scale.standardError, (4 / gap ** 2) * Math.sqrt(cheapVariance + dearVariance), digits);
  const { valuation, medianPrice } = fitted.products[0];
  expectClose(valuation.estimate, 10 + (4 * cheap) / gap, digits);
  const error = (4 / gap ** 2) * Math.sqrt(dear ** 2 * cheapVariance + cheap ** 2 * dearVariance);
  expectClose(valuation.standardError, error, digits);
  const logLikelihood = 40 * Math.log(0.4) + 60 * Math.log(0.6) + 20 * Math.log(0.2) + 80 * Math.log(0.8);
  expectClose(fitted.logLikelihood, logLikelihood, digits);
  expectClose(fitted.todayBuyRate, 1 / (1 + Math.exp(-(cheap + dear) / 2)), digits);
  expect([medianPrice, fitted.choices, fitted.buyRate, fitted.purchasesOnly]).toEqual([12, 200, 0.3, false]);
});

describe.each([
  { form: "single choices with those who left", occasions: 2000, shoppers: 1, counted: true },
  { form: "single purchases only", occasions: 2000, shoppers: 1, counted: false },
  { form: "daily totals with shoppers", occasions: 100, shoppers: 20, counted: true },
  { form: "daily totals of purchases only", occasions: 400, shoppers: 5, counted: false },
])("$form", ({ occasions, shoppers, counted }) => {
  const fitSimulated = (seed: number, times: number, rate: "buyRate" | "exactBuyRate") => {
    const { rows, [rate]: buyRate } = simulateRows({ occasions: times * occasions, shoppers, seed, advertises: true });
    const history = historyOf(counted || shoppers > 1 ? rows : purchasesOf(rows), {
      covariates: ["Advertised"],
      shoppers: counted && shoppers > 1 ? () => shoppers : undefined,
    });
    const fitted = fit(history, counted ? {} : { buyRate });
    const estimates = [...TRUTH.names.map((name) => productOf(fitted, name).valuation), fitted.scale];
    return { fitted, estimates: [...estimates, ...fitted.covariates] };
  };
  const truths = [...TRUTH.valuations, TRUTH.scale, TRUTH.advertised];

  test("recovers known parameters", () => {
    const { fitted, estimates } = fitSimulated(7, 15, "buyRate");
    expect(fitted.purchasesOnly).toBe(!counted);
    truths.forEach((truth, at) => {
      expectClose(estimates[at].estimate, truth, { absolute: 4 * estimates[at].standardError });
      expect(estimates[at].standardError).toBeLessThan(1);
    });
  });

  test("has standard errors as large as the scatter of repeated fits", () => {
    const repeats = Array.from({ length: 100 }, (_, seed) => fitSimulated(seed, 1, "exactBuyRate").estimates);
    truths.forEach((truth, at) => {
      const squares = repeats.map((estimates) => ((estimates[at].estimate - truth) / estimates[at].standardError) ** 2);
      // The root mean square of 100 standard scores is 1 ± 0.07.
      expectClose(Math.sqrt(squares.reduce((sum, square) => sum + square) / 100), 1, { absolute: 0.25 });
    });
  });
});

describe("the same history in another form", () => {
  const { rows } = simulateRows({ occasions: 600 });
  const plain = fit(historyOf(rows));
  const expectSame = (other: Fit, factor = 1) => {
    expectClose(other.scale.estimate, factor * plain.scale.estimate, { relative: 1e-7 });
    for (const { name, valuation } of plain.products) {
      expectClose(productOf(other, name).valuation.estimate, factor * valuation.estimate, { relative: 1e-7 });
      expectClose(productOf(other, name).valuation.standardError, factor * valuation.standardError, { relative: 1e-7 });
    }
  };

  test("rows in any order", () => {
    const random = new Random(3);
    const shuffled = rows.map((row) => ({ row, key: random.uniform() })).sort((a, b) => a.key - b.key);
    expectSame(fit(historyOf(shuffled.map(({ row }) => row))));
  });

  test.each([1e-4, 1e7])("prices times %d", (factor) => {
    expectSame(fit(historyOf(rows.map(([at, name, price, sold]) => [at, name, factor * price, sold]))), factor);
  });

  test("days that nobody came on", () => {
    const quiet: Row[] = [...rows, ["closed", "A", 1, 0], ["closed", "B", 500, 0]];
    expectSame(fit(historyOf(quiet, { shoppers: (occasion) => Number(occasion !== "closed") })));
  });

  test("a product that was closed by an absurd price", () => {
    const open = new Set(rows.filter((row) => row[1] === "D").map((row) => row[0]));
    const closed = [...new Set(rows.map((row) => row[0]))].filter((occasion) => !open.has(occasion));
    expectSame(fit(historyOf([...rows, ...closed.map((occasion): Row => [occasion, "D", 999_999, 0])])));
  });

  test("a buy rate that is not needed is passed over, with a warning", () => {
    const fitted = fit(historyOf(rows), { buyRate: 0.9 });
    expectSame(fitted);
    expect(fitted.warnings).toEqual([
      { code: "buyRateUnused", buyRate: purchasesOf(rows).filter((row) => row[3]).length / 600 },
    ]);
  });
});

test("shares are of units sold, in the history and with everything open at median prices", () => {
  const { rows } = simulateRows({ occasions: 300, shoppers: 10 });
  const fitted = fit(historyOf(rows, { shoppers: () => 10 }));
  const units = (some: Row[]) => some.reduce((sum, row) => sum + row[3], 0);
  const weights = fitted.products.map((p) => Math.exp((p.valuation.estimate - p.medianPrice) / fitted.scale.estimate));
  const total = weights.reduce((sum, weight) => sum + weight);
  fitted.products.forEach(({ name, observedShare, fittedShare, todayShare }, product) => {
    expectClose(observedShare, units(rows.filter((row) => row[1] === name)) / units(rows), { relative: 1e-12 });
    expectClose(fittedShare, observedShare, { relative: 1e-7 });
    expectClose(todayShare, weights[product] / total, { relative: 1e-9 });
  });
  expectClose(fitted.todayBuyRate, total / (1 + total), { relative: 1e-9 });
});

test("a product table's valuation has each covariate at its median, and the reported one at 0", () => {
  const { rows } = simulateRows({ occasions: 1000, advertises: true });
  const raised = rows.map(([at, name, price, sold, ad]): Row => [at, name, price, sold, ad + 5]);
  const [plain, shifted] = [rows, raised].map((some) => fit(historyOf(some, { covariates: ["Advertised"] })));
  const [before, after] = [plain.products[0], shifted.products[0]];
  expectClose(after.typicalValuation, before.valuation.estimate, { relative: 1e-7 });
  expectClose(after.valuation.estimate, before.valuation.estimate - 5 * plain.covariates[0].estimate, {
    absolute: 1e-5,
  });
});

test("a scale that could be infinite has an interval with no upper end", () => {
  const rows: Row[] = [
    [1, "A", 10, 5],
    [2, "A", 12, 4],
  ];
  expect(fit(historyOf(rows, { shoppers: () => 10 })).warnings).toMatchObject([{ code: "looseScale", high: null }]);
});

test("progress never goes back", () => {
  const { rows, buyRate } = simulateRows({ occasions: 5000 });
  const fractions = [...fitHistory(historyOf(purchasesOf(rows)), { buyRate })].map(({ fraction }) => fraction);
  fractions.slice(1).forEach((fraction, at) => expect(fraction).toBeGreaterThanOrEqual(fractions[at] - 1e-12));
  expect(fractions.at(-1)).toBe(1);
});
