import { octaveBefore, oneLessExp, type Quadrature, quadrature, sampledQuadrature } from "../numerics/quadrature";
import { Random } from "../numerics/random";
import { type Baseline, overTotal, shareOf } from "./baseline";
import { type ChoiceModel, opaqueCostOf, rankIn } from "./choice-model";

/** A non-empty pool among the products on sale, with every figure that does not depend on the opaque price. */
export interface Pool {
  readonly model: ChoiceModel;
  readonly baseline: Baseline;
  /** Indexes of products. The arrays that describe members are in this order. */
  readonly members: readonly number[];
  /** The members' shares without the opaque product. */
  readonly shares: readonly number[];
  /** A shopper switches to the opaque product when fewer than this many members fail the test of eq. (1). */
  readonly rank: number;
  readonly opaqueCost: number;
  /** Random points for the integral. If set, the pool's figures are Monte Carlo estimates. */
  readonly sample?: Quadrature;
}

export function poolOf(model: ChoiceModel, baseline: Baseline, members: readonly number[], random?: Random): Pool {
  const shares = new Array<number>(members.length);
  for (let index = 0; index < members.length; index++) shares[index] = shareOf(model, baseline, members[index]);
  const rank = rankIn(model, members.length);
  const sample = random && sampledQuadrature(lanesFor(members.length, rank), random);
  return { model, baseline, members, shares, rank, opaqueCost: opaqueCostOf(model, members), sample };
}

export function quadratureFor({ sample, members, rank }: Pool): Quadrature {
  return sample ?? quadrature(lanesFor(members.length, rank));
}

/** βⱼ of docs/model.md eq. (1) for each member, which passes with probability 1 − e^(−βⱼu). It may be infinite. */
export function passRates({ model, baseline, members, shares }: Pool, opaquePrice: number): number[] {
  const { prices, valuations, scale } = model;
  const rates = shares.slice();
  for (let index = 0; index < members.length; index++) {
    const discount = (prices[members[index]] - opaquePrice) / scale;
    // The first form cannot cancel, and the second cannot overflow.
    if (discount < 0.5) rates[index] = discount > 0 ? shares[index] * Math.expm1(discount) : 0;
    else rates[index] = overTotal(baseline, (valuations[members[index]] - opaquePrice) / scale) - shares[index];
  }
  return rates;
}

/**
 * The members' positions by rising rate. A simulation tests the weakest first, since they usually decide the result.
 */
export function weakestFirst(rates: readonly number[]): number[] {
  return [...rates.keys()].sort((a, b) => rates[a] - rates[b] || a - b);
}

/** The same pool with no costs, so that its profit is this pool's revenue. */
export function withoutCosts(pool: Pool): Pool {
  const { model, baseline } = pool;
  if (model.costs === undefined && pool.opaqueCost === 0 && !model.commission) return pool;
  return {
    ...pool,
    model: { ...model, costs: undefined, commission: undefined },
    baseline: { ...baseline, profit: baseline.revenue },
    opaqueCost: 0,
  };
}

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
