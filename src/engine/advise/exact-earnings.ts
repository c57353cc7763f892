import type { Market, Offer } from "../model/market";
import type { Work } from "../numerics/work";
import { earningsAt } from "../simulate/evaluate";
import { DEFAULT_EVALUATION, type Evaluation } from "../simulate/sampling";

/** Advice compares amounts that are close together, so it never simulates what it can compute. */
export const EXACT: Evaluation = { ...DEFAULT_EVALUATION, method: "exact" };

export function* exactProfit(market: Market, offer: Offer): Work<number> {
  const [{ profit }] = yield* earningsAt(market, offer, [offer.opaquePrice], EXACT);
  return profit;
}
