// Scripts depend on these keys: add to them, and change none.
import { type Cell, labelOf } from "../cells/cell";
import { describeFault } from "../cells/input-error";
import { verdictSentence } from "../pricing/wording/verdict-sentences";
import { warningSentence } from "../pricing/wording/warning-sentences";
import type { MarketOutcome } from "../sheets/markets-sheets";
import { failedAmong, namesIn, type Solved, solvedAmong } from "./optimize-command";

/** The lines of one JSON object, with a line for each market. */
export function plansJson(outcomes: readonly MarketOutcome[], notes: readonly string[]): string[] {
  const markets = solvedAmong(outcomes).map((market) => JSON.stringify(marketJson(market)));
  const failed = failedAmong(outcomes).map(({ label, fault }) =>
    JSON.stringify({
      market: nameOf(label),
      code: fault.code,
      place: fault.place ?? null,
      message: describeFault(fault),
    }),
  );
  return [
    '{"markets": [',
    ...listed(markets),
    '], "failed": [',
    ...listed(failed),
    `], "notes": ${JSON.stringify(notes)}}`,
  ];
}

function listed(items: readonly string[]): string[] {
  return items.map((item, at) => `  ${item}${at < items.length - 1 ? "," : ""}`);
}

function nameOf(label: Cell): string | null {
  return label === null ? null : labelOf(label);
}

function marketJson(market: Solved): object {
  const { report } = market;
  const { offered, pool, opaquePrice } = report.offer;
  const names = namesIn(market);
  return {
    market: nameOf(market.label),
    offered: names.filter((_, product) => offered[product]),
    pool: names.filter((_, product) => pool[product]),
    opaquePrice,
    revenue: report.revenue,
    profit: report.profit,
    provenBest: report.provenBest,
    upperBound: report.upperBound,
    today: report.today.profit,
    bestWithoutOpaque: report.bestWithoutOpaque.profit,
    uplift: report.uplift,
    shoppers: report.shoppers,
    verdict: report.verdict.kind,
    advice: verdictSentence(report, names),
    warnings: report.warnings.map((warning) => warningSentence(warning, names)),
    opaqueUnits: report.opaque.units,
    products: report.products.map(({ today, planned }, product) => ({
      name: names[product],
      unitsToday: today.units,
      units: planned.units,
    })),
  };
}
