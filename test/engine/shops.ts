import { reportPlan } from "../../src/engine/advise/plan-report";
import type { Study } from "../../src/engine/advise/reports";
import { indexesOf } from "../../src/engine/model/choice-model";
import { type Offer, poolMembers } from "../../src/engine/model/problem";
import { finish } from "../../src/engine/numerics/work";
import { PLANNING_DEFAULTS, type Settings } from "../../src/pricing/options";
import type { ProductRanges } from "../../src/pricing/product-fields";
import { studyOf } from "../../src/pricing/study";
import {
  bruteForce,
  drawShoppers,
  everyOffer,
  NO_OFFER,
  playLiterally,
  type Shop,
  type ShopOffer,
} from "../support/literal-period";
import { between, listOf, seeded } from "../support/markets";

/** A made-up seller whose demand is `load` times her stock, and unevenly so. A third have costs, a quarter flexible shoppers. */
export function randomShop(
  seed: number,
  size: number,
  { load = 0.5 + (seed % 10) / 9, units = [30, 80, 180, 500][seed % 4] } = {},
): Shop {
  const random = seeded(seed);
  const prices = listOf(size, () => 10 * Math.round(between(random, 10, 26)) - 1).sort((a, b) => a - b);
  const sizes = prices.map((price) => between(random, 0.4, 1.6) / price ** 2);
  const total = sizes.reduce((sum, each) => sum + each);
  const stock = sizes.map((each) => Math.max(1, Math.round((units * each) / total)));
  const wanted = stock.map((each) => each * between(random, 0.45, 1.55));
  const demand = wanted.reduce((sum, each) => sum + each);
  const [buyRate, scale] = [between(random, 0.4, 0.8), between(random, 0.1, 0.3) * prices[size >> 1]];
  return {
    prices,
    valuations: prices.map(
      (price, product) => price + scale * Math.log(((wanted[product] / demand) * buyRate) / (1 - buyRate)),
    ),
    scale,
    costs: seed % 3 === 0 ? prices.map((price) => Math.round(price * between(random, 0.1, 0.25))) : undefined,
    flexible: seed % 7 < 2 ? between(random, 0.1, 0.4) : undefined,
    upgrades: seed % 11 === 5,
    stock,
    shoppers: Math.round((load * units) / buyRate),
  };
}

/** Within the pane's limits on the discount, and free of the rules that brute force does not keep. */
export function shopStudy(shop: Shop, settings: Settings = {}, ranges: ProductRanges = {}): Study {
  const { prices, valuations, costs, stock, ...rest } = shop;
  const capacity = stock.map((units) => (units < Infinity ? units : null));
  return studyOf({
    columns: { prices, valuations, costs, capacity, ...ranges },
    settings: {
      ...PLANNING_DEFAULTS,
      minGain: 0,
      minChance: 0,
      upgrades: false,
      undercut: true,
      honestPool: false,
      ...rest,
      ...settings,
    },
  });
}

export function offerFor({ prices }: Shop, { pool, price, closed = [] }: ShopOffer): Offer {
  const offered = prices.map((_, product) => !closed.includes(product));
  return {
    prices,
    offered,
    opaque: price === null ? null : { pool: prices.map((_, product) => pool.includes(product)), price },
  };
}

export function shopOfferOf(offer: Offer): ShopOffer {
  return {
    pool: poolMembers(offer),
    price: offer.opaque?.price ?? null,
    closed: indexesOf(offer.offered.map((flag) => !flag)),
  };
}

/** What a shop's plan claims to gain over today, what it does gain, and what brute force's does, as shares of today. */
export function judge(shop: Shop, rounds: Parameters<typeof bruteForce>[1], judgedOn: number) {
  const report = finish(reportPlan(shopStudy(shop)));
  const draws = drawShoppers(shop, judgedOn, 7);
  const [today, planned, best] = [NO_OFFER, shopOfferOf(report.offer), bruteForce(shop, rounds)].map(
    (offer) => playLiterally(shop, offer, draws).profit,
  );
  return {
    report,
    claimed: report.profit / report.today.profit - 1,
    real: planned / today - 1,
    possible: Math.max(0, best / today - 1),
  };
}

/** Every list of prices within 10% of these in steps of 5%, with no dearer product below a cheaper one. */
export function ladders(today: number[]): number[][] {
  const lists = today.reduce<number[][]>(
    (starts, price) =>
      starts.flatMap((start) => [90, 95, 100, 105, 110].map((part) => [...start, (price * part) / 100])),
    [[]],
  );
  return lists.filter((prices) =>
    prices.every((price, at) => today.every((other, below) => other >= today[at] || prices[below] <= price)),
  );
}

/** As `judge`, where list prices may move. The shop has no flexible shoppers, whose split would move with its prices. */
export function judgeJointly(shop: Shop, judgedOn: number) {
  const report = finish(reportPlan(shopStudy(shop, { maxPriceChange: 0.1 })));
  let plans = ladders(shop.prices).flatMap((prices) =>
    [NO_OFFER, ...everyOffer({ ...shop, prices })].map((offer) => ({ prices, offer })),
  );
  const profitOf = ({ prices, offer }, draws: Float64Array) => playLiterally({ ...shop, prices }, offer, draws).profit;
  for (const [shoppers, kept] of [
    [2000, 150],
    [20_000, 10],
    [200_000, 1],
  ]) {
    const draws = drawShoppers(shop, shoppers, kept);
    plans = plans
      .map((plan) => ({ ...plan, profit: profitOf(plan, draws) }))
      .sort((a, b) => b.profit - a.profit)
      .slice(0, kept);
  }
  const draws = drawShoppers(shop, judgedOn, 7);
  const [today, planned, best] = [
    { prices: shop.prices, offer: NO_OFFER },
    { prices: report.offer.prices, offer: shopOfferOf(report.offer) },
    plans[0],
  ].map((plan) => profitOf(plan, draws));
  return { claimed: report.profit / report.today.profit - 1, real: planned / today - 1, possible: best / today - 1 };
}
