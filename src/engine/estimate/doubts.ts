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
  const { ranges, missesOpaque } = given;
  const { level, odds: oddsFactor, overScale } = factorsAt(spreadsOf(given), draw);
  let { shoppers, valuations, scale, flexibleScale, forecast } = given;
  if (forecast) {
    const { units, withdrawn, sensitivity, recapture } = forecast;
    const lostFactor = Math.exp(logPerScore(ranges?.salesLost ?? USUAL_RANGES.salesLost) * draw.price);
    forecast = {
      units,
      withdrawn,
      recapture: withOddsTimes(recapture, oddsFactor),
      sensitivity:
        "scale" in sensitivity
          ? { scale: sensitivity.scale / overScale }
          : { salesLost: withOddsTimes(sensitivity.salesLost, lostFactor) },
    };
    ({ shoppers, valuations, scale } = shoppersFromForecast(prices, forecast));
    flexibleScale &&= (flexibleScale * scale) / given.scale;
  } else {
    scale *= 1 / overScale;
    flexibleScale &&= flexibleScale * (1 / overScale);
    valuations = movedValuations(prices, valuations, 1 / overScale, scale * Math.log(oddsFactor));
  }
  const k = kAt(given, draw);
  const flexible = flexibleAt(given, draw.flexible);
  // One literal, since spreads took longer than the arithmetic.
  return { shoppers: level * shoppers, valuations, scale, k, flexible, flexibleScale, missesOpaque, ranges, forecast };
}

/** The factors that multiply the shoppers and the odds of buying, and that divide a given scale. */
export interface Factors {
  readonly level: number;
  readonly odds: number;
  readonly overScale: number;
}

/** The logarithms of the factors at a score of 1. */
export function spreadsOf({ ranges }: Assumptions): Factors {
  return {
    level: logPerScore(ranges?.level ?? USUAL_RANGES.level),
    odds: logPerScore(ranges?.recapture ?? USUAL_RANGES.recapture),
    overScale: logPerScore(ranges?.scale ?? USUAL_RANGES.scale),
  };
}

export function factorsAt(spreads: Factors, { level, recapture, price }: Draw): Factors {
  return {
    level: Math.exp(spreads.level * level),
    odds: Math.exp(spreads.odds * recapture),
    overScale: Math.exp(spreads.overScale * price),
  };
}

export function kAt({ k = 1 }: Assumptions, { caution }: Draw): number {
  return caution > 0 ? k + 1 : k;
}

function logPerScore(range: number): number {
  return Math.log(range) / END_OF_RANGE;
}

function flexibleAt({ flexible, ranges }: Assumptions, score: number): number | undefined {
  if (!flexible || score === 0) return flexible;
  const spread = (ranges?.flexible ?? USUAL_RANGES.flexible) * (2 * normalChance(score) - 1);
  return Math.min(Math.max(MOST_FLEXIBLE, flexible), flexible * (1 + spread));
}

/** Each one's distance from its price is multiplied by `factor`, and then `shift` is added. */
function movedValuations(prices: readonly number[], given: readonly number[], factor: number, shift = 0): number[] {
  const moved = zeros(prices.length);
  for (let at = 0; at < moved.length; at++) moved[at] = prices[at] + factor * (given[at] - prices[at]) + shift;
  return moved;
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
    valuations: movedValuations(prices, given.valuations, factor),
    scale: factor * given.scale,
    flexibleScale: given.flexibleScale && factor * given.flexibleScale,
  };
}

export function withBuyOddsTimes(given: Assumptions, factor: number): Assumptions {
  return { ...given, valuations: given.valuations.map((valuation) => valuation + given.scale * Math.log(factor)) };
}
