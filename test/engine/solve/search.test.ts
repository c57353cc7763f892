import { describe, expect, onTestFinished, test, vi } from "vitest";
import { countOf, indexesOf } from "../../../src/engine/model/choice-model";
import { finish, Meter } from "../../../src/engine/numerics/work";
import { searchModel } from "../../../src/engine/solve/model-search";
import { bestWithoutOpaque } from "../../../src/engine/solve/traditional";
import { enumerate, highestProfit, paperCurve } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import { hardMarket, inUnit, listOf, paperMarket, seeded, tiedMarket, withCosts } from "../../support/markets";
import { randomLimitedProblem } from "../../support/problems";

/** Twice the billionth within which plans count as equal, and the rounding of the paper's sum. */
const toleranceFor = ({ model }, profit) => 2e-9 * Math.abs(profit) + 1e-12 * Math.max(...model.prices);

/** The plan keeps every rule, and earns what it says. */
function expectSound(problem, { offer, profit, revenue }, label) {
  const { model, rules = {}, decide } = problem;
  const [offered, pool] = [indexesOf(offer.offered), indexesOf(offer.pool)];
  if (decide === "pool") expect(offered, label).toHaveLength(model.prices.length);
  else {
    expect(offered.length, label).toBeLessThanOrEqual(rules.maxProducts ?? Infinity);
    expect(offered, label).toEqual(expect.arrayContaining(indexesOf(rules.must ?? [])));
  }
  const eligible = offered.filter((product) => rules.eligible?.[product] ?? true);
  if (offer.opaquePrice === null) expect(pool, label).toEqual([]);
  else {
    expect(eligible, label).toEqual(decide === "pool" ? expect.arrayContaining(pool) : pool);
    expect(pool.length, label).toBeGreaterThanOrEqual(rules.minPool ?? (decide === "pool" ? 2 : 1));
    expect(offer.opaquePrice, label).toBeGreaterThanOrEqual(rules.floor ?? 0);
    expect(pool, label).toEqual(expect.arrayContaining(indexesOf(rules.mustPool ?? [])));
    const discount = 1 - offer.opaquePrice / Math.min(...pool.map((member) => model.prices[member]));
    expect(discount, label).toBeGreaterThanOrEqual((rules.minDiscount ?? -Infinity) - 1e-12);
    expect(discount, label).toBeLessThanOrEqual((rules.maxDiscount ?? 1) + 1e-12);
    const steps = rules.step ? (offer.opaquePrice - (rules.ending ?? 0)) / rules.step : 0;
    expectClose(steps, Math.round(steps), { absolute: 1e-9 }, label);
  }
  const tolerance = { absolute: 1e-9 * Math.max(...model.prices) };
  const costless = { ...model, costs: undefined, opaqueCost: 0, commission: 0 };
  expectClose(profit, paperCurve(model, offered, pool)(offer.opaquePrice), tolerance, label);
  expectClose(revenue, paperCurve(costless, offered, pool)(offer.opaquePrice), tolerance, label);
}

describe("under random mixes of every rule", () => {
  test.each([0, 1, 2, 3])("every search is sound and honest against enumeration, batch %d", (batch) => {
    for (let seed = 150 * batch; seed < 150 * (batch + 1); seed++) {
      const problem = randomLimitedProblem(seed, 5);
      const best = highestProfit(enumerate(problem));
      const nearlyBest = best - toleranceFor(problem, best);
      for (const search of ["best", "exhaustive", "nrv", "valuation", "traditional"] as const) {
        const [plan, label] = [finish(searchModel(problem, { search })), `seed ${seed}, ${search}`];
        expectSound(problem, plan, label);
        expect(plan.upperBound, label).toBeGreaterThanOrEqual(Math.max(nearlyBest, plan.profit));
        if (search === "best" || search === "exhaustive") expect(plan.stopReason, label).toBe("proven");
        if (plan.stopReason === "proven") expect(plan.profit, label).toBeGreaterThanOrEqual(nearlyBest);
      }
    }
  });

  test("the proof agrees with trying every choice, up to nine products", () => {
    for (let seed = 1000; seed < 1400; seed++) {
      const problem = randomLimitedProblem(seed, 9);
      const { profit } = finish(searchModel(problem, { search: "exhaustive" }));
      expectClose(
        finish(searchModel(problem)).profit,
        profit,
        { absolute: toleranceFor(problem, profit) },
        `seed ${seed}`,
      );
    }
  });

  test("the best plan without an opaque product is the best of all such", () => {
    for (let seed = 0; seed < 1500; seed++) {
      const problem = randomLimitedProblem(seed, 7);
      const best = highestProfit(enumerate({ ...problem, rules: { ...problem.rules, minPool: Infinity } }));
      expectClose(bestWithoutOpaque(problem).profit, best, { absolute: toleranceFor(problem, best) }, `seed ${seed}`);
    }
  });
});

describe("large markets are proven at the default effort", () => {
  test.each([
    ["plain", (model) => ({ model })],
    ["with costs", (model) => ({ model: withCosts(seeded(1), model) })],
    ["with k = 2", (model) => ({ model: { ...model, k: 2 } })],
    ["with a least pool of 2", (model) => ({ model, rules: { minPool: 2 } })],
    [
      "with half outside the pool",
      (model) => ({ model, rules: { eligible: model.prices.map((_, i) => i % 2 === 0) } }),
    ],
    ["for the pool", (model) => ({ model, decide: "pool" })],
    ["within a band of discounts", (model) => ({ model, rules: { minDiscount: 0.05, maxDiscount: 0.3 } })],
    [
      "for the pool, with a band and a commission",
      (model) => ({
        model: { ...model, commission: 0.15 },
        rules: { minDiscount: 0.05, maxDiscount: 0.3 },
        decide: "pool",
      }),
    ],
  ])("hard ones, %s", (_, problemOf: any) => {
    for (const size of [30, 40, 50])
      expect(finish(searchModel(problemOf(hardMarket(seeded(size), size)))).stopReason).toBe("proven");
  });

  test.each([100, 1000])("the paper's, of %d products", (size) => {
    expect(finish(searchModel({ model: paperMarket(seeded(size), size) })).stopReason).toBe("proven");
  });

  test("ones full of equal products", () => {
    const model = { prices: listOf(60, () => 9), valuations: listOf(60, () => 5), scale: 1 };
    const plans = [model, tiedMarket(seeded(2), 60)].map((each) =>
      searchModel({ model: each, rules: { minPool: 6 }, decide: "pool" }),
    );
    expect(plans.map((plan) => finish(plan).stopReason)).toEqual(["proven", "proven"]);
  });
});

describe("a search that is cut short", () => {
  const problem = { model: { ...hardMarket(seeded(5), 44), k: 2 } };
  const { profit: optimum } = finish(searchModel(problem));

  test.each([1e-9, 1e-5, 1e-4])("at effort %d is no worse than NRV, and its bound holds", (effort) => {
    const plan = finish(searchModel(problem, { effort }));
    expect(plan.stopReason).toBe("workLimit");
    expect(plan.profit).toBeGreaterThanOrEqual(finish(searchModel(problem, { search: "nrv" })).profit * (1 - 1e-9));
    expect(plan.upperBound).toBeGreaterThanOrEqual(optimum);
  });

  test("has a sound plan to offer at every pause, and its gap never widens", () => {
    const plans = [...searchModel(problem)].map(({ best }) => best);
    expect(plans.length).toBeGreaterThan(2);
    plans.forEach((plan, index) => {
      expect(plan.upperBound).toBeGreaterThanOrEqual(optimum * (1 - 1e-9));
      expect(plan.upperBound).toBeLessThanOrEqual(plans[index - 1]?.upperBound ?? Infinity);
      expect(plan.profit).toBeGreaterThanOrEqual(plans[index - 1]?.profit ?? 0);
    });
  });

  test("nor does its bound rise at any step between the pauses", () => {
    const alwaysPause = vi.spyOn(Meter.prototype, "spend").mockReturnValue(true);
    onTestFinished(() => alwaysPause.mockRestore());
    for (let seed = 0; seed < 10; seed++) {
      const steps = [...searchModel({ model: { ...hardMarket(seeded(seed), 9), k: 2 } })];
      const bounds = steps.map(({ best }) => best.upperBound);
      expect(bounds.length).toBeGreaterThan(100);
      expect(bounds, `seed ${seed}`).toEqual(bounds.toSorted((a, b) => b - a));
    }
  });
});

test.each([0.01, 100, 1e6])("amounts times %d give the same plan", (unit) => {
  for (let seed = 0; seed < 20; seed++) {
    const model = withCosts(seeded(seed), (seed % 2 ? hardMarket : paperMarket)(seeded(seed), 12));
    const [plan, converted] = [model, inUnit(model, unit)].map((each) =>
      finish(searchModel({ model: each, rules: { minPool: 2 } })),
    );
    expect(converted.offer.offered).toEqual(plan.offer.offered);
    expectClose(converted.offer.opaquePrice ?? 0, unit * (plan.offer.opaquePrice ?? 0), { relative: 1e-5 });
  }
});

test("a scale that dwarfs every price does not hide the best one", () => {
  // Everyone is indifferent, so the two products and leaving have a third each. At 167 B's buyers pay the same, and cost less.
  const model = { prices: [82, 167], valuations: [209, 223], costs: [0, 40], scale: 1e13, k: 2 };
  expectClose(finish(searchModel({ model, decide: "pool" })).profit, (82 + 167) / 3, { relative: 1e-6 });
});

test("a product that must be in the pool and may not be is named", () => {
  const rules = { mustPool: [false, true], eligible: [true, false] };
  expect(() => finish(searchModel({ model: paperMarket(seeded(0), 2), rules }))).toThrow(/must be in the pool/);
});

test("nothing is sold where everything loses", () => {
  const plan = finish(searchModel({ model: { prices: [1, 2], valuations: [3, 3], costs: [4, 4], scale: 1 } }));
  expect([countOf(plan.offer.offered), plan.profit, plan.stopReason]).toEqual([0, 0, "proven"]);
});

test("rules that contradict each other are named", () => {
  const rules = { must: [true, true, false], maxProducts: 1 };
  expect(() => finish(searchModel({ model: paperMarket(seeded(0), 3), rules }))).toThrow(
    /2 products must stay on sale, but at most 1 may/,
  );
});

test.each([
  [2001, "best", "2,000 products in a search"],
  [25, "exhaustive", "24 products in an exhaustive search"],
] as const)("%d products are too many for the search %s", (size, search, limit) => {
  expect(() => searchModel({ model: paperMarket(seeded(0), size) }, { search }).next()).toThrow(limit);
});
