import { overTotal, shareOf, type Baseline } from "./baseline";
import { opaqueCostOf, rankIn, type Market } from "./market";

/** A pool that is not empty, among the products on sale, with all that does not depend on the opaque price. */
export interface Pool {
  readonly market: Market;
  readonly baseline: Baseline;
  /** Indexes of products. The arrays that describe members are in this order. */
  readonly members: readonly number[];
  /** The members' shares without the opaque product. */
  readonly shares: readonly number[];
  /** A shopper switches to the opaque product when fewer than this many members fail. */
  readonly rank: number;
  readonly opaqueCost: number;
}

export function poolOf(market: Market, baseline: Baseline, members: readonly number[]): Pool {
  const shares = new Array<number>(members.length);
  for (let index = 0; index < members.length; index++) shares[index] = shareOf(market, baseline, members[index]);
  const rank = rankIn(market, members.length);
  return { market, baseline, members, shares, rank, opaqueCost: opaqueCostOf(market, members) };
}

/** βⱼ of docs/model.md eq. (1) for each member: she passes with probability 1 − e^(−βⱼu). It may be infinite. */
export function passRates({ market, baseline, members, shares }: Pool, opaquePrice: number): number[] {
  const { prices, valuations, scale } = market;
  const rates = shares.slice();
  for (let index = 0; index < members.length; index++) {
    const discount = (prices[members[index]] - opaquePrice) / scale;
    // The first form cannot cancel, and the second cannot overflow.
    if (discount < 0.5) rates[index] = discount > 0 ? shares[index] * Math.expm1(discount) : 0;
    else rates[index] = overTotal(baseline, (valuations[members[index]] - opaquePrice) / scale) - shares[index];
  }
  return rates;
}

/** The places of the members by rising rate. A simulation tests them in this order, as the weakest mostly settle it. */
export function weakestFirst(rates: readonly number[]): number[] {
  return [...rates.keys()].sort((a, b) => rates[a] - rates[b] || a - b);
}

/** The pool whose profit is this one's revenue: itself, where there are no costs. */
export function withoutCosts(pool: Pool): Pool {
  const { market, baseline } = pool;
  if (market.costs === undefined && pool.opaqueCost === 0) return pool;
  return {
    ...pool,
    market: { ...market, costs: undefined },
    baseline: { ...baseline, profit: baseline.revenue },
    opaqueCost: 0,
  };
}
