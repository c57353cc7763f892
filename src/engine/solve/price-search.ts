import { typicalSurplus } from "../model/baseline";
import { gainAt } from "../model/gain";
import { costOf, keptShare, marginOf } from "../model/choice-model";
import type { Pool } from "../model/pool";
import { maximize, type Point } from "../numerics/maximize";
import { kthLowest } from "../numerics/selection";
import type { Meter, Work } from "../numerics/work";
import type { AllowedPrices } from "./allowed-prices";

/** An opaque price, and what it adds to the profit per shopper. */
export interface PricedGain {
  readonly price: number;
  readonly gain: number;
}

type Curve = (price: number) => Work<number>;

/** How closely an interval is scanned: the least number of cells, and their greatest width on the scan's own axis. */
const SCAN_FOR_ONE_PEAK = { cells: 2, width: 0.8 };
const SCAN_FOR_SEVERAL = { cells: 4, width: 0.2 };

/** This many scales above the price at which switching fades, fewer than 1e-13 of the shoppers still switch. */
const FADE = 30;

/**
 * The allowed opaque price with the highest gain, if any has a gain. The curve breaks at each pool price and may have
 * several peaks, so every interval between prices is scanned and every peak refined (docs/model.md).
 */
export function* searchPrice(
  pool: Pool,
  allowed: AllowedPrices,
  meter: Meter,
  onSale?: readonly number[],
): Work<PricedGain | undefined> {
  const curve: Curve = (price) => gainAt(pool, price, meter);
  const { low: floor, high: ceiling } = allowed.rangeFor(pool.model, pool.members, onSale);
  const grid = allowed.gridFor(pool.model, pool.members);
  let best: PricedGain | undefined;
  for (const [low, high] of intervalsOf(pool, Math.max(floor, breakEven(pool)), ceiling)) {
    for (const peak of yield* peaksOf(curve, scanPrices(pool, low, high), pool.model.scale)) {
      const [below, above] = [grid.atOrBelow(peak.x), grid.atOrAbove(peak.x)];
      for (const price of below === above ? [above] : [above, below]) {
        if (price < floor || price > ceiling) continue;
        const gain = price === peak.x ? peak.value : yield* curve(price);
        if (gain > (best?.gain ?? 0)) best = { price, gain };
      }
    }
  }
  return best;
}

/** Below this price every term of eq. (4) is a loss. */
export function breakEven({ model, baseline, members, opaqueCost }: Pool): number {
  let margin = baseline.profit;
  for (const member of members) margin = Math.min(margin, marginOf(model, member));
  return (opaqueCost + margin) / keptShare(model);
}

/** Each interval ends at a pool price, and the next starts just above it, where the curve may have jumped. */
function intervalsOf({ model, members, rank }: Pool, low: number, ceiling: number): [number, number][] {
  const breaks = rank === 1 ? [] : members.map((member) => model.prices[member]).filter((price) => price < ceiling);
  const intervals: [number, number][] = [];
  let start = low;
  for (const end of [...breaks.sort((a, b) => a - b), ceiling]) {
    if (end < start) continue;
    intervals.push([start, end]);
    start = end + 1e-11 * Math.max(end, Math.min(model.scale, ceiling));
  }
  return intervals;
}

/** Prices that are dense where switching fades, as the peaks are there, and ever sparser away from it. */
function scanPrices(pool: Pool, low: number, end: number): number[] {
  const { model, members, baseline, rank, opaqueCost } = pool;
  if (low === end) return [low];
  const values = members.map((member) => (model.prices[member] < end ? -Infinity : model.valuations[member]));
  const fading = Math.max(low, kthLowest(values, rank) - typicalSurplus(model, baseline));
  const high = Math.min(end, fading + FADE * model.scale);

  const hasOnePeak = rank === 1 && !model.commission && members.every((member) => costOf(model, member) === opaqueCost);
  const scan = hasOnePeak ? SCAN_FOR_ONE_PEAK : SCAN_FOR_SEVERAL;
  const reach = 2 * model.scale;
  const [from, to] = [Math.asinh((low - fading) / reach), Math.asinh((high - fading) / reach)];
  const cells = Math.max(scan.cells, Math.ceil((to - from) / scan.width));
  const prices = [low];
  for (let cell = 1; cell < cells; cell++) {
    const price = fading + reach * Math.sinh(from + ((to - from) * cell) / cells);
    if (price > prices[prices.length - 1] && price < high) prices.push(price);
  }
  prices.push(high);
  return prices;
}

function* peaksOf(curve: Curve, prices: readonly number[], scale: number): Work<Point[]> {
  const scan: Point[] = [];
  for (const x of prices) scan.push({ x, value: yield* curve(x) });
  const last = scan.length - 1;
  if (last === 0) return scan;
  const tolerance = Math.max(1e-6 * Math.min(scale, prices[last] - prices[0]), 1e-15 * prices[last]);

  const peaks: Point[] = [];
  for (let index = 0; index <= last; index++) {
    const [left, right] = [scan[Math.max(0, index - 1)], scan[Math.min(last, index + 1)]];
    let middle = scan[index];
    if ((index > 0 && middle.value <= left.value) || middle.value < right.value) continue;
    if (index === 0 || index === last) {
      // An end is a peak only if the curve still climbs as it gets there.
      const x = middle.x + 1e-5 * ((index === 0 ? right.x : left.x) - middle.x);
      const inside = { x, value: yield* curve(x) };
      if (inside.value < middle.value) {
        peaks.push(middle);
        continue;
      }
      middle = inside;
    }
    peaks.push(yield* maximize(curve, [left, middle, right], tolerance));
  }
  return peaks;
}
