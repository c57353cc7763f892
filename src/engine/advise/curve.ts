import { allOf, ceilingOf, membersOf, type Offer } from "../model/market";
import type { Work } from "../numerics/work";
import { earningsAt } from "../simulate/evaluate";
import { EXACT } from "./exact-earnings";
import type { PricePoint } from "./reports";
import { earningsFor } from "./sales";
import type { Study } from "./study";

const STEPS = 48;
/** In scales from the plan's price. Further down the losses dwarf the gain, and further up nobody buys. */
const BELOW = 1.25;
const ABOVE = 4;

/** Earnings against the opaque price, around the offer's own. */
export function* priceCurve({ market, rules, shoppers }: Study, offer: Offer): Work<PricePoint[]> {
  const shown = offer.opaquePrice === null ? { ...offer, pool: rules?.eligible ?? allOf(market) } : offer;
  const members = membersOf(shown);
  if (members.length === 0) return [];
  const ceiling = ceilingOf(market, members);
  const centre = offer.opaquePrice ?? ceiling;
  const low = Math.max(0, centre - BELOW * market.scale);
  const high = Math.min(ceiling, centre + ABOVE * market.scale);
  const grid = Array.from({ length: STEPS }, (_, step) => low + ((high - low) * step) / STEPS);
  const prices = [...new Set([...grid, centre, high])].sort((a, b) => a - b);
  const earnings = yield* earningsAt(market, shown, prices, EXACT);
  return prices.map((opaquePrice, point) => ({ opaquePrice, ...earningsFor(shoppers, earnings[point]) }));
}
