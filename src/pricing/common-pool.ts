// Plans markets that share one pool. The pool that ranks best on a quick estimate is planned first, and its closest
// rivals are then planned under all the rules (docs/planning.md).
import { groupBy } from "../cells/maps";
import { chanceOfOpaque } from "../engine/advise/risk";
import { sumBy, sumOf } from "../engine/numerics/statistics";
import { fillsHonestly, misleadingAmong } from "../engine/solve/honest-pools";
import { CLEARLY_MORE, isSamePool } from "../engine/solve/pool-choices";
import type { MarketReading, TableMarket } from "./inputs";
import type { MarketKey } from "./market-key";
import { DECISIONS } from "./options";
import { type MarketOutcome, solvedAmong } from "./outcomes";
import { type Pool, type RankedPool, rankPools, type TryPools, worthOf } from "./pool-ranking";
import type { Product } from "./product-fields";
import { without } from "./resolve-settings";
import type { Run } from "./run";

export interface PoolPlanning {
  readonly tryPools: TryPools;
  /** Plans each market. `isShown` is true for the first pass over all markets, whose progress the user sees. */
  solve(markets: readonly MarketReading[], isShown: boolean): Promise<MarketOutcome[]>;
}

type Planned = [RankedPool, readonly MarketOutcome[]];

/** Pools are ranked on at most this many markets, evenly spread. */
const SAMPLE = 40;
const MOST_RIVALS = 4;
/** A rival is planned if its estimate is at least this part of what the leader really earns. */
const WITHIN_REACH = 0.95;

/** The dates of one place share a pool, and so do all markets that are not dates. */
export function poolPlaceOf({ date, place = "" }: MarketKey): string {
  return date === undefined ? "" : place;
}

/** One outcome for each of the run's markets. The seller's decisions on single markets do not sway the pool. */
export async function planWithCommonPools(run: Run, planning: PoolPlanning): Promise<MarketOutcome[]> {
  const sound = run.markets.filter((market) => !market.fault);
  // The places are ranked concurrently and their calls batched, so that they share the workers.
  const tryPools = inBatches(planning.tryPools);
  const places = await Promise.all(
    [...groupBy(sound, ({ key }) => poolPlaceOf(key))].map(async ([name, markets]) => {
      const place = new SharedPool(run, markets.map(undecided), run.previousPools?.get(name));
      await place.rank(tryPools);
      return [name, place] as const;
    }),
  ).then((entries) => new Map(entries));
  const pooled = (market: TableMarket): TableMarket => withPool(market, places.get(poolPlaceOf(market.key))?.leader);

  const first = await planning.solve(
    run.markets.map((market) => (market.fault ? market : pooled(undecided(market)))),
    true,
  );
  const outcomes = new Map(first.map((outcome) => [outcome.name, outcome]));
  const solve = inBatches((markets: readonly MarketReading[]) => planning.solve(markets, false));
  const byPlace = groupBy(
    first.filter((_, at) => !run.markets[at].fault),
    ({ key }) => poolPlaceOf(key),
  );
  const settled = await Promise.all([...places].map(([name, place]) => place.settle(byPlace.get(name) ?? [], solve)));
  const decided = await solve(sound.filter(hasDecision).map(pooled));
  for (const outcome of [...settled.flat(), ...decided]) outcomes.set(outcome.name, outcome);
  return first.map((outcome) => outcomes.get(outcome.name) ?? outcome);
}

/** The choice of the pool for one place. */
class SharedPool {
  /** Undefined where the rules allow no pool, which each market's own search then explains. */
  leader?: RankedPool;
  private rivals: RankedPool[] = [];
  private sample: readonly TableMarket[];

  constructor(
    private readonly run: Run,
    private readonly markets: readonly TableMarket[],
    private readonly previous?: Pool,
  ) {
    // A stride that is a whole number of weeks would see one weekday only.
    const stride = Math.ceil(markets.length / SAMPLE);
    this.sample = markets.filter((_, at) => at % (stride % 7 === 0 ? stride + 1 : stride) === 0);
  }

  async rank(tryPools: TryPools): Promise<void> {
    const { run, markets, previous } = this;
    let ranked = await rankPools(run, this.sample, tryPools, previous);
    if (this.sample.length < markets.length && !ranked.some(({ gainAtBest }) => gainAtBest > 0)) {
      this.sample = markets;
      ranked = await rankPools(run, markets, tryPools, previous);
    }
    this.leader = ranked.find(({ pool }) => isSamePool(pool, previous)) ?? ranked[0];
    const others = ranked.filter((each) => each !== this.leader && each.gainAtBest > 0);
    const hopeful = others.toSorted((a, b) => b.gainAtBest - a.gainAtBest);
    this.rivals = [...new Set([others, hopeful].flatMap((order) => order.slice(0, MOST_RIVALS)))];
  }

  /** The outcomes of the pool that earns most under all the rules, starting from the leader's. */
  async settle(
    first: readonly MarketOutcome[],
    solve: (markets: readonly MarketReading[]) => Promise<MarketOutcome[]>,
  ): Promise<readonly MarketOutcome[]> {
    const { markets, sample } = this;
    let [leader, outcomes] = [this.leader, first];
    if (!leader || isCancelled(first)) return first;
    const plan = (rival: RankedPool, some: readonly TableMarket[]): Promise<MarketOutcome[]> =>
      solve(some.map((market) => withPool(market, rival)));
    const honestly = async (choice: RankedPool, found: readonly MarketOutcome[]): Promise<Planned> => {
      const strictIn = this.misleadingIn(choice, found);
      const strict = { ...choice, closesDates: strictIn.size > 0, strictIn };
      const again = await plan(
        strict,
        markets.filter(({ name }) => strictIn.has(name)),
      );
      return [strict, found.map((outcome) => again.find(({ name }) => name === outcome.name) ?? outcome)];
    };
    [leader, outcomes] = await honestly(leader, first);

    const sampled = new Set(sample.map(({ name }) => name));
    for (const rival of this.rivals) {
      const onSample = outcomes.filter(({ name }) => sampled.has(name));
      const isLeaderSound = this.isSound(outcomes);
      const toBeat: number = isLeaderSound ? this.worth(leader, onSample) : 0;
      const hope = this.favoured({ ...rival, closesDates: false, gain: rival.gainAtBest });
      const toReach = isLeaderSound ? this.favoured({ ...leader, gain: upliftAtTodaysPrices(onSample) }) : 0;
      if (isCancelled(outcomes) || hope < WITHIN_REACH * toReach) continue;
      const trial = await plan(rival, sample);
      if (this.worth({ ...rival, closesDates: false }, trial) <= toBeat) continue;
      const [choice, whole] = await honestly(
        rival,
        sample.length < markets.length ? await plan(rival, markets) : trial,
      );
      const best = isLeaderSound ? this.worth(leader, outcomes) : 0;
      if (!isCancelled(whole) && this.isSound(whole) && this.worth(choice, whole) > best)
        [leader, outcomes] = [choice, whole];
    }
    const runChance = isCancelled(outcomes) ? undefined : this.lowChance(outcomes);
    this.leader = { ...leader, runChance };
    return runChance === undefined ? outcomes : plan(this.leader, markets);
  }

  private isSound(outcomes: readonly MarketOutcome[]): boolean {
    return this.isHonest(outcomes) && this.lowChance(outcomes) === undefined;
  }

  /**
   * The chance that the opaque product gains in total, if it is under `minChance`. It can be lower than each date's, as
   * their losses coincide.
   */
  private lowChance(outcomes: readonly MarketOutcome[]): number | undefined {
    const open = solvedAmong(outcomes).filter(({ view }) => view.status === "Open");
    const chance = chanceOfOpaque(open.flatMap(({ view }) => view.report.risk ?? [])) ?? 1;
    return chance < (this.run.settings.minChance ?? 0) ? chance : undefined;
  }

  private worth(choice: RankedPool, outcomes: readonly MarketOutcome[]): number {
    return this.favoured({ ...choice, gain: sumOf(solvedAmong(outcomes).map(({ view }) => view.report.uplift)) });
  }

  private favoured(choice: RankedPool): number {
    return worthOf(choice) * (isSamePool(choice.pool, this.previous) ? CLEARLY_MORE : 1);
  }

  private misleadingIn({ pool }: RankedPool, outcomes: readonly MarketOutcome[]): Set<string> {
    const loaded = this.markets.filter((market) => market.loaded?.offer?.price && isSamePool(pool, this.previous));
    const onSale = new Set(loaded.map(({ name }) => name));
    const dates = this.fillsIn(outcomes).map((date) => ({ ...date, isOnSale: onSale.has(date.name) }));
    return new Set(misleadingAmong(dates).map(({ name }) => name));
  }

  private isHonest(outcomes: readonly MarketOutcome[]): boolean {
    const dates = this.fillsIn(outcomes);
    return fillsHonestly(dates[0]?.units.map((_, member) => sumOf(dates.map(({ units }) => units[member]))) ?? []);
  }

  /** For each open date, the orders filled by each pool member. Empty where the pool need not be honest. */
  private fillsIn(outcomes: readonly MarketOutcome[]): { name: string; units: number[]; gain: number }[] {
    const open = solvedAmong(outcomes).filter(
      ({ view }) => this.run.settings.honestPool && view.report.isUnderStock && view.status === "Open",
    );
    const members = [...new Set(open.flatMap(({ view }) => view.pool))];
    return open.map(({ name, view }) => ({
      name,
      units: members.map((member) => view.fillers.find((row) => row.name === member)?.filled ?? 0),
      gain: view.report.uplift,
    }));
  }
}

/** Estimates are made at today's list prices. A pool adds far less to moved ones, so every rival would seem close. */
function upliftAtTodaysPrices(outcomes: readonly MarketOutcome[]): number {
  return sumBy(solvedAmong(outcomes), ({ view }) => {
    const { levers, uplift } = view.report;
    return levers ? levers.opaqueOnly.profit - levers.today.profit : uplift;
  });
}

function isCancelled(outcomes: readonly MarketOutcome[]): boolean {
  return outcomes.some(({ result }) => result.status === "cancelled");
}

function hasDecision({ settings, loaded }: TableMarket): boolean {
  return DECISIONS.some((key) => settings[key] !== undefined) || Object.keys(loaded?.typed ?? {}).length > 0;
}

function undecided(market: TableMarket): TableMarket {
  return hasDecision(market) ? { ...market, settings: without(market.settings, DECISIONS), loaded: undefined } : market;
}

/** The market with its pool fixed to the chosen one, less the products that it bars or has sold out. */
function withPool(market: TableMarket, choice: RankedPool | undefined): TableMarket {
  if (!choice) return market;
  // A member that is sold out may be in the pool, so that the verdict blames the stock and not the rules.
  const ruleFor = ({ name, pool: rule, capacity = 1 }: Product): Product["pool"] =>
    choice.pool.includes(name) && rule !== false && (capacity < 1 || "must");
  const products = market.products.map((product) => ({ ...product, pool: ruleFor(product) }));
  return {
    ...market,
    products,
    sharedPool: choice.strictIn?.has(market.name) ? "date" : "run",
    runChance: choice.runChance,
  };
}

/** Joins the calls that are made in one turn of the event loop into one, which must give a result for each item. */
function inBatches<Item, Result>(
  work: (items: readonly Item[]) => Promise<Result[]>,
): (items: readonly Item[]) => Promise<Result[]> {
  let open: { readonly parts: (readonly Item[])[]; size: number; readonly results: Promise<Result[]> } | undefined;
  return async (items) => {
    if (items.length === 0) return [];
    if (!open) {
      const parts: (readonly Item[])[] = [];
      const results = new Promise((resolve) => setTimeout(resolve)).then(() => {
        open = undefined;
        return work(parts.flat());
      });
      open = { parts, size: 0, results };
    }
    const { size: first, results } = open;
    open.parts.push(items);
    open.size += items.length;
    return (await results).slice(first, first + items.length);
  };
}
