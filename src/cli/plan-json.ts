// Plans as JSON. Scripts depend on these keys: add to them, and change none.
import { type Cell, labelOf } from "../cells/cell";
import { describeFault } from "../cells/input-error";
import { solvedAmong, type SolvedMarket } from "../pricing/outcomes";
import { tallyOf } from "../pricing/wording/markets-summary";
import { chancesOf, type Spread } from "../pricing/wording/risk-facts";
import { fairGains, verdictOfRun } from "../pricing/wording/run-verdict";
import { failuresOf } from "./plan-text";
import type { SolvedFile } from "./solve-file";

/** What `uplift` is measured from. Against today it comes with its chance, its range and a total. */
type Baseline = "today" | "bestWithoutOpaque";

/** The lines of one JSON object, with a line for each market. */
export function plansJson(
  { outcomes, settings, notes }: SolvedFile,
  baseline: Baseline,
  changes?: ReadonlyMap<string, string>,
): string[] {
  const markets = solvedAmong(outcomes, settings).map((market) =>
    JSON.stringify({
      ...marketJson(market, baseline),
      ...(baseline === "today" && { changed: changes?.get(market.name) ?? null }),
    }),
  );
  const tally = tallyOf(outcomes, settings);
  const [today, profit] = [tally.today.profit, tally.planned.profit];
  const total =
    baseline === "today"
      ? `, "total": ${JSON.stringify({ today, profit, uplift: profit - today, headlineUplift: fairGains(tally).gain, ...chancesJson(tally.risk), verdict: verdictOfRun(tally), breakEvenShare: tally.breakEvenShare })}`
      : "";
  const failed = failuresOf(outcomes).map(({ label, fault }) =>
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
    `]${total}, "notes": ${JSON.stringify(notes)}}`,
  ];
}

/** A plan that changes nothing has no chance to speak of. */
function chancesJson(risk: Spread | undefined): object {
  const { chance = null, low = 0, high = 0 } = risk ? chancesOf(risk.gains) : {};
  return { chanceOfGain: chance, upliftLow: low, upliftHigh: high };
}

function listed(items: readonly string[]): string[] {
  return items.map((item, at) => `  ${item}${at < items.length - 1 ? "," : ""}`);
}

function nameOf(label: Cell): string | null {
  return label === null ? null : labelOf(label);
}

function marketJson({ label, view }: SolvedMarket, baseline: Baseline): object {
  const { report } = view;
  return {
    market: nameOf(label),
    offered: view.onSale,
    pool: view.pool,
    opaquePrice: view.opaquePrice,
    revenue: report.revenue,
    profit: report.profit,
    provenBest: report.provenBest,
    upperBound: report.upperBound,
    today: report.today.profit,
    bestWithoutOpaque: report.bestWithoutOpaque.profit,
    uplift: baseline === "today" ? report.profit - report.today.profit : report.uplift,
    shoppers: report.shoppers,
    verdict: report.verdict.kind,
    advice: view.verdict,
    warnings: view.warnings,
    opaqueUnits: report.opaque.units,
    products: view.included.map(({ name, today, planned, stock }) => ({
      name,
      unitsToday: today.units,
      units: planned.units,
      leftToday: stock?.leftToday ?? null,
      left: stock?.left ?? null,
    })),
    status: view.status,
    reason: "reason" in report.verdict ? report.verdict.reason : null,
    discount: view.discount,
    allotment: report.opaque.allotment,
    filledFrom: Object.fromEntries(view.fillers.map(({ name, filled }) => [name, filled])),
    prices: Object.fromEntries(view.included.map(({ name, price, newPrice }) => [name, newPrice ?? price])),
    addedByOpaque: report.uplift,
    breakEvenShare: view.breakEvenShare,
    ...(baseline === "today" && chancesJson(report.risk)),
    ...(report.levers && { strategies: report.levers }),
    ...(report.byType && { types: view.types }),
  };
}
