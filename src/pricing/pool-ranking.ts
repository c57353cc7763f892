// The pools that some markets might share, by the names of their products, ranked by a quick estimate (docs/planning.md).
import { leastFill } from "../engine/model/market";
import { ModelError } from "../engine/model/model-error";
import { sumOf } from "../engine/numerics/statistics";
import type { PoolsToTry, PoolTrial } from "../engine/solve/pool-trials";
import { includedProducts, type TableMarket } from "./inputs";
import { inputsOf, type Run, studyIn } from "./run";

export type Pool = readonly string[];

export interface RankedPool {
  readonly pool: Pool;
  /** Whether it would mislead if it were open wherever it gains. */
  readonly closesDates: boolean;
  /** The markets in which it may therefore open only if it is honest there by itself. */
  readonly strictIn?: ReadonlySet<string>;
  /** On the markets that were tried. */
  readonly gain: number;
  /** The same if its rarest member is given more often than the estimate says. */
  readonly gainAtBest: number;
  /** The chance of gain of all its dates together, where that keeps them closed. */
  readonly runChance?: number;
}

export type TryPools = (markets: readonly PoolsToTry[]) => Promise<(PoolTrial | null)[][]>;

/** So that a new pool is not dropped tomorrow for a few orders. */
const NEW_POOL_MARGIN = 1.2;
/** The estimate has little noise, and so misses half or more of the orders that spill over to a rare member. */
const HOPEFUL_MARGIN = 1 / 3;
/** Up to this many products to choose among, every pool is tried. */
const FEW_PRODUCTS = 6;
/** Among more, pools grow from the products with the most to spare and the best sellers, so many of each. */
const MOST_TRIED = 6;
const MOST_STEPS = 6;
/** An open date is worth more to the seller than one that is closed for its pool's sake. */
const BY_DATE_COUNTS = 0.9;

/** Whether each member fills a real share of the orders, given the units that each fills. */
export function fillsHonestly(units: readonly number[], margin = 1): boolean {
  const least = margin * leastFill(sumOf(units), units.length);
  return units.every((each) => each >= least);
}

interface OpenDate {
  /** The orders that each member of the pool fills. */
  readonly units: readonly number[];
  readonly gain: number;
  /** Whether it is loaded with this pool already. */
  readonly isOnSale?: boolean;
}

/** The dates to give up so that the rest are honest together: those that lack the most deliveries for what they gain. */
export function misleadingAmong<Date extends OpenDate>(dates: readonly Date[], margin = NEW_POOL_MARGIN): Date[] {
  const kept = new Set(dates);
  while (kept.size > 0) {
    const total = dates[0].units.map((_, member) => sumOf([...kept].map(({ units }) => units[member])));
    if (fillsHonestly(total, margin)) break;
    const rarest = total.indexOf(Math.min(...total));
    const lack = ({ units, gain }: Date): number =>
      (margin * leastFill(sumOf(units), units.length) - units[rarest]) / Math.max(gain, 1e-9);
    const choices = [...kept].filter((date) => lack(date) > 0 && !(date.isOnSale && fillsHonestly(total)));
    if (choices.length === 0) break;
    kept.delete(choices.reduce((a, b) => (lack(b) > lack(a) ? b : a)));
  }
  return dates.filter((date) => !kept.has(date));
}

export function isSamePool(one: Pool, other: Pool | undefined): boolean {
  return one.length === other?.length && one.every((name) => other.includes(name));
}

/** The best first. `previous` is among them if the rules allow it. A pool that no market could sell is not. */
export async function rankPools(
  run: Run,
  markets: readonly TableMarket[],
  tryPools: TryPools,
  previous?: Pool,
): Promise<RankedPool[]> {
  const choices = new PoolChoices(markets, run.settings.minPool ?? 2);
  const studied = markets.flatMap((market) => {
    try {
      const names = includedProducts(market.products).map(({ name }) => name);
      return { names, problem: studyIn(run, inputsOf(run, market)) };
    } catch (error) {
      // Planning the market reports the fault.
      if (error instanceof ModelError) return [];
      throw error;
    }
  });
  const ranked: (RankedPool & { readonly bestDate: number })[] = [];
  let pools = choices.unseen([...(previous ? [previous] : []), ...choices.starts()]);
  for (let step = 0; step <= MOST_STEPS && pools.length > 0; step++) {
    const trials = await tryPools(
      studied.map(({ names, problem }) => ({
        problem,
        pools: pools.map((pool) => pool.map((name) => names.indexOf(name)).filter((member) => member >= 0)),
      })),
    );
    pools.forEach((pool, at) => {
      const dates = studied.flatMap(({ names }, market) => {
        const trial = trials[market][at];
        return trial ? { ...trial, names } : [];
      });
      const open = dates
        .filter(({ isOpen }) => isOpen)
        .map(({ filled, names, gain }) => ({
          units: pool.map((name) => filled?.[names.indexOf(name)] ?? 0),
          gain,
        }));
      const [closed, closedAtBest] = [NEW_POOL_MARGIN, HOPEFUL_MARGIN].map((margin) =>
        run.settings.honestPool ? misleadingAmong(open, margin) : [],
      );
      const [gain, gainAtBest] = [closed, closedAtBest].map((lost) =>
        sumOf(open.filter((date) => !lost.includes(date)).map((date) => date.gain)),
      );
      const bestDate = Math.max(...dates.map((date) => date.gain));
      if (dates.length > 0) ranked.push({ pool, closesDates: closed.length > 0, gain, gainAtBest, bestDate });
    });
    // Where none gains, the one that comes nearest gives each date its true reason for staying closed.
    ranked.sort((a, b) => worthOf(b) - worthOf(a) || b.bestDate - a.bestDate);
    pools = choices.unseen(ranked.slice(0, 2).flatMap(({ pool }) => choices.neighbours(pool)));
  }
  return ranked;
}

export function worthOf({ gain, closesDates }: RankedPool): number {
  return closesDates ? BY_DATE_COUNTS * gain : gain;
}

/** The pools that the rules for single products allow. */
class PoolChoices {
  private readonly required: Pool;
  private readonly optional: Pool;
  /** The optional products by what they have to spare, and by how well they sell. */
  private readonly orders: readonly Pool[];
  private readonly prices = new Map<string, number>();
  private readonly seen = new Set<string>();

  constructor(
    markets: readonly TableMarket[],
    private readonly minPool: number,
  ) {
    const eligible = markets.flatMap(({ products }) => includedProducts(products)).filter(({ pool }) => pool !== false);
    this.required = [...new Set(eligible.filter(({ pool }) => pool === "must").map(({ name }) => name))];
    const [spare, liked] = [new Map<string, number>(), new Map<string, number>()];
    for (const { name, price, capacity = 0, forecast = 0, share = forecast, valuation = share } of eligible) {
      if (this.required.includes(name)) continue;
      spare.set(name, (spare.get(name) ?? 0) + Math.max(0, capacity - forecast));
      liked.set(name, (liked.get(name) ?? 0) + valuation);
      this.prices.set(name, (this.prices.get(name) ?? 0) + price);
    }
    this.optional = [...spare.keys()];
    this.orders = [spare, liked].map((scores) => [...scores].sort(([, a], [, b]) => b - a).map(([name]) => name));
  }

  starts(): Pool[] {
    const { required, optional, orders, prices } = this;
    if (optional.length <= FEW_PRODUCTS)
      return optional.reduce<Pool[]>((pools, name) => pools.flatMap((pool) => [pool, [...pool, name]]), [required]);
    const fewest = Math.max(1, this.minPool - required.length);
    // The opaque price hangs on the pool's lowest price, so products that are near in price make starts too.
    const byPrice = [...optional].sort((a, b) => (prices.get(a) ?? 0) - (prices.get(b) ?? 0));
    const stride = Math.ceil(byPrice.length / (2 * MOST_TRIED));
    const alike = byPrice.flatMap((_, at) => (at % stride === 0 ? [byPrice.slice(at, at + fewest)] : []));
    const leading = orders.flatMap((order) => [1, 2, 4].map((times) => order.slice(0, times * fewest)));
    return [...alike, ...leading, optional].map((pool) => [...required, ...pool]);
  }

  /** The pools with one product dropped, added or swapped. */
  neighbours(pool: Pool): Pool[] {
    const outside = this.orders.flatMap((order) =>
      order.filter((name) => !pool.includes(name)).slice(0, MOST_TRIED / 2),
    );
    const drops = pool.slice(-2 * MOST_TRIED).map((dropped) => pool.filter((name) => name !== dropped));
    return [
      ...drops,
      ...[pool, ...drops.slice(0, MOST_TRIED)].flatMap((rest) => outside.map((name) => [...rest, name])),
    ];
  }

  /** Those that keep the rules, and have not been asked about before. */
  unseen(pools: readonly Pool[]): Pool[] {
    const { required, optional, seen } = this;
    return pools.filter((pool) => {
      const key = JSON.stringify([...pool].sort());
      const isAllowed =
        pool.length >= this.minPool &&
        required.every((name) => pool.includes(name)) &&
        pool.every((name) => required.includes(name) || optional.includes(name));
      return isAllowed && !seen.has(key) && seen.add(key);
    });
  }
}
