import { expect, test } from "vitest";
import { sellOutProfits } from "../../../src/engine/evaluate/sell-out";
import { type Market, type MarketOffer, withoutOpaque } from "../../../src/engine/model/market";
import { exactOutcome } from "../../../src/engine/model/outcome";
import { finish } from "../../../src/engine/numerics/work";
import { expectClose } from "../../support/expect-close";
import { CARS, logitProfit, offerOf } from "./studies";

const MARKET: Market = { prices: [10, 12, 15], valuations: [9, 11, 12], scale: 3 };
const simulate = (
  market: Market,
  offers: MarketOffer[],
  shoppers: number,
  capacity: (number | null)[],
  samples = 100_000,
  seed = 0,
) => finish(sellOutProfits(market, offers, { shoppers, capacity, sampling: { samples, seed } }));

/** The expected profit by recursion over the stock left, from the exact shares of what is open. Nothing is simulated. */
function expectedProfit(
  market: Market,
  offer: MarketOffer,
  shoppers: number,
  stock: number[],
  known = new Map(),
): number {
  const key = `${shoppers} ${stock}`;
  if (shoppers === 0 || known.has(key)) return known.get(key) ?? 0;
  const cost = (product: number) => market.costs?.[product] ?? 0;
  const offered = stock.map((left, product) => left > 0 && offer.offered[product]);
  const open = [...stock.keys()].filter((product) => offered[product] && offer.pool[product]);
  const opaquePrice = open.length >= Math.min(2, offer.pool.filter(Boolean).length) ? offer.opaquePrice : null;
  const outcome = finish(exactOutcome(market, { offered, pool: offer.pool, opaquePrice }));
  const after = (sold: number) =>
    expectedProfit(
      market,
      offer,
      shoppers - 1,
      stock.map((left, product) => left - Number(product === sold)),
      known,
    );
  let profit = outcome.noPurchaseShare * after(-1);
  outcome.shares.forEach((share, product) => {
    if (share > 0) profit += share * (market.prices[product] - cost(product) + after(product));
  });
  if (opaquePrice !== null) {
    const [fullest] = open.sort((a, b) => stock[b] - stock[a] || cost(a) - cost(b));
    profit += outcome.opaqueShare * (opaquePrice - (market.opaqueCost ?? cost(fullest)) + after(fullest));
  }
  known.set(key, profit);
  return profit;
}

test.each([
  ["no opaque product", MARKET, offerOf(MARKET, null, [])],
  ["a pool of all", MARKET, offerOf(MARKET, 6)],
  ["a pool of two", MARKET, offerOf(MARKET, 8, [1, 2])],
  ["a pool of one", MARKET, offerOf(MARKET, 9, [2])],
  ["a price at the ceiling", MARKET, offerOf(MARKET, 10)],
  ["a closed product", MARKET, { ...offerOf(MARKET, 7), offered: [true, false, true] }],
  ["less cautious shoppers", { ...MARKET, k: 2 }, offerOf(MARKET, 9)],
  ["costs", { ...MARKET, costs: [5, 1, 3] }, offerOf(MARKET, 6)],
  ["a given opaque cost", { ...MARKET, costs: [5, 1, 3], opaqueCost: 0.5 }, offerOf(MARKET, 6)],
])("agrees with the exact recursion: %s", (_, market, offer) => {
  const [profit] = simulate(market, [offer], 12, [2, 3, 4], 600_000);
  // A period's profit varies by under 1.5 a shopper, so 50,000 periods give an error under 0.007.
  expectClose(profit, expectedProfit(market, offer, 12, [2, 3, 4]) / 12, { absolute: 0.02 });
});

test("stock that never runs out gives the exact profit, whatever the sample", () => {
  const [opaque, today] = simulate(
    CARS,
    [offerOf(CARS, 38.71), offerOf(CARS, null)],
    50,
    [50, null, 99, null, 50],
    100,
  );
  expectClose(opaque, 25.511, { absolute: 5e-4 });
  expectClose(today, logitProfit(CARS), { relative: 1e-12 });
});

test("stock that always runs out earns just its price, and part of a unit cannot be sold", () => {
  const [profit] = simulate(MARKET, [offerOf(MARKET, null)], 1000, [2.9, 0, 1]);
  expectClose(1000 * profit, 2 * 10 + 15, { relative: 1e-12 });
});

test("a market of a billion shoppers is simulated in proportion", () => {
  const [profit] = simulate(MARKET, [withoutOpaque([true, false, false])], 1e9, [1e7, null, null]);
  expectClose(1e9 * profit, 1e7 * 10, { relative: 1e-12 });
});

test("offers meet the same shoppers, who depend on the seed alone", () => {
  const offer = offerOf(MARKET, 6);
  const [first, , second] = simulate(MARKET, [offer, offerOf(MARKET, 8), offer], 12, [2, 3, 4], 1000);
  expect(second).toBe(first);
  expect(simulate(MARKET, [offer], 12, [2, 3, 4], 1000)).toEqual([first]);
  expect(simulate(MARKET, [offer], 12, [2, 3, 4], 1000, 1)).not.toEqual([first]);
});

test("too many samples are refused", () => {
  expect(() => simulate(MARKET, [], 12, [2, 3, 4], 1e9)).toThrow(/100,000,000 samples/);
});
