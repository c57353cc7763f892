import { standardErrorOfMean } from "./sampling";

export interface SampledPrice {
  readonly price: number;
  /** What the opaque product adds to the sample's profit per shopper at that price. */
  readonly gain: number;
  readonly standardError: number;
}

/**
 * Finds the best opaque price for a sample of shoppers, each of whom switches at any price up to her own limit. The best
 * price is one of those limits. Bins stand in for sorting them, so memory does not grow with the sample: each bin's
 * lowest limit is tried, and its gain is exact for the sample.
 */
export class PriceTally {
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

  /** `margin` is what the shopper brings if she does not switch. Limits below `low` are of no use. */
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
  best(opaqueCost: number, samples: number): SampledPrice | undefined {
    let best: SampledPrice | undefined;
    let [switchers, lost, lostSquared] = [0, 0, 0];
    for (let bin = this.counts.length - 1; bin >= 0; bin--) {
      if (this.counts[bin] === 0) continue;
      switchers += this.counts[bin];
      lost += this.margins[bin];
      lostSquared += this.squaredMargins[bin];
      const price = this.lowestLimits[bin];
      const margin = price - opaqueCost;
      const gain = (switchers * margin - lost) / samples;
      if (gain <= (best?.gain ?? 0)) continue;
      const meanSquare = (switchers * margin ** 2 - 2 * margin * lost + lostSquared) / samples;
      best = { price, gain, standardError: standardErrorOfMean(gain, meanSquare, samples) };
    }
    return best;
  }
}
