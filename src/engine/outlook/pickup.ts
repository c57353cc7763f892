// A night's cancellations and pickup, from the pace of its like nights at the same lead (docs/planning.md).
import type { Books, Pace } from "./books";
import type { LikeNights } from "./like-nights";

/** A prior: this many kept bookings are added, so that a few that all cancelled do not predict that all will. */
const ASSUMED_KEPT = 0.5;

export type LikePace = Pace & { readonly weight: number };

/** The like nights' paces at one lead. Empty where the books cannot be replayed that far. */
export function pacesOf(books: Books, { lastYear, recent }: LikeNights, lead: number): LikePace[] {
  const paces: LikePace[] = [];
  for (const { night, weight } of lastYear.concat(recent)) {
    const pace = books.pace(night, lead);
    if (!pace) continue;
    const { onTheBooks, kept, pickup, demand, rooms } = pace;
    paces.push({ onTheBooks, kept, pickup, demand, rooms, weight });
  }
  return paces;
}

export function meanOver(paces: readonly LikePace[], amountOf: (pace: Pace) => number): number {
  let [total, weights] = [0, 0];
  for (const pace of paces) {
    total += pace.weight * amountOf(pace);
    weights += pace.weight;
  }
  return total / weights;
}

/** The share of what is on the books that will come. */
export function keptShare(paces: readonly LikePace[]): number {
  if (paces.length === 0) return 1;
  const [kept, onTheBooks] = [meanOver(paces, (pace) => pace.kept), meanOver(paces, (pace) => pace.onTheBooks)];
  return Math.min(1, (kept + ASSUMED_KEPT) / (onTheBooks + ASSUMED_KEPT));
}

/**
 * The demand still to come. The part that fits in the house is the mean of two estimates: the like nights' pickup, and
 * the share of their remaining rooms that they filled. The second allows for an emptier night being sold harder.
 */
export function demandFrom(paces: readonly LikePace[], left: number | undefined): number {
  const demand = meanOver(paces, (pace) => pace.demand);
  const theirLeft = meanOver(paces, ({ rooms = NaN, kept }) => Math.max(0, rooms - kept));
  if (left === undefined || !(theirLeft > 0)) return demand;
  const fitting = meanOver(paces, (pace) => Math.min(left, pace.demand));
  const filling = left * Math.min(1, meanOver(paces, ({ pickup }) => pickup) / theirLeft);
  return demand + (filling - fitting) / 2;
}
