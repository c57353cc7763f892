import { describe, expect, test } from "vitest";
import { allOf, indexesOf, type ChoiceModel } from "../../../src/engine/model/choice-model";
import { exactOutcome } from "../../../src/engine/model/outcome";
import { finish } from "../../../src/engine/numerics/work";
import { searchModel } from "../../../src/engine/solve/model-search";
import { bestOpaquePrice } from "../../../src/engine/solve/opaque-price";
import { expectClose } from "../../support/expect-close";

const modelOf = (prices, valuations, scale = 1) => ({ prices, valuations, scale });
const numbered = (flags) => indexesOf(flags).map((product) => product + 1);

/** To the digits that the source gives. */
function expectPlan(plan, opaquePrice: string, revenue: string) {
  const toDigitsOf = (text, value) => value.toFixed(text.split(".")[1].length);
  expect([toDigitsOf(opaquePrice, plan.offer.opaquePrice), toDigitsOf(revenue, plan.revenue)]).toEqual([
    opaquePrice,
    revenue,
  ]);
}

const planWithOpaqueAdded = (model: ChoiceModel) => searchModel({ model, rules: { must: allOf(model) } });

describe("the paper's examples", () => {
  test.each([
    [2, 0.705, 2.98817],
    [3, 0.834, 2.98879],
  ])("4.1: with %d products no discount pays, and product 1 has the share %d", (size, share, revenue) => {
    const model = modelOf([3, 4, 9].slice(0, size), [6, 5, 3].slice(0, size));
    expect(finish(bestOpaquePrice(model))).toBe(3);
    const outcome = finish(exactOutcome(model, { offered: allOf(model), pool: allOf(model), opaquePrice: 3 }));
    expectClose(outcome.shares[0], share, { absolute: 5e-4 });
    expectClose(outcome.revenue, revenue, { absolute: 5e-6 });
  });

  describe.each(["best", "exhaustive"] as const)("by the search %s", (search) => {
    test.each([
      ["4.2", [7.8, 3.5, 3.1], [1.2, 2, 1.8], [2, 3], "1.99057", "1.14581"],
      ["the figure", [4.02, 4.01, 4], [1.95, 0.3, 2], [1, 3], "1.86680", "1.03161"],
      ["4.8", [25, 5.5, 3], [2, 2, 2], [2, 3], "1.84901", "1.04886"],
    ])("%s", (_, prices, valuations, offered, opaquePrice, revenue) => {
      const plan = finish(searchModel({ model: modelOf(prices, valuations) }, { search }));
      expect([numbered(plan.offer.offered), plan.stopReason]).toEqual([offered, "proven"]);
      expectPlan(plan, opaquePrice, revenue);
    });
  });

  test("4.2: all three products earn less", () => {
    expectPlan(finish(planWithOpaqueAdded(modelOf([7.8, 3.5, 3.1], [1.2, 2, 1.8]))), "1.80089", "1.13354");
  });

  test("4.6: cheap twins are both offered", () => {
    const plan = finish(searchModel({ model: modelOf([1, 1], [1, 1]) }));
    expect(plan.offer).toEqual({ offered: [true, true], pool: [false, false], opaquePrice: null });
    expectClose(plan.revenue, 2 / 3, { absolute: 1e-12 });
    expectClose(finish(planWithOpaqueAdded(modelOf([1], [1]))).revenue, 0.5, { absolute: 1e-12 });
  });

  test("4.7: of dear twins only one is offered", () => {
    const model = modelOf([1000, 1000], [1, 1]);
    expectPlan(finish(planWithOpaqueAdded(model)), "1.12187", "0.33665");
    const plan = finish(searchModel({ model }));
    expect(numbered(plan.offer.offered)).toHaveLength(1);
    expectPlan(plan, "1.56714", "0.56714");
  });

  test("4.8: NRV falls short, and does not claim to be best", () => {
    const plan = finish(searchModel({ model: modelOf([25, 5.5, 3], [2, 2, 2]) }, { search: "nrv" }));
    expect([numbered(plan.offer.offered), plan.stopReason]).toEqual([[1, 2, 3], "heuristic"]);
    expectClose(plan.revenue, 1.02996, { absolute: 5e-6 });
    expect(plan.upperBound).toBeGreaterThan(1.04886);
  });
});

// Valuations and scale fitted to the bookings of Bodea, Ferguson and Garrow (2009). The plans are by enumeration.
describe("the hotel", () => {
  const model = modelOf(
    [299, 299, 299, 359, 359, 360, 379, 409, 449, 549],
    [240.42, 140.89, 187.88, 277.13, 161.94, 200.41, 231.49, 255.46, 217.3, 325.67],
    67.33,
  );

  test("keeps all ten rooms as its best assortment", () => {
    const plan = finish(searchModel({ model }));
    expect(plan.offer.offered).toEqual(allOf(model));
    expectPlan(plan, "238.29", "201.0532");
  });

  test("has King Room 4 and Suite 2 as its best pool", () => {
    const plan = finish(searchModel({ model, decide: "pool" }));
    expect([plan.offer.offered, numbered(plan.offer.pool)]).toEqual([allOf(model), [8, 10]]);
    expectPlan(plan, "264.21", "209.7294");
  });
});

test("the made-up car counter gains from a pool of all five", () => {
  const model = modelOf([74, 75, 80, 127, 127], [35.08, 33.22, 34.88, 58.98, 52.25], 20);
  expectPlan(finish(planWithOpaqueAdded(model)), "38.71", "25.511");
});
