// Chooses a season's pool, and for each night a price or closed, before the seller's own decisions (docs/planning.md).
import { isWorthwhile, WORTHWHILE } from "../advise/earnings";
import type { NoGain } from "../advise/reports";
import { outcomeWithoutOpaque } from "../model/outcome";
import { choiceModelOf } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import { HOPEFUL_MARGIN } from "../solve/honest-pools";
import { CLEARLY_MORE, isSamePool, MOST_POOL_STEPS, type PoolCandidate, PoolChoices } from "../solve/pool-choices";
import { improved, isSameOnAllNights, type Move, reachOf, type Tried, tried } from "./blocks";
import type { House } from "./house";
import { NightRules } from "./night-rules";
import { type Polish, PoolPlans } from "./pool-plans";
import { closed, isOpen, type Pool, type SeasonPlan } from "./season";
import type { Shoppers } from "./shoppers";
import { gainBetween, noiseOfGain, Simulation } from "./simulation";

/** A season's plan and the baseline that it is compared with, as plain data. */
export interface SeasonChoice {
  /** The chosen pool. If every night is closed, it is the pool that came closest to paying, or empty. */
  readonly pool: Pool;
  readonly plan: SeasonPlan;
  /** The best plan without an opaque product. */
  readonly baseline: SeasonPlan;
  /** Where list prices may move: the best plans with only an opaque product, and with new list prices too. */
  readonly levers?: Readonly<Record<"forced" | "opaqueOnly" | "both", SeasonPlan>>;
  /** Why every night is closed, where a season-wide rule is the cause. */
  readonly declined?: NoGain;
}

/** A pool with a plan for it. */
interface Entry extends Tried {
  readonly plans: PoolPlans;
}

/** How many pools go on from each round. */
const KEPT = { screened: 6, sketched: 3, roughed: 2 };
/** A rough plan is kept if its rarest member fills this part of its least share, since polishing can mend that. */
const NEARLY_HONEST = 0.7;
/** The margin for a second try, where a finalist proves not quite honest. */
const STRICTER = 1.35;
const ROUGH: Polish = { sizes: [7], rungs: 2 };
const FINE: readonly Polish[] = [
  { sizes: [3, 1], rungs: 2 },
  { sizes: [21, 7, 3], rungs: 1 },
];
const LIST_ROUNDS: readonly Polish[] = [[7], [7, 3], [3, 1], [1]].map((sizes) => ({ sizes, movesList: true }));

/** The plan before any search, which is the answer to an immediate cancel. */
export function startOfSeason({ season }: House): SeasonChoice {
  const plan = season.nights.map((night) => new NightRules(night).start());
  return { pool: [], plan, baseline: plan };
}

export class SeasonSearch {
  /** The best choice so far, which a cancel keeps. */
  best: SeasonChoice;
  readonly search: Simulation;
  readonly settle: Simulation;
  private readonly screen: Simulation;
  private readonly house: House;

  constructor(shoppers: Shoppers) {
    this.house = shoppers.house;
    this.best = startOfSeason(this.house);
    this.screen = new Simulation(shoppers, "screen");
    this.search = new Simulation(shoppers, "search");
    this.settle = new Simulation(shoppers, "settle");
  }

  *run(): Work<SeasonChoice> {
    const { nights } = this.house.season;
    const { baseline: start } = this.best;
    const movesPrices = nights.some(({ study }) => study.rules.priceLimits);
    if (!movesPrices && nights[0].study.decide === "pool")
      return (this.best = yield* this.settled(yield* stage(this.entriesOn(start), 0, 0.9), start));

    const none = new PoolPlans(this.house, [], start);
    const { plan: baseline } = yield* stage(this.polished(none, yield* tried(this.search, start), LIST_ROUNDS), 0, 0.3);
    this.best = { pool: [], plan: baseline, baseline };
    const alone = yield* stage(this.entriesOn(start), 0.3, 0.5);
    const beside = yield* stage(this.entriesOn(baseline), 0.5, 0.7);
    // List prices that suit an opaque product need not be the best without one.
    const together: Entry[] = [];
    for (const { plans, ...found } of [...alone.slice(0, 1), ...beside.slice(0, 1)]) {
      const rounds = [...LIST_ROUNDS.slice(plans.base === start ? 0 : 2, 3), { sizes: [3], rungs: 1 }];
      const from = 0.7 + 0.15 * together.length;
      together.push(yield* stage(this.polished(plans, found, rounds), from, from + 0.15));
    }
    const plain = yield* stage(
      this.bestWithoutOpaque(
        baseline,
        together.map(({ plan }) => plan),
      ),
      1,
      1,
    );
    const choice = yield* stage(this.settled([...together, ...beside], plain), 1, 1);
    if (!movesPrices) return (this.best = choice);
    const { plan: opaqueOnly } = yield* stage(this.settled(alone, start), 1, 1);
    return (this.best = { ...choice, levers: { forced: start, opaqueOnly, both: choice.plan } });
  }

  /** Improves `baseline` with the list prices of other plans, since what they earn alone is not the opaque product's. */
  *bestWithoutOpaque(baseline: SeasonPlan, others: readonly SeasonPlan[]): Work<SeasonPlan> {
    const rivals = others.map((plan) => plan.map(closed));
    if (rivals.every((plan) => isSameOnAllNights(plan, baseline))) return baseline;
    const start = yield* tried(this.search, baseline);
    const how = {
      moves: rivals.map(
        (plan): Move =>
          (_, night) =>
            plan[night],
      ),
      sizes: [baseline.length, 3],
      hurdle: (night: number): number => WORTHWHILE * Math.abs(start.earned.profit[night]),
    };
    return (yield* improved(this.search, reachOf(this.house.season), start, how)).plan;
  }

  /** The best few pools, each with its plan, the best first. */
  private *entriesOn(base: SeasonPlan): Work<Entry[]> {
    const { search } = this;
    const without = yield* tried(search, base);
    const bestOf = (entries: readonly Entry[], count: number): Entry[] => {
      const gainOf = (entry: Entry): number =>
        entry.plans.isHonest(entry, NEARLY_HONEST) ? gainBetween(entry.earned, without.earned) : 0;
      const kept = this.leading(entries, gainOf, count);
      if (kept[0] && gainOf(kept[0]) > 0 && kept[0].plans.isHonest(kept[0], 1) && base === this.best.baseline)
        this.best = { pool: kept[0].plans.pool, plan: kept[0].plan, baseline: base };
      return kept;
    };
    const round = function* <From>(all: readonly From[], work: (from: From) => Work<Entry>): Work<Entry[]> {
      const entries: Entry[] = [];
      for (const [at, each] of all.entries())
        entries.push(yield* stage(work(each), at / all.length, (at + 1) / all.length));
      return entries;
    };
    const sketch = function* ({ plans }: { plans: PoolPlans }): Work<Entry> {
      const { plan } = yield* plans.sketch(search, without, [0, 4, 7, 10]);
      return { plans, ...(yield* tried(search, plan)) };
    };
    const polish = (rounds: readonly Polish[]) => (entry: Entry) => this.polished(entry.plans, entry, rounds);

    const screened = yield* stage(this.screened(base), 0, 0.15);
    const sketched = bestOf(yield* stage(round(screened, sketch), 0.15, 0.3), KEPT.sketched);
    const roughed = bestOf(yield* stage(round(sketched, polish([ROUGH])), 0.3, 0.5), KEPT.roughed);
    const [leader] = roughed.map(({ earned }) => gainBetween(earned, without.earned));
    const close = roughed.filter(
      ({ earned, plans }, at) =>
        at === 0 || this.isOnSale(plans) || gainBetween(earned, without.earned) > 0.93 * leader,
    );
    return bestOf(yield* stage(round(close, polish(FINE)), 0.5, 1), KEPT.roughed);
  }

  private *polished(plans: PoolPlans, start: Tried, rounds: readonly Polish[]): Work<Entry> {
    let found = start;
    for (const [at, polish] of rounds.entries())
      found = yield* stage(plans.polished(this.search, found, polish), at / rounds.length, at / rounds.length);
    return { plans, plan: found.plan, earned: found.earned };
  }

  /** The pools that are worth a closer look, by a quick estimate. */
  private *screened(base: SeasonPlan): Work<{ plans: PoolPlans }[]> {
    const { house, screen } = this;
    const { nights, previousPool } = house.season;
    const choices = new PoolChoices(this.candidates(), nights[0].study.rules.minPool ?? 2);
    const without = yield* tried(screen, base);
    let ranked: { plans: PoolPlans; gain: number }[] = [];
    let pools = choices.unseen([...(previousPool ? [previousPool] : []), ...choices.starts()]);
    for (let step = 0; step <= MOST_POOL_STEPS && pools.length > 0; step++) {
      for (const [at, pool] of pools.entries()) {
        const plans = new PoolPlans(house, pool, base);
        const fraction = 1 - (1 - at / pools.length / 2) / 2 ** step;
        yield { fraction };
        if (!plans.canOpen) continue;
        const { gain } = yield* stage(plans.sketch(screen, without, [1, 5], HOPEFUL_MARGIN), fraction, fraction);
        ranked = this.leading([...ranked, { plans, gain }], (each) => each.gain, KEPT.screened);
      }
      pools = choices.unseen(ranked.slice(0, 2).flatMap(({ plans }) => choices.neighbours(plans.pool)));
    }
    return ranked;
  }

  private candidates(): PoolCandidate<number>[] {
    return this.house.season.nights.flatMap(({ study: { catalog, demand, rules }, products }, night) => {
      const { shares } = outcomeWithoutOpaque(
        choiceModelOf(catalog, demand.types[0]),
        this.house.today[night].offer.offered,
      );
      return products.flatMap((name, at) => {
        const [stock, liked] = [catalog.stock?.[at] ?? Infinity, shares[at] * demand.shoppers];
        const isRequired = Boolean(rules.mustPool?.[at]);
        if (rules.eligible?.[at] === false) return [];
        return { name, isRequired, price: catalog.listPrices[at], spare: Math.min(stock, 1e9) - liked, liked };
      });
    });
  }

  /** The best `count` items, and also the pool that is on sale. */
  private leading<Item extends Pick<Entry, "plans">>(
    all: readonly Item[],
    gainOf: (item: Item) => number,
    count: number,
  ): Item[] {
    return all
      .map((item) => ({ item, gain: gainOf(item) }))
      .sort((a, b) => b.gain - a.gain)
      .map(({ item }) => item)
      .filter(({ plans }, at) => at < count || this.isOnSale(plans));
  }

  private isOnSale({ pool }: PoolPlans): boolean {
    return isSamePool(pool, this.house.season.previousPool);
  }

  /** Simulates the finalists in full, and takes the best that keeps the season-wide rules. */
  private *settled(entries: readonly Entry[], baseline: SeasonPlan): Work<SeasonChoice> {
    const { settle, search } = this;
    const { nights } = this.house.season;
    const { minGain = 0 } = nights[0].study.rules;
    const without = yield* tried(settle, baseline);
    const gainOf = ({ earned }: Tried): number => gainBetween(earned, without.earned);
    const atStake = ({ plan }: Tried): number =>
      Math.abs(sumOf(without.earned.profit.filter((_, night) => isOpen(plan[night]))));
    const isEnough = (found: Tried): boolean => gainOf(found) >= minGain * atStake(found);
    // The margins keep a pool from being taken up one morning and dropped the next.
    const isHonest = (found: Entry): boolean => found.plans.isHonest(found, this.isOnSale(found.plans) ? 0.8 : 1.04);

    const finalists: Entry[] = [];
    for (const entry of entries.filter(({ plan }) => plan.some(isOpen))) {
      const { plans } = entry;
      let found = yield* tried(settle, entry.plan);
      if (!isHonest({ plans, ...found }) && gainOf(found) > 0) {
        const stricter = yield* plans.polished(search, entry, { sizes: [7, 3], rungs: 2, margin: STRICTER });
        found = yield* tried(settle, stricter.plan);
      }
      finalists.push({ plans, ...found });
      if (isEnough(found) || gainOf(found) <= 0) continue;
      const fewer = yield* plans.polished(search, entry, { sizes: [14, 7, 3], rungs: 1, charge: minGain });
      finalists.push({ plans, ...(yield* tried(settle, fewer.plan)) });
    }
    const gaining = finalists.filter(
      (found) => found.plan.some(isOpen) && gainOf(found) > noiseOfGain(found.earned, without.earned),
    );
    const honest = gaining.filter(isHonest);
    const worthOf = (found: Entry): number =>
      this.isOnSale(found.plans)
        ? CLEARLY_MORE * gainOf(found) + noiseOfGain(found.earned, without.earned)
        : gainOf(found);
    const ranked = honest.toSorted((a, b) => worthOf(b) - worthOf(a));
    const kept = ranked.find(({ plans }) => this.isOnSale(plans));
    // A pool that is on sale is not given up for one that only just reaches the least gain.
    const best = ranked.find((found) => isEnough(found) && (!kept || worthOf(found) >= worthOf(kept)));
    if (best) return { pool: best.plans.pool, plan: best.plan, baseline };

    const nearest = entries.find(({ plans }) => this.isOnSale(plans)) ?? ranked[0] ?? entries[0];
    const shut = { pool: nearest?.plans.pool ?? [], plan: baseline, baseline };
    if (ranked.length === 0) return gaining.length > 0 ? { ...shut, declined: { reason: "noHonestPool" } } : shut;
    const [gain, profit] = [gainOf(ranked[0]), atStake(ranked[0])];
    return {
      ...shut,
      declined: isWorthwhile(gain, profit)
        ? { reason: "leastGain", gain: gain / profit, minGain }
        : { reason: "tinyGain" },
    };
  }
}
