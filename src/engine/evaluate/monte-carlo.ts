import { type Baseline, baselineOf, overTotal, sharesOf } from "../model/baseline";
import {
  type Flags,
  indexesOf,
  type ChoiceModel,
  membersOf,
  type ModelOffer,
  type Outcome,
} from "../model/choice-model";
import { requireWithin } from "../model/model-error";
import { outcomeOf } from "../model/outcome";
import { passRates, type Pool, poolOf, weakestFirst } from "../model/pool";
import { AliasTable, Random } from "../numerics/random";
import { highestAmount } from "../numerics/selection";
import { Meter, type Work } from "../numerics/work";

/** How many shoppers to simulate, and from which seed. */
export interface Sampling {
  readonly samples: number;
  readonly seed: number;
  /** The date within a run. It selects random draws that stay the same when the date's forecast changes. */
  readonly day?: number;
}

export const DEFAULT_SAMPLING: Sampling = { samples: 100_000, seed: 0 };

/** How to evaluate an offer. "auto" is exact up to `exactLimit` products on sale, and simulates above. */
export interface Evaluation extends Sampling {
  readonly method: "auto" | "exact" | "montecarlo";
  readonly exactLimit: number;
}

export const DEFAULT_EVALUATION: Evaluation = { ...DEFAULT_SAMPLING, method: "auto", exactLimit: 1000 };

/**
 * The draws for "auto" above its limit, which samples the integral and not the shoppers. Whole shoppers would make the
 * switch a cliff: far slower than the exact method, and too noisy to show a small pool's gain.
 */
export function drawsForAuto({ method, exactLimit, seed }: Evaluation, productsOnSale: number): Random | undefined {
  return method === "auto" && productsOnSale > exactLimit ? new Random(seed) : undefined;
}

export function standardErrorOfMean(mean: number, meanSquare: number, samples: number): number {
  return Math.sqrt(Math.max(0, meanSquare - mean ** 2) / Math.max(1, samples - 1));
}

/** Lemma 4.4: this many simulated shoppers give the revenue within `epsilon` with probability 1 − `delta`. */
export function samplesNeeded(prices: readonly number[], epsilon: number, delta: number): number {
  return Math.ceil(((highestAmount(prices) / epsilon) ** 2 * Math.log(2 / delta)) / 2);
}

export interface SimulatedOutcome extends Outcome {
  /** The standard error of the revenue. */
  readonly standardError: number;
  /** The standard errors of the shares: each product's, then the opaque product's, then that of no purchase. */
  readonly shareErrors: readonly number[];
}

/** Past this value of βu, a member fails less often than once in 2^32 draws, which is never. */
const CERTAIN_PASS = 23;

/** Simulates shoppers without their n Gumbel draws (docs/model.md, "Monte Carlo"), in memory that samples do not grow. */
export function* simulatedOutcome(
  model: ChoiceModel,
  offer: ModelOffer,
  { samples, seed }: Sampling,
): Work<SimulatedOutcome> {
  requireWithin("samples", samples);
  const baseline = baselineOf(model, indexesOf(offer.offered));
  const choices = firstChoices(model, baseline, offer.offered);
  const members = membersOf(offer);
  const { opaquePrice } = offer;
  const [random, meter] = [new Random(seed), new Meter()];
  const switches =
    opaquePrice === null || members.length === 0
      ? () => false
      : switchingTest(poolOf(model, baseline, members), opaquePrice, random, meter);

  const nothing = model.prices.length;
  const [stayed, switched] = [new Float64Array(nothing + 1), new Float64Array(nothing + 1)];
  for (let shopper = 0; shopper < samples; shopper++) {
    const choice = choices.draw(random);
    (switches(choice) ? switched : stayed)[choice]++;
    if (meter.spend(40)) yield { fraction: shopper / samples };
  }

  const outcome = outcomeOf(model, offer, {
    shares: model.prices.map((_, product) => stayed[product] / samples),
    takenFrom: model.prices.map((_, product) => switched[product] / samples),
    noPurchaseShare: stayed[nothing] / samples,
    newDemand: switched[nothing] / samples,
  });
  const shares = [...outcome.shares, outcome.opaqueShare, outcome.noPurchaseShare];
  const payments = [...model.prices, opaquePrice ?? 0, 0];
  const meanSquare = shares.reduce((sum, share, option) => sum + share * payments[option] ** 2, 0);
  return {
    ...outcome,
    standardError: standardErrorOfMean(outcome.revenue, meanSquare, samples),
    shareErrors: shares.map((share) => standardErrorOfMean(share, share, samples)),
  };
}

/** Draws whether a shopper with a given first choice switches. */
function switchingTest(pool: Pool, opaquePrice: number, random: Random, meter: Meter): (choice: number) => boolean {
  const rates = passRates(pool, opaquePrice);
  const order = weakestFirst(rates);
  const products = Int32Array.from(order, (index) => pool.members[index]);
  const rising = Float64Array.from(order, (index) => rates[index]);
  const { prices } = pool.model;

  return (choice) => {
    const u = random.exponential();
    let failures = 0;
    let tested = 0;
    for (; tested < rising.length && failures < pool.rank && rising[tested] * u < CERTAIN_PASS; tested++) {
      const passes =
        products[tested] === choice ? prices[choice] >= opaquePrice : random.uniform() > Math.exp(-rising[tested] * u);
      if (!passes) failures++;
    }
    meter.spent += 15 * tested;
    return failures < pool.rank;
  };
}

/** Draws what a shopper would buy without the opaque product. The index past the last product is buying nothing. */
export function firstChoices(model: ChoiceModel, baseline: Baseline, offered: Flags): AliasTable {
  return new AliasTable([...sharesOf(model, baseline, offered), overTotal(baseline, 0)]);
}
