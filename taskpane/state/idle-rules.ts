// The rules that cannot change the plan for a table, which the pane leaves out unless they are in use.
import { includedProducts, type MarketReading } from "../../src/pricing/inputs";
import type { Settings } from "../../src/pricing/options";
import { sharesStays } from "../../src/pricing/seasons";
import type { FieldKey } from "./fields";

/** Nothing is idle where there are no markets yet, as with a history that is still to be fitted. */
export function idleRules(
  markets: readonly MarketReading[],
  settings: Pick<Settings, "averageStay" | "stock">,
): FieldKey[] {
  const tables = markets.flatMap((market) => (market.fault ? [] : [includedProducts(market.products)]));
  if (tables.length === 0) return [];
  const hasStays = sharesStays(markets, settings);
  const isIdle: Partial<Record<FieldKey, boolean>> = {
    // It takes a product that is cheaper than a pool of two others.
    undercut: tables.every((products) => {
      const lowest = products.reduce((least, { price }) => Math.min(least, price), Infinity);
      return products.filter(({ price }) => price > lowest).length < 2;
    }),
    // Two products allow only one pool.
    decide: tables.every(({ length }) => length <= 2),
    samePool: hasStays || tables.every(({ length }) => length <= 2),
    effort: hasStays,
  };
  return (Object.keys(isIdle) as FieldKey[]).filter((key) => isIdle[key]);
}
