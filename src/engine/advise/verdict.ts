import { allOf, type Flags } from "../model/market";
import type { Work } from "../numerics/work";
import type { Plan } from "../solve/plan";
import { isReal, isWorthwhile } from "./earnings";
import type { SensitivityCase, Verdict } from "./reports";
import { exactCases, stockCases, type PlanComparison } from "./sensitivity";
import type { Study } from "./study";

/**
 * A plan may beat today by closing products, and may beat its own products without the opaque one because it closed
 * good ones. So it has to beat every offer without an opaque product that the seller could make in its place.
 */
export function comparisonOf({ market, rules }: Study, plan: Plan, baseline: Plan): PlanComparison {
  const mayKeepAll = market.prices.length <= (rules?.maxProducts ?? Infinity);
  const rivals = [baseline.offer.offered, plan.offer.offered, ...(mayKeepAll ? [allOf(market)] : [])];
  const distinct = rivals.filter((rival, index) => rivals.findIndex((other) => isSame(rival, other)) === index);
  return { market, offer: plan.offer, rivals: distinct };
}

/** Judges a plan. Without `cases`, it works out only those that could change the verdict. */
export function* verdictOn(study: Study, plan: Plan, baseline: Plan, cases?: SensitivityCase[]): Work<Verdict> {
  const gain = plan.offer.opaquePrice === null ? 0 : plan.profit - baseline.profit;
  if (!isReal(gain, baseline.profit)) return { kind: "notWorthIt", reason: whyNoGain(study, plan) };
  if (!isWorthwhile(gain, baseline.profit)) return { kind: "notWorthIt", reason: "tinyGain" };
  const comparison = comparisonOf(study, plan, baseline);
  const worstCase = cases
    ? worstFailure(cases)
    : (worstFailure(yield* exactCases(comparison, study)) ?? worstFailure(yield* stockCases(comparison, study)));
  return worstCase ? { kind: "testFirst", worstCase } : { kind: "goAhead" };
}

function whyNoGain({ search }: Study, { stopReason }: Plan): "noGain" | "noneFound" | "notSearched" {
  if (search === "traditional") return "notSearched";
  return stopReason === "proven" ? "noGain" : "noneFound";
}

function worstFailure(cases: readonly SensitivityCase[]): SensitivityCase | undefined {
  const failures = cases.filter(({ uplift, profitWithoutOpaque }) => !isReal(uplift, profitWithoutOpaque));
  return failures.sort((a, b) => a.uplift - b.uplift)[0];
}

function isSame(one: Flags, other: Flags): boolean {
  return one.every((flag, index) => flag === other[index]);
}
