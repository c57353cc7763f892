import { highestAmount } from "../numerics/selection";

/** Lemma 4.4: this many simulated shoppers give the revenue within `epsilon` with probability 1 − `delta`. */
export function samplesNeeded(prices: readonly number[], epsilon: number, delta: number): number {
  return Math.ceil(((highestAmount(prices) / epsilon) ** 2 * Math.log(2 / delta)) / 2);
}
