import { DEFAULT_EVALUATION, type Evaluation } from "../evaluate/monte-carlo";
import type { ModelOffer } from "../model/choice-model";
import { requireWithin } from "../model/model-error";
import { highestAmount, keepHighest } from "../numerics/selection";
import { Meter, type Progress, reporting, type Work } from "../numerics/work";
import { NodeBounder } from "./bound/node-bound";
import { branchAndBound, type SearchState, type SearchStateProgress } from "./branch-and-bound";
import { better, type Candidate, type ModelPlan, offerOf, planOf, pricedCandidate, profitToBeat } from "./candidate";
import { nestedStart, type Nesting } from "./nested";
import type { SearchMethod, SearchName } from "./plan";
import {
  everyChoice,
  type ModelProblem,
  membersAmong,
  type SearchSpace,
  searchSpaceOf,
  withoutPoolRules,
} from "./search-space";
import { simulatedNrv } from "./simulated-search";
import { allChoices } from "./subsets";
import { traditionalCandidate } from "./traditional";

export interface ModelSearchProgress extends Progress {
  /** What the search would answer if it were cancelled now. */
  readonly best?: ModelPlan;
}

/** The best assortment or pool that a search finds, with a bound on every plan that keeps the rules. */
export function* searchModel(
  problem: ModelProblem,
  { search = "best", effort = 1 }: SearchMethod = {},
): Work<ModelPlan, ModelSearchProgress> {
  requireWithin(
    search === "exhaustive" ? "productsInExhaustiveSearch" : "productsInSearch",
    problem.model.prices.length,
  );
  const space = searchSpaceOf(problem);
  const plain = problem.rules?.mustPool && traditionalCandidate(searchSpaceOf(withoutPoolRules(problem)));
  const orPlain = (found: Candidate): Candidate => (plain ? better(plain, found) : found);
  const { best, bound } = yield* reporting(searchBy(search, space, effort), (progress) => ({
    fraction: progress.fraction,
    best: planOf(space, orPlain(progress.best), progress.bound, "cancelled"),
  }));
  return planOf(space, orPlain(best), bound, search === "best" ? "workLimit" : "heuristic");
}

const LEAST_NESTED_EFFORT = 0.1;

/** The best of the nested choices. They are a fixed list, so only a very large market is cut short. */
function searchNested(space: SearchSpace, nesting: Nesting, effort: number): Work<SearchState, SearchStateProgress> {
  return branchAndBound(space, nestedStart(space, nesting), Math.max(LEAST_NESTED_EFFORT, effort));
}

function searchBy(search: SearchName, space: SearchSpace, effort: number): Work<SearchState, SearchStateProgress> {
  if (search === "best") return prove(space, effort);
  return search === "exhaustive" ? tryEveryChoice(space) : guess(space, search, effort);
}

function* prove(space: SearchSpace, effort: number): Work<SearchState, SearchStateProgress> {
  const incumbent = traditionalCandidate(space);
  const start = {
    root: allChoices(space),
    incumbent,
    guesses: [smallestPool(space), space.fixedBaseline ? space.forced : incumbent.chosen],
  };
  const state = yield* branchAndBound(space, start, effort);
  if (state.bound <= profitToBeat(state.best.profit)) return state;

  const orBetter = ({ best }: SearchState): SearchState => ({ ...state, best: better(state.best, best) });
  return orBetter(
    yield* reporting(searchNested(space, "nrv", effort), (progress) => ({ ...orBetter(progress), fraction: 1 })),
  );
}

/** The best-liked products that make up the least pool. Best plans tend to be near this or near the traditional one. */
function smallestPool(space: SearchSpace): number[] {
  const { model, forced, minPool, mostChosen } = space;
  const missing = Math.max(minPool, model.k ?? 1) - membersAmong(space, forced).length;
  const added = membersAmong(space, space.optional);
  keepHighest(added, model.valuations, Math.max(0, Math.min(missing, mostChosen - forced.length)));
  return [...forced, ...added];
}

/** A heuristic's plan. Its own bound covers only the choices it looks at, so the whole problem is bounded once. */
function* guess(
  space: SearchSpace,
  search: Nesting | "traditional",
  effort: number,
): Work<SearchState, SearchStateProgress> {
  const bounds = new NodeBounder(space, new Meter());
  const unproven = (best: Candidate, fraction: number): SearchStateProgress => ({
    best,
    bound: bounds.everything.bound,
    fraction,
  });
  const { best } =
    search === "traditional"
      ? { best: traditionalCandidate(space) }
      : yield* reporting(searchNested(space, search, effort), (progress) => unproven(progress.best, progress.fraction));
  const whole = bounds.of(allChoices(space), bounds.everything, profitToBeat(best.profit), "tight");
  const { bound } = yield* reporting(whole, () => unproven(best, 1));
  return { best, bound };
}

/** Prices every choice, with no bound and no work limit, so that it can serve as a check on the other searches. */
function* tryEveryChoice(space: SearchSpace): Work<SearchState, SearchStateProgress> {
  const { optional, mostChosen } = space;
  const [meter, choices] = [new Meter(), 2 ** optional.length];
  const bound = highestAmount(space.model.prices);
  let best = traditionalCandidate(space);
  let seen = 0;
  for (const chosen of everyChoice(space)) {
    const progress = { best, bound, fraction: seen++ / choices };
    if (meter.spend(200)) yield progress;
    if (chosen.length > mostChosen) continue;
    best = better(best, yield* reporting(pricedCandidate(space, chosen, meter), () => progress));
  }
  return { best, bound: best.profit };
}

/** The paper's heuristic assortment. It simulates only when told to, as the bound makes the exact search the faster. */
export function* nrvOffer(
  problem: ModelProblem,
  evaluation: Evaluation = DEFAULT_EVALUATION,
  effort = 1,
): Work<ModelOffer> {
  requireWithin("productsInSearch", problem.model.prices.length);
  const space = searchSpaceOf({ ...problem, decide: "assortment" });
  if (evaluation.method === "montecarlo") return offerOf(space, yield* simulatedNrv(space, evaluation));
  return offerOf(space, (yield* searchNested(space, "nrv", effort)).best);
}
