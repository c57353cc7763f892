import { formatMoneyChange, formatPercentChange, relativeChange } from "../src/sheet/sentences/amounts";

/** A change as a percentage of its baseline where that makes sense, and in money where not. */
export function formatChange(change: number, baseline: number): string {
  const fraction = relativeChange(change, baseline);
  return fraction === null ? formatMoneyChange(change) : formatPercentChange(fraction);
}
