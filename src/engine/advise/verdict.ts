import type { Evaluator, OfferResult } from "../evaluate/evaluator";
import { countOf, indexesOf, lowestPriceOf } from "../model/choice-model";
import { deliverable, discountOf, haveSamePrices, type Offer, type Problem, todaysOffer } from "../model/problem";
import { highestAmount } from "../numerics/selection";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import type { Solution } from "../solve/plan";
import { modelProblemOf, searchSpaceOf } from "../solve/search-space";
import { isReal, isWorthwhile } from "./earnings";
import type { NoGain, Risk, RuleInTheWay, SensitivityCase, Study, Verdict, Warning } from "./reports";
import { riskOf } from "./risk";
import { allCases, type PlanComparison } from "./sensitivity";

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

function sellsTheSame(one: Offer, other: Offer): boolean {
  return haveSamePrices(one, other) && one.offered.every((flag, product) => flag === other.offered[product]);
}

/** What the verdict rests on, beside the plan. */
export interface Evidence {
  readonly today: OfferResult;
  readonly warnings: readonly Warning[];
  /** If absent, the cases are computed, but only for a plan that gains. */
  readonly cases?: readonly SensitivityCase[];
  readonly evaluator: Evaluator;
  /** If absent, the risk is computed, but only for a plan that passes every other test. */
  readonly risk?: Risk;
  readonly lowChance?: number;
}

/** Only this many of the worst cases are simulated, since all of them would take as long as the search. */
const WORST_CASES = 3;
/** The chance of gain that "Go ahead" needs. */
export const SURE_ENOUGH = 0.9;
/** An opaque price below this share of the pool's lowest list price is too far outside the data to trust. */
const FAR_BELOW = 0.695;

export function* verdictOn(
  study: Study,
  best: Solution,
  { today, warnings, cases, evaluator, risk, lowChance }: Evidence,
): Work<Verdict> {
  const { plan, baseline, unconstrained } = best;
  if (unconstrained !== undefined)
    return { kind: "overruled", cost: study.demand.shoppers * Math.max(0, unconstrained - plan.profit) };
  if (lowChance !== undefined)
    return { kind: "notWorthIt", reason: "leastChance", chance: lowChance, minChance: study.minChance ?? 0 };
  const gain = plan.offer.opaque ? plan.profit - baseline.profit : 0;
  if (!isWorthwhile(gain, baseline.profit)) {
    const reason = isReal(gain, baseline.profit) ? ({ reason: "tinyGain" } as const) : whyNoGain(study, best, today);
    return plan.stopReason === "cancelled" && reason.reason !== "ruledOut"
      ? { kind: "cancelled" }
      : { kind: "notWorthIt", ...reason };
  }

  const isUntested = warnings.some(({ code }) => code === "shoppersMissing");
  const [worstCase] = (cases ?? (yield* allCases(study, evaluator, comparisonOf(study, best), WORST_CASES)))
    .filter(({ name }) => !isUntested || name !== "limitedStock")
    .filter(({ uplift, noise = 0, profitWithoutOpaque }) => !isReal(uplift - noise, profitWithoutOpaque))
    .sort((a, b) => a.uplift - b.uplift);
  if (worstCase) return { kind: "testFirst", worstCase };
  const doubt = doubtAbout(study, plan.offer, warnings);
  if (doubt) return doubt;
  const { chance } = (risk ?? (yield* riskOf(study, plan.offer, baseline.offer))).ofOpaque;
  return chance >= SURE_ENOUGH ? { kind: "goAhead" } : { kind: "testFirst", chance };
}

/** A reason to test an offer first that applies whatever its chance of gain. */
export function doubtAbout({ catalog }: Study, offer: Offer, warnings: readonly Warning[]): Verdict | undefined {
  const isWarned = (...codes: Warning["code"][]): boolean => warnings.some(({ code }) => codes.includes(code));
  if (isWarned("shoppersMissing")) return { kind: "testFirst", doubt: "stockUntested" };
  if (isWarned("overCapacity", "poolOverCapacity")) return { kind: "testFirst", doubt: "stockShort" };
  if (isWarned("rarelyDelivered")) return { kind: "testFirst", doubt: "rarelyDelivered" };
  const discount = discountOf({ ...offer, prices: catalog.listPrices }) ?? 0;
  return 1 - discount < FAR_BELOW ? { kind: "testFirst", doubt: "untriedPrice" } : undefined;
}

/** Above this sell-through, stock is what limits sales. */
export const NEARLY_SOLD_OUT = 0.9;

export function whyNoGain(study: Study, { plan, baseline, declined, levers }: Solution, today: OfferResult): NoGain {
  const { catalog, demand, rules, search } = study;
  if (search === "traditional") return { reason: "notSearched" };
  if (demand.shoppers === 0) return { reason: "noDemand" };
  const sellThrough =
    catalog.stock && today.stock
      ? (demand.shoppers * sumOf(today.stock.used)) / sumOf(catalog.stock.map((units) => Math.floor(units ?? Infinity)))
      : 0;
  const inTheWay = ruleInTheWay(study);
  if (inTheWay) return { reason: "ruledOut", ...inTheWay };
  const { prices } = plan.offer;
  if (
    levers &&
    !haveSamePrices(plan.offer, todaysOffer(catalog)) &&
    isWorthwhile(levers.opaqueOnly.profit - (levers.forced ?? today).profit, today.profit)
  ) {
    return { reason: "listPrices", isMarkdown: prices.every((price, product) => price <= catalog.listPrices[product]) };
  }
  const gain = declined ? declined.plan.profit - baseline.profit : 0;
  if (declined?.reason === "leastGain" && isWorthwhile(gain, baseline.profit)) {
    return { reason: "leastGain", gain: demand.shoppers * gain, minGain: rules.minGain ?? 0 };
  }
  if (sellThrough >= NEARLY_SOLD_OUT) return { reason: "sellsOut", sellThrough };
  const gainsAlone = levers?.opaqueOnly.offer.opaque && levers.opaqueOnly.profit > (levers.forced ?? today).profit;
  if (declined?.reason === "leastGain" || gainsAlone) return { reason: "tinyGain" };
  if (rules.honestPool && catalog.stock) return { reason: "noHonestPool" };
  return { reason: plan.stopReason === "proven" ? "noGain" : "noneFound" };
}

/** The rule, if any, by which no opaque product could be offered whatever it earned. */
function ruleInTheWay(problem: Problem): RuleInTheWay | undefined {
  const { model, allowed, eligible, minPool, mostChosen } = searchSpaceOf(modelProblemOf(problem));
  if (model.prices.length === 0) return undefined;
  const members = indexesOf(deliverable(problem)).sort((a, b) => model.prices[a] - model.prices[b]);
  if (countOf(eligible) < minPool)
    return { rule: "pool", available: countOf(eligible), minPool, isEveryProduct: eligible.every(Boolean) };
  if (members.length < minPool) return { rule: "soldOut", available: members.length, minPool };
  if (mostChosen < minPool) return { rule: "maxProducts", available: mostChosen, minPool };

  // For each lowest-priced member, the pool with the dearest others allows the widest range of prices.
  const required = members.filter((member) => problem.rules.mustPool?.[member]);
  const pools = members
    .slice(0, members.length - minPool + 1)
    .filter((lowest) => model.prices[lowest] <= lowestPriceOf(model, required))
    .map((lowest) => [lowest, ...members.slice(members.length - minPool + 1)]);
  const hasPriceBeside = (onSale?: readonly number[]): boolean =>
    pools.some((pool) => {
      const { low, high } = allowed.rangeFor(model, pool, onSale);
      return allowed.gridFor(model, pool).atOrAbove(low) <= high;
    });
  if (hasPriceBeside(problem.decide === "pool" ? undefined : indexesOf(problem.rules.must ?? []))) return undefined;
  if (hasPriceBeside([])) return { rule: "undercut" };
  const highest = highestAmount(pools.map((pool) => allowed.rangeFor(model, pool).high));
  return allowed.floor > highest ? { rule: "floor", floor: allowed.floor, highest } : { rule: "step" };
}
