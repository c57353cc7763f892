import { kthLowest } from "./selection";

export function sumOf(amounts: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < amounts.length; at++) sum += amounts[at];
  return sum;
}

export function meanOf(amounts: readonly number[]): number {
  return sumOf(amounts) / amounts.length;
}

/** The standard deviation that a sample suggests; 0 for a sample of one. */
export function spreadOf(amounts: readonly number[]): number {
  const mean = meanOf(amounts);
  return Math.sqrt(sumOf(amounts.map((amount) => (amount - mean) ** 2)) / Math.max(1, amounts.length - 1));
}

/** The least of the amounts that nine in ten do not exceed. */
export function ninthDecile(amounts: readonly number[]): number {
  return kthLowest(amounts, Math.ceil(0.9 * amounts.length));
}

/** The normal distribution's ninth decile. */
const Z = 1.2815515655;

/** The same for the successes among so many trials. Past a mean of 100 it is Cornish and Fisher's, right to a unit. */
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

/** The zeros are doubles from the start, so that a hot loop over such arrays never meets one of integers. */
export function zeros(length: number): number[] {
  const amounts = new Array<number>(length);
  if (length > 0) amounts[0] = 0.5;
  // `fill` takes several times as long on a short array.
  for (let at = 0; at < length; at++) amounts[at] = 0;
  return amounts;
}

/** A copy of the same kind as `zeros` makes. A hot loop that meets a new kind of array is compiled again. */
export function doublesOf(amounts: readonly number[]): number[] {
  const copy = zeros(amounts.length);
  for (let at = 0; at < copy.length; at++) copy[at] = amounts[at];
  return copy;
}

/** The standard normal distribution function, by Abramowitz and Stegun 26.2.17: right to 1e-7. */
export function normalChance(score: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(score));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp(-(score ** 2) / 2)) / Math.sqrt(2 * Math.PI);
  return score < 0 ? tail : 1 - tail;
}

/** Its inverse, by bisection, for a chance that is not within 1e-7 of 0 or 1. */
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

/** Of Student's t, by the series of Abramowitz and Stegun 26.7.5: right to 2.2% at one degree of freedom, and 0.1% from two. */
export function studentNinthDecile(freedom: number): number {
  const terms = [
    (Z ** 3 + Z) / 4,
    (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / 96,
    (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / 384,
    (79 * Z ** 9 + 776 * Z ** 7 + 1482 * Z ** 5 - 1920 * Z ** 3 - 945 * Z) / 92160,
  ];
  return Z + sumOf(terms.map((term, at) => term / freedom ** (at + 1)));
}
