import { gainAt } from "../model/gain";
import { allOf, flagsOf, withoutOpaque, type Offer } from "../model/market";
import { poolOf, withoutCosts } from "../model/pool";
import type { Meter } from "../numerics/meter";
import type { Work } from "../numerics/work";
import { searchPrice } from "./price-search";
import type { Plan, StopReason } from "./problem";
import { baselineFor, membersAmong, type Terms } from "./terms";

/** A choice of products at its best opaque price. */
export interface Candidate {
  readonly chosen: readonly number[];
  readonly opaquePrice: number | null;
  readonly revenue: number;
  readonly profit: number;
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

export function plainCandidate(terms: Terms, chosen: readonly number[]): Candidate {
  const { revenue, profit } = baselineFor(terms, chosen);
  return { chosen, opaquePrice: null, revenue, profit };
}

export function* pricedCandidate(terms: Terms, chosen: readonly number[], meter: Meter): Work<Candidate> {
  const baseline = baselineFor(terms, chosen);
  const plain = { chosen, opaquePrice: null, revenue: baseline.revenue, profit: baseline.profit };
  const members = membersAmong(terms, chosen);
  if (meter.spend(300 + 30 * chosen.length)) yield { fraction: 0 };
  if (members.length < terms.minPool) return plain;

  const pool = poolOf(terms.market, baseline, members);
  const best = yield* searchPrice(pool, terms.allowed, meter);
  if (best === undefined || plain.profit + best.gain <= profitToBeat(plain.profit)) return plain;
  const costless = withoutCosts(pool);
  const revenueGain = costless === pool ? best.gain : yield* gainAt(costless, best.price, meter);
  return { chosen, opaquePrice: best.price, revenue: plain.revenue + revenueGain, profit: plain.profit + best.gain };
}

export function offerOf(terms: Terms, { chosen, opaquePrice }: Pick<Candidate, "chosen" | "opaquePrice">): Offer {
  const offered = terms.fixedBaseline ? allOf(terms.market) : flagsOf(terms.market, chosen);
  if (opaquePrice === null) return withoutOpaque(offered);
  return { offered, pool: flagsOf(terms.market, membersAmong(terms, chosen)), opaquePrice };
}

/** The plan is proven if the bound leaves nothing better; otherwise the search stopped for the reason given. */
export function planOf(terms: Terms, candidate: Candidate, bound: number, otherwise: StopReason): Plan {
  const { revenue, profit } = candidate;
  const isProven = bound <= profitToBeat(profit);
  const [upperBound, stopReason] = isProven ? [profit, "proven" as const] : [bound, otherwise];
  return { offer: offerOf(terms, candidate), revenue, profit, upperBound, stopReason };
}

export function provenPlan(terms: Terms, candidate: Candidate): Plan {
  return planOf(terms, candidate, candidate.profit, "proven");
}
