// The pools that some markets might share, by the names of their products, ranked by a quick estimate (docs/planning.md).
import { ModelError } from "../engine/model/model-error";
import { sumOf } from "../engine/numerics/statistics";
import { HOPEFUL_MARGIN, misleadingAmong, NEW_POOL_MARGIN } from "../engine/solve/honest-pools";
import { MOST_POOL_STEPS, PoolChoices } from "../engine/solve/pool-choices";
import type { PoolsToTry, PoolTrial } from "../engine/solve/pool-trials";
import { includedProducts, type TableMarket } from "./inputs";
import { inputsOf, type Run, studyIn } from "./run";

export type Pool = readonly string[];

export interface RankedPool {
  readonly pool: Pool;
  /** Whether some gaining dates must close to keep the pool honest. */
  readonly closesDates: boolean;
  /** The markets in which the pool may open only if it is honest in that market alone. */
  readonly strictIn?: ReadonlySet<string>;
  /** The estimated gain over the markets that were tried. */
  readonly gain: number;
  /** An optimistic gain, in case the rarest member is delivered more often than the estimate says. */
  readonly gainAtBest: number;
  /** The chance of gain of all its dates together, where that keeps them closed. */
  readonly runChance?: number;
}

export type TryPools = (markets: readonly PoolsToTry[]) => Promise<(PoolTrial | null)[][]>;

/** The gain of a pool that forces dates to close is multiplied by this, since sellers prefer to keep dates open. */
const BY_DATE_COUNTS = 0.9;

/**
 * Ranks pools, best first. `previous` is included if the rules allow it. A pool that no market can sell is left out.
 */
export async function rankPools(
  run: Run,
  markets: readonly TableMarket[],
  tryPools: TryPools,
  previous?: Pool,
): Promise<RankedPool[]> {
  const eligible = markets.flatMap(({ products }) => includedProducts(products)).filter(({ pool }) => pool !== false);
  const choices = new PoolChoices(
    eligible.map(({ name, pool, price, capacity = 0, forecast = 0, share = forecast, valuation = share }) => ({
      name,
      isRequired: pool === "must",
      price,
      spare: capacity - forecast,
      liked: valuation,
    })),
    run.settings.minPool ?? 2,
  );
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
  for (let step = 0; step <= MOST_POOL_STEPS && pools.length > 0; step++) {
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
