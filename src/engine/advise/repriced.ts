import { costOf, type Flags, type Market } from "../model/market";
import type { Problem } from "../optimize/problem";
import { bestMarkup } from "../optimize/repricing";
import type { Earnings, Repricing } from "./reports";

/** The best that new prices alone can do, per shopper (Theorem 3.1). */
export interface Repriced extends Earnings {
  readonly offered: Flags;
  readonly repricing: Repricing;
}

export function bestByRepricing(problem: Problem): Repriced {
  const { valuations, scale, costs } = problem.market;
  const offered = worthKeeping(problem);
  if (!offered.includes(true)) return { offered, revenue: 0, profit: 0, repricing: { markup: 0, hasCosts: false } };
  const kept = (amounts: readonly number[]): number[] => amounts.filter((_, product) => offered[product]);
  const { markup, revenue, profit } = bestMarkup({ valuations: kept(valuations), scale, costs: costs && kept(costs) });
  return { offered, revenue, profit, repricing: { markup, hasCosts: costs?.some((cost) => cost > 0) ?? false } };
}

/** At one markup every product helps, and under a limit the best are those worth the most above their cost. */
function worthKeeping({ market, rules, decide }: Problem): boolean[] {
  const most = decide === "pool" ? undefined : rules?.maxProducts;
  const kept = market.prices.map(() => most === undefined);
  if (most === undefined) return kept;
  const isMust = (product: number): number => Number(rules?.must?.[product] ?? false);
  const ranked = kept
    .map((_, product) => product)
    .sort((a, b) => isMust(b) - isMust(a) || worthOf(market, b) - worthOf(market, a));
  for (const product of ranked.slice(0, most)) kept[product] = true;
  return kept;
}

function worthOf(market: Market, product: number): number {
  return market.valuations[product] - costOf(market, product);
}
