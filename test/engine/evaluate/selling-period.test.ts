import { describe, expect, test } from "vitest";
import { evaluatorFor } from "../../../src/engine/evaluate/evaluator-for";
import { binomialNinthDecile } from "../../../src/engine/numerics/statistics";
import { finish } from "../../../src/engine/numerics/work";
import type { Settings } from "../../../src/pricing/options";
import { paperCurve } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import {
  drawShoppers,
  expectedProfit,
  NO_OFFER,
  playLiterally,
  type Shop,
  type ShopOffer,
} from "../../support/literal-period";
import { offerFor, randomShop, shopStudy } from "../shops";

const SMALL: Shop = { prices: [10, 12, 15], valuations: [9, 11, 12], scale: 3, stock: [2, 3, 4], shoppers: 12 };
const ALL = [0, 1, 2];
const sum = (amounts: readonly number[]) => amounts.reduce((total, amount) => total + amount, 0);

function played(shop: Shop, offer: ShopOffer, settings: Settings = {}) {
  const result = finish(evaluatorFor(shopStudy(shop, settings)).outcome(offerFor(shop, offer)));
  const inAll = (amounts: readonly number[]) => amounts.map((amount) => amount * shop.shoppers);
  return {
    ...result,
    total: result.profit * shop.shoppers,
    sold: inAll(result.shares),
    used: inAll(result.stock.used),
    filled: inAll(result.stock.filled),
  };
}

test.each<[string, Partial<Shop>, ShopOffer]>([
  ["no opaque product", {}, NO_OFFER],
  ["a pool of all", {}, { pool: ALL, price: 6 }],
  ["a pool of two", {}, { pool: [1, 2], price: 8 }],
  ["a pool of one", {}, { pool: [2], price: 9 }],
  ["a price at the ceiling", {}, { pool: ALL, price: 10 }],
  ["a closed product", {}, { pool: [0, 2], price: 7, closed: [1] }],
  ["less cautious shoppers", { k: 2 }, { pool: ALL, price: 9 }],
  ["costs, where spare decides who is delivered", { costs: [5, 1, 3], stock: [9, 7, 6] }, { pool: ALL, price: 6 }],
  ["a given opaque cost", { costs: [5, 1, 3], opaqueCost: 0.5 }, { pool: ALL, price: 6 }],
  ["a commission", { commission: 0.2 }, { pool: ALL, price: 7 }],
  ["upgrades", { upgrades: true, costs: [1, 2, 6], stock: [1, 2, 8] }, NO_OFFER],
  ["upgrades beside an opaque product", { upgrades: true, stock: [0, 4, 7] }, { pool: [1, 2], price: 9 }],
  ["a member with no stock", { stock: [2, 0, 4] }, { pool: ALL, price: 6 }],
])("agrees with the exact recursion: %s", (_, change, offer) => {
  const shop = { ...SMALL, ...change };
  // A period's profit varies by under 18, so some 70,000 periods give an error under 0.07.
  expectClose(played(shop, offer, { samples: 600_000 }).total, expectedProfit(shop, offer), { absolute: 0.2 });
});

describe.each([
  ["one by one", 90],
  ["as a flow, just past the switch", 330],
  ["as a flow", 3000],
])("played %s", (_, units) => {
  test.each([0, 1, 3, 5, 9, 14, 16])("shop %i agrees with a literal simulation", (seed) => {
    const shop = { ...randomShop(seed, 5, { units, load: 0.95 }), k: 1 + (seed % 2) };
    const offer = { pool: [2, 3, 4], price: Math.round(0.8 * shop.prices[2]) };
    const literal = playLiterally(shop, offer, drawShoppers(shop, 250_000, 1));
    const result = played(shop, offer);
    // The literal mean over 150,000 buyers has an error of about 0.15%, and each product's of about 0.15% of all.
    expectClose(result.total, literal.profit, { relative: 0.006 });
    for (const product of shop.prices.keys()) {
      expectClose(result.sold[product], literal.sold[product], { absolute: 0.008 * units });
      expectClose(result.filled[product], literal.filled[product], { absolute: 0.008 * units });
      expect(result.used[product]).toBeLessThanOrEqual(shop.stock[product] * (1 + 1e-12));
    }
    // Nine periods in ten stay within the allotment, to three errors of the literal periods and of OPQ's own 240.
    const { orders } = literal;
    const within = (units: number) => orders.filter((count) => count <= units).length / orders.length;
    const error = 3 * 0.3 * Math.sqrt(1 / orders.length + 1 / 240);
    expect(within(result.stock.allotment)).toBeGreaterThan(0.9 - error);
    expect(within(result.stock.allotment - 2)).toBeLessThan(0.9 + error);
  });
});

test.each([
  ["a unit for every shopper", [12, Infinity, 99]],
  ["far more than is wanted", [1e15, 1e6, 5000]],
])("%s is the model without stock, whatever the sample", (_, stock) => {
  const shop = { ...SMALL, costs: [5, 1, 3], stock };
  const result = played(shop, { pool: ALL, price: 6 }, { samples: 10 });
  expectClose(result.profit, paperCurve(shop, ALL, ALL)(6), { relative: 1e-9 });
  expect(result.filled.map((units) => units > 0)).toEqual([false, true, false]);
});

test("stock that always runs out earns just its price, and part of a unit cannot be sold", () => {
  for (const shoppers of [200, 1e4]) {
    expectClose(played({ ...SMALL, shoppers, stock: [2.9, 0, 1] }, NO_OFFER).total, 2 * 10 + 15, { relative: 1e-9 });
  }
});

test("a billion shoppers take no more work than a thousand", () => {
  const workFor = (shoppers: number) => {
    const shop = { ...SMALL, shoppers, stock: [0.1, 0.3, 0.2].map((share) => share * shoppers) };
    const evaluator = evaluatorFor(shopStudy(shop));
    finish(evaluator.outcome(offerFor(shop, { pool: ALL, price: 8 })));
    return evaluator.meter.spent;
  };
  expect(workFor(1e9)).toBeLessThan(1.1 * workFor(1e3));
});

test("half a shopper comes in half of the periods", () => {
  const [fewer, more] = [3, 4].map((shoppers) => expectedProfit({ ...SMALL, stock: [1, 1, 1], shoppers }, NO_OFFER));
  expectClose(played({ ...SMALL, stock: [1, 1, 1], shoppers: 3.5 }, NO_OFFER).total, (fewer + more) / 2, {
    absolute: 0.15,
  });
});

test("the shoppers depend on the seed alone, and the standard error is as large as it says", () => {
  const offer = { pool: ALL, price: 6 };
  const results = Array.from({ length: 60 }, (_, seed) => played(SMALL, offer, { samples: 4000, seed }));
  expect(played(SMALL, offer, { samples: 4000, seed: 3 })).toEqual(results[3]);
  const truth = expectedProfit(SMALL, offer) / SMALL.shoppers;
  const rootMeanSquare = (amounts: number[]) => Math.sqrt(sum(amounts.map((amount) => amount ** 2)) / amounts.length);
  // Sixty errors give their size to about a tenth.
  expectClose(
    rootMeanSquare(results.map(({ revenue }) => revenue - truth)),
    rootMeanSquare(results.map(({ standardError }) => standardError)),
    { relative: 0.3 },
  );
});

test.each([
  [20, 0.3, 9],
  [100, 0.001, 0],
  [100, 0.02, 4],
  [1000, 0.5, 520],
  [45_000, 0.01, 477],
  [7, 1, 7],
])("nine in ten of %i trials at %d have at most %i successes", (trials, chance, decile) => {
  expect(binomialNinthDecile(trials, chance)).toBe(decile);
});

test("too many samples are refused", () => {
  expect(() => played(SMALL, NO_OFFER, { samples: 1e9 })).toThrow(/100,000,000 samples/);
});

test("a flow ends at its last shopper, however their number rounds", () => {
  // Twelve twelfths of these are a trace more than the whole, which once left a negative number of shoppers to come.
  const crowds = Array.from({ length: 400 }, (_, at) => (600 + at) / 0.7).filter((all) => (all * 12) / 12 > all);
  expect(crowds.length).toBeGreaterThan(5);
  for (const shoppers of crowds.slice(0, 6)) {
    const [shop, offer] = [
      { ...SMALL, stock: [100, 250, 300], shoppers },
      { pool: [1, 2], price: 9 },
    ];
    const whole = { ...shop, shoppers: Math.round(shoppers) };
    const literal = playLiterally(whole, offer, drawShoppers(whole, 100_000, 1));
    // The literal figure's own error is about 0.3%.
    expectClose(played(shop, offer).total, literal.profit, { relative: 0.015 });
  }
});
