// The proof for several types of shopper and few products: every choice, at every allowed price (docs/planning.md).
import type { Evaluator } from "../evaluate/evaluator";
import { type Flags, keptShare, marginOf, opaqueCostOf, type Outcome } from "../model/choice-model";
import { type Offer, offerAt, poolMembers, type Problem } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import { offerOf, profitToBeat } from "./candidate";
import type { Plan, Solution } from "./plan";
import { PoolPrices } from "./price-trials";
import { everyChoice, modelProblemOf, type SearchSpace, searchSpaceOf, withoutPoolRules } from "./search-space";

/** The most optional products that this proof takes on. With 10 types, that takes about a second. */
const MOST_OPTIONAL = 10;
const MOST_OUTCOMES = 200_000;

export function isSmallMixture(problem: Problem): boolean {
  return (
    problem.demand.types.length > 1 &&
    searchSpaceOf(modelProblemOf(withoutPoolRules(problem))).optional.length <= MOST_OPTIONAL
  );
}

/** Proves a solution best, or improves it until it is. If the work limit is reached, returns it unproven. */
export function* provenBest(problem: Problem, evaluator: Evaluator, found: Solution, effort = 1): Work<Solution> {
  const proof = new Proof(problem, evaluator, found.baseline, effort * MOST_OUTCOMES);
  const plain = searchSpaceOf(modelProblemOf(withoutPoolRules(problem)));
  if (!plain.fixedBaseline) for (const offer of offersIn(plain, null)) yield* stage(proof.tryOffer(offer), 0, 0);
  const baseline = proof.plan();
  if (found.plan.profit > baseline.profit) yield* stage(proof.tryOffer(found.plan.offer), 0, 0);

  const space = searchSpaceOf(modelProblemOf(problem));
  for (const offer of offersIn(space, 0)) {
    if (poolMembers(offer).length >= space.minPool) yield* stage(proof.tryEveryPrice(space, offer), 0.5, 0.5);
    if (proof.isSpent) return { ...found, plan: { ...found.plan, stopReason: "workLimit" } };
  }
  const plan = proof.plan();
  return { plan, baseline, declined: plan.offer.opaque ? undefined : found.declined };
}

function* offersIn(space: SearchSpace, opaquePrice: number | null): Iterable<Offer> {
  for (const chosen of everyChoice(space)) {
    if (chosen.length <= space.mostChosen) yield offerAt(space.model.prices, offerOf(space, { chosen, opaquePrice }));
  }
}

class Proof {
  constructor(
    private readonly problem: Problem,
    private readonly evaluator: Evaluator,
    private best: Pick<Plan, "offer" | "revenue" | "profit">,
    private outcomesLeft: number,
  ) {}

  get isSpent(): boolean {
    return this.outcomesLeft < 0;
  }

  plan(): Plan {
    const { offer, revenue, profit } = this.best;
    return { offer, revenue, profit, upperBound: profit, stopReason: "proven" };
  }

  *tryOffer(offer: Offer): Work<Outcome> {
    const outcome = yield* this.evaluator.outcome(offer);
    if (outcome.profit > profitToBeat(this.best.profit)) this.best = { ...outcome, offer };
    if (this.outcomesLeft-- % 16 === 0) yield { fraction: 0 };
    return outcome;
  }

  private *tryPrice(offer: Offer, pool: Flags, price: number): Work<End> {
    return { price, outcome: yield* this.tryOffer({ ...offer, opaque: { pool, price } }) };
  }

  /** Halves each stretch of prices until it cannot beat the best, or has no allowed price inside. */
  *tryEveryPrice({ model }: SearchSpace, offer: Offer): Work<void> {
    const members = poolMembers(offer);
    const prices = new PoolPrices(this.problem.rules, model, offer);
    if (prices.isEmpty || !offer.opaque) return;
    const { pool } = offer.opaque;
    const at = (price: number): Work<End> => this.tryPrice(offer, pool, price);
    const fillCost = opaqueCostOf(model, members);
    const margins = [...model.prices.map((_, product) => marginOf(model, product)), 0];

    const stretches: [End, End][] = [[yield* at(prices.lowest), yield* at(prices.highest)]];
    for (let next = stretches.pop(); next && !this.isSpent; next = stretches.pop()) {
      const [low, high] = next;
      const middle = prices.nearest((low.price + high.price) / 2);
      if (middle <= low.price || middle >= high.price) continue;
      // Fewer switch as the price rises. At most, those who add profit switch as at the low end, and all pay the high end.
      const [most, fewest] = [low, high].map(({ outcome }) => [...outcome.takenFrom, outcome.newDemand]);
      const kept = high.price * keptShare(model) - fillCost;
      const room = sumOf(margins.map((margin, from) => Math.max(0, kept - margin) * (most[from] - fewest[from])));
      if (high.outcome.profit + room <= profitToBeat(this.best.profit)) continue;
      const between = yield* at(middle);
      stretches.push([low, between], [between, high]);
    }
  }
}

interface End {
  readonly price: number;
  readonly outcome: Outcome;
}
