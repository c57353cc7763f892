// What the opaque sales gained, where nobody knows how many of their buyers were new (docs/planning.md).
import { normalChance, sumBy, sumOf, weightedPercentile } from "../../numerics/statistics";
import type { Chances } from "../reports";
import { type Comparison, marginAt, type Measurement, SURE } from "./comparison";

/** The gain, in money, if no buyer was new, as the model has it, and if all were new. */
export interface PossibleGains {
  readonly worst: number;
  readonly model: number;
  readonly best: number;
}

export interface GainEstimate extends Chances {
  readonly uplift: number;
}

/** The weights, before any comparison, of no new buyers, of up to about twice the model's share, and of more. */
const PRIOR = { none: 0.2, usual: 0.77, more: 0.03 };
const POINTS = 400;

export function estimateGain({ worst, model, best }: PossibleGains, comparison?: Comparison): GainEstimate {
  const width = best - worst;
  if (!(width > 0)) return { uplift: best, low: best, high: best, chance: Number(best > 0) };
  const most = Math.min(1, Math.max(0, (2 * (model - worst)) / width) + 0.1);
  const shares = Array.from({ length: POINTS + 1 }, (_, at) => at / POINTS);
  const gains = shares.map((share) => worst + share * width);
  const weights = shares.map((share, at) => {
    const prior = share === 0 ? PRIOR.none : (PRIOR.more + (share <= most ? PRIOR.usual / most : 0)) / POINTS;
    return prior * (comparison ? likelihoodOf(gains[at], comparison) : 1);
  });
  const [uplift, total] = [sumBy(gains, (gain, at) => gain * weights[at]) / sumOf(weights), sumOf(weights)];
  const [low, high] = [0.1, 0.9].map((share) => weightedPercentile(gains, weights, share));
  // What was measured stays within reach of the range, even where it lies beyond what seemed possible.
  const plain = comparison?.plain;
  const reach = plain ? marginAt(0.9, plain) : 0;
  return {
    uplift,
    low: Math.min(low, uplift, plain ? Math.max(Math.min(worst, plain.uplift + reach), plain.uplift - reach) : low),
    high: Math.max(high, uplift),
    chance: sumBy(gains, (gain, at) => (gain > 0 ? weights[at] : 0)) / total,
  };
}

/** How well a gain explains the comparison. `slack` is an error of the gain itself. */
export function likelihoodOf(gain: number, { plain, gauged }: Comparison, slack = 0): number {
  const scoreOf = ({ uplift, error }: Measurement): number => (uplift - gain) / Math.hypot(error, slack);
  const student = (1 + scoreOf(plain) ** 2 / plain.freedom) ** (-(plain.freedom + 1) / 2);
  // The gauged figure is too high by an unknown amount, so it only speaks against gains above it.
  const ceiling = gauged ? normalChance((scoreOf(gauged) * SCORE_OF_SURE * gauged.error) / marginAt(SURE, gauged) + 1) : 1;
  return Math.max(1e-300, student * Math.max(1e-6, ceiling));
}

const SCORE_OF_SURE = 1.645;
