// The units that are left to sell, where some products have more guests than units.
import { sumOf } from "../numerics/statistics";

export interface StockLine {
  readonly price: number;
  /** Below 0 where it is oversold. Undefined is no limit. */
  readonly left?: number;
  /** Below 0 where more are expected to cancel than to book. */
  readonly forecast?: number;
}

/**
 * Removes negative figures. A negative forecast becomes no demand, and its units return to stock. An oversold product's
 * excess goes to the next dearer products, and then to the next cheaper, so that the house's total stays right.
 */
export function settleStock<Line extends StockLine>(lines: readonly Line[]): Line[] {
  const left = lines.map((line) => (line.left ?? Infinity) - Math.min(0, line.forecast ?? 0));
  const oversold = [...left.keys()].filter((at) => left[at] < 0).sort((a, b) => lines[b].price - lines[a].price);
  const prices = oversold.length > 0 ? [...new Set(lines.map(({ price }) => price))].sort((a, b) => a - b) : [];
  for (const product of oversold) {
    let excess = -left[product];
    left[product] = 0;
    const own = prices.indexOf(lines[product].price);
    for (const price of [...prices.slice(own), ...prices.slice(0, own).reverse()]) {
      if (excess <= 0) break;
      const tier = [...left.keys()].filter((at) => lines[at].price === price && left[at] > 0);
      const room = sumOf(tier.map((at) => left[at]));
      const taken = room === Infinity ? [] : inWholeUnits(tier.map((at) => left[at] * Math.min(1, excess / room)));
      taken.forEach((units, at) => (left[tier[at]] = Math.max(0, left[tier[at]] - units)));
      excess -= room;
    }
  }
  return lines.map((line, at) => ({
    ...line,
    ...(line.left !== undefined && { left: left[at] }),
    ...(line.forecast !== undefined && { forecast: Math.max(0, line.forecast) }),
  }));
}

/** Rounds the amounts so that they add up to their rounded total. */
export function inWholeUnits(amounts: readonly number[]): number[] {
  let [exact, whole] = [0, 0];
  return amounts.map((amount) => {
    const units = Math.round((exact += amount)) - whole;
    whole += units;
    return units;
  });
}
