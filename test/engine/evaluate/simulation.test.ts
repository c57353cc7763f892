import { describe, expect, test } from "vitest";
import { evaluateOffer } from "../../../src/engine/evaluate/model-evaluation";
import { DEFAULT_EVALUATION, samplesNeeded, simulatedOutcome } from "../../../src/engine/evaluate/monte-carlo";
import { allOf } from "../../../src/engine/model/choice-model";
import { exactOutcome } from "../../../src/engine/model/outcome";
import { sortedByScore } from "../../../src/engine/numerics/selection";
import { finish } from "../../../src/engine/numerics/work";
import { bestOpaquePrice } from "../../../src/engine/solve/opaque-price";
import { bestProfitOf, paperCurve } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import { literalShares } from "../../support/literal-simulation";
import { hotelLikeMarket, listOf, seeded } from "../../support/markets";
import { randomOffer } from "../../support/problems";

const SAMPLES = 20_000;
const allShares = (outcome) => [...outcome.shares, outcome.opaqueShare, outcome.noPurchaseShare];
const pair = { prices: [3.5, 3.1], valuations: [2, 1.8], scale: 1 };
const pairOffer = { offered: [true, true], pool: [true, true], opaquePrice: 1.99057 };

describe.each([
  [
    "Monte Carlo",
    (model, offer, seed) => allShares(finish(simulatedOutcome(model, offer, { samples: SAMPLES, seed }))),
  ],
  ["a literal Gumbel simulation", (model, offer, seed) => literalShares(model, offer, SAMPLES, seed)],
])("%s", (_, simulate) => {
  test("agrees with the exact shares", () => {
    for (let seed = 0; seed < 90; seed++) {
      const { model, offer } = randomOffer(seed, 7);
      const simulated = simulate(model, offer, seed);
      allShares(finish(exactOutcome(model, offer))).forEach((share, option) => {
        // Four and a half standard errors, and two shoppers for shares that are too small for a normal law.
        const absolute = 4.5 * Math.sqrt(Math.abs(share * (1 - share)) / SAMPLES) + 2 / SAMPLES;
        expectClose(simulated[option], share, { absolute }, `seed ${seed}, option ${option}`);
      });
    }
  });
});

test("the standard errors are the spread between seeds", () => {
  const runs = listOf(300, (seed) => finish(simulatedOutcome(pair, pairOffer, { samples: 2000, seed })));
  const spread = (values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
  };
  // The spread of 300 runs is itself uncertain by 4%.
  expectClose(runs[0].standardError, spread(runs.map(({ revenue }) => revenue)), { relative: 0.15 });
  expectClose(runs[0].shareErrors[2], spread(runs.map(({ opaqueShare }) => opaqueShare)), { relative: 0.15 });
});

test("a seed repeats its result, and another seed does not", () => {
  const revenue = (seed) => finish(simulatedOutcome(pair, pairOffer, { samples: 1000, seed })).revenue;
  expect(revenue(5)).toBe(revenue(5));
  expect(revenue(5)).not.toBe(revenue(6));
});

test.each([
  [1000, "exact"],
  [1001, "montecarlo"],
])("%d products on sale are evaluated by the method %s", (size, method) => {
  const model = { prices: listOf(size + 5, () => 3), valuations: listOf(size + 5, () => 1), scale: 1 };
  const offer = { offered: listOf(size + 5, (product) => product < size), pool: allOf(model), opaquePrice: 1 };
  expect(finish(evaluateOffer(model, offer, { ...DEFAULT_EVALUATION, samples: 100 })).method).toBe(method);
});

test("Lemma 4.4's count is rounded up, and gives the accuracy it promises", () => {
  // 3.5² · ln 40 / (2 · 0.05²) = 9037.75
  const samples = samplesNeeded(pair.prices, 0.05, 0.05);
  expect(samples).toBe(9038);
  const misses = listOf(40, (seed) => finish(simulatedOutcome(pair, pairOffer, { samples, seed })).revenue).filter(
    (revenue) => Math.abs(revenue - 1.14581) > 0.05,
  );
  expect(misses.length).toBeLessThanOrEqual(2);
});

test("too many samples are refused", () => {
  const tooMany = { samples: 100_000_001, seed: 0 };
  expect(() => simulatedOutcome(pair, pairOffer, tooMany).next()).toThrow("The limit is 100,000,000 samples");
});

describe("just above the switch to Monte Carlo", () => {
  const model = hotelLikeMarket(seeded(3), 1001);
  const all = model.prices.map(() => true);
  const pair = sortedByScore([...all.keys()], model.valuations).slice(0, 2);
  const pool = all.map((_, product) => pair.includes(product));
  const curve = paperCurve(model, [...all.keys()], pair);

  test.each(["auto", "montecarlo"] as const)("an offer with no opaque product is exact by the method %s", (method) => {
    const outcome = finish(
      evaluateOffer(model, { offered: all, pool, opaquePrice: null }, { ...DEFAULT_EVALUATION, method }),
    );
    expect(outcome).toMatchObject({ method: "exact", standardError: 0, revenue: expect.closeTo(curve(null), 9) });
  });

  test("the gain of a pool of two is right to a thousandth of itself, and within its stated error", () => {
    const results = listOf(20, (seed) =>
      finish(evaluateOffer(model, { offered: all, pool, opaquePrice: 250 }, { ...DEFAULT_EVALUATION, seed })),
    );
    expect(new Set(results.map(({ revenue }) => revenue)).size).toBe(20);
    for (const { method, revenue, standardError } of results) {
      expect(method).toBe("montecarlo");
      expectClose(revenue, curve(250), {
        absolute: Math.min(6 * standardError, 1e-3 * Math.abs(curve(250) - curve(null))),
      });
    }
  });

  test("the best price keeps all but a millionth of the gain", () => {
    const price = finish(bestOpaquePrice(model, { eligible: pool }));
    const best = bestProfitOf(model, {}, [...all.keys()], pair);
    expect(curve(price) - curve(null)).toBeGreaterThan((1 - 1e-6) * (best - curve(null)));
  });
});
