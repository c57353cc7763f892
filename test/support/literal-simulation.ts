import type { ChoiceModel, ModelOffer } from "../../src/engine/model/choice-model";
import { seeded } from "./markets";

/**
 * The model word for word: a Gumbel draw for every option, and the shopper takes the best. Gives the share of each
 * product, then the opaque product's, then that of no purchase.
 */
export function literalShares(model: ChoiceModel, offer: ModelOffer, samples: number, seed: number): number[] {
  const { prices, valuations, scale } = model;
  const random = seeded(seed);
  const counts = Array(prices.length + 2).fill(0);
  const pool = [...prices.keys()].filter((product) => offer.offered[product] && offer.pool[product]);
  const k = Math.min(model.k ?? 1, pool.length);
  const [values, pooled] = [new Float64Array(prices.length), new Float64Array(pool.length)];
  for (let shopper = 0; shopper < samples; shopper++) {
    let [choice, surplus] = [prices.length + 1, scale * random.gumbel()];
    for (let product = 0; product < prices.length; product++) {
      values[product] = valuations[product] + scale * random.gumbel();
      if (!offer.offered[product] || values[product] - prices[product] <= surplus) continue;
      choice = product;
      surplus = values[product] - prices[product];
    }
    if (offer.opaquePrice !== null && k > 0) {
      let value = Infinity;
      for (let index = 0; index < pool.length; index++) value = Math.min(value, (pooled[index] = values[pool[index]]));
      if (k > 1) value = pooled.sort()[k - 1];
      if (value - offer.opaquePrice >= surplus) choice = prices.length;
    }
    counts[choice]++;
  }
  return counts.map((count) => count / samples);
}
