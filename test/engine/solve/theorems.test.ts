import { describe, expect, test } from "vitest";
import { DEFAULT_EVALUATION } from "../../../src/engine/evaluate/monte-carlo";
import { indexesOf } from "../../../src/engine/model/choice-model";
import { finish } from "../../../src/engine/numerics/work";
import { searchModel, nrvOffer } from "../../../src/engine/solve/model-search";
import { bestOpaquePrice } from "../../../src/engine/solve/opaque-price";
import { bestMarkup, bestUniformPrice } from "../../../src/engine/solve/repricing";
import { bestProfitOf, enumerate, highestProfit, nestedSets, paperCurve } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import { between, hardMarket, listOf, paperMarket, seeded, tiedMarket, withCosts } from "../../support/markets";

const markets = (count, size) =>
  listOf(count, (seed) => [paperMarket, hardMarket, tiedMarket][seed % 3](seeded(seed), size));
const everyProduct = (model) => [...model.prices.keys()];
const plainProfit = (model) => paperCurve(model, everyProduct(model), [])(null);
const bestWithAll = (model) => bestProfitOf(model, {}, everyProduct(model), everyProduct(model));
const atOnePrice = (model, price) => ({ ...model, prices: model.prices.map(() => price) });

describe("Theorem 3.1", () => {
  test("the best uniform price earns itself less the scale, and no prices or opaque product earn more", () => {
    for (const model of markets(60, 4)) {
      const price = bestUniformPrice(model);
      expectClose(plainProfit(atOnePrice(model, price)), price - 1, { relative: 1e-12 });
      expectClose(bestWithAll(atOnePrice(model, price)), price - 1, { relative: 1e-11 });
      expect(bestWithAll(model)).toBeLessThanOrEqual(price - 1);
    }
  });

  test("with costs, no other single price earns more, and no other price list beats one markup", () => {
    const random = seeded(1);
    for (const model of markets(60, 4).map((each) => withCosts(random, { ...each, scale: 0.7 }))) {
      const price = bestUniformPrice(model);
      for (const other of [price - 1e-4, price + 1e-4]) {
        expect(plainProfit(atOnePrice(model, other))).toBeLessThan(plainProfit(atOnePrice(model, price)));
      }
      const { markup, profit } = bestMarkup(model);
      const markedUp = (spread) => ({
        ...model,
        prices: model.costs.map((cost) => cost + markup + between(random, -spread, spread)),
      });
      expectClose(plainProfit(markedUp(0)), profit, { relative: 1e-12 });
      expect(plainProfit(markedUp(0.05))).toBeLessThan(profit);
    }
  });

  test("holds at valuations whose exponential overflows", () => {
    // 1 + w, where w + ln w = 4999
    expectClose(bestUniformPrice({ valuations: [5000], scale: 1 }), 4991.4847, { absolute: 1e-4 });
  });
});

test("Lemma 3.2: with no price above the best uniform one, no discount pays", () => {
  const random = seeded(2);
  for (const model of markets(90, 5)) {
    const prices = model.prices.map(() => bestUniformPrice(model) * between(random, 0.5, 1));
    expect(finish(bestOpaquePrice({ ...model, prices }))).toBe(Math.min(...prices));
  }
});

test("Theorem 4.3: at equal prices the best assortment is nested by valuation", () => {
  const random = seeded(3);
  for (const model of markets(45, 5).map((each) => atOnePrice(each, between(random, 1, 9)))) {
    const { profit } = finish(searchModel({ model }, { search: "valuation" }));
    expectClose(profit, highestProfit(enumerate({ model })), { relative: 2e-9 });
  }
});

describe("NRV", () => {
  const profitOf = (model, offer) => bestProfitOf(model, {}, indexesOf(offer.offered), indexesOf(offer.offered));

  test.each([
    [2, 1 - 2e-9],
    [5, 0.5],
  ])("with %d products earns at least %d of the optimum", (size, part) => {
    for (const model of markets(60, size)) {
      expect(profitOf(model, finish(nrvOffer({ model })))).toBeGreaterThanOrEqual(
        part * highestProfit(enumerate({ model })),
      );
    }
  });

  test("skips no candidate that would have been its best, with costs or k = 2 either", () => {
    markets(48, 6).forEach((plain, index) => {
      const model = [plain, plain, withCosts(seeded(index), plain, 0.8), { ...plain, k: 2 }][index % 4];
      const sets = [...new Map(nestedSets(model).map((set) => [`${set}`, set])).values()];
      const best = Math.max(...sets.map((set) => bestProfitOf(model, {}, set, set)));
      expectClose(profitOf(model, finish(nrvOffer({ model }))), best, { relative: 1e-8 }, `market ${index}`);
    });
  });

  test("by simulation picks a nested set that is nearly as good", () => {
    const simulated = { ...DEFAULT_EVALUATION, method: "montecarlo" as const, samples: 20_000 };
    markets(12, 5).forEach((plain, index) => {
      const model = { ...plain, k: 1 + (index % 2) };
      const offer = finish(nrvOffer({ model }, simulated));
      expect(nestedSets(model).map((set) => `${set.sort()}`)).toContain(`${indexesOf(offer.offered)}`);
      expectClose(profitOf(model, offer), profitOf(model, finish(nrvOffer({ model }))), { relative: 0.02 });
    });
  });
});
