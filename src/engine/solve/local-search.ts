// The search for problems that the proof does not cover: docs/planning.md. It screens many choices quickly, and
// settles the best few on ever more draws.
import { earningsOf, type Evaluator, EvaluatorWithoutStock } from "../evaluate/evaluator";
import type { Earnings } from "../evaluate/market-evaluation";
import { costOf, indexesOf } from "../model/market";
import { requireWithin } from "../model/model-error";
import { deliverable, type Offer, offerAt, type Problem, todaysOffer } from "../model/problem";
import { sortedByScore } from "../numerics/selection";
import { finish, type Progress, reporting, stage, type Work } from "../numerics/work";
import { profitToBeat } from "./candidate";
import { searchMarket } from "./market-search";
import { nestedChoices } from "./nested";
import type { Plan, SearchMethod, SearchProgress, Solver, StopReason } from "./plan";
import { type PricedOffer, PriceTrials } from "./price-trials";
import {
  everyChoice,
  marketProblemOf,
  membersAmong,
  type SearchSpace,
  searchSpaceOf,
  withoutPoolRules,
} from "./search-space";
import { bestWithoutOpaque } from "./traditional";

/** About a second's worth. */
const WORK_LIMIT = 1e9;
/** Up to this many choices are all screened. */
const FEW_CHOICES = 32;
/** The most products that a step tries to add, and to swap in. */
const TRIED = { adding: 24, swapping: 8 };
const PRICE_LEVELS = 12;
const MOST_KEPT = 100_000;
const CLIMBS = 2;
const SHORTLIST = 6;
const FINALISTS = 3;
/** Without noise a price is worth refining until it is settled. */
const ROUNDS_IF_EXACT = 16;
/** The part of the work limit for each proof that only gives a start. */
const EFFORT_FOR_A_START = 0.01;

export const localSearch: Solver = {
  accepts: () => true,

  *start(problem, evaluator) {
    const { offer } = bestWithoutOpaque(marketProblemOf(problem));
    const baseline = yield* planFor(evaluator, offerAt(problem.catalog.listPrices, offer), "cancelled");
    return { plan: baseline, baseline };
  },

  *solve(problem, evaluator, { search = "best", effort = 1 }) {
    const { length } = problem.catalog.listPrices;
    requireWithin(problem.catalog.stock ? "productsUnderStock" : "productsWithFlexible", length);
    if (search === "exhaustive") requireWithin("productsInExhaustiveSearch", length);
    const method = { search, effort };

    const plain = new ChoiceSearch(withoutPoolRules(problem), evaluator, false, method);
    const baseline = yield* stage(plain.run(), 0, 0.2);
    if (search === "traditional") return { plan: { ...baseline, stopReason: "heuristic" }, baseline };

    const priced = new ChoiceSearch(problem, evaluator, true, method);
    const soFar = ({ fraction }: Progress): SearchProgress => {
      const found = priced.leader;
      const best = found && found.profit > (plain.leader?.profit ?? Infinity) ? found : baseline;
      return { fraction: 0.2 + 0.8 * fraction, best: { plan: { ...best, stopReason: "cancelled" }, baseline } };
    };
    const found = yield* reporting(priced.run(indexesOf(baseline.offer.offered)), soFar);
    if (found.profit > profitToBeat(baseline.profit)) return { plan: found, baseline };
    const declined = found.offer.opaque ? ({ plan: found, reason: "withinNoise" } as const) : undefined;
    return { plan: { ...baseline, stopReason: found.stopReason }, baseline, declined };
  },
};

function* planFor(evaluator: Evaluator, offer: Offer, stopReason: StopReason): Work<Plan> {
  const { revenue, profit } = yield* earningsOf(evaluator, offer);
  return { offer, revenue, profit, upperBound: null, stopReason };
}

interface Screened extends PricedOffer {
  readonly chosen: readonly number[];
}

/** One search among the choices of a problem, each with its opaque product or each without. */
class ChoiceSearch {
  private readonly space: SearchSpace;
  private readonly pricing: PriceTrials;
  private readonly screened = new Map<string, Screened | undefined>();
  private readonly limit: number;
  private readonly budget: number;
  private best?: Screened;

  constructor(
    private readonly problem: Problem,
    private readonly evaluator: Evaluator,
    private readonly withOpaque: boolean,
    private readonly method: Required<SearchMethod>,
  ) {
    this.space = searchSpaceOf(
      marketProblemOf({ ...problem, rules: { ...problem.rules, eligible: deliverable(problem) } }),
    );
    this.pricing = new PriceTrials(problem, this.space);
    this.budget = method.search === "exhaustive" ? Infinity : method.effort * WORK_LIMIT;
    this.limit = evaluator.meter.spent + this.budget;
  }

  /** The best so far, by the screen. */
  get leader(): Plan | undefined {
    const { best } = this;
    return (
      best && {
        offer: best.offer,
        revenue: best.revenue,
        profit: best.profit,
        upperBound: null,
        stopReason: "cancelled",
      }
    );
  }

  /** With no choice that keeps the rules, the plan earns −∞. */
  *run(...hints: readonly (readonly number[])[]): Work<Plan> {
    const { evaluator, space, problem } = this;
    if (!this.withOpaque && space.fixedBaseline) {
      yield* this.screen([]);
      return yield* planFor(evaluator.at("final"), todaysOffer(problem.catalog), "proven");
    }
    const proven =
      this.method.search === "best" || this.method.search === "exhaustive" ? yield* this.withoutStock() : [];
    const progress = (): Progress => ({
      fraction: 0.7 * (1 - Math.max(0, this.limit - evaluator.meter.spent) / this.budget || 0),
    });
    yield* reporting(this.explore([...hints, ...proven.map(({ chosen }) => chosen)]), progress);
    const stopReason = this.isSpent ? "workLimit" : "heuristic";
    const winner = yield* stage(this.settle(proven.slice(0, 1)), 0.7, 1);
    return winner
      ? { offer: winner.offer, revenue: winner.revenue, profit: winner.profit, upperBound: null, stopReason }
      : { offer: todaysOffer(problem.catalog), revenue: 0, profit: -Infinity, upperBound: null, stopReason };
  }

  private get isSpent(): boolean {
    return this.evaluator.meter.spent >= this.limit;
  }

  private *explore(starts: readonly (readonly number[])[]): Work<void> {
    const { space, method } = this;
    const { search } = method;
    if (search === "nrv" || search === "valuation") {
      if (this.withOpaque) return yield* this.screenAll(nestedChoices(space, search));
    } else if (search === "exhaustive" || 2 ** space.optional.length <= FEW_CHOICES) {
      return yield* this.screenAll(everyChoice(space));
    }
    const orders = this.promisingOrders();
    yield* this.screenAll([...starts, ...this.startsFrom(orders)]);
    for (const start of this.ranked().slice(0, CLIMBS)) yield* this.climb(start, orders);
  }

  /** Adds, drops and swaps products while that gains. */
  private *climb(start: Screened, orders: readonly (readonly number[])[]): Work<void> {
    const { optional } = this.space;
    for (let present = start; ;) {
      const { chosen } = present;
      const outside = (most: number): number[] => [
        ...new Set(
          orders.flatMap((order) =>
            order.filter((product) => !chosen.includes(product)).slice(0, most / orders.length),
          ),
        ),
      ];
      const drops = chosen
        .filter((product) => optional.includes(product))
        .map((out) => chosen.filter((product) => product !== out));
      const adds = outside(TRIED.adding).map((product) => [...chosen, product]);
      const swaps = drops
        .slice(0, TRIED.swapping)
        .flatMap((rest) => outside(TRIED.swapping).map((product) => [...rest, product]));
      let best = present;
      for (const choice of [...drops, ...adds, ...swaps]) {
        const tried = yield* this.screen(choice);
        if (tried && tried.profit > profitToBeat(best.profit)) best = tried;
      }
      if (best === present) return;
      present = best;
    }
  }

  private *screenAll(choices: Iterable<readonly number[]>): Work<void> {
    for (const choice of choices) {
      yield* this.screen(choice);
      if (this.isSpent && this.best) return;
    }
  }

  /** Undefined for a choice that breaks a rule, and for a new one once the work is spent. */
  private *screen(chosen: readonly number[]): Work<Screened | undefined> {
    const { space, screened, evaluator } = this;
    const key = String([...chosen].sort((a, b) => a - b));
    if (evaluator.meter.spend(500)) yield { fraction: 0 };
    if (screened.has(key) || (this.isSpent && this.best)) return screened.get(key);
    const isAllowed = chosen.length <= space.mostChosen && space.forced.every((product) => chosen.includes(product));
    const priced = isAllowed ? yield* this.pricing.scan(evaluator.at("screen"), chosen, this.withOpaque) : undefined;
    const result = priced && { ...priced, chosen };
    // An exhaustive search meets each choice once, and has too many to keep.
    const isLeader = result !== undefined && result.profit > (this.best?.profit ?? -Infinity);
    if (isLeader || screened.size < MOST_KEPT) screened.set(key, result);
    if (isLeader) this.best = result;
    return result;
  }

  private ranked(): Screened[] {
    return bestOf(
      [...this.screened.values()].filter((each) => each !== undefined),
      Infinity,
    );
  }

  /** The best of the screened choices and of `others`, on ever more draws. */
  private *settle(others: readonly Omit<Screened, keyof Earnings>[]): Work<PricedOffer | undefined> {
    const { evaluator, pricing } = this;
    const [screen, shortlist, final] = [evaluator.at("screen"), evaluator.at("shortlist"), evaluator.at("final")];
    const shortlisted: PricedOffer[] = [];
    for (const candidate of this.ranked().slice(0, SHORTLIST)) {
      const refined = yield* stage(pricing.refine(screen, candidate, 2), 0, 0);
      // The screen cannot see what chance does to the stock, so the price gets its wide step back.
      shortlisted.push(yield* stage(pricing.refine(shortlist, { ...refined, step: candidate.step }, 1), 0.2, 0.2));
    }
    const finalists: PricedOffer[] = [];
    for (const candidate of [...others, ...bestOf(shortlisted, FINALISTS)]) {
      finalists.push(yield* stage(pricing.refine(final, candidate, 0), 0.6, 0.6));
    }
    const [winner] = bestOf(finalists, 1);
    return winner && (yield* stage(pricing.refine(final, winner, winner.batches ? 2 : ROUNDS_IF_EXACT), 0.8, 0.8));
  }

  /** The best plans if nothing ran out: at the real costs, and with what sells out anyway costed at its price. */
  private *withoutStock(): Work<Omit<Screened, keyof Earnings>[]> {
    const { problem, space, withOpaque } = this;
    const { market, ...rest } = marketProblemOf(problem);
    const spares = this.spares();
    const scarce = {
      ...market,
      costs: market.prices.map((price, product) => (spares[product] < 0 ? price : costOf(market, product))),
    };
    const method = {
      search: withOpaque ? "best" : "traditional",
      effort: EFFORT_FOR_A_START * this.method.effort,
    } as const;
    const rules = { ...rest.rules, eligible: space.eligible };
    const plans: Omit<Screened, keyof Earnings>[] = [];
    for (const each of spares.some((spare) => spare < 0) ? [market, scarce] : [market]) {
      const { offer } = yield* stage(searchMarket({ ...rest, rules, market: each }, method), 0, 0);
      const chosen = indexesOf(space.fixedBaseline ? offer.pool : offer.offered);
      if ((offer.opaquePrice !== null) === withOpaque)
        plans.push({ chosen, offer: offerAt(market.prices, offer), step: 0 });
    }
    return plans;
  }

  /** What each product would have left today if nothing ran out. */
  private spares(): number[] {
    const { catalog, demand } = this.problem;
    const { shares } = finish(new EvaluatorWithoutStock(catalog, demand).outcome(todaysOffer(catalog)));
    return shares.map((share, product) => (catalog.stock?.[product] ?? 2 * demand.shoppers) - share * demand.shoppers);
  }

  /** The optional products by what they have to spare, and by how well they are liked among those that have some. */
  private promisingOrders(): number[][] {
    const { market, optional } = this.space;
    const spares = this.spares();
    const liked = sortedByScore(
      optional,
      market.valuations.map((valuation, product) => valuation - costOf(market, product)),
    );
    return [
      sortedByScore(optional, spares),
      sortedByScore(
        liked,
        spares.map((spare) => Number(spare >= 1)),
      ),
    ];
  }

  private *startsFrom(orders: readonly (readonly number[])[]): Generator<readonly number[]> {
    const { market, forced, optional, minPool, mostChosen, fixedBaseline } = this.space;
    const room = Math.min(optional.length, mostChosen - forced.length);
    const fewest = Math.max(0, minPool - membersAmong(this.space, forced).length);
    for (const order of [optional, ...orders]) {
      if (!fixedBaseline) yield [...forced, ...order.slice(0, room)];
      const members = membersAmong(this.space, order);
      for (let size = fewest; size <= members.length; size += 1 + (size >> 1))
        yield [...forced, ...members.slice(0, size)];
    }
    // The opaque price hangs on the pool's lowest price, so the pools at each level of price get a start of their own.
    const levels = [...new Set(optional.map((product) => market.prices[product]))].sort((a, b) => a - b);
    for (let at = 0; at < levels.length; at += Math.ceil(levels.length / PRICE_LEVELS)) {
      for (const order of orders) {
        yield [
          ...forced,
          ...membersAmong(this.space, order)
            .filter((product) => market.prices[product] >= levels[at])
            .slice(0, fewest),
        ];
      }
    }
  }
}

function bestOf<Tried extends Earnings>(tried: readonly Tried[], count: number): Tried[] {
  return [...tried].sort((a, b) => b.profit - a.profit).slice(0, count);
}
