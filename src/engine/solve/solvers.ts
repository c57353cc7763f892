import type { Evaluator } from "../evaluate/evaluator";
import { marketOf, offerAt, type Problem } from "../model/problem";
import { highestAmount } from "../numerics/selection";
import { reporting, type Work } from "../numerics/work";
import type { MarketPlan } from "./candidate";
import { searchMarket } from "./market-search";
import type { Plan, SearchMethod, SearchProgress, Solution, Solver } from "./plan";
import type { MarketProblem } from "./search-space";
import { bestWithoutOpaque } from "./traditional";

/** The branch and bound. It has the profit in closed form, so it asks no evaluator. */
const proof: Solver = {
  accepts: ({ demand }) => demand.types.length === 1,

  *start(problem) {
    const baseline = planFor(problem, bestWithoutOpaque(marketProblemOf(problem)));
    yield { fraction: 1 };
    // With nothing searched, all that is known is that no shopper pays more than the highest price.
    const upperBound = highestAmount(problem.catalog.listPrices);
    return { plan: { ...baseline, upperBound, stopReason: "cancelled" }, baseline };
  },

  *solve(problem, _, method) {
    const marketProblem = marketProblemOf(problem);
    let baseline: Plan | undefined;
    const solutionWith = (plan: MarketPlan): Solution => ({
      plan: planFor(problem, plan),
      baseline: (baseline ??= planFor(problem, bestWithoutOpaque(marketProblem))),
    });
    const search = searchMarket(marketProblem, method);
    return solutionWith(
      yield* reporting(search, ({ fraction, best }) => ({ fraction, best: best && solutionWith(best) })),
    );
  },
};

/** A problem goes to the first of these that accepts it. */
const SOLVERS: readonly Solver[] = [proof];

export function solverFor(problem: Problem): Solver {
  const solver = SOLVERS.find(({ accepts }) => accepts(problem));
  if (!solver) throw new Error("No solver takes this problem");
  return solver;
}

/** The best plan that a search finds within the rules. */
export function solve(problem: Problem, evaluator: Evaluator, method: SearchMethod): Work<Solution, SearchProgress> {
  return solverFor(problem).solve(problem, evaluator, method);
}

export function marketProblemOf({ catalog, demand, rules, decide }: Problem): MarketProblem {
  return { market: marketOf(catalog, demand.types[0]), rules, decide };
}

function planFor({ catalog }: Problem, plan: MarketPlan): Plan {
  return { ...plan, offer: offerAt(catalog.listPrices, plan.offer) };
}
