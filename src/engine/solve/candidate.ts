import type { Earnings } from "../evaluate/model-evaluation";
import { gainAt } from "../model/gain";
import { allOf, flagsOf, type ModelOffer, withoutOpaque } from "../model/choice-model";
import { poolOf, withoutCosts } from "../model/pool";
import type { Meter, Work } from "../numerics/work";
import type { StopReason } from "./plan";
import { searchPrice } from "./price-search";
import { baselineFor, membersAmong, onSaleWith, type SearchSpace } from "./search-space";

/** A choice of products at its best opaque price. */
export interface Candidate {
  readonly chosen: readonly number[];
  readonly opaquePrice: number | null;
  readonly revenue: number;
  readonly profit: number;
}

/** A search's answer for a `ChoiceModel`. The offer's pool is empty where it has no opaque price. */
export interface ModelPlan extends Earnings {
  readonly offer: ModelOffer;
  /** No offer that keeps the rules earns more profit than this. */
  readonly upperBound: number;
  readonly stopReason: StopReason;
}

/** Profits that differ by less than this part of themselves count as equal. */
export const NEGLIGIBLE = 1e-9;

/** What another plan must earn to count as better than one with this profit. */
export function profitToBeat(profit: number): number {
  return profit + NEGLIGIBLE * Math.abs(profit);
}

export function better(incumbent: Candidate, challenger: Candidate): Candidate {
  return challenger.profit > profitToBeat(incumbent.profit) ? challenger : incumbent;
}

export function plainCandidate(space: SearchSpace, chosen: readonly number[]): Candidate {
  const { revenue, profit } = baselineFor(space, chosen);
  return { chosen, opaquePrice: null, revenue, profit };
}

export function* pricedCandidate(space: SearchSpace, chosen: readonly number[], meter: Meter): Work<Candidate> {
  const baseline = baselineFor(space, chosen);
  const plain = { chosen, opaquePrice: null, revenue: baseline.revenue, profit: baseline.profit };
  const members = membersAmong(space, chosen);
  if (meter.spend(300 + 30 * chosen.length)) yield { fraction: 0 };
  if (members.length < space.minPool) return plain;

  const pool = poolOf(space.model, baseline, members);
  const best = yield* searchPrice(pool, space.allowed, meter, onSaleWith(space, chosen));
  if (best === undefined || plain.profit + best.gain <= profitToBeat(plain.profit)) return plain;
  const costless = withoutCosts(pool);
  const revenueGain = costless === pool ? best.gain : yield* gainAt(costless, best.price, meter);
  return { chosen, opaquePrice: best.price, revenue: plain.revenue + revenueGain, profit: plain.profit + best.gain };
}

export function offerOf(
  space: SearchSpace,
  { chosen, opaquePrice }: Pick<Candidate, "chosen" | "opaquePrice">,
): ModelOffer {
  const offered = space.fixedBaseline ? allOf(space.model) : flagsOf(space.model, chosen);
  if (opaquePrice === null) return withoutOpaque(offered);
  return { offered, pool: flagsOf(space.model, membersAmong(space, chosen)), opaquePrice };
}

/** The plan is proven if the bound leaves nothing better; otherwise the search stopped for the reason given. */
export function planOf(space: SearchSpace, candidate: Candidate, bound: number, otherwise: StopReason): ModelPlan {
  const { revenue, profit } = candidate;
  const isProven = bound <= profitToBeat(profit);
  const [upperBound, stopReason] = isProven ? [profit, "proven" as const] : [bound, otherwise];
  return { offer: offerOf(space, candidate), revenue, profit, upperBound, stopReason };
}

export function provenPlan(space: SearchSpace, candidate: Candidate): ModelPlan {
  return planOf(space, candidate, candidate.profit, "proven");
}
