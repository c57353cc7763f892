import { describe, expect, test } from "vitest";
import { baselineOf } from "../../../src/engine/model/baseline";
import { poolOf } from "../../../src/engine/model/pool";
import { finish } from "../../../src/engine/numerics/work";
import { AllowedPrices } from "../../../src/engine/solve/allowed-prices";
import { bestOpaquePrice } from "../../../src/engine/solve/opaque-price";
import { simulatedPrice } from "../../../src/engine/solve/simulated-search";
import { DEFAULT_EVALUATION } from "../../../src/engine/evaluate/monte-carlo";
import { bestProfitOf, paperCurve } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import { randomProblem } from "../../support/problems";

const SIMULATED = { ...DEFAULT_EVALUATION, method: "montecarlo" as const, samples: 20_000 };
const priceFor = (model, rules = {}, evaluation = DEFAULT_EVALUATION) =>
  finish(bestOpaquePrice(model, rules, evaluation));

/** The profit at the price found, and the best that a fine scan of the paper's sum finds. */
function foundAndBest(seed, evaluation) {
  const { model, rules = {} } = randomProblem(seed, 5);
  const offered = [...model.prices.keys()];
  const pool = offered.filter((product) => rules.eligible?.[product] ?? true);
  const found = paperCurve(model, offered, pool)(priceFor(model, rules, evaluation));
  return { found, best: bestProfitOf(model, rules, offered, pool, 150), highestPrice: Math.max(...model.prices) };
}

test("no allowed price earns more than the one found, under any mix of rules", () => {
  for (let seed = 0; seed < 900; seed++) {
    const { found, best, highestPrice } = foundAndBest(seed, DEFAULT_EVALUATION);
    expect(found, `seed ${seed}`).toBeGreaterThanOrEqual(best - 2e-9 * Math.abs(best) - 1e-12 * highestPrice);
  }
});

test("the higher of two peaks is found", () => {
  const model = { prices: [2.108, 4.169], valuations: [5.481, 4.488], costs: [1.41, 0.779], scale: 1, k: 2 };
  const curve = paperCurve(model, [0, 1], [0, 1]);
  expect(Math.min(curve(2.108), curve(2.66))).toBeGreaterThan(curve(2.25));
  expectClose(curve(priceFor(model)), Math.max(curve(2.108), curve(2.66)), { absolute: 1e-5 });
});

describe("where no discount pays", () => {
  const model = { prices: [3, 4], valuations: [6, 5], scale: 1 };

  test.each([
    ["the ceiling is the answer", model, {}, 3],
    ["also where the step allows it", { ...model, prices: [0.3, 4] }, { step: 0.1 }, 0.3],
    ["but not below the floor", model, { floor: 3.5 }, null],
    ["nor off the step", model, { step: 2 }, null],
    ["nor for too small a pool", model, { minPool: 3 }, null],
    ["nor for no pool", model, { eligible: [false, false] }, null],
    ["nor where it loses", { ...model, opaqueCost: 1 }, {}, null],
  ])("%s", (_, given, rules, price) => expect(priceFor(given, rules)).toBe(price));
});

test("an ending with no step is refused", () => {
  expect(() => priceFor({ prices: [3], valuations: [1], scale: 1 }, { ending: 9 })).toThrow(/ending.*no step/);
});

describe("by simulation", () => {
  test("the price found earns nearly the best", () => {
    for (let seed = 0; seed < 120; seed++) {
      const { found, best, highestPrice } = foundAndBest(seed, SIMULATED);
      // A shopper's gain is within the highest price, so its standard error is within that over √samples.
      expect(found, `seed ${seed}`).toBeGreaterThanOrEqual(best - highestPrice / Math.sqrt(SIMULATED.samples));
    }
  });

  test("the gain is within its standard error of the exact one", () => {
    const model = { prices: [3.5, 3.1], valuations: [2, 1.8], scale: 1 };
    const pool = poolOf(model, baselineOf(model, [0, 1]), [0, 1]);
    const sampled = finish(simulatedPrice(pool, new AllowedPrices({}), { samples: 400_000, seed: 1 }));
    const curve = paperCurve(model, [0, 1], [0, 1]);
    expect(sampled?.standardError).toBeLessThan(0.002);
    expectClose(sampled.gain, curve(sampled.price) - curve(null), { absolute: 4 * sampled.standardError });
    expectClose(sampled.price, 1.99057, { absolute: 0.1 });
  });
});
