// How long guests stay and how early they book, and the stays that make up a forecast by night (docs/planning.md).
import { LIMITS } from "../model/model-error";
import type { Day } from "../numerics/days";
import { sumOf, zeros } from "../numerics/statistics";

export interface StayPattern {
  /** In nights. */
  readonly average: number;
  /** How common stays of 1, 2, 3… nights are. Geometric if absent. */
  readonly mix?: readonly number[];
  /** The days before arrival within which 10%, 20%… 90% of bookings are made. */
  readonly leads?: readonly number[];
  /** The days from the first morning on which a booking can still be made to the season's first night. */
  readonly daysAhead: number;
}

/** The deciles of an exponential wait of three weeks, so that near dates book first. */
const USUAL_LEADS = [2, 5, 7, 11, 15, 19, 25, 34, 48];

/** A tiny weight for every length, so that even a mix of only week-long stays can be tilted to any average. */
const TRACE = 1e-9;

/** The shares of stays of 1, 2, 3… nights: the mix times θ^nights, with the θ that gives the average. */
export function lengthsOf({ average, mix }: Pick<StayPattern, "average" | "mix">): number[] {
  if (average <= 1) return [1];
  const bent = (logTheta: number): number[] => {
    const weights = zeros(LIMITS.nightsInStay).map(
      (_, at) => (mix ? (mix[at] ?? 0) + TRACE : 1) * Math.exp(logTheta * at),
    );
    const total = sumOf(weights);
    return weights.map((weight) => weight / total);
  };
  let [low, high] = [-25, 25];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (sumOf(bent(middle).map((share, at) => share * (at + 1))) < average) low = middle;
    else high = middle;
  }
  return bent(low);
}

/**
 * Turns nightly occupancy into arrivals: for each night, the stays of 1, 2, 3… nights that begin on it. Arrivals fill
 * the gap between `nightly` and the guests who stay on. Where more would stay on than that, stays end early.
 */
export function staysBehind(nightly: readonly number[], days: readonly Day[], lengths: readonly number[]): number[][] {
  const lasting = tailSums(lengths);
  // The first night also has the guests who came before it, each with a part of a stay to go.
  const lastingAtStart = tailSums(lasting);
  const isStart = (night: number): boolean => days[night] - 1 !== days[night - 1];
  const stays = nightly.map(() => zeros(lengths.length));
  const [inHouse, goingOn] = [zeros(nightly.length), zeros(nightly.length)];
  for (let night = 0; night <= nightly.length; night++) {
    const first = Math.max(0, night - lengths.length);
    let total = 0;
    for (let arrival = first; arrival < night; arrival++) {
      const [shares, slept] = [isStart(arrival) ? lastingAtStart : lasting, night - arrival];
      total += goingOn[arrival] = shares[slept] > 0 ? (inHouse[arrival] * shares[slept]) / shares[slept - 1] : 0;
    }
    const kept = isStart(night) || total === 0 ? 0 : Math.min(1, nightly[night] / total);
    for (let arrival = first; arrival < night; arrival++) {
      stays[arrival][night - arrival - 1] = inHouse[arrival] - kept * goingOn[arrival];
      inHouse[arrival] = kept * goingOn[arrival];
    }
    if (night < nightly.length) inHouse[night] = Math.max(0, nightly[night] - kept * total);
  }
  return stays;
}

/** For each position, the sum of that amount and all later ones. */
function tailSums(amounts: readonly number[]): number[] {
  return amounts.map((_, at) => sumOf(amounts.slice(at)));
}

/** Turns a uniform draw into the days between booking and arrival, for an arrival that is so many days away. */
export function leadsWithin({ leads = USUAL_LEADS }: StayPattern, days: number): (draw: number) => number {
  const ends = [0, ...leads, 2 * leads[leads.length - 1]];
  const past = ends.findIndex((lead) => lead > days);
  const reach = past < 0 ? ends.length - 1 : past - (ends[past] - days) / (ends[past] - ends[past - 1]);
  return (draw) => {
    const at = Math.floor(draw * reach);
    return ends[at] + (draw * reach - at) * (ends[at + 1] - ends[at]);
  };
}
