// Searches list prices together with the opaque product, alternating price moves with the search at fixed prices.
import { earningsOf, type Evaluator, type Measured, noiseBetween } from "../evaluate/evaluator";
import { requireWithin } from "../model/model-error";
import {
  choiceModelOf,
  haveSamePrices,
  type Offer,
  type PriceLimits,
  type Problem,
  todaysOffer,
} from "../model/problem";
import { reporting, stage, type Work } from "../numerics/work";
import { profitToBeat } from "./candidate";
import { SEARCH_WORK } from "./local-search";
import type { Plan, SearchMethod, SearchProgress, Solution } from "./plan";
import { PriceClimb } from "./price-climb";
import { PriceLadder } from "./price-ladder";

type FixedPriceSearch = (prices: readonly number[]) => Work<Solution, SearchProgress>;

/** Climbing again with the opaque product on sale seldom adds more than this share of profit. */
const MOST_FROM_CLIMB = 0.003;
/** Move sizes, as shares of today's price. Under sampling noise, a move below `finestUnderNoise` cannot be measured. */
const MOVES = { widest: 0.1, finest: 1e-5, finestUnderNoise: 0.02 };

export function* searchListPrices(
  problem: Problem,
  evaluator: Evaluator,
  method: SearchMethod,
  limits: PriceLimits,
  searchAt: FixedPriceSearch,
): Work<Solution, SearchProgress> {
  requireWithin("productsWithPrices", problem.catalog.listPrices.length);
  const climber = new Climber(problem, evaluator, limits, method.effort ?? 1);
  const fixed = yield* stage(searchAt(climber.ladder.start), 0, 0.25);
  const rest = <Result>(work: Work<Result>, fraction: number): Work<Result, SearchProgress> =>
    reporting(work, () => ({ fraction, best: fixed }));
  const plain = yield* rest(climber.bestWithoutOpaque(fixed.baseline.offer), 0.3);

  const found = [fixed];
  const searchOnceAt = function* (offer: Offer, fraction: number): Work<void, SearchProgress> {
    if (found.every(({ plan }) => !haveSamePrices(plan.offer, offer)))
      found.push(yield* rest(searchAt(offer.prices), fraction));
  };
  const withOpaque = (): Offer[] =>
    found.map(({ plan, declined }) => (declined?.plan ?? plan).offer).filter(({ opaque }) => opaque);
  let both: Offer | undefined;
  if (method.search !== "traditional") {
    yield* searchOnceAt(plain, 0.5);
    const starts = yield* rest(climber.worthClimbing(withOpaque(), plain), 0.6);
    const joint = yield* rest(climber.bestFrom(starts), 0.6);
    if (joint) yield* searchOnceAt(joint, 0.8);
    const offers = [...(joint ? [joint] : []), ...withOpaque()];
    if (offers.length > 0) both = yield* rest(climber.bestOf(offers), 0.9);
  }
  const repriced = yield* rest(climber.bestOf([plain, ...found.map(({ baseline }) => baseline.offer)]), 0.9);
  // The last comparison is the slowest, so under stock an opaque product that has already lost is left out of it.
  const hasLost = problem.catalog.stock && both && (yield* rest(climber.bestOf([repriced, both]), 0.9)) !== both;
  return yield* rest(climber.solutionOf(fixed, repriced, hasLost ? undefined : both), 1);
}

interface Tried {
  readonly offer: Offer;
  readonly profit: number;
}

class Climber {
  readonly ladder: PriceLadder;
  private readonly budget: number;
  private readonly climbs = new Map<string, PriceClimb>();
  private limit = Infinity;
  private wasStopped = false;
  /** The prices without an opaque product, where they are known to be the best. */
  private proven?: Offer;

  constructor(
    private readonly problem: Problem,
    private readonly evaluator: Evaluator,
    limits: PriceLimits,
    effort: number,
  ) {
    this.ladder = new PriceLadder(problem.catalog.listPrices, limits, problem.rules);
    this.budget = (effort * SEARCH_WORK) / 2;
  }

  *bestWithoutOpaque(start: Offer): Work<Offer> {
    const { catalog, demand, decide } = this.problem;
    const formula = { ...start, prices: this.ladder.bestFor(choiceModelOf(catalog, demand.types[0]), start.offered) };
    if (!this.ladder.isInOrder(formula.prices)) return (yield* this.bestFrom([start])) ?? start;
    const isExact = !catalog.stock && demand.types.length === 1 && !demand.flexible;
    if (!isExact) return (yield* this.bestFrom([start, formula])) ?? start;
    if (decide === "pool") this.proven = formula;
    return formula;
  }

  /**
   * Hill-climbs from each start on the quick evaluator. Under stock, climbs again from the best result by simulation,
   * which allows for random sell-outs.
   */
  *bestFrom(starts: readonly Offer[]): Work<Offer | undefined> {
    if (starts.length === 0) return undefined;
    const { evaluator, ladder, problem } = this;
    this.limit = evaluator.meter.spent + this.budget;
    const finest =
      ladder.limits.step ?? (problem.catalog.stock || ladder.isStepped ? MOVES.finestUnderNoise : MOVES.finest);
    const sizes = [finest];
    while (2 * sizes[0] <= MOVES.widest) sizes.unshift(2 * sizes[0]);
    const ends: Offer[] = [];
    for (const start of starts) ends.push(yield* this.climbOf(start).from(start, sizes));
    const best = yield* this.bestOf([...ends, ...starts], "shortlist");
    return problem.catalog.stock
      ? yield* this.bestOf([best, yield* this.climbOf(best).from(best, [finest], "shortlist")])
      : best;
  }

  /** Under stock a climb is slow, so it starts only from the best offer, and only if that may reach the least gain. */
  *worthClimbing(offers: readonly Offer[], plain: Offer): Work<readonly Offer[]> {
    const { catalog, rules } = this.problem;
    if (!catalog.stock || offers.length === 0) return offers;
    const best = yield* this.bestOf(offers);
    const final = this.evaluator.at("final");
    const [{ profit }, { profit: without }] = [yield* earningsOf(final, best), yield* earningsOf(final, plain)];
    return profit - without > ((rules.minGain ?? 0) - MOST_FROM_CLIMB) * Math.abs(without) ? [best] : [];
  }

  /** A quick climb, on the "screen" evaluator only and with one move size. */
  quickly(start: Offer): Work<Offer> {
    this.limit = this.evaluator.meter.spent + this.budget;
    return this.climbOf(start).from(start, [this.ladder.limits.step ?? MOVES.widest]);
  }

  *bestOf(offers: readonly Offer[], accuracy: "shortlist" | "final" = "final"): Work<Offer> {
    let best: Tried | undefined;
    for (const offer of offers) {
      const { profit } = yield* earningsOf(this.evaluator.at(accuracy), offer);
      if (!best || profit > profitToBeat(best.profit)) best = { offer, profit };
    }
    return (best as Tried).offer;
  }

  /** Compares the candidates on fresh draws. New list prices must beat the least gain, as an opaque product must. */
  *solutionOf(fixed: Solution, repriced: Offer, joint: Offer | undefined): Work<Solution> {
    const { minGain = 0 } = this.problem.rules;
    const beats = (plan: Measured, other: Measured, share: number): boolean =>
      plan.profit > profitToBeat(other.profit) + Math.max(noiseBetween(plan, other), share * Math.abs(other.profit));
    const [unmoved, opaqueOnly, moved] = [
      yield* this.planOf(fixed.baseline.offer),
      yield* this.planOf(fixed.plan.offer),
      yield* this.planOf(repriced),
    ];
    const pricesOnly = moved.profit >= unmoved.profit ? moved : unmoved;
    const together = joint ? yield* this.planOf(joint) : pricesOnly;
    const baseline = beats(pricesOnly, unmoved, minGain) ? pricesOnly : unmoved;
    const withOpaque = beats(together, opaqueOnly, 0) ? together : opaqueOnly;
    const both = withOpaque.profit > profitToBeat(pricesOnly.profit) ? withOpaque : pricesOnly;
    const { start: prices, today } = this.ladder;
    const forced = prices === today ? undefined : yield* this.planOf({ ...todaysOffer(this.problem.catalog), prices });
    const levers = { pricesOnly, opaqueOnly: opaqueOnly.profit > unmoved.profit ? opaqueOnly : unmoved, both, forced };
    if (withOpaque.offer.opaque && beats(withOpaque, baseline, 0)) {
      return { plan: withOpaque, baseline, levers };
    }
    const declined = together.offer.opaque ? ({ plan: together, reason: "withinNoise" } as const) : undefined;
    return { plan: { ...baseline, upperBound: null, stopReason: this.stopReason }, baseline, levers, declined };
  }

  private get isSpent(): boolean {
    const isSpent = this.evaluator.meter.spent > this.limit;
    this.wasStopped ||= isSpent;
    return isSpent;
  }

  private get stopReason(): Plan["stopReason"] {
    return this.wasStopped ? "workLimit" : "heuristic";
  }

  private *planOf(offer: Offer): Work<Plan> {
    const result = yield* earningsOf(this.evaluator, offer);
    const isProven = offer === this.proven;
    return {
      ...result,
      offer,
      upperBound: isProven ? result.profit : null,
      stopReason: isProven ? "proven" : this.stopReason,
    };
  }

  private climbOf(offer: Offer): PriceClimb {
    const key = `${offer.offered} ${offer.opaque?.pool}`;
    const climb =
      this.climbs.get(key) ?? new PriceClimb(this.problem, this.evaluator, this.ladder, () => this.isSpent, offer);
    this.climbs.set(key, climb);
    return climb;
  }
}

/** What list prices alone would add per shopper within these limits, by a quick search, and at which prices. */
export function* gainFromListPrices(
  problem: Problem,
  evaluator: Evaluator,
  limits: PriceLimits,
): Work<{ gain: number; prices: readonly number[] }> {
  const [climber, today] = [new Climber(problem, evaluator, limits, 0.05), todaysOffer(problem.catalog)];
  const offer = yield* climber.quickly(today);
  const final = evaluator.at("final");
  const gain = (yield* earningsOf(final, offer)).profit - (yield* earningsOf(final, today)).profit;
  return { gain, prices: offer.prices };
}
