// A quick estimate of what given pools would add in one market, for choosing the pool that many markets share.
import { earningsOf } from "../evaluate/evaluator";
import type { Sampling } from "../evaluate/monte-carlo";
import { evaluatorFor } from "../evaluate/evaluator-for";
import { ModelError } from "../model/model-error";
import { atFixedPrices, deliverable, type Problem, todaysOffer } from "../model/problem";
import { stage, type Work } from "../numerics/work";
import { PriceTrials } from "./price-trials";
import { modelProblemOf, searchSpaceOf } from "./search-space";

export interface PoolsToTry {
  readonly problem: Problem & { readonly sampling: Sampling };
  /** Each pool's members, by index. Members that are ineligible or sold out in this market are ignored. */
  readonly pools: readonly (readonly number[])[];
}

/** A pool at its best price, in money and units for all shoppers. */
export interface PoolTrial {
  readonly gain: number;
  /** Whether it gains enough to be sold. */
  readonly isOpen: boolean;
  /** The opaque orders that each product fills. Absent without stock. */
  readonly filled?: readonly number[];
}

/** Tries each pool in each market, with every product on sale at today's price. Null where no price is allowed. */
export function* tryPools(markets: readonly PoolsToTry[]): Work<(PoolTrial | null)[][]> {
  const trials: (PoolTrial | null)[][] = [];
  for (const market of markets) {
    const fraction = trials.length / markets.length;
    try {
      trials.push(yield* stage(tryInOne(market), fraction, fraction));
    } catch (error) {
      // The market's own search reports the fault.
      if (!(error instanceof ModelError)) throw error;
      trials.push(market.pools.map(() => null));
    }
    yield { fraction };
  }
  return trials;
}

function* tryInOne({ problem: given, pools }: PoolsToTry): Work<(PoolTrial | null)[]> {
  const { shoppers } = given.demand;
  if (shoppers === 0) return pools.map(() => null);
  const problem: Problem = { ...atFixedPrices(given), decide: "pool" };
  const eligible = deliverable(problem);
  const pricing = new PriceTrials(problem, searchSpaceOf(modelProblemOf(problem)), false);
  const evaluator = evaluatorFor(given);
  const [screen, shortlist] = [evaluator.at("screen"), evaluator.at("shortlist")];
  const today = todaysOffer(problem.catalog);

  function* trialOf(members: readonly number[]): Work<PoolTrial | null> {
    const screened = yield* pricing.scan(screen, members, true);
    if (!screened) return null;
    // Only a pool that gains without noise is worth simulating.
    const isPromising = screened.result.profit > flowToday.profit;
    const tried = isPromising
      ? yield* pricing.refine(shortlist, yield* pricing.refine(screen, screened, 1), 0)
      : screened;
    const { profit: without } = isPromising ? yield* earningsOf(shortlist, today) : flowToday;
    const gain = tried.result.profit - without;
    return {
      gain: shoppers * gain,
      isOpen: gain > (problem.rules.minGain ?? 0) * Math.abs(without),
      filled: tried.result.stock?.filled.map((share) => shoppers * share),
    };
  }

  const flowToday = yield* earningsOf(screen, today);
  const known = new Map<string, PoolTrial | null>();
  const trials: (PoolTrial | null)[] = [];
  for (const pool of pools) {
    const members = pool.filter((member) => eligible[member]);
    const key = String(members);
    if (!known.has(key)) known.set(key, yield* trialOf(members));
    trials.push(known.get(key) ?? null);
  }
  return trials;
}
