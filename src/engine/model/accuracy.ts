import { octaveBefore, oneLessExp } from "../numerics/quadrature";
import type { Pool } from "./pool";

const LOG_TAIL_ERROR = Math.log(1e-11);
const MANY_PASSES = 50;

/**
 * Points to an octave for an error under 1e-10. The integrand is steepest for a pool of equal members, where it steps
 * up at an order statistic of their exponentials; the constants are fitted to the closed form of that case.
 */
export function lanesFor(poolSize: number, rank: number): number {
  const forLowest = Math.max(3, Math.ceil(1.25 * Math.log(poolSize) - 1.3));
  if (rank === 1) return forLowest;
  const [first, last] = [rank - 0.5, poolSize + 0.5];
  const meanOverSpread = Math.log(last / first) / Math.sqrt(1 / first - 1 / last);
  return Math.max(forLowest, Math.ceil(0.9 * meanOverSpread + 1));
}

/**
 * The octave where the integral may start. It takes j = n − k passes for anyone to switch, which by Maclaurin's
 * inequality have a chance of at most C(n, j)·(β̄u)^j, so the tail up to u weighs at most u times that. A mean rate
 * below 1 counts as 1, which keeps tiny shares accurate relative to their own size.
 */
export function firstOctave({ rank }: Pool, rates: readonly number[]): number {
  let sum = 0;
  for (const rate of rates) sum += rate;
  const passes = Math.max(1, rates.length - rank);
  const chosen = Math.min(rank, passes);
  const logWays = chosen * (1 + Math.log(rates.length / chosen));
  const logMeanRate = sum > rates.length ? Math.log(sum / rates.length) : 0;
  if (passes < MANY_PASSES) return octaveBefore((LOG_TAIL_ERROR - logWays - passes * logMeanRate) / (passes + 1));
  // Here the mean chance to pass is near 1, and Jensen's 1 − e^(−β̄u) bounds it far better than β̄u does.
  return octaveBefore(Math.log(-Math.log(oneLessExp((logWays - LOG_TAIL_ERROR) / passes))) - logMeanRate);
}
