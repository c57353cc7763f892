import { firstChoices, type Sampling, standardErrorOfMean } from "../evaluate/monte-carlo";
import { typicalSurplus } from "../model/baseline";
import { allOf, keptShare, lowestPriceOf, marginOf, type ChoiceModel, opaqueCostOf } from "../model/choice-model";
import { requireWithin } from "../model/model-error";
import { passRates, type Pool, weakestFirst } from "../model/pool";
import { Random } from "../numerics/random";
import { highestAmount, kthLowest } from "../numerics/selection";
import { Meter, stage, type Work } from "../numerics/work";
import type { AllowedPrices } from "./allowed-prices";
import type { Candidate } from "./candidate";
import { nestingOrders } from "./nested";
import { breakEven } from "./price-search";
import { membersAmong, type SearchSpace } from "./search-space";

const BINS_FOR_ONE_POOL = 1 << 16;

/** The best opaque price for a sample of shoppers, with every product on sale. */
export function* simulatedPrice(
  pool: Pool,
  allowed: AllowedPrices,
  { samples, seed }: Sampling,
): Work<SampledPrice | undefined> {
  requireWithin("samples", samples);
  const { model, baseline, members, rank } = pool;
  const { prices, valuations, scale } = model;
  const { low: floor, high: ceiling } = allowed.rangeFor(model, members);
  const low = Math.max(floor, breakEven(pool));
  if (low > ceiling) return undefined;
  const grid = allowed.gridFor(model, members);
  const order = weakestFirst(passRates(pool, low)).map((index) => members[index]);
  const choices = firstChoices(model, baseline, allOf(model));
  const tally = new PriceTally(low, highestLimit(model, ceiling), BINS_FOR_ONE_POOL);
  const [random, meter] = [new Random(seed), new Meter()];

  const limits: number[] = [];
  for (let shopper = 0; shopper < samples; shopper++) {
    const choice = choices.draw(random);
    const surplus = typicalSurplus(model, baseline) + scale * random.gumbel();
    let failures = 0;
    for (limits.length = 0; limits.length < members.length && failures < rank;) {
      const member = order[limits.length];
      // Vⱼ − M, where Vⱼ is drawn on the condition that the member lost to the shopper's first choice.
      const limit =
        member === choice
          ? prices[member]
          : softMinimum(prices[member], valuations[member] + scale * random.gumbel() - surplus, scale);
      limits.push(limit);
      if (limit < low) failures++;
    }
    if (failures < rank)
      tally.add(
        grid.atOrBelow(Math.min(ceiling, kthLowest(limits, rank))),
        choice < prices.length ? marginOf(model, choice) : 0,
      );
    if (meter.spend(80 + 80 * limits.length)) yield { fraction: shopper / samples };
  }
  return tally.best(model, members, samples);
}

/** Almost no shopper's limit is above this price, so the bins cover only the range below it. */
function highestLimit({ valuations, scale }: ChoiceModel, ceiling: number): number {
  return Math.min(ceiling, highestAmount(valuations) + 20 * scale);
}

/** −μ·ln(e^(−a/μ) + e^(−b/μ)), which turns a Gumbel draw b into one that is known to lie below a. */
function softMinimum(a: number, b: number, scale: number): number {
  return Math.min(a, b) - scale * Math.log1p(Math.exp(-Math.abs(a - b) / scale));
}

type Sampled = Omit<Candidate, "revenue">;

const BINS_FOR_EACH_SET = 1 << 10;

/** NRV as the paper runs it: every nested choice, at its best price for one and the same sample of shoppers. */
export function* simulatedNrv(space: SearchSpace, sampling: Sampling): Work<Sampled> {
  requireWithin("samples", sampling.samples);
  const { forced, mostChosen } = space;
  const { byPrice, byValuation } = nestingOrders(space);
  let best: Sampled = { chosen: forced, opaquePrice: null, profit: -Infinity };
  const liked = new Set<number>();
  for (let count = 0; count <= byValuation.length; count++) {
    const chain = [...forced, ...byPrice.filter((product) => liked.has(product))].slice(0, mostChosen);
    // The chain's shorter prefixes were already tried, before the latest product was added.
    const shortest = count === 0 ? forced.length : chain.indexOf(byValuation[count - 1]) + 1;
    liked.add(byValuation[count]);
    if (count > 0 && shortest === 0) continue;
    const [from, to] = [count, count + 1].map((done) => done / (byValuation.length + 1));
    for (const sampled of yield* stage(sampleChain(space, chain, shortest, sampling), from, to)) {
      if (sampled.profit > best.profit) best = sampled;
    }
  }
  return best;
}

/** Evaluates each prefix of the chain of at least `shortest` products, in one pass over the shoppers. */
function* sampleChain(
  space: SearchSpace,
  chain: readonly number[],
  shortest: number,
  { samples, seed }: Sampling,
): Work<Sampled[]> {
  const { model, allowed, eligible } = space;
  const high = highestLimit(model, highestAmount(model.prices));
  const sets = Array.from({ length: chain.length + 1 - shortest }, (_, index) => {
    const chosen = chain.slice(0, shortest + index);
    const members = membersAmong(space, chosen);
    const lowest = lowestPriceOf(model, members);
    const low = Math.max(allowed.lowestFor(lowest), allowed.guardedBelow(lowest, model, chosen));
    const [tally, grid] = [new PriceTally(low, high, BINS_FOR_EACH_SET), allowed.gridFor(model, members)];
    return { size: chosen.length, tally, grid, highest: allowed.highestFor(lowest), earned: 0 };
  });
  const [shopper, meter] = [new Shopper(model, new Random(seed)), new Meter()];
  for (let sample = 0; sample < samples; sample++) {
    shopper.arrive();
    let shown = 0;
    for (const set of sets) {
      for (; shown < set.size; shown++) shopper.see(chain[shown], eligible[chain[shown]]);
      set.earned += shopper.margin;
      set.tally.add(set.grid.atOrBelow(Math.min(set.highest, shopper.limit)), shopper.margin);
    }
    if (meter.spend(60 * model.prices.length)) yield { fraction: sample / samples };
  }

  const results: Sampled[] = [];
  for (const { size, tally, earned } of sets) {
    const chosen = chain.slice(0, size);
    const members = membersAmong(space, chosen);
    const best = members.length >= space.minPool ? tally.best(model, members, samples) : undefined;
    results.push({ chosen, opaquePrice: best?.price ?? null, profit: earned / samples + (best?.gain ?? 0) });
    if (meter.spend(5 * BINS_FOR_EACH_SET + 20 * size)) yield { fraction: 1 };
  }
  return results;
}

export interface SampledPrice {
  readonly price: number;
  /** What the opaque product adds to the sample's profit per shopper at that price. */
  readonly gain: number;
  readonly standardError: number;
}

/**
 * Finds the best opaque price for a sample of shoppers, each of whom switches at any price up to a personal limit. The
 * best price is one of those limits. Bins stand in for sorting them, so memory does not grow with the sample: each
 * bin's lowest limit is tried, and its gain is exact for the sample.
 */
class PriceTally {
  private readonly lowestLimits: Float64Array;
  private readonly counts: Float64Array;
  private readonly margins: Float64Array;
  private readonly squaredMargins: Float64Array;

  constructor(
    private readonly low: number,
    private readonly high: number,
    bins: number,
  ) {
    this.lowestLimits = new Float64Array(bins).fill(Infinity);
    [this.counts, this.margins, this.squaredMargins] = [0, 0, 0].map(() => new Float64Array(bins));
  }

  /** `margin` is what the seller earns if the shopper does not switch. Limits below `low` are ignored. */
  add(limit: number, margin: number): void {
    if (!(limit >= this.low)) return;
    const last = this.counts.length - 1;
    const bin = limit >= this.high ? last : Math.floor((last * (limit - this.low)) / (this.high - this.low));
    this.lowestLimits[bin] = Math.min(this.lowestLimits[bin], limit);
    this.counts[bin]++;
    this.margins[bin] += margin;
    this.squaredMargins[bin] += margin * margin;
  }

  /** Undefined where no price has a gain. */
  best(model: ChoiceModel, members: readonly number[], samples: number): SampledPrice | undefined {
    const opaqueCost = opaqueCostOf(model, members);
    let best: SampledPrice | undefined;
    let [switchers, lost, lostSquared] = [0, 0, 0];
    for (let bin = this.counts.length - 1; bin >= 0; bin--) {
      if (this.counts[bin] === 0) continue;
      switchers += this.counts[bin];
      lost += this.margins[bin];
      lostSquared += this.squaredMargins[bin];
      const price = this.lowestLimits[bin];
      const margin = keptShare(model) * price - opaqueCost;
      const gain = (switchers * margin - lost) / samples;
      if (gain <= (best?.gain ?? 0)) continue;
      const meanSquare = (switchers * margin ** 2 - 2 * margin * lost + lostSquared) / samples;
      best = { price, gain, standardError: standardErrorOfMean(gain, meanSquare, samples) };
    }
    return best;
  }
}

/**
 * A shopper with a Gumbel draw for every product, who is shown products one at a time. The draws do not depend on what
 * is shown, so offers can be compared on the same shoppers.
 */
class Shopper {
  /** The seller's margin on the shopper's first choice among the products seen. */
  margin = 0;
  private readonly values: Float64Array;
  /** The value and the price of the shopper's first choice. */
  private value = 0;
  private price = 0;
  /** The lowest k values among the pool members seen, rising. */
  private readonly lowest: number[] = [];

  constructor(
    private readonly model: ChoiceModel,
    private readonly random: Random,
  ) {
    this.values = new Float64Array(model.prices.length);
  }

  /** The highest opaque price at which the shopper switches. */
  get limit(): number {
    return this.lowest.length > 0 ? this.lowest[this.lowest.length - 1] - this.value + this.price : -Infinity;
  }

  /** Becomes the next shopper, who has seen nothing yet. */
  arrive(): void {
    const { valuations, scale } = this.model;
    for (let product = 0; product < valuations.length; product++) {
      this.values[product] = valuations[product] + scale * this.random.gumbel();
    }
    this.value = scale * this.random.gumbel();
    this.price = this.margin = this.lowest.length = 0;
  }

  see(product: number, isInPool: boolean): void {
    const { model, lowest } = this;
    const value = this.values[product];
    if (value - model.prices[product] > this.value - this.price) {
      this.value = value;
      this.price = model.prices[product];
      this.margin = marginOf(model, product);
    }
    if (!isInPool) return;
    let place = lowest.length;
    for (; place > 0 && lowest[place - 1] > value; place--) lowest[place] = lowest[place - 1];
    lowest[place] = value;
    if (lowest.length > (model.k ?? 1)) lowest.pop();
  }
}
