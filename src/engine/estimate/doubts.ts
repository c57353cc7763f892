// Random draws of the assumptions that the seller could only guess (docs/planning.md). Each draw is recalibrated so
// that it still reproduces the seller's sales.
import type { Demand } from "../model/problem";
import { Random } from "../numerics/random";
import { sortedByScore } from "../numerics/selection";
import { normalChance, normalScore, zeros } from "../numerics/statistics";
import { type Assumptions, demandOf, type Ranges, shoppersFromForecast } from "./demand";

/** The uncertain assumptions. "price" is the sales lost or the scale, and "recapture" that rate or the buy rate. */
export const DOUBTS = ["price", "recapture", "flexible", "caution", "level"] as const;
export type Doubt = (typeof DOUBTS)[number];

/** A standard normal score for each doubt, so that a sampler can move among them. At 0 an input is as it was given. */
export type Draw = Readonly<Record<Doubt, number>>;

export const AS_GIVEN: Draw = { price: 0, recapture: 0, flexible: 0, caution: 0, level: 0 };
export const USUAL_RANGES: Required<Ranges> = { salesLost: 2, recapture: 2, scale: 2, level: 1.2, flexible: 1 };

/** The score at the 95th percentile, where a range ends. */
export const END_OF_RANGE = 1.6448536;
export const MOST_FLEXIBLE = 0.95;

/** Irrational steps, one for each doubt. They spread pairs of doubts far more evenly than a shuffle does. */
const STEPS = [2, 3, 7, 11, 19].map(Math.sqrt);

/** A Latin hypercube: each doubt has one draw in each of `count` equally likely stretches. */
export function drawsOf(count: number, seed: number): Draw[] {
  const random = new Random(seed);
  const scores = Array.from({ length: count }, (_, at) => normalScore((at + 0.5) / count));
  const shuffled = STEPS.map((step) => {
    const start = random.uniform();
    const order = sortedByScore(
      [...scores.keys()],
      scores.map((_, at) => (start + at * step) % 1),
    );
    const column = zeros(count);
    order.forEach((draw, rank) => (column[draw] = scores[rank]));
    return column;
  });
  return scores.map(
    (_, at) => Object.fromEntries(DOUBTS.map((doubt, column) => [doubt, shuffled[column][at]])) as Draw,
  );
}

/** The share of a night's squared forecast error that all nights have in common, as measured on a real resort. */
const COMMON_ERROR = 0.22;

/** The draws for one date of a run. The level of demand keeps its range, but is mostly independent between dates. */
export function drawsOn(day: number, shared: readonly Draw[], seed: number): Draw[] {
  const random = new Random(Math.floor(new Random(seed).uniform() * 2 ** 52) - day);
  const order = sortedByScore(
    [...shared.keys()],
    shared.map(() => random.uniform()),
  );
  const [common, own] = [Math.sqrt(COMMON_ERROR), Math.sqrt(1 - COMMON_ERROR)];
  return shared.map((draw, at) => ({ ...draw, level: common * draw.level + own * shared[order[at]].level }));
}

/** The assumptions under a draw. A higher score for "price" means shoppers who care more about it. */
export function assumptionsAt(prices: readonly number[], given: Assumptions, draw: Draw): Assumptions {
  const rangeOf = (key: keyof Ranges): number => given.ranges?.[key] ?? USUAL_RANGES[key];
  const factor = (key: keyof Ranges, doubt: Doubt): number => rangeOf(key) ** (draw[doubt] / END_OF_RANGE);
  const spread = rangeOf("flexible") * (2 * normalChance(draw.flexible) - 1);
  const drawn = {
    ...given,
    k: (given.k ?? 1) + Number(draw.caution > 0),
    flexible:
      given.flexible &&
      (draw.flexible === 0
        ? given.flexible
        : Math.min(Math.max(MOST_FLEXIBLE, given.flexible), given.flexible * (1 + spread))),
  };
  const level = factor("level", "level");
  if (!given.forecast) {
    const rescaled = withScaleTimes(prices, drawn, 1 / factor("scale", "price"));
    return { ...withBuyOddsTimes(rescaled, factor("recapture", "recapture")), shoppers: level * given.shoppers };
  }
  const { sensitivity, recapture } = given.forecast;
  const forecast = {
    ...given.forecast,
    recapture: withOddsTimes(recapture, factor("recapture", "recapture")),
    sensitivity:
      "scale" in sensitivity
        ? { scale: sensitivity.scale / factor("scale", "price") }
        : { salesLost: withOddsTimes(sensitivity.salesLost, factor("salesLost", "price")) },
  };
  const found = shoppersFromForecast(prices, forecast);
  const flexibleScale = given.flexibleScale && (given.flexibleScale * found.scale) / given.scale;
  return { ...drawn, ...found, shoppers: level * found.shoppers, flexibleScale, forecast };
}

/** The shoppers of all types under a draw. */
export function demandAt(prices: readonly number[], types: readonly Assumptions[], draw: Draw): Demand {
  return demandOf(
    prices,
    types.map((type) => assumptionsAt(prices, type, draw)),
  );
}

export function withOddsTimes(share: number, factor: number): number {
  return (factor * share) / (1 + (factor - 1) * share);
}

/** Valuations move with the scale so that today's shares stay as they are. */
export function withScaleTimes(prices: readonly number[], given: Assumptions, factor: number): Assumptions {
  return {
    ...given,
    valuations: prices.map((price, product) => price + factor * (given.valuations[product] - price)),
    scale: factor * given.scale,
    flexibleScale: given.flexibleScale && factor * given.flexibleScale,
  };
}

export function withBuyOddsTimes(given: Assumptions, factor: number): Assumptions {
  return { ...given, valuations: given.valuations.map((valuation) => valuation + given.scale * Math.log(factor)) };
}
