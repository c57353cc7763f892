import { requireWithin } from "../model/limits";
import { opaqueCostOf } from "../model/market";
import { Meter } from "../numerics/meter";
import { Random } from "../numerics/random";
import { highestAmount } from "../numerics/selection";
import { stage, type Work } from "../numerics/work";
import { PriceTally } from "../simulate/price-tally";
import type { Sampling } from "../simulate/sampling";
import { Shopper } from "../simulate/shopper";
import type { Candidate } from "./candidate";
import { nestingOrders } from "./nested";
import { highestLimit } from "./simulated-price";
import { membersAmong, type Terms } from "./terms";

type Sampled = Omit<Candidate, "revenue">;

const BINS = 1 << 10;

/** NRV as the paper runs it: every nested choice, at its best price for one and the same sample of shoppers. */
export function* simulatedNrv(terms: Terms, sampling: Sampling): Work<Sampled> {
  requireWithin("samples", sampling.samples);
  const { forced, mostChosen } = terms;
  const { byPrice, byValuation } = nestingOrders(terms);
  let best: Sampled = { chosen: forced, opaquePrice: null, profit: -Infinity };
  const liked = new Set<number>();
  for (let count = 0; count <= byValuation.length; count++) {
    const chain = [...forced, ...byPrice.filter((product) => liked.has(product))].slice(0, mostChosen);
    // The chain's shorter beginnings were seen before the latest product was liked.
    const shortest = count === 0 ? forced.length : chain.indexOf(byValuation[count - 1]) + 1;
    liked.add(byValuation[count]);
    if (count > 0 && shortest === 0) continue;
    const [from, to] = [count, count + 1].map((done) => done / (byValuation.length + 1));
    for (const sampled of yield* stage(sampleChain(terms, chain, shortest, sampling), from, to)) {
      if (sampled.profit > best.profit) best = sampled;
    }
  }
  return best;
}

/** Each beginning of the chain from the shortest one on, in one pass over the shoppers. */
function* sampleChain(
  terms: Terms,
  chain: readonly number[],
  shortest: number,
  { samples, seed }: Sampling,
): Work<Sampled[]> {
  const { market, allowed, eligible } = terms;
  const high = highestLimit(market, highestAmount(market.prices));
  const sets = Array.from({ length: chain.length + 1 - shortest }, (_, index) => ({
    size: shortest + index,
    tally: new PriceTally(allowed.floor, high, BINS),
    earned: 0,
  }));
  const [shopper, meter] = [new Shopper(market, new Random(seed)), new Meter()];
  for (let sample = 0; sample < samples; sample++) {
    shopper.arrive();
    let shown = 0;
    for (const set of sets) {
      for (; shown < set.size; shown++) shopper.see(chain[shown], eligible[chain[shown]]);
      set.earned += shopper.margin;
      set.tally.add(allowed.atOrBelow(shopper.limit), shopper.margin);
    }
    if (meter.spend(60 * market.prices.length)) yield { fraction: sample / samples };
  }

  const results: Sampled[] = [];
  for (const { size, tally, earned } of sets) {
    const chosen = chain.slice(0, size);
    const members = membersAmong(terms, chosen);
    const best = members.length >= terms.minPool ? tally.best(opaqueCostOf(market, members), samples) : undefined;
    results.push({ chosen, opaquePrice: best?.price ?? null, profit: earned / samples + (best?.gain ?? 0) });
    if (meter.spend(5 * BINS + 20 * size)) yield { fraction: 1 };
  }
  return results;
}
