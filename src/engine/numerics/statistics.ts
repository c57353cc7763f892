import { kthLowest } from "./selection";

export function sumOf(amounts: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < amounts.length; at++) sum += amounts[at];
  return sum;
}

export function meanOf(amounts: readonly number[]): number {
  return sumOf(amounts) / amounts.length;
}

/** The sample standard deviation; 0 for a sample of one. */
export function spreadOf(amounts: readonly number[]): number {
  const mean = meanOf(amounts);
  return Math.sqrt(sumOf(amounts.map((amount) => (amount - mean) ** 2)) / Math.max(1, amounts.length - 1));
}

/** The 90th percentile. */
export function ninthDecile(amounts: readonly number[]): number {
  return kthLowest(amounts, Math.ceil(0.9 * amounts.length));
}

/** The normal distribution's ninth decile. */
const Z = 1.2815515655;

/**
 * The 90th percentile of a binomial count. Past a mean of 100 it uses the Cornish-Fisher expansion, right to a unit.
 */
export function binomialNinthDecile(trials: number, chance: number): number {
  const mean = trials * chance;
  if (mean > 100 || chance >= 1) {
    const skew = ((Z * Z - 1) * (1 - 2 * chance)) / 6;
    return Math.min(Math.ceil(trials), Math.ceil(mean + Z * Math.sqrt(Math.max(0, mean * (1 - chance))) + skew - 0.5));
  }
  let [count, logChance] = [0, trials * Math.log1p(-chance)];
  for (let covered = Math.exp(logChance); covered < 0.9 && count < trials; covered += Math.exp(logChance)) {
    logChance += Math.log(((trials - count) / ++count) * (chance / (1 - chance)));
  }
  return count;
}

/** An array of zeros that V8 stores as doubles from the start, so that hot loops see only one kind of array. */
export function zeros(length: number): number[] {
  const amounts = new Array<number>(length);
  if (length > 0) amounts[0] = 0.5;
  // `fill` takes several times as long on a short array.
  for (let at = 0; at < length; at++) amounts[at] = 0;
  return amounts;
}

/** A copy that V8 stores as doubles, like `zeros`. A hot loop that meets another kind of array is compiled again. */
export function doublesOf(amounts: readonly number[]): number[] {
  const copy = zeros(amounts.length);
  // Once an index has met an array of boxed numbers, V8 boxes every later array that it reads. `at` leaves them alone.
  for (let at = 0; at < copy.length; at++) copy[at] = amounts.at(at) as number;
  return copy;
}

/** The standard normal distribution function, by Abramowitz and Stegun 26.2.17: right to 1e-7. */
export function normalChance(score: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(score));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp(-(score ** 2) / 2)) / Math.sqrt(2 * Math.PI);
  return score < 0 ? tail : 1 - tail;
}

/** The inverse of `normalChance`, by bisection, for a chance that is not within 1e-7 of 0 or 1. */
export function normalScore(chance: number): number {
  let [low, high] = [-6, 6];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (normalChance(middle) < chance) low = middle;
    else high = middle;
  }
  return low;
}

/** The amount that this share of the amounts do not exceed. */
export function percentile(amounts: readonly number[], share: number): number {
  return kthLowest(amounts, Math.max(1, Math.ceil(share * amounts.length)));
}

/**
 * A quantile of Student's t, by the series of Abramowitz and Stegun 26.7.5. It is right to 0.5% for a chance up to 95%
 * and two or more degrees of freedom.
 */
export function studentScore(chance: number, freedom: number): number {
  const z = normalScore(chance);
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return z + sumOf(terms.map((term, at) => term / freedom ** (at + 1)));
}

/** The sum of one figure over some items. */
export function sumBy<Item>(items: readonly Item[], amountOf: (item: Item, index: number) => number): number {
  return sumOf(items.map(amountOf));
}

/** The amount below which this share of the weight lies. */
export function weightedPercentile(amounts: readonly number[], weights: readonly number[], share: number): number {
  const order = [...amounts.keys()].sort((a, b) => amounts[a] - amounts[b]);
  let left = share * sumOf(weights);
  return amounts[order.find((at) => (left -= weights[at]) <= 0) ?? order[order.length - 1]];
}
