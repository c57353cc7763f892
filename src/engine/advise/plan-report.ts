import { type Evaluator, type OfferResult, rarelyDelivered } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/evaluator-for";
import { indexesOf } from "../model/choice-model";
import { ModelError, type ModelFault } from "../model/model-error";
import { deliverable, haveSamePrices, todaysOffer } from "../model/problem";
import { type Progress, reporting, stage, type Work } from "../numerics/work";
import type { SearchProgress, Solution } from "../solve/plan";
import { overruled, solve } from "../solve/solvers";
import { earningsFor, gainOver, leverResults, opaqueSales, productSales, purchasesByType } from "./earnings";
import type { PlanReport, Risk, SensitivityCase, Study } from "./reports";
import { riskOf } from "./risk";
import { surerPlan } from "./surer-plan";
import { verdictOn } from "./verdict";
import { type HonestPlan, listPriceWarning, warningsFor } from "./warnings";

/** The solution that will be reported, with its risk once that has been computed. */
export interface ChosenSolution extends Solution {
  readonly risk?: Risk;
  /** Set where the opaque product was closed because its chance of gain, given here, is under `minChance`. */
  readonly lowChance?: number;
  /** The alternative to propose where the plan's pool has a member that is hardly ever delivered. */
  readonly honest?: HonestPlan;
}

/** Risk takes longer than the paper's search, so it is computed only with stock, a forecast or a `minChance`. */
export function needsRisk({ catalog, assumptions, minChance }: Study): boolean {
  return (catalog.stock ?? assumptions[0].forecast ?? minChance) !== undefined;
}

/** Searches for a study's plan and reports on it, verdict included. */
export function* reportPlan(study: Study, withRisk = needsRisk(study)): Work<PlanReport, SearchProgress> {
  const evaluator = evaluatorFor(study);
  const best = yield* stage(decide(study, evaluator, withRisk), 0, 0.9);
  return yield* stage(reportOn(study, evaluator, best), 0.9, 1);
}

/** The best plan with enough chance of gain, or the seller's own decision where there is an override. */
export function* decide(study: Study, evaluator: Evaluator, withRisk = true): Work<ChosenSolution, SearchProgress> {
  const { override, minChance = 0 } = study;
  const found = yield* solve(study, evaluator, study);
  const meanwhile = <Result>(work: Work<Result>): Work<Result, SearchProgress> =>
    reporting(work, () => ({ fraction: 1, best: found }));
  const assessed = (solution: ChosenSolution): Work<ChosenSolution, SearchProgress> =>
    meanwhile(withItsRisk(study, solution));
  let best: ChosenSolution = withRisk || minChance > 0 ? yield* assessed(found) : found;
  const chance = study.runChance ?? best.risk?.ofOpaque.chance ?? 1;
  const isUnsure = best.plan.offer.opaque !== null && chance < minChance;
  const mayDoBetter = study.runChance === undefined && (isUnsure || found.declined?.reason === "misleads");
  const surer = mayDoBetter ? yield* meanwhile(surerPlan(study, evaluator, found)) : undefined;
  if (surer) best = withRisk || minChance > 0 ? yield* assessed(surer) : surer;
  else if (isUnsure) {
    const closed = { ...found.baseline, upperBound: null, stopReason: "heuristic" } as const;
    best = yield* assessed({
      ...found,
      plan: closed,
      declined: { plan: found.plan, reason: "leastGain" },
      lowChance: chance,
    });
  }
  if (override !== undefined) return yield* assessed(yield* meanwhile(overruled(study, evaluator, best, override)));
  const { offer, stock } = best.plan;
  const misleads = stock && rarelyDelivered(offer, stock).length > 0 && !study.hasHonestPool;
  return misleads ? { ...best, honest: yield* meanwhile(honestPlan(study, evaluator)) } : best;
}

/** The plan that a warning about a misleading pool proposes instead. Undefined where the rules fix the whole pool. */
function* honestPlan(study: Study, evaluator: Evaluator): Work<HonestPlan | undefined> {
  const { mustPool } = study.rules;
  if (mustPool && deliverable(study).every((flag, product) => !flag || mustPool[product])) return undefined;
  const { plan, baseline } = yield* decide({ ...study, rules: { ...study.rules, honestPool: true } }, evaluator, false);
  const { offer, profit } = plan;
  return offer.opaque && baseline.profit > 0 ? { offer, gain: profit / baseline.profit - 1 } : null;
}

export function* withItsRisk(study: Study, solution: ChosenSolution): Work<ChosenSolution> {
  const [{ offer }, today] = [solution.plan, todaysOffer(study.catalog)];
  if (!offer.opaque && (study.hasBriefRisk || offer.offered.every(Boolean)) && haveSamePrices(offer, today))
    return solution;
  return { ...solution, risk: yield* riskOf(study, offer, solution.baseline.offer) };
}

export function* reportOn(
  study: Study,
  evaluator: Evaluator,
  best: ChosenSolution,
  cases?: SensitivityCase[],
): Work<PlanReport> {
  const { offer } = best.plan;
  const outcome = yield* stage(evaluator.outcome(offer), 0, 0);
  const today = yield* stage(evaluator.outcome(todaysOffer(study.catalog)), 0, 0);
  const warnings = [
    ...warningsFor(study, offer, outcome, best.honest),
    ...(yield* stage(listPriceWarning(study, evaluator, best, today), 0, 0)),
  ];
  const { risk, lowChance } = best;
  return {
    verdict: yield* verdictOn(study, best, { evaluator, today, warnings, cases, risk, lowChance }),
    ...figuresOf(study, best, today, outcome),
    warnings,
    ...(risk && { risk }),
  };
}

/** A report without its verdict and warnings. `outcome` is the outcome of the solution's plan. */
export function figuresOf(
  study: Study,
  { plan, baseline, levers }: Solution,
  today: OfferResult,
  outcome: OfferResult,
): Omit<PlanReport, "verdict" | "warnings"> {
  const { shoppers } = study.demand;
  const { offer, stopReason } = plan;
  const byType = purchasesByType(shoppers, today, outcome);
  return {
    isUnderStock: study.catalog.stock !== undefined,
    decide: study.decide,
    shoppers,
    offer,
    repriced: indexesOf(offer.prices.map((price, product) => price !== study.catalog.listPrices[product])),
    ...earningsFor(shoppers, plan),
    today: earningsFor(shoppers, today),
    bestWithoutOpaque: earningsFor(shoppers, baseline),
    uplift: shoppers * gainOver(baseline.profit, plan.profit),
    provenBest: stopReason === "proven",
    stopReason,
    upperBound: plan.upperBound === null ? null : shoppers * plan.upperBound,
    products: productSales(study, offer, today, outcome),
    opaque: opaqueSales(study, offer, outcome),
    ...(levers && { levers: leverResults(study, today, levers) }),
    ...(byType && { byType }),
  };
}

/** What became of one of many markets. */
export type MarketResult =
  | { readonly status: "solved"; readonly report: PlanReport }
  | { readonly status: "failed"; readonly fault: ModelFault }
  | { readonly status: "cancelled" };

export interface MarketsSoFar extends Progress {
  /** The results of the markets that are finished, in order. */
  readonly results: readonly MarketResult[];
}

/** Solves each market apart. One that fails is a result like any other, and does not stop the rest. */
export function* solveMarkets(
  studies: readonly Study[],
  reportOf: (study: Study) => Work<PlanReport> = reportPlan,
): Work<MarketResult[], MarketsSoFar> {
  const results: MarketResult[] = [];
  const soFar = ({ fraction }: Progress): MarketsSoFar => ({
    fraction: (results.length + fraction) / studies.length,
    results,
  });
  for (const study of studies) {
    try {
      results.push({ status: "solved", report: yield* reporting(reportOf(study), soFar) });
    } catch (error) {
      results.push({ status: "failed", fault: faultOf(error) });
    }
    yield soFar({ fraction: 0 });
  }
  return results;
}

function faultOf(error: unknown): ModelFault {
  if (error instanceof ModelError) return error.fault;
  return {
    code: "unexpected",
    problem: `OPQ failed on this market (${String(error)}).`,
    cure: "Check its rows, and report the fault if they are sound.",
  };
}
