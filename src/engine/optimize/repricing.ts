import { baselineOf } from "../model/baseline";
import { requireWithin } from "../model/limits";
import type { Market } from "../model/market";
import { lambertWOfExp } from "../numerics/lambert";

/** A market whose prices are free to choose. It has at least one product. */
export type Unpriced = Pick<Market, "valuations" | "scale" | "costs">;

export interface MarkedUp {
  readonly markup: number;
  readonly revenue: number;
  readonly profit: number;
}

/** Theorem 3.1: the best of all price lists puts one markup on every cost. */
export function bestMarkup({ valuations, scale, costs }: Unpriced): MarkedUp {
  const atCost = costs ?? valuations.map(() => 0);
  const { logSum } = weigh(valuations.map((valuation, product) => (valuation - atCost[product]) / scale));
  const markup = scale * (1 + lambertWOfExp(logSum - 1));
  const repriced = { prices: atCost.map((cost) => cost + markup), valuations, scale, costs };
  const { revenue, profit } = baselineOf(repriced, [...valuations.keys()]);
  return { markup, revenue, profit };
}

/**
 * The best single price for all products. At any such price they sell in the same proportions, so they act as one
 * product whose cost is the mean in those proportions.
 */
export function bestUniformPrice({ valuations, scale, costs = [] }: Unpriced): number {
  const { logSum, proportions } = weigh(valuations.map((valuation) => valuation / scale));
  const meanCost = costs.reduce((sum, cost, product) => sum + cost * proportions[product], 0);
  return meanCost + scale * (1 + lambertWOfExp(logSum - meanCost / scale - 1));
}

/** ln Σ e^x, and each term's part of that sum. */
function weigh(logs: readonly number[]): { logSum: number; proportions: number[] } {
  requireWithin("productsInMarket", logs.length);
  const shift = logs.reduce((highest, log) => Math.max(highest, log), -Infinity);
  const terms = logs.map((log) => Math.exp(log - shift));
  const sum = terms.reduce((total, term) => total + term, 0);
  return { logSum: shift + Math.log(sum), proportions: terms.map((term) => term / sum) };
}
