import { zeros } from "../numerics/statistics";
import { costOf, type Flags, type ChoiceModel } from "./choice-model";
import { requireWithin } from "./model-error";

/** The outcome of some products on sale without an opaque product: the plain logit model of docs/model.md. */
export interface Baseline {
  /**
   * These two add up to ln A, where A is the sum of the odds of every option, buying nothing included. They are kept
   * apart because a huge first part would swallow the second.
   */
  readonly shift: number;
  readonly logShiftedTotal: number;
  readonly revenue: number;
  readonly profit: number;
}

/** ln aᵢ: the logarithm of a product's odds against buying nothing. */
export function logOddsOf({ prices, valuations, scale }: ChoiceModel, product: number): number {
  return (valuations[product] - prices[product]) / scale;
}

export function baselineOf(model: ChoiceModel, offered: readonly number[]): Baseline {
  // Real amounts overflow exp(); a common shift cancels in the ratios. The 0 is "buy nothing".
  let shift = 0;
  for (const product of offered) shift = Math.max(shift, logOddsOf(model, product));
  let total = Math.exp(-shift);
  let revenue = 0;
  let cost = 0;
  for (const product of offered) {
    const odds = Math.exp(logOddsOf(model, product) - shift);
    total += odds;
    revenue += odds * model.prices[product];
    cost += odds * costOf(model, product);
  }
  return { shift, logShiftedTotal: Math.log(total), revenue: revenue / total, profit: (revenue - cost) / total };
}

/** e^x / A. For x = 0 it is the share that buys nothing. */
export function overTotal({ shift, logShiftedTotal }: Baseline, x: number): number {
  return Math.exp(x - shift - logShiftedTotal);
}

/** μ·ln A: the surplus that a shopper typically gets from their first choice. */
export function typicalSurplus({ scale }: ChoiceModel, { shift, logShiftedTotal }: Baseline): number {
  return scale * (shift + logShiftedTotal);
}

/** pᵢ: the share of a product on sale. */
export function shareOf(model: ChoiceModel, baseline: Baseline, product: number): number {
  return overTotal(baseline, logOddsOf(model, product));
}

/** The share of every product, 0 where it is not on sale. */
export function sharesOf(model: ChoiceModel, baseline: Baseline, offered: Flags): number[] {
  const shares = zeros(offered.length);
  for (let product = 0; product < offered.length; product++)
    if (offered[product]) shares[product] = shareOf(model, baseline, product);
  return shares;
}

/** ln Σ e^x, and each term's part of that sum. */
export function weigh(logs: readonly number[]): { logSum: number; proportions: number[] } {
  requireWithin("productsInMarket", logs.length);
  const shift = logs.reduce((highest, log) => Math.max(highest, log), -Infinity);
  const weights = logs.map((log) => Math.exp(log - shift));
  const sum = weights.reduce((total, weight) => total + weight, 0);
  return { logSum: shift + Math.log(sum), proportions: weights.map((weight) => weight / sum) };
}
