import { typicalSurplus } from "../model/baseline";
import { requireWithin } from "../model/limits";
import { allOf, ceilingOf, marginOf, type Market } from "../model/market";
import { passRates, weakestFirst, type Pool } from "../model/pool";
import { Meter } from "../numerics/meter";
import { Random } from "../numerics/random";
import { highestAmount, kthLowest } from "../numerics/selection";
import type { Work } from "../numerics/work";
import { firstChoices } from "../simulate/first-choices";
import { PriceTally, type SampledPrice } from "../simulate/price-tally";
import type { Sampling } from "../simulate/sampling";
import type { AllowedPrices } from "./allowed-prices";
import { breakEven } from "./price-search";

const BINS = 1 << 16;

/** The best opaque price for a sample of shoppers, with every product of the market on sale. */
export function* simulatedPrice(
  pool: Pool,
  allowed: AllowedPrices,
  { samples, seed }: Sampling,
): Work<SampledPrice | undefined> {
  requireWithin("samples", samples);
  const { market, baseline, members, rank } = pool;
  const { prices, valuations, scale } = market;
  const [low, ceiling] = [Math.max(allowed.floor, breakEven(pool)), ceilingOf(market, members)];
  if (low > ceiling) return undefined;
  const order = weakestFirst(passRates(pool, low)).map((index) => members[index]);
  const choices = firstChoices(market, baseline, allOf(market));
  const tally = new PriceTally(low, highestLimit(market, ceiling), BINS);
  const [random, meter] = [new Random(seed), new Meter()];

  const limits: number[] = [];
  for (let shopper = 0; shopper < samples; shopper++) {
    const choice = choices.draw(random);
    const surplus = typicalSurplus(market, baseline) + scale * random.gumbel();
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
      tally.add(allowed.atOrBelow(kthLowest(limits, rank)), choice < prices.length ? marginOf(market, choice) : 0);
    if (meter.spend(80 + 80 * limits.length)) yield { fraction: shopper / samples };
  }
  return tally.best(pool.opaqueCost, samples);
}

/** Hardly a shopper's limit is above this, so the bins are spent below it. */
export function highestLimit({ valuations, scale }: Market, ceiling: number): number {
  return Math.min(ceiling, highestAmount(valuations) + 20 * scale);
}

/** −μ·ln(e^(−a/μ) + e^(−b/μ)), which turns a Gumbel draw b into one that is known to lie below a. */
function softMinimum(a: number, b: number, scale: number): number {
  return Math.min(a, b) - scale * Math.log1p(Math.exp(-Math.abs(a - b) / scale));
}
