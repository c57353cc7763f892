import type { ChoiceModel } from "../../src/engine/model/choice-model";

// The paper's method as a yardstick: every subset, the 2^n sum of Lemma 2.1, and a line search. For scale 1, no costs.

/** The revenue of a set at a price. `changes[i]` is what pricing product i at that price adds to its odds. */
type Sum = (
  size: number,
  odds: Float64Array,
  earnings: Float64Array,
  changes: Float64Array,
  gains: Float64Array,
) => number;

/** As the lemma reads: one logit revenue for each term, from odds that are worked out once. O(n·2^n). */
export const termByTerm: Sum = (size, odds, earnings, changes, gains) => {
  let revenue = 0;
  for (let term = 1; term < 1 << size; term++) {
    let [earned, total, sign] = [0, 1, -1];
    for (let product = 0; product < size; product++) {
      const isRepriced = (term >> product) & 1;
      earned += earnings[product] + isRepriced * gains[product];
      total += odds[product] + isRepriced * changes[product];
      sign *= 1 - 2 * isRepriced;
    }
    revenue += (sign * earned) / total;
  }
  return revenue;
};

/** Faster than the paper asks: in Gray-code order each term differs from the last in one product. O(2^n). */
export const inGrayOrder: Sum = (size, odds, earnings, changes, gains) => {
  let [earned, total, sign, revenue] = [0, 1, -1, 0];
  for (let product = 0; product < size; product++) {
    earned += earnings[product];
    total += odds[product];
  }
  for (let term = 1; term < 1 << size; term++) {
    const product = 31 - Math.clz32(term & -term);
    const direction = 1 - ((term >> product) & 2);
    earned += direction * gains[product];
    total += direction * changes[product];
    sign = -sign;
    revenue += (sign * earned) / total;
  }
  return revenue;
};

export function paperOptimum({ prices, valuations }: ChoiceModel, sum: Sum): number {
  const [appeal, odds, earnings, changes, gains] = Array.from({ length: 5 }, () => new Float64Array(prices.length));
  let best = 0;
  for (let subset = 1; subset < 1 << prices.length; subset++) {
    let [size, ceiling] = [0, Infinity];
    for (let product = 0; product < prices.length; product++) {
      if (((subset >> product) & 1) === 0) continue;
      appeal[size] = Math.exp(valuations[product]);
      odds[size] = Math.exp(valuations[product] - prices[product]);
      earnings[size] = prices[product] * odds[size++];
      ceiling = Math.min(ceiling, prices[product]);
    }
    const revenueAt = (price: number) => {
      const decay = Math.exp(-price);
      for (let product = 0; product < size; product++) {
        changes[product] = appeal[product] * decay - odds[product];
        gains[product] = price * appeal[product] * decay - earnings[product];
      }
      return sum(size, odds, earnings, changes, gains);
    };
    best = Math.max(best, revenueAt(ceiling), goldenSection(revenueAt, 0, ceiling));
  }
  return best;
}

/** To 1e-6 in the price, as the engine's own line search goes. */
function goldenSection(valueAt: (x: number) => number, low: number, high: number): number {
  const golden = (Math.sqrt(5) - 1) / 2;
  let [left, right] = [high - golden * (high - low), low + golden * (high - low)];
  let [atLeft, atRight] = [valueAt(left), valueAt(right)];
  while (high - low > 1e-6) {
    if (atLeft >= atRight) {
      [high, right, atRight] = [right, left, atLeft];
      atLeft = valueAt((left = high - golden * (high - low)));
    } else {
      [low, left, atLeft] = [left, right, atRight];
      atRight = valueAt((right = low + golden * (high - low)));
    }
  }
  return Math.max(atLeft, atRight);
}
