import { formatMoneyChange, formatPercentChange, formatUnits, relativeChange } from "../src/sheet/sentences/amounts";

/** What the money of a result is for: "per shopper" or "for 100 shoppers". */
export function perShoppers(shoppers: number): string {
  return shoppers === 1 ? "per shopper" : `for ${formatUnits(shoppers)} shoppers`;
}

/** A change as a percentage of its baseline where that makes sense, and in money where not. */
export function formatChange(change: number, baseline: number): string {
  const fraction = relativeChange(change, baseline);
  return fraction === null ? formatMoneyChange(change) : formatPercentChange(fraction);
}
