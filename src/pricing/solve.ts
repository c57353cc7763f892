import type { MarketResult } from "../engine/advise/plan-report";
import type { MarketOutcome } from "../sheets/markets-sheets";
import { locateFault } from "./inputs";
import type { Product } from "./product-fields";
import type { MarketReading, Table } from "../tables/table";

/** What became of each market of a table, given a result for each that could be read. Every fault has its cell. */
export function outcomesOf(
  markets: readonly MarketReading<Product>[],
  results: readonly MarketResult[],
  table: Table,
): MarketOutcome[] {
  let next = 0;
  return markets.map((market): MarketOutcome => {
    if (market.fault) return { label: market.label, products: [], result: { status: "failed", fault: market.fault } };
    const { label, products } = market;
    const result = results[next++];
    if (result.status !== "failed") return { label, products, result };
    return { label, products, result: { status: "failed", fault: locateFault(result.fault, table, products) } };
  });
}
