// Whether a pool that many dates share is honest over all of them (docs/planning.md).
import { leastFill } from "../model/choice-model";
import { sumOf } from "../numerics/statistics";

/** A new pool must exceed the least share by this factor, so that a few orders do not drop it tomorrow. */
export const NEW_POOL_MARGIN = 1.2;
/** A lenient margin for quick estimates, which miss half or more of the orders that spill over to a rare member. */
export const HOPEFUL_MARGIN = 1 / 3;

/** Whether each member fills a real share of the orders, given the units that each fills. */
export function fillsHonestly(units: readonly number[], margin = 1): boolean {
  const least = margin * leastFill(sumOf(units), units.length);
  return units.every((each) => each >= least);
}

interface OpenDate {
  /** The orders that each member of the pool fills. */
  readonly units: readonly number[];
  readonly gain: number;
  /** Whether the date is already loaded with this pool. */
  readonly isOnSale?: boolean;
}

/**
 * The dates to close so that the pool is honest over the rest. First to go are those with the largest shortfall of the
 * rarest member for each unit of gain.
 */
export function misleadingAmong<Date extends OpenDate>(dates: readonly Date[], margin = NEW_POOL_MARGIN): Date[] {
  const kept = new Set(dates);
  while (kept.size > 0) {
    const total = dates[0].units.map((_, member) => sumOf([...kept].map(({ units }) => units[member])));
    if (fillsHonestly(total, margin)) break;
    const rarest = total.indexOf(Math.min(...total));
    const lack = ({ units, gain }: Date): number =>
      (margin * leastFill(sumOf(units), units.length) - units[rarest]) / Math.max(gain, 1e-9);
    const choices = [...kept].filter((date) => lack(date) > 0 && !(date.isOnSale && fillsHonestly(total)));
    if (choices.length === 0) break;
    kept.delete(choices.reduce((a, b) => (lack(b) > lack(a) ? b : a)));
  }
  return dates.filter((date) => !kept.has(date));
}
