import { requireWithin } from "../model/limits";
import type { Market, Offer } from "../model/market";
import { Random } from "../numerics/random";
import { stage, type Work } from "../numerics/work";
import { ControlledMean } from "./control-variate";
import { exactProfit } from "./exact-earnings";
import type { Circumstances } from "./study";
import { Shop } from "./shop";

/** A larger market is simulated as one of this size with stock in proportion, which differs by about 0.1%. */
const MOST_SHOPPERS = 1_000_000;
const DRAWS_BETWEEN_YIELDS = 10_000;

/**
 * The profit per shopper of each offer when products can sell out. The selling period is played over until `samples`
 * shoppers have come, and every offer meets the same ones. Each is also played with no limit on stock, where the
 * answer is known exactly, and that control takes out most of the noise: all of it, if nothing sells out.
 */
export function* sellOutProfits(
  market: Market,
  offers: readonly Offer[],
  circumstances: Circumstances,
): Work<number[]> {
  const { samples, seed } = circumstances.sampling;
  requireWithin("samples", samples);
  const { shoppers, stock } = periodOf(market, circumstances);
  const unlimited = stock.map(() => Infinity);
  const trials = offers.map((offer) => ({
    shop: new Shop(market, offer, stock),
    control: new Shop(market, offer, unlimited),
    mean: new ControlledMean(),
  }));
  const shops = trials.flatMap(({ shop, control }) => [shop, control]);
  const serveShoppers = shopperSource(market, seed, shops);

  const total = Math.ceil(samples / shoppers) * shoppers;
  const batch = Math.ceil(DRAWS_BETWEEN_YIELDS / (stock.length + 1));
  for (let served = 0; served < total;) {
    const count = Math.min(batch - (served % batch), shoppers - (served % shoppers));
    serveShoppers(count);
    served += count;
    if (served % shoppers === 0) {
      for (const { shop, control, mean } of trials) mean.add(shop.profit / shoppers, control.profit / shoppers);
      for (const shop of shops) shop.restock();
    }
    if (served % batch === 0) yield { fraction: served / total };
  }

  const profits: number[] = [];
  for (const [index, { mean }] of trials.entries()) {
    profits.push(mean.estimate(yield* stage(exactProfit(market, offers[index]), 1, 1)));
  }
  return profits;
}

/** The selling period in whole shoppers and whole units. */
function periodOf(market: Market, { shoppers, capacity }: Circumstances): { shoppers: number; stock: Float64Array } {
  const proportion = Math.min(1, MOST_SHOPPERS / shoppers);
  const unitsOf = (product: number): number => Math.floor(capacity?.[product] ?? Infinity);
  return {
    shoppers: Math.max(1, Math.round(proportion * shoppers)),
    stock: Float64Array.from(market.prices, (_, product) => Math.round(proportion * unitsOf(product))),
  };
}

/** Returns a function that sends so many more shoppers through all of the shops. */
function shopperSource({ valuations, scale }: Market, seed: number, shops: readonly Shop[]): (count: number) => void {
  const random = new Random(seed);
  const values = new Float64Array(valuations.length);
  return (count) => {
    for (let shopper = 0; shopper < count; shopper++) {
      for (let product = 0; product < values.length; product++) {
        values[product] = valuations[product] + scale * random.gumbel();
      }
      const valueOfLeaving = scale * random.gumbel();
      for (const shop of shops) shop.serve(values, valueOfLeaving);
    }
  };
}
