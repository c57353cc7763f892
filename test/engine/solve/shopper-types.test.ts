import { expect, test } from "vitest";
import { reportPlan } from "../../../src/engine/advise/plan-report";
import { evaluatorFor } from "../../../src/engine/evaluate/evaluator-for";
import { finish } from "../../../src/engine/numerics/work";
import { studyOf } from "../../../src/pricing/study";
import { referenceOutcome } from "../../fixtures/make-reference-revenue";
import { paperCurve, subsetsOf } from "../../support/enumeration";
import { drawShoppers, playLiterally, todaysShares } from "../../support/literal-period";
import { between, listOf, seeded } from "../../support/markets";
import { logitProfit } from "../advise/studies";
import { offerFor, randomShop, shopStudy } from "../shops";

const PRICES = [60, 70, 85, 110];
const ALL = [0, 1, 2, 3];
const SEEDS = listOf(8, (seed) => seed);

function typesOf(seed: number) {
  const random = seeded(seed);
  return listOf(2 + (seed % 2), (at) => ({
    weight: 1 / (2 + (seed % 2)) + [0.1, -0.1, 0][at],
    valuations: PRICES.map((price) => price + between(random, -30, 5) + 15 * at),
    scale: between(random, 8, 14) * (1 + at),
    k: 1 + ((seed + at) % 2),
    seesOpaque: seed % 4 !== 3 || at !== 1,
  }));
}

type Types = ReturnType<typeof typesOf>;
const mixed = (types: Types, amount: (type: Types[0]) => number) =>
  types.reduce((sum, type) => sum + type.weight * amount(type), 0);

function studyFor(types: Types, settings = {}, { prices = PRICES, stock = [], costs = [], shoppers = 1 } = {}) {
  const products = prices.map((price, row) => ({
    name: `P${row}`,
    label: `P${row}`,
    row,
    price,
    capacity: stock[row],
    cost: costs[row],
    valuation: types[0].valuations[row],
    types: types.map(({ weight, valuations, scale, k, seesOpaque }, at) => ({
      name: `T${at}`,
      seesOpaque,
      valuation: valuations[row],
      settings: { scale, k, shoppers: weight * shoppers },
    })),
  }));
  return studyOf({ products, settings: { decide: "pool", ...settings } });
}

test.each(SEEDS)("a mixture's shares are the weighted ones of the 60-digit closed form (seed %i)", (seed) => {
  const types = typesOf(seed);
  const exact = new Map(
    types.map((type) => [
      type,
      referenceOutcome({ ...type, prices: PRICES, pool: [0, 1, 1, 1], rho: type.seesOpaque ? 55 : null }),
    ]),
  );
  const outcome = finish(
    evaluatorFor(studyFor(types)).outcome(offerFor({ prices: PRICES } as any, { pool: [1, 2, 3], price: 55 })),
  );
  expect(outcome.shares).toEqual(
    ALL.map((at) =>
      expect.closeTo(
        mixed(types, (type) => exact.get(type).shares[at]),
        9,
      ),
    ),
  );
  expect(outcome.revenue).toBeCloseTo(
    mixed(types, (type) => exact.get(type).revenue),
    7,
  );
  expect(outcome.byType[1].shares[0]).toBeCloseTo(types[1].weight * exact.get(types[1]).shares[0], 9);
});

test("types draw on one stock as they do in a literal simulation", () => {
  const types = typesOf(0).map((type) => ({ ...type, k: 1 }));
  const [stock, shoppers, offer] = [[8, 10, 25, 20], 100, { pool: [2, 3], price: 62 }];
  const shops = types.map((type) => ({ ...type, prices: PRICES, stock, shoppers }));
  const [draws, others] = shops.map((shop, at) => drawShoppers(shop, 400_000, at + 1));
  const random = seeded(9);
  for (let at = 0; at < draws.length; at += 6)
    if (random.uniform() < types[1].weight) draws.set(others.subarray(at, at + 6), at);
  // The rule for spare stock goes by today's shares of all shoppers.
  const shares = ALL.map((at) => mixed(types, (type) => todaysShares(shops[types.indexOf(type)])[at]));
  const leaving = 1 - shares.reduce((sum, share) => sum + share);
  const blend = {
    ...shops[0],
    scale: 1,
    valuations: shares.map((share, at) => PRICES[at] + Math.log(share / leaving)),
  };
  const literal = playLiterally(blend, offer, draws);
  const outcome = finish(
    evaluatorFor(studyFor(types, { stock: "plan" }, { stock, shoppers })).outcome(offerFor(blend, offer)),
  );
  // About three standard errors of the two together.
  expect(Math.abs((shoppers * outcome.profit) / literal.profit - 1)).toBeLessThan(0.005);
  outcome.shares.forEach((share, at) => expect(Math.abs(shoppers * share - literal.sold[at])).toBeLessThan(0.25));
});

test.each(SEEDS)("a small mixture is proven, and enumeration finds nothing better (seed %i)", (seed) => {
  const types = typesOf(seed);
  const report = finish(reportPlan(studyFor(types, { step: 1 })));
  const today = (type) => logitProfit({ ...type, prices: PRICES });
  const all = subsetsOf(ALL)
    .filter(({ length }) => length > 1)
    .flatMap((pool) =>
      listOf(PRICES[pool[1]] + 1, (price) =>
        mixed(types, (type) =>
          type.seesOpaque ? paperCurve({ ...type, prices: PRICES }, ALL, pool)(price) : today(type),
        ),
      ),
    );
  expect(report.provenBest).toBe(true);
  expect(report.profit).toBeCloseTo(Math.max(mixed(types, today), ...all), 7);
});

test.each([2, 3, 10])("two equal types give the plan of one, under stock (seed %i)", (seed) => {
  const shop = randomShop(seed, 5, { load: 0.8 });
  const types = [0.25, 0.75].map((weight) => ({ ...shop, weight, k: 1, seesOpaque: true }));
  const one = finish(reportPlan(shopStudy(shop)));
  const two = finish(
    reportPlan(studyFor(types, { stock: "plan", minPool: 2, minDiscount: 0.05, maxDiscount: 0.3 }, shop)),
  );
  expect(two.offer).toEqual(one.offer);
  expect(two.profit / one.profit).toBeCloseTo(1, 6);
});

test("a plan under stock is not called proven, and an eleventh type is refused", () => {
  expect(
    finish(reportPlan(studyFor(typesOf(0), { stock: "plan" }, { stock: [8, 10, 25, 20], shoppers: 100 }))).provenBest,
  ).toBe(false);
  expect(() => studyFor(listOf(11, () => typesOf(0)[0]))).toThrow(/10/);
});
