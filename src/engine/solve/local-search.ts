// The search for problems that the proof does not cover (docs/planning.md). It screens many choices quickly, and then
// compares the best few on larger and larger samples.
import { earningsOf, type Evaluator } from "../evaluate/evaluator";
import { LIMITS, requireWithin } from "../model/model-error";
import {
  atFixedPrices,
  type Decision,
  deliverable,
  type Offer,
  offerAt,
  poolMembers,
  type Problem,
} from "../model/problem";
import { reporting, stage, type Work } from "../numerics/work";
import { profitToBeat } from "./candidate";
import { nestedChoices } from "./nested";
import type { Plan, SearchMethod, SearchProgress, Solver, StopReason } from "./plan";
import { isHonest, type PricedOffer, PriceTrials } from "./price-trials";
import { SearchGuide } from "./search-guide";
import { everyChoice, modelProblemOf, type SearchSpace, searchSpaceOf, withoutPoolRules } from "./search-space";
import { bestWithoutOpaque } from "./traditional";

/** The work limit in the meter's units: about a second. */
export const SEARCH_WORK = 1e9;
/** Up to this many choices are all screened. */
const FEW_CHOICES = 64;
/** A cap on cached results. An exhaustive search never revisits a choice, and has too many to keep. */
const MOST_KEPT = 100_000;
const CLIMBS = 3;
const SHORTLIST = 5;
const FINALISTS = 3;
/** Without noise a price is worth refining until it is settled. */
const ROUNDS_IF_EXACT = 16;
/** The last refinement of a price seldom adds more than this share of profit. */
const MOST_FROM_REFINING = 0.003;
/** An honest pool is preferred to a misleading one if it has at least this share of that one's gain. */
const HONEST_ENOUGH = 0.9;

export const localSearch: Solver = {
  accepts: () => true,

  *start(problem, evaluator) {
    const offer = offerAt(problem.catalog.listPrices, bestWithoutOpaque(modelProblemOf(problem)).offer);
    const baseline = planFrom({ offer, result: yield* earningsOf(evaluator, offer) }, "cancelled");
    return { plan: baseline, baseline };
  },

  *solve(problem, evaluator, { search = "best", effort = 1 }) {
    const { length } = problem.catalog.listPrices;
    const { catalog, demand } = problem;
    requireWithin(
      demand.types.length > 1 ? "productsWithTypes" : catalog.stock ? "productsUnderStock" : "productsWithFlexible",
      length,
    );
    if (search === "exhaustive") requireWithin("productsInExhaustiveSearch", length);

    const plain = new ChoiceSearch(withoutPoolRules(problem), evaluator, { search, effort });
    const without = (yield* stage(plain.run(), 0, 0.2)) as PricedOffer;
    const baseline = planFrom(without, problem.decide === "pool" ? "proven" : plain.stopReason);
    if (search === "traditional") return { plan: { ...baseline, stopReason: "heuristic" }, baseline };

    const priced = new ChoiceSearch(problem, evaluator, { search, effort }, without);
    const found = yield* reporting(priced.run(), ({ fraction }): SearchProgress => {
      const [best] = priced.bestOf([plain.leader, priced.leader], 1);
      return { fraction: 0.2 + 0.8 * fraction, best: { plan: planFrom(best, "cancelled"), baseline } };
    });
    const plan = found && planFrom(found, priced.stopReason);
    if (plan && plan.profit > profitToBeat(baseline.profit)) return { plan, baseline };
    return {
      plan: { ...baseline, stopReason: priced.stopReason },
      baseline,
      declined: plan && { plan, reason: "withinNoise" },
    };
  },
};

/** How many pools are priced again when the best offer is rejected. */
const GOOD_POOLS = 6;

/** Offers at these list prices that beat `baseline` by the least gain: the best pools across their prices, best first. */
export function* goodOffers(
  problem: Problem,
  evaluator: Evaluator,
  prices: readonly number[],
  baseline: Offer,
): Work<Offer[]> {
  if (prices.length > LIMITS.productsUnderStock) return [];
  const shortlist = evaluator.at("shortlist");
  const without = { offer: baseline, step: 0, result: yield* earningsOf(shortlist, baseline) };
  const mayKeepAll = prices.length <= (problem.rules.maxProducts ?? Infinity);
  const questions: Decision[] =
    problem.decide === "either" ? ["assortment", ...(mayKeepAll ? (["pool"] as const) : [])] : [problem.decide];
  const tried: PricedOffer[] = [];
  for (const decide of questions) {
    const fixed = { ...atFixedPrices(problem, prices), decide };
    const search = new ChoiceSearch(fixed, evaluator, { search: "best", effort: 1 }, without);
    tried.push(...(yield* search.acrossPrices(GOOD_POOLS)));
  }
  const { profit } = without.result;
  const least = profitToBeat(profit + (problem.rules.minGain ?? 0) * Math.abs(profit));
  return tried
    .filter((each) => each.result.profit > least && (!problem.rules.honestPool || isHonest(each)))
    .sort((a, b) => b.result.profit - a.result.profit)
    .map(({ offer }) => offer);
}

function planFrom({ offer, result: { revenue, profit } }: Omit<PricedOffer, "step">, stopReason: StopReason): Plan {
  return { offer, revenue, profit, upperBound: null, stopReason };
}

interface Screened extends PricedOffer {
  readonly chosen: readonly number[];
}

/** One search among a problem's choices of products. With a `baseline` to beat, each choice has an opaque product. */
class ChoiceSearch {
  /** The best choice so far, at the accuracy "screen". */
  leader?: Screened;
  private readonly space: SearchSpace;
  private readonly pricing: PriceTrials;
  private readonly screened = new Map<string, Screened | undefined>();
  private readonly budget: number;
  private readonly limit: number;

  constructor(
    private readonly problem: Problem,
    private readonly evaluator: Evaluator,
    private readonly method: Required<SearchMethod>,
    private readonly baseline?: PricedOffer,
  ) {
    this.space = searchSpaceOf(
      modelProblemOf({ ...problem, rules: { ...problem.rules, eligible: deliverable(problem) } }),
    );
    this.pricing = new PriceTrials(problem, this.space);
    this.budget = method.search === "exhaustive" ? Infinity : method.effort * SEARCH_WORK;
    this.limit = evaluator.meter.spent + this.budget;
  }

  get stopReason(): StopReason {
    return this.evaluator.meter.spent < this.limit ? "heuristic" : "workLimit";
  }

  private get screensAll(): boolean {
    return this.method.search === "exhaustive" || 2 ** this.space.optional.length <= FEW_CHOICES;
  }

  /** Undefined where no choice keeps the rules. */
  *run(): Work<PricedOffer | undefined> {
    const { problem, space, evaluator, method, baseline } = this;
    if (!baseline && space.fixedBaseline) {
      const today = (yield* this.screen([])) as Screened;
      return yield* this.pricing.refine(evaluator.at("final"), today, 0);
    }
    const guide = new SearchGuide(problem, space);
    const isFree = method.search === "best" || method.search === "exhaustive";
    const mayBeExact = !problem.demand.flexible && problem.demand.types.length === 1;
    const proven =
      isFree && (mayBeExact || !this.screensAll)
        ? yield* stage(guide.withoutStock(baseline !== undefined, method.effort, this.screensAll), 0, 0)
        : [];
    const starts = [...proven, ...(baseline && !space.fixedBaseline ? [baseline.offer] : [])].map((offer) =>
      guide.choiceOf(offer),
    );
    const spent = (): number => 1 - Math.max(0, this.limit - evaluator.meter.spent) / this.budget || 0;
    yield* reporting(this.explore(guide, starts), () => ({ fraction: 0.7 * spent() }));
    return yield* stage(this.settle(mayBeExact ? proven[0] : undefined), 0.7, 1);
  }

  /** The best few choices by the screen, each simulated at prices across its range. */
  *acrossPrices(count: number): Work<PricedOffer[]> {
    yield* this.explore(new SearchGuide(this.problem, this.space), []);
    const tried: PricedOffer[] = [];
    for (const { offer } of this.withAnHonestOne([...this.screened.values()], count))
      tried.push(...(yield* this.pricing.across(this.evaluator.at("shortlist"), offer)));
    return tried;
  }

  private *explore(guide: SearchGuide, starts: readonly (readonly number[])[]): Work<void> {
    const { space } = this;
    const { search } = this.method;
    if (this.baseline && (search === "nrv" || search === "valuation"))
      return yield* this.screenAll(nestedChoices(space, search));
    if (this.screensAll) return yield* this.screenAll(everyChoice(space));

    yield* this.screenAll([...starts, ...guide.starts()]);
    for (let present of this.bestOf([...this.screened.values()], CLIMBS)) {
      for (let before: Screened | undefined; present !== before;) {
        before = present;
        for (const choice of guide.neighbours(before.chosen)) {
          const tried = yield* this.screen(choice);
          if (tried && this.pricing.beats(tried, present)) present = tried;
        }
      }
    }
  }

  private *screenAll(choices: Iterable<readonly number[]>): Work<void> {
    for (const choice of choices) {
      yield* this.screen(choice);
      if (this.isSpent) return;
    }
  }

  private get isSpent(): boolean {
    return this.leader !== undefined && this.stopReason === "workLimit";
  }

  /** Undefined for a choice that breaks a rule, and for a new one once the work is spent. */
  private *screen(chosen: readonly number[]): Work<Screened | undefined> {
    const { space, screened, evaluator, leader } = this;
    const key = String([...chosen].sort((a, b) => a - b));
    if (evaluator.meter.spend(500)) yield { fraction: 0 };
    if (screened.has(key) || this.isSpent) return screened.get(key);
    const isAllowed = chosen.length <= space.mostChosen && space.forced.every((product) => chosen.includes(product));
    const priced = isAllowed
      ? yield* this.pricing.scan(evaluator.at("screen"), chosen, this.baseline !== undefined)
      : undefined;
    const tried = priced && { ...priced, chosen };
    if (tried && (!leader || this.pricing.compare(tried, leader) < 0)) this.leader = tried;
    if (tried === this.leader || screened.size < MOST_KEPT) screened.set(key, tried);
    return tried;
  }

  /** Picks the best screened choice on ever larger samples. If stock never runs out, the `proven` offer wins. */
  private *settle(proven?: Offer): Work<PricedOffer | undefined> {
    const { evaluator, pricing } = this;
    const [screen, shortlist, final] = [evaluator.at("screen"), evaluator.at("shortlist"), evaluator.at("final")];
    const shortlisted: PricedOffer[] = [];
    for (const candidate of this.withAnHonestOne([...this.screened.values()], SHORTLIST)) {
      const { offer } = yield* stage(pricing.refine(screen, candidate, 2), 0, 0);
      // Screening ignores random sell-outs, so the price is searched again from its wide step.
      shortlisted.push(yield* stage(pricing.refine(shortlist, { offer, step: candidate.step }, 1), 0.2, 0.2));
    }

    const finalists: PricedOffer[] = [];
    for (const candidate of [
      ...(proven ? [{ offer: proven, step: 0 }] : []),
      ...this.withAnHonestOne(shortlisted, FINALISTS),
    ]) {
      finalists.push(yield* stage(pricing.refine(final, candidate, 0), 0.6, 0.6));
    }
    const winner = this.winnerAmong(finalists, proven);
    if (!winner || this.isOutOfReach(winner)) return winner;
    // The price affects which member fills the orders, so the last refinement must keep an honest pool honest.
    const last = isHonest(winner) ? new PriceTrials(this.problem, this.space, true) : pricing;
    return yield* stage(last.refine(final, winner, winner.result.batches ? 2 : ROUNDS_IF_EXACT), 0.8, 0.8);
  }

  /** Whether a simulated offer is so far from the least gain that its price is not worth refining. */
  private isOutOfReach({ result }: PricedOffer): boolean {
    const { minGain = 0 } = this.problem.rules;
    if (!this.baseline || !result.batches || minGain === 0) return false;
    const { profit } = this.baseline.result;
    return result.profit - profit < Math.min(minGain / 2, minGain - MOST_FROM_REFINING) * Math.abs(profit);
  }

  private winnerAmong(finalists: readonly PricedOffer[], proven?: Offer): PricedOffer | undefined {
    const [best, honest] = this.withAnHonestOne(finalists, 1);
    if (!best || !this.baseline) return best;
    const without = this.baseline.result.profit;
    const gainOf = ({ result }: PricedOffer): number => result.profit - without;
    if (proven && String(poolMembers(proven)) === String(poolMembers(best.offer))) return best;
    const enough = Math.max(HONEST_ENOUGH * gainOf(best), (this.problem.rules.minGain ?? 0) * Math.abs(without));
    return honest && gainOf(honest) >= enough ? honest : best;
  }

  bestOf<Tried extends PricedOffer>(tried: readonly (Tried | undefined)[], count: number): Tried[] {
    return tried
      .filter((each) => each !== undefined)
      .sort(this.pricing.compare)
      .slice(0, count);
  }

  /** The best few, and after them the best whose members are all delivered, if that is not among them. */
  private withAnHonestOne<Tried extends PricedOffer>(tried: readonly (Tried | undefined)[], count: number): Tried[] {
    const ranked = this.bestOf(tried, Infinity);
    const honest = ranked.findIndex(isHonest);
    return ranked.filter((_, rank) => rank < count || rank === honest);
  }
}
