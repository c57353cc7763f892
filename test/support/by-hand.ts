// The planning model written out, sharing no code with the engine.
import type { ChoiceModel } from "../../src/engine/model/choice-model";
import { paperCurve, subsetsOf } from "./enumeration";

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
export const logit = (share: number) => Math.log(share / (1 - share));

/** The shoppers behind a forecast and two answers. */
export function shoppersFor(prices, forecast, salesLost: number, recapture: number, givenScale?: number) {
  const total = sum(forecast);
  const meanPrice = sum(prices.map((price, at) => price * forecast[at])) / total;
  const scale = givenScale ?? (0.1 * meanPrice) / (logit(recapture) - logit(recapture * (1 - salesLost)));
  const valuations = prices.map((price, at) => price + scale * (Math.log(forecast[at] / total) + logit(recapture)));
  return { prices, valuations, scale, shoppers: total / recapture };
}

/** The best pool with everything on sale, at a discount from `least` to `most`, by ever finer scans of each pool. */
export function bestInBand(given: ChoiceModel, limits) {
  const { least = 0, most = 1, commission = 0, minPool = 2, must = [], barred = [], costs } = limits;
  const model = { ...given, costs };
  const all = [...model.prices.keys()];
  const pools = subsetsOf(all.filter((product) => !barred.includes(product))).filter(
    (pool) => pool.length >= minPool && must.every((product) => pool.includes(product)),
  );
  const plans = pools.map((pool) => {
    const lowest = Math.min(...pool.map((product) => model.prices[product]));
    const cost = Math.min(...pool.map((product) => costs?.[product] ?? 0));
    const profitAt = (price) => paperCurve({ ...model, opaqueCost: cost + commission * price }, all, pool)(price);
    let [low, high] = [lowest * (1 - most), lowest * (1 - least)];
    for (let scan = 0; scan < 9; scan++) {
      const prices = Array.from({ length: 11 }, (_, step) => low + ((high - low) * step) / 10);
      const profits = prices.map(profitAt);
      const peak = profits.indexOf(Math.max(...profits));
      [low, high] = [prices[Math.max(0, peak - 1)], prices[Math.min(10, peak + 1)]];
    }
    return { pool, price: (low + high) / 2, profit: profitAt((low + high) / 2) };
  });
  return plans.reduce((best, plan) => (plan.profit > best.profit ? plan : best));
}
