import { getNiceTickValues } from "recharts";
import type { PricePoint } from "../../src/engine/advise/reports";

interface Axis {
  readonly domain: [number, number];
  readonly ticks: number[];
}

/**
 * The part of the curve that is worth drawing. At low prices it falls so far that a gain of a few percent would look
 * flat, so the window reaches below today's level only about as far as the gain rises above it.
 */
export function chartWindow(
  curve: readonly PricePoint[],
  today: number,
  plan: number,
): { prices: Axis; profits: Axis } {
  const levels = curve.map(({ profit }) => profit);
  const peak = Math.max(plan, ...levels);
  const [lower, upper] = [Math.min(peak, today), Math.max(peak, today)];
  const depth = Math.max(1.5 * (upper - lower), 0.02 * Math.abs(upper));
  const profits = axisOver(Math.max(lower - depth, Math.min(today, ...levels)), upper);
  const firstInView = levels.findIndex((level) => level >= profits.domain[0]);
  const first = curve[Math.max(0, firstInView - 1)];
  return { prices: axisOver(first.opaquePrice, curve[curve.length - 1].opaquePrice), profits };
}

function axisOver(low: number, high: number): Axis {
  const ticks = getNiceTickValues([low, high], 5, true, "snap125");
  return { domain: [ticks[0], ticks[ticks.length - 1]], ticks };
}
