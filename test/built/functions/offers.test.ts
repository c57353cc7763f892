import { describe, expect, test } from "vitest";
import referenceCases from "../../fixtures/reference-revenue.json";
import { column, row } from "../../support/built-functions";
import { expectClose } from "../../support/expect-close";
import { call, CARS, cells, PAPER, refusal, report, table, value } from "./formulas";

test.each(referenceCases as any[])("REVENUE and SHARES match reference case %#, $kind", async (reference) => {
  const copied = (values: number[]) => values.flatMap((each, at) => Array(reference.copies?.[at] ?? 1).fill(each));
  const pool = reference.pool ? column(...copied(reference.pool)) : null;
  const market = [column(...copied(reference.prices)), column(...copied(reference.valuations))];
  const written = [...market, null, reference.rho, reference.scale, "pool", pool, "k", reference.k ?? null];
  expectClose(await value("REVENUE", ...written), reference.revenue, {
    absolute: 1e-9 * Math.max(...reference.prices),
  });
  const [shares, expected] = [
    await cells("SHARES", ...written),
    [...copied(reference.shares), reference.opaque, reference.none],
  ];
  expect(shares).toHaveLength(expected.length);
  expected.forEach((share, at) => expectClose(shares[at], share, { absolute: 1e-9 }));
});

test("REVENUE works with four arguments", async () => {
  expect(await value("REVENUE", ...PAPER, column(0, 1, 1), 1.99057)).toBeCloseTo(1.14581, 5);
});

test("a range of rho spills in its own shape, and a blank or 'none' in it is no opaque product", async () => {
  const rounded = async (rho: unknown) =>
    (await call("REVENUE", ...CARS, null, rho, 20)).map((cells: number[]) => cells.map((cell) => +cell.toFixed(3)));
  expect(
    await rounded([
      [38.71, null, " None "],
      ["", "38.71", 500],
    ]),
  ).toEqual([
    [25.511, 24.847, 24.847],
    [24.847, 25.511, 24.847],
  ]);
  expect(await rounded(column(38.71, null))).toEqual([[25.511], [24.847]]);
  expect(await rounded(row(38.71, null))).toEqual([[25.511, 24.847]]);
});

test.each(["SHARES", "SUMMARY", "SENSITIVITY"])("%s takes one rho only", async (name) => {
  expect(await refusal(name, ...CARS, null, column(30, 40), 20)).toMatch(/^rho: It takes one value/);
});

// With one product, the opaque product is that product at a lower price: a plain logit.
describe("one product at 3 with the valuation 2", () => {
  const ONE = [3, 2, null];
  const [today, share] = [1 / (1 + Math.E), 1 / 2];

  test("PROFIT takes off the product's cost, or the opaque cost that is given", async () => {
    expect(await value("PROFIT", ...ONE, null, 1, "costs", 0.5)).toBeCloseTo(2.5 * today, 12);
    expect(await value("PROFIT", ...ONE, 2, 1, "costs", 0.5)).toBeCloseTo(1.5 * share, 9);
    expect(await value("PROFIT", ...ONE, 2, 1, "costs", 0.5, "opaque_cost", 0)).toBeCloseTo(2 * share, 9);
    expect(await value("REVENUE", ...ONE, 2, 1, "costs", 0.5)).toBeCloseTo(2 * share, 9);
  });

  test("SUMMARY has its rows in order, with money for all shoppers and shares as fractions", async () => {
    const near = (expected: number) => expect.closeTo(expected, 7);
    expect(await call("SUMMARY", ...ONE, 2, 1, "costs", 0.5, "shoppers", 100)).toEqual([
      ["Revenue", near(200 * share)],
      ["Profit", near(150 * share)],
      ["Profit without opaque", near(250 * today)],
      ["Uplift", near(150 * share - 250 * today)],
      ["Opaque share", near(share)],
      ["New demand", near(share - today)],
      ["Taken from products", near(today)],
      ["Buy rate", near(share)],
      ["Method", "exact"],
      ["Standard error", 0],
      ["Warnings", expect.stringContaining("only product number 1, so this offer is really a price cut")],
    ]);
  });

  test("SENSITIVITY changes one assumption at a time", async () => {
    const cases = await table("SENSITIVITY", ...ONE, 2, 1);
    const labels = [
      "As given",
      "Scale halved",
      "Scale doubled",
      "Buy odds halved",
      "Buy odds doubled",
      "Less cautious",
    ];
    expect(Object.keys(cases)).toEqual(labels);
    expect(Object.keys(cases["As given"])).toEqual(["Case", "Profit", "Profit without opaque", "Uplift"]);
    expect(cases["Buy odds doubled"].Profit).toBeCloseTo((2 * 2) / 3, 9);
    expect(cases["Scale halved"].Uplift).toBeCloseTo(2 / (1 + Math.exp(-1)) - 3 * today, 9);
  });

  test("SENSITIVITY adds limited stock where there is a capacity", async () => {
    // A hundred shoppers leave none of five units.
    const { "Limited stock": limited } = await table(
      "SENSITIVITY",
      ...ONE,
      2,
      1,
      "capacity",
      5,
      "shoppers",
      100,
      "stock",
      "check",
    );
    expect(limited).toMatchObject({ Profit: expect.closeTo(10, 1), "Profit without opaque": expect.closeTo(15, 1) });
  });

  test("0 is a price", async () => {
    expect(await value("REVENUE", ...ONE, 0, 1)).toBeCloseTo(0, 9);
    expect((await report("SUMMARY", ...ONE, 0, 1)).Warnings).toContain("The opaque price is 0");
  });
});

test("reports warn when the scale was left out, and not when an option gives it", async () => {
  expect((await report("SUMMARY", ...CARS, null, 38)).Warnings).toContain("The scale was left out");
  expect((await report("SUMMARY", ...CARS, null, 38, null, "scale", 20)).Warnings).not.toContain("scale");
});

test("Warnings is empty where there are none", async () => {
  // Every price is the best uniform price already: 1 + W(e) = 2.
  expect((await report("SUMMARY", column(2, 2), column(2 - Math.LN2, 2 - Math.LN2), null, null, 1)).Warnings).toBe("");
});

describe("simulation", () => {
  const simulated = (...options: unknown[]) => report("SUMMARY", ...CARS, null, 38.71, 20, ...options);

  test("lands within its standard error, and repeats for a seed", async () => {
    const first = await simulated("method", "montecarlo");
    expect(first.Method).toBe("montecarlo");
    expectClose(first.Revenue, 25.511, { absolute: 4 * first["Standard error"] });
    expect(await simulated("method", "montecarlo", "seed", 0, "samples", 100_000)).toEqual(first);
    expect((await simulated("method", "montecarlo", "seed", 1)).Revenue).not.toBe(first.Revenue);
  });

  test("takes over above exact_limit included products", async () => {
    expect((await simulated("exact_limit", 5)).Method).toBe("exact");
    expect((await simulated("exact_limit", 4)).Method).toBe("montecarlo");
    expect((await simulated("exact_limit", 4, "method", "exact")).Method).toBe("exact");
    expect((await report("SUMMARY", ...CARS, column(1, 1, 1, 1, 0), 38.71, 20, "exact_limit", 4)).Method).toBe("exact");
  });
});
