import { describe, expect, test } from "vitest";
import { reportPlan } from "../../../src/engine/advise/plan-report";
import { finish } from "../../../src/engine/numerics/work";
import { studyOf } from "../../../src/pricing/study";
import { paperCurve, subsetsOf } from "../../support/enumeration";
import { between, listOf, seeded } from "../../support/markets";
import { logitProfit } from "../advise/studies";
import { judgeJointly, ladders, randomShop, shopStudy } from "../shops";

function modelOf(seed: number) {
  const random = seeded(seed);
  const prices = listOf(3, (at) => 100 + 20 * at);
  return {
    prices,
    valuations: prices.map((price) => price + between(random, -40, 15)),
    costs: prices.map((price) => Math.round(price * between(random, 0, 0.4))),
    scale: between(random, 12, 35),
  };
}

function planFor({ scale, ...columns }, settings, limits = {}) {
  return finish(
    reportPlan(
      studyOf({ columns: { ...columns, ...limits } as any, settings: { scale, decide: "pool", ...settings } }),
    ),
  );
}

describe("list prices with no opaque product", () => {
  test("are Theorem 3.1's one price where no limit binds", () => {
    const model = { ...modelOf(1), costs: undefined };
    // The price is μ(1 + w), where w·e^w = Σ e^(v/μ − 1).
    const target = model.valuations.reduce((sum, valuation) => sum + Math.exp(valuation / model.scale - 1), 0);
    const w = listOf(200, () => 0).reduce((guess) => (guess + Math.log(target / guess)) / 2, 1);
    const report = planFor(model, { search: "traditional", maxPriceChange: 0.9 });
    expect(report.offer.prices).toEqual(listOf(3, () => expect.closeTo(model.scale * (1 + w), 6)));
    expect(report.profit).toBeCloseTo(model.scale * w, 8);
  });

  test.each(listOf(12, (seed) => seed))("are cost + scale + profit, clipped to their limits (seed %i)", (seed) => {
    const model = modelOf(seed);
    const { offer, profit } = planFor(model, { search: "traditional", maxPriceChange: 0.07 });
    const best = model.prices.map((price, at) =>
      Math.min(1.07 * price, Math.max(0.93 * price, model.costs[at] + model.scale + profit)),
    );
    expect(offer.prices).toEqual(best.map((price) => expect.closeTo(price, 6)));
    expect(profit).toBeCloseTo(logitProfit({ ...model, prices: best }), 8);
  });

  test("keep their order, their locks and their endings", () => {
    // Left free, the cheap product, which costs the most, would become the dearest.
    const model = { prices: [99, 109, 129], valuations: [130, 100, 100], costs: [80, 0, 0], scale: 20 };
    const { prices } = planFor(
      model,
      { search: "traditional", maxPriceChange: 0.3, step: 10, ending: 9 },
      { minPrices: [null, null, 129], maxPrices: [null, null, 129] },
    ).offer;
    expect(prices[2]).toBe(129);
    expect(prices.map((price) => price % 10)).toEqual([9, 9, 9]);
    const allowed = [79, 89, 99, 109, 119].flatMap((low) =>
      [79, 89, 99, 109, 119, 129].filter((high) => high >= low).map((high) => [low, high, 129]),
    );
    expect(logitProfit({ ...model, prices })).toBeCloseTo(
      Math.max(...allowed.map((each) => logitProfit({ ...model, prices: each }))),
      9,
    );
  });
});

describe("list prices together with the opaque product", () => {
  test("earn 95% of enumeration's gain without stock, and no less than either lever", () => {
    const gains = listOf(12, modelOf).map((model) => {
      const { profit, levers } = planFor(model, {
        maxPriceChange: 0.1,
        priceStep: 0.05,
        minDiscount: 0.05,
        maxDiscount: 0.3,
      });
      expect(profit).toBeGreaterThanOrEqual(Math.max(levers.pricesOnly.profit, levers.opaqueOnly.profit) - 1e-9);
      const pools = subsetsOf([0, 1, 2]).filter(({ length }) => length > 1);
      const all = ladders(model.prices).flatMap((prices) => [
        logitProfit({ ...model, prices }),
        ...pools.flatMap((pool) =>
          listOf(11, (step) =>
            paperCurve({ ...model, prices }, [0, 1, 2], pool)(prices[pool[0]] * (0.95 - 0.025 * step)),
          ),
        ),
      ]);
      return [profit, Math.max(...all)].map((each) => each - logitProfit(model));
    });
    for (const [found, possible] of gains) expect(found).toBeGreaterThanOrEqual(0.95 * possible);
  });

  test("do so under stock too, judged by a literal simulation", () => {
    const judged = listOf(2, (seed) =>
      judgeJointly({ ...randomShop(4 * seed + 1, 3), flexible: undefined }, 1_500_000),
    );
    const total = (key) => judged.reduce((sum, each) => sum + each[key], 0);
    expect(total("real")).toBeGreaterThanOrEqual(0.95 * total("possible"));
    for (const { claimed, real } of judged) expect(Math.abs((1 + claimed) / (1 + real) - 1)).toBeLessThan(0.005);
  });

  test.each(listOf(8, (seed) => seed))(
    "keep every limit and the stock, and beat each lever alone (seed %i)",
    (seed) => {
      const shop = randomShop(seed, 5);
      const { offer, profit, levers, products } = finish(
        reportPlan(shopStudy(shop, { maxPriceChange: 0.1, minChance: 0 })),
      );
      offer.prices.forEach((price, at) => {
        expect([-2, -1, 0, 1, 2]).toContain(Math.round(2000 * (price / shop.prices[at] - 1)) / 100 + 0);
        if (shop.prices[at] > shop.prices[at - 1]) expect(price).toBeGreaterThanOrEqual(offer.prices[at - 1]);
        expect(products[at].stock.left).toBeGreaterThanOrEqual(0);
      });
      expect(levers.both.profit).toBeGreaterThanOrEqual(Math.max(levers.pricesOnly.profit, levers.opaqueOnly.profit));
      // An opaque product that adds less than the noise is left out.
      expect(profit).toBeGreaterThanOrEqual(0.998 * levers.both.profit);
    },
  );
});

test("a percentage and a product's own limits both hold, unless its own lie beyond the percentage", () => {
  // Nobody buys at these prices, so each goes as low as it may.
  const model = { prices: [100, 200, 300], valuations: [0, 100, 150], scale: 20 };
  const limits = { minPrices: [50, 190, null], maxPrices: [null, null, 250] };
  expect(planFor(model, { search: "traditional", maxPriceChange: 0.1 }, limits).offer.prices).toEqual([90, 190, 250]);
});
