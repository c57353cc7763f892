import { earningsOf, type Evaluator, noiseBetween, rarelyDelivered } from "../evaluate/evaluator";
import { countOf } from "../model/choice-model";
import { ModelError } from "../model/model-error";
import { atFixedPrices, type Decision, deliverable, offerAt, type PriceLimits, type Problem } from "../model/problem";
import { highestAmount } from "../numerics/selection";
import { reporting, stage, type Work } from "../numerics/work";
import { type ModelPlan, profitToBeat } from "./candidate";
import { searchListPrices } from "./list-price-search";
import { localSearch } from "./local-search";
import { searchModel } from "./model-search";
import { isSmallMixture, provenBest } from "./mixture-proof";
import type { Declined, Plan, SearchMethod, SearchProgress, Solution, Solver } from "./plan";
import { modelProblemOf, searchSpaceOf } from "./search-space";
import { bestWithoutOpaque } from "./traditional";

/** Whether stock cannot run out. With `honestPool` it always matters, since it decides which member is delivered. */
function mayIgnoreStock({ catalog: { stock }, demand: { shoppers }, rules }: Problem): boolean {
  return !stock || (!rules.honestPool && stock.every((units) => units === null || Math.floor(units) >= shoppers));
}

/** The branch and bound. It has the profit in closed form, so it asks no evaluator. */
const proof: Solver = {
  accepts: (problem) => {
    const { types, flexible } = problem.demand;
    return (
      types.length === 1 && !types[0].missesOpaque && !flexible && !problem.rules.priceLimits && mayIgnoreStock(problem)
    );
  },

  *start(problem) {
    const baseline = planFor(problem, bestWithoutOpaque(modelProblemOf(problem)));
    yield { fraction: 1 };
    // With nothing searched, all that is known is that no shopper pays more than the highest price.
    const upperBound = highestAmount(problem.catalog.listPrices);
    return { plan: { ...baseline, upperBound, stopReason: "cancelled" }, baseline };
  },

  *solve(problem, _, method) {
    const modelProblem = modelProblemOf(problem);
    let baseline: Plan | undefined;
    const solutionWith = (plan: ModelPlan): Solution => ({
      plan: planFor(problem, plan),
      baseline: (baseline ??= planFor(problem, bestWithoutOpaque(modelProblem))),
    });
    const search = searchModel(modelProblem, method);
    return solutionWith(
      yield* reporting(search, ({ fraction, best }) => ({ fraction, best: best && solutionWith(best) })),
    );
  },
};

/** Solves both "pool" and "assortment", and takes the better. "pool" is skipped if `maxProducts` forbids it. */
const eitherQuestion: Solver = {
  accepts: ({ decide }) => decide === "either",

  start: (problem, evaluator) => startOf({ ...problem, decide: "assortment" }, evaluator),

  *solve(problem, evaluator, method) {
    const search = (decide: Decision): Work<Solution, SearchProgress> =>
      solverFor({ ...problem, decide }).solve({ ...problem, decide }, evaluator, method);
    if (problem.catalog.listPrices.length > (problem.rules.maxProducts ?? Infinity)) return yield* search("assortment");
    const { plan: unsearched, baseline } = yield* stage(startOf({ ...problem, decide: "assortment" }, evaluator), 0, 0);
    const pool = yield* reporting(search("pool"), ({ fraction, best }) => ({
      fraction: fraction / 2,
      best: best && { plan: betterPlan(unsearched, best.plan), baseline },
    }));
    const orPool = (found: Solution): Solution => ({ ...found, plan: betterPlan(found.plan, pool.plan) });
    return orPool(
      yield* reporting(search("assortment"), ({ fraction, best }) => ({
        fraction: (1 + fraction) / 2,
        best: best && orPool(best),
      })),
    );
  },
};

/** The better of two searches' plans, which is proven only if both are. */
function betterPlan(one: Plan, other: Plan): Plan {
  const upperBound =
    one.upperBound === null || other.upperBound === null ? null : Math.max(one.upperBound, other.upperBound);
  const stopReason = one.stopReason === "proven" ? other.stopReason : one.stopReason;
  return { ...(other.profit > profitToBeat(one.profit) ? other : one), upperBound, stopReason };
}

/** The local search, followed by a proof that checks every choice that it might have missed. */
const fewProducts: Solver = {
  accepts: (problem) => mayIgnoreStock(problem) && isSmallMixture(problem),

  start: localSearch.start,

  *solve(problem, evaluator, method) {
    const { search = "best", effort } = method;
    const best = yield* stage(localSearch.solve(problem, evaluator, method), 0, 0.5);
    if (search !== "best" && search !== "exhaustive") return best;
    return yield* reporting(provenBest(problem, evaluator, best, effort), () => ({ fraction: 0.5, best }));
  },
};

const listPrices: Solver = {
  accepts: ({ rules }) => rules.priceLimits !== undefined,

  start: (problem, evaluator) => startOf(atFixedPrices(problem), evaluator),

  solve: (problem, evaluator, method) =>
    searchListPrices(problem, evaluator, method, problem.rules.priceLimits as PriceLimits, (prices) => {
      const fixed = atFixedPrices(problem, prices);
      return solverFor(fixed).solve(fixed, evaluator, method);
    }),
};

/** A problem goes to the first of these that accepts it. */
const SOLVERS: readonly Solver[] = [listPrices, eitherQuestion, proof, fewProducts];

function solverFor(problem: Problem): Solver {
  return SOLVERS.find(({ accepts }) => accepts(problem)) ?? localSearch;
}

/** Whether the paper's model holds, with its closed forms and its proof. */
export function isProvable(problem: Problem): boolean {
  return proof.accepts(problem);
}

/** The best plan that takes no search. */
export function startOf(problem: Problem, evaluator: Evaluator): Work<Solution> {
  return solverFor(problem).start(problem, evaluator);
}

/** The best plan that a search finds within the rules. */
export function* solve(problem: Problem, evaluator: Evaluator, method: SearchMethod): Work<Solution, SearchProgress> {
  const best = yield* stage(solverFor(problem).solve(problem, evaluator, method), 0, 0.9);
  return yield* reporting(confirmed(problem, evaluator, best), () => ({ fraction: 0.9, best }));
}

/**
 * Re-evaluates a search's answer on fresh draws, to remove the bias of picking a winner under sampling noise. The
 * opaque product is declined if its gain is within the noise or under the least gain, or if its pool misleads.
 */
export function* confirmed(problem: Problem, evaluator: Evaluator, found: Solution): Work<Solution> {
  const [plan, baseline] = isProvable(problem)
    ? [found.plan, found.baseline]
    : [yield* afresh(evaluator, found.plan), yield* afresh(evaluator, found.baseline)];
  if (!plan.offer.opaque) return { ...found, plan, baseline };
  const reason = reasonToDecline(problem, plan, baseline);
  if (!reason) return { ...found, plan, baseline };
  const upperBound = plan.stopReason === "proven" ? baseline.profit : plan.upperBound;
  const declined = { plan, reason };
  return { plan: { ...baseline, upperBound, stopReason: plan.stopReason }, baseline, declined, levers: found.levers };
}

function reasonToDecline(problem: Problem, plan: Plan, baseline: Plan): Declined["reason"] | undefined {
  const { minGain = 0, honestPool } = problem.rules;
  const gain = plan.profit - baseline.profit;
  if (problem.demand.shoppers === 0 || (!isProvable(problem) && gain <= noiseBetween(plan, baseline)))
    return "withinNoise";
  if (minGain > 0 && gain < minGain * Math.abs(baseline.profit)) return "leastGain";
  return honestPool && plan.stock && rarelyDelivered(plan.offer, plan.stock).length > 0 ? "misleads" : undefined;
}

/**
 * The seller's override, whatever it earns: no opaque product, or the best pool at the seller's price, honest if
 * possible.
 */
export function* overruled(
  problem: Problem,
  evaluator: Evaluator,
  best: Solution,
  override: number | "closed",
): Work<Solution> {
  const { baseline, levers } = best;
  const unconstrained = best.plan.profit;
  if (override === "closed")
    return {
      plan: baseline,
      baseline,
      unconstrained,
      levers,
      declined: best.declined ?? { plan: best.plan, reason: "leastGain" },
    };

  // The date may have sold out since the seller fixed its price.
  if (problem.demand.shoppers === 0 || isSoldOut(problem)) return best;

  if (best.plan.offer.opaque?.price === override) return { plan: best.plan, baseline, unconstrained, levers };

  const fixed = atFixedPrices(problem, best.plan.offer.prices);
  const decide = problem.decide === "assortment" ? "assortment" : "pool";
  // The limits on the discount give way only where no pool keeps them at this price.
  for (const lifted of [{}, { minDiscount: undefined, maxDiscount: undefined, notUndercut: undefined }]) {
    const rules = { ...fixed.rules, ...lifted, price: override, honestPool: true };
    const found = yield* localSearch.solve({ ...fixed, decide, rules }, evaluator, {});
    const { plan } = found.declined ?? found;
    if (plan.offer.opaque) return { plan: yield* afresh(evaluator, plan), baseline, unconstrained, levers };
  }
  const [problemText, cure] = [
    `No pool within your rules and your stock can be sold at ${override}.`,
    "Fix a price that is not above the pool's own, or leave it to OPQ.",
  ];
  throw new ModelError({ code: "noPoolAtPrice", field: "override", problem: problemText, cure });
}

/** Whether it is the stock, and not the seller's rules, that leaves too few products for a pool. */
function isSoldOut(problem: Problem): boolean {
  const { eligible, minPool } = searchSpaceOf(modelProblemOf(problem));
  return countOf(deliverable(problem)) < Math.min(minPool, countOf(eligible));
}

function* afresh(evaluator: Evaluator, plan: Plan): Work<Plan> {
  const { revenue, profit, batches, stock } = yield* earningsOf(evaluator, plan.offer);
  return { ...plan, revenue, profit, batches, stock };
}

function planFor({ catalog }: Problem, plan: ModelPlan): Plan {
  return { ...plan, offer: offerAt(catalog.listPrices, plan.offer) };
}
