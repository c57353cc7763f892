/** Lemma 4.4: this many simulated shoppers give the revenue within `epsilon` with probability 1 − `delta`. */
export function samplesNeeded(prices: readonly number[], epsilon: number, delta: number): number {
  const highest = prices.reduce((most, price) => Math.max(most, price), 0);
  return Math.ceil(((highest / epsilon) ** 2 * Math.log(2 / delta)) / 2);
}
