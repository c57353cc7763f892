import { type Offer, todaysOffer } from "../model/problem";
import type { Work } from "../numerics/work";
import type { Plan, Solution } from "../solve/plan";
import { isReal, isWorthwhile } from "./earnings";
import type { SensitivityCase, Study, Verdict } from "./reports";
import { exactCases, type PlanComparison, stockCases } from "./sensitivity";

/**
 * A plan may beat today by closing products, and may beat its own products without the opaque one because it closed
 * good ones. So it has to beat every offer without an opaque product that the seller could make in its place.
 */
export function comparisonOf({ catalog, rules }: Study, { plan, baseline }: Solution): PlanComparison {
  const mayKeepAll = catalog.listPrices.length <= (rules.maxProducts ?? Infinity);
  const rivals = [baseline.offer, { ...plan.offer, opaque: null }, ...(mayKeepAll ? [todaysOffer(catalog)] : [])];
  const distinct = rivals.filter((rival, index) => rivals.findIndex((other) => sellsTheSame(rival, other)) === index);
  return { offer: plan.offer, rivals: distinct };
}

/** Judges a plan. Without `cases`, it works out only those that could change the verdict. */
export function* verdictOn(study: Study, best: Solution, cases?: SensitivityCase[]): Work<Verdict> {
  const { plan, baseline } = best;
  const gain = plan.offer.opaque ? plan.profit - baseline.profit : 0;
  if (!isReal(gain, baseline.profit)) return { kind: "notWorthIt", reason: whyNoGain(study, plan) };
  if (!isWorthwhile(gain, baseline.profit)) return { kind: "notWorthIt", reason: "tinyGain" };
  const comparison = comparisonOf(study, best);
  const worstCase = cases
    ? worstFailure(cases)
    : (worstFailure(yield* exactCases(study, comparison)) ?? worstFailure(yield* stockCases(study, comparison)));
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

function sellsTheSame(one: Offer, other: Offer): boolean {
  return one.offered.every((flag, product) => flag === other.offered[product]);
}
