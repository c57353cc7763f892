// Prices that look like slips, such as a stay's total among nightly rates. One of them can decide a whole fit.
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { type ChoiceSets, overOccasions } from "./choice-sets";

export interface WildRow {
  /** In the history. */
  readonly row: number;
  readonly occasion: number;
  /** The product's median price. */
  readonly usual: number;
}

/** Times or over this, against the product's usual price and against how the others stood that day. */
const WILD = 2;
/** Where more occasions than this have such prices, they are this seller's way. */
const RARE = 0.05;

/** The wildest first. */
export function* wildRows(sets: ChoiceSets): Work<WildRow[]> {
  const {
    starts,
    rows,
    products,
    features: [{ medians, deviations }],
  } = sets;
  const levelAt = (at: number): number => (medians[products[at]] > 0 ? 1 + deviations[at] / medians[products[at]] : 1);
  const distance = (level: number): number => Math.max(level, 1 / level);
  const found: (WildRow & { distance: number })[] = [];
  yield* overOccasions(sets, (occasion) => {
    const [first, end] = [starts[occasion], starts[occasion + 1]];
    for (let at = first; at < end; at++) {
      if (distance(levelAt(at)) < WILD) continue;
      let others = 0;
      for (let other = first; other < end; other++) if (other !== at) others += levelAt(other) / (end - first - 1);
      const apart = distance(levelAt(at) / (others || 1));
      if (apart >= WILD) found.push({ row: rows[at], occasion, usual: medians[products[at]], distance: apart });
    }
  });
  return found.length > Math.max(1, RARE * sets.occasionCount)
    ? []
    : found.sort((a, b) => b.distance - a.distance || 0);
}

/** The same sets, with nobody choosing on these occasions. */
export function withoutOccasions(sets: ChoiceSets, occasions: readonly number[]): ChoiceSets {
  const [sold, bought, left] = [sets.sold.slice(), sets.bought.slice(), sets.left?.slice()];
  for (const occasion of occasions) {
    sold.fill(0, sets.starts[occasion], sets.starts[occasion + 1]);
    bought[occasion] = 0;
    if (left) left[occasion] = 0;
  }
  return { ...sets, sold, bought, left, sales: sumOf(bought) };
}
