import { requireWithin } from "../model/limits";
import { Meter } from "../numerics/meter";
import { keepHighest } from "../numerics/selection";
import { reporting, type Work } from "../numerics/work";
import { FamilyBound } from "./bound/family-bound";
import { branchAndBound, type Standing, type StandingProgress } from "./branch-and-bound";
import { better, planOf, profitToBeat, type Candidate } from "./candidate";
import { tryEveryChoice } from "./exhaustive";
import { nestedStart, type Nesting } from "./nested";
import type { Plan, Problem, SearchMethod, SearchName, SearchProgress } from "./problem";
import { allChoices } from "./subsets";
import { membersAmong, termsOf, type Terms } from "./terms";
import { traditionalCandidate } from "./traditional";

/** The best assortment or pool that a search finds, with a bound on every plan that keeps the rules. */
export function* findPlan(
  problem: Problem,
  { search = "best", effort = 1 }: SearchMethod = {},
): Work<Plan, SearchProgress> {
  requireWithin(
    search === "exhaustive" ? "productsInExhaustiveSearch" : "productsInSearch",
    problem.market.prices.length,
  );
  const terms = termsOf(problem);
  const { best, bound } = yield* reporting(searchBy(search, terms, effort), (progress) => ({
    fraction: progress.fraction,
    best: planOf(terms, progress.best, progress.bound, "cancelled"),
  }));
  return planOf(terms, best, bound, search === "best" ? "workLimit" : "heuristic");
}

/** The best of the nested choices. They are a fixed list, so a low effort does not cut it short. */
export function searchNested(terms: Terms, nesting: Nesting, effort: number): Work<Standing, StandingProgress> {
  return branchAndBound(terms, nestedStart(terms, nesting), Math.max(1, effort));
}

function searchBy(search: SearchName, terms: Terms, effort: number): Work<Standing, StandingProgress> {
  if (search === "best") return prove(terms, effort);
  return search === "exhaustive" ? tryEveryChoice(terms) : guess(terms, search, effort);
}

function* prove(terms: Terms, effort: number): Work<Standing, StandingProgress> {
  const incumbent = traditionalCandidate(terms);
  const start = { root: allChoices(terms), incumbent, guesses: [smallestPool(terms), incumbent.chosen] };
  const standing = yield* branchAndBound(terms, start, effort);
  if (standing.bound <= profitToBeat(standing.best.profit)) return standing;

  const orBetter = ({ best }: Standing): Standing => ({ ...standing, best: better(standing.best, best) });
  return orBetter(
    yield* reporting(searchNested(terms, "nrv", effort), (progress) => ({ ...orBetter(progress), fraction: 1 })),
  );
}

/** The best-liked products that make up the least pool. Best plans tend to be near this or near the traditional one. */
function smallestPool(terms: Terms): number[] {
  const { market, forced, minPool, mostChosen } = terms;
  const missing = Math.max(minPool, market.k ?? 1) - membersAmong(terms, forced).length;
  const added = membersAmong(terms, terms.optional);
  keepHighest(added, market.valuations, Math.max(0, Math.min(missing, mostChosen - forced.length)));
  return [...forced, ...added];
}

/** A heuristic's plan. Its own bound covers only the choices it looks at, so the whole problem is bounded once. */
function* guess(terms: Terms, search: Nesting | "traditional", effort: number): Work<Standing, StandingProgress> {
  const bounds = new FamilyBound(terms, new Meter());
  const unproven = (best: Candidate, fraction: number): StandingProgress => ({
    best,
    bound: bounds.everything.bound,
    fraction,
  });
  const { best } =
    search === "traditional"
      ? { best: traditionalCandidate(terms) }
      : yield* reporting(searchNested(terms, search, effort), (progress) => unproven(progress.best, progress.fraction));
  const whole = bounds.of(allChoices(terms), bounds.everything, profitToBeat(best.profit), "tight");
  const { bound } = yield* reporting(whole, () => unproven(best, 1));
  return { best, bound };
}
