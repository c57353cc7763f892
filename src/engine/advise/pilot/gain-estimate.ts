// What the opaque sales gained, where nobody knows how many of their buyers were new (docs/planning.md).
import type { OpaqueMoney } from "../../model/gain";
import { lowestPoolPrice, poolMembers } from "../../model/problem";
import { normalChance, sumBy, sumOf, weightedPercentile } from "../../numerics/statistics";
import type { Chances } from "../reports";
import { type Comparison, marginAt, type Measurement, SURE } from "./comparison";
import type { Expected, OfferedDate } from "./expected";

/** The opaque product's sales, in units and money. */
export interface OpaqueCount extends OpaqueMoney {
  readonly units: number;
}

/** The gain, in money, on each view of who bought. */
export interface PossibleGains {
  /** If no buyer was new, and they would have paid a high list price, or only the pool's lowest. */
  readonly worst: number;
  readonly noneNew: number;
  /** As the model has it, and if all were new. */
  readonly model: number;
  readonly best: number;
}

export interface GainEstimate extends Chances {
  readonly uplift: number;
}

/** The weights, before any comparison, of no new buyers, of up to about twice the model's share, and of any share. */
const PRIOR = { none: 0.2, usual: 0.75, any: 0.05 };
const POINTS = 200;

/** The share of new buyers that stands in for the model's, where there is no forecast. */
const USUAL_NEW = 0.25;

export function possibleGains(
  dates: readonly { readonly offered?: OfferedDate; readonly opaque: OpaqueCount }[],
  expected: readonly (Expected | undefined)[],
  { units, revenue, discount, commission, cost }: OpaqueCount,
): PossibleGains {
  const dearer = sumBy(dates, ({ offered, opaque }, at) =>
    offered?.offer.opaque ? opaque.units * premiumOf(offered, expected[at]?.units ?? []) : 0,
  );
  const [worst, best] = [Math.min(0, -discount - dearer) - commission, revenue - commission - cost];
  const orders = sumBy(expected, (each) => each?.orders ?? 0);
  const model = orders > 0 ? (units * sumBy(expected, (each) => each?.gain ?? 0)) / orders : undefined;
  return {
    worst,
    noneNew: Math.min(0, -discount) - commission,
    best,
    model: model ?? worst + USUAL_NEW * (best - worst),
  };
}

/**
 * How much more than the pool's lowest price a buyer who was not new may have paid: the mean price of the pool, or of
 * the house if that is higher, and half a standard deviation.
 */
function premiumOf({ offer }: OfferedDate, units: readonly number[]): number {
  const { prices } = offer;
  const highAmong = (products: readonly number[]): number => {
    const total = sumBy(products, (product) => units[product]);
    const mean = sumBy(products, (product) => units[product] * prices[product]) / total;
    return (
      mean + Math.sqrt(sumBy(products, (product) => units[product] * (prices[product] - mean) ** 2) / total) / 2 || 0
    );
  };
  return Math.max(0, Math.max(highAmong(poolMembers(offer)), highAmong([...prices.keys()])) - lowestPoolPrice(offer));
}

export function estimateGain(possible: PossibleGains, comparison?: Comparison): GainEstimate {
  const { worst, noneNew, model, best } = possible;
  if (!(best > worst)) return { uplift: best, low: best, high: best, chance: Number(best > 0) };
  const most = Math.min(best, worst + 2 * Math.max(0, model - worst) + 0.1 * (best - worst));
  const points = [
    [noneNew, PRIOR.none],
    [most, PRIOR.usual],
    [best, PRIOR.any],
  ].flatMap(([end, weight]) =>
    Array.from({ length: POINTS }, (_, at) => ({ gain: worst + ((at + 0.5) / POINTS) * (end - worst), weight })),
  );
  const gains = points.map(({ gain }) => gain);
  const weights = points.map(({ gain, weight }) => weight * (comparison ? likelihoodOf(gain, comparison) : 1));
  const uplift = sumBy(gains, (gain, at) => gain * weights[at]) / sumOf(weights);
  const chance = sumBy(gains, (gain, at) => (gain > 0 ? weights[at] : 0)) / sumOf(weights);
  const high = Math.max(noneNew, uplift, weightedPercentile(gains, weights, 0.9));
  if (!comparison) return { uplift, chance, low: worst, high };

  // Only the comparison may lift the low end, and above 0 only if it shows a gain.
  const { plain } = comparison;
  const [from, to] = [floorOf(plain, best), plain.uplift + marginAt(0.9, plain)];
  const low = Math.min(uplift, Math.max(from, Math.min(worst, to)));
  return { uplift, chance, low, high: plain.uplift > marginAt(0.9, plain) ? Math.max(high, Math.min(best, to)) : high };
}

/** The least gain that a measurement leaves likely. Whatever it has above `best` is luck, and does not count. */
export function floorOf(measured: Measurement, best: number): number {
  return Math.min(measured.uplift, best) - marginAt(SURE, measured);
}

/** How well a gain explains the comparison. `slack` is an error of the gain itself. */
export function likelihoodOf(gain: number, { plain, gauged }: Comparison, slack = 0): number {
  const score = (plain.uplift - gain) / Math.hypot(plain.error, slack);
  const student = (1 + score ** 2 / plain.freedom) ** (-(plain.freedom + 1) / 2);
  if (!gauged) return student;
  // The gauged figure is too high by an unknown amount, so it only speaks against gains above its range.
  const margin = marginAt(0.9, gauged);
  return student * Math.max(1e-6, normalChance((gauged.uplift + margin - gain) / Math.hypot(margin, slack)));
}
