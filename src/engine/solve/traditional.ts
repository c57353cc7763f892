import { type Baseline, baselineOf, shareOf } from "../model/baseline";
import { requireWithin } from "../model/model-error";
import { keepHighest } from "../numerics/selection";
import { Meter } from "../numerics/work";
import { type Candidate, type ModelPlan, NEGLIGIBLE, plainCandidate, provenPlan } from "./candidate";
import { type ModelProblem, type SearchSpace, searchSpaceOf, withoutPoolRules } from "./search-space";

/** The best plan among those with no opaque product. For the choice of a pool, that is today's offer. */
export function bestWithoutOpaque(problem: ModelProblem): ModelPlan {
  requireWithin("productsInMarket", problem.model.prices.length);
  const space = searchSpaceOf(withoutPoolRules(problem));
  return provenPlan(space, traditionalCandidate(space));
}

export function traditionalCandidate(space: SearchSpace): Candidate {
  if (space.fixedBaseline) return plainCandidate(space, []);
  const { model, forced, optional, margins } = space;
  const room = space.mostChosen - forced.length;
  const additions = new Additions(space, baselineOf(model, forced), optional, new Meter());
  const best = additions.bestProfit(room);
  // Just under the best profit, so that a product that does no harm stays on sale.
  const level = best - 2e-12 * Math.abs(best) - Number.MIN_VALUE;
  const candidate = (added: readonly number[]): Candidate => plainCandidate(space, [...forced, ...added]);
  const worthwhile = optional.filter((product) => margins[product] > level);
  if (worthwhile.length <= room) return candidate(worthwhile);

  // A product of huge odds earns its own margin, and scores badly against that, so it gets a try of its own.
  const [above, below] = [best - NEGLIGIBLE * Math.abs(best), level].map((against) =>
    candidate(additions.bestAgainst(against, room).map((place) => optional[place])),
  );
  return above.profit > below.profit ? above : below;
}

/** Odds that dwarf the baseline's by more than this act alike, and are cut down to it so that sums stay finite. */
const MOST_ODDS = 1e130;

/** The products that may still go on sale beside a baseline, and the most that they can earn with no opaque product. */
export class Additions {
  /** aᵢ / A for each of the products, A being the baseline's. */
  readonly odds: number[] = [];
  private readonly scores: number[];

  /** The products come by falling margin. */
  constructor(
    private readonly space: SearchSpace,
    private readonly baseline: Baseline,
    private readonly products: readonly number[],
    private readonly meter: Meter,
  ) {
    for (const product of products) {
      this.odds.push(Math.min(MOST_ODDS, shareOf(space.model, baseline, product)));
    }
    this.scores = this.odds.slice();
  }

  /**
   * A bound, within 1e-12, on the profit with at most `most` additions, at most `mostMembers` of them eligible for the
   * pool. Dinkelbach's iteration: the additions that score best against one profit give the next, higher one.
   */
  bestProfit(most: number, mostMembers = most, from = this.baseline.profit): number {
    for (let profit = from; ;) {
      // Without the nudge, rounding can keep a product of huge odds chosen at its own margin, and hide better ones.
      const level = profit + 1e-12 * Math.abs(profit);
      profit = this.profitWith(this.bestAgainst(level, most, mostMembers));
      if (profit <= level) return level;
    }
  }

  /** The places in `products` of those that add most to a plan that earns `level`. */
  bestAgainst(level: number, most: number, mostMembers = most): number[] {
    const { products, odds, scores } = this;
    const { margins, eligible } = this.space;
    const [members, outsiders]: number[][] = [[], []];
    for (let place = 0; place < products.length && margins[products[place]] > level; place++) {
      scores[place] = odds[place] * (margins[products[place]] - level);
      (eligible[products[place]] ? members : outsiders).push(place);
    }
    this.meter.spent += 60 + 20 * (members.length + outsiders.length);
    keepHighest(members, scores, mostMembers);
    for (const place of outsiders) members.push(place);
    keepHighest(members, scores, most);
    return members;
  }

  /** The least factor by which A must grow for the profit to reach `level`: the highest margins first, in fractions. */
  growthToReach(level: number): number {
    let shortfall = level - this.baseline.profit;
    let growth = 1;
    for (let place = 0; place < this.products.length && shortfall > 0; place++) {
      const surplus = this.space.margins[this.products[place]] - level;
      if (surplus <= 0) break;
      growth += Math.min(this.odds[place], shortfall / surplus);
      shortfall -= this.odds[place] * surplus;
    }
    return growth;
  }

  private profitWith(places: readonly number[]): number {
    let [earned, total] = [this.baseline.profit, 1];
    for (const place of places) {
      earned += this.odds[place] * this.space.margins[this.products[place]];
      total += this.odds[place];
    }
    return earned / total;
  }
}
