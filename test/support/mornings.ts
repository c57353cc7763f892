// Plans one morning after another as `opq plan --previous` does, with the load sheet in memory.
import type { Grid } from "../../src/cells/cell";
import type { SheetLayout } from "../../src/cells/layout";
import type { Day } from "../../src/engine/numerics/days";
import { finish } from "../../src/engine/numerics/work";
import { JobClient } from "../../src/jobs/job-client";
import { NO_CHOICES, readingChoicesOf } from "../../src/pricing/choices";
import type { MarketReading } from "../../src/pricing/inputs";
import type { Settings } from "../../src/pricing/options";
import { planRun } from "../../src/pricing/plan-run";
import { startingFrom } from "../../src/pricing/previous-run";
import { resolveRun, type RunData } from "../../src/pricing/resolve-settings";
import { madeUpHotelSheets } from "../../src/sheets/examples/made-up-hotel";
import { readLastLoad } from "../../src/sheets/last-load";
import { nextLoad } from "../../src/sheets/next-load";
import { rewritten } from "../../src/sheets/sheet-update";
import { readTables } from "../../src/tables/read-tables";
import { valuesOf } from "./sheets";

export const ANSWERS = { salesLost: 0.2, recapture: 0.7 };

export const gridOf = (layout: SheetLayout): Grid => ({
  sheet: layout.name,
  origin: { row: 0, column: 0 },
  rows: valuesOf(layout),
});

/** The made-up hotel's coming nights, as its list of reservations shows them on a morning. */
export function hotelOn(morning: Day, nights: number): RunData {
  const search = { aim: "to plan", areJoined: true, today: morning } as const;
  const reading = finish(readTables(madeUpHotelSheets(morning).map(gridOf), readingChoicesOf(NO_CHOICES, {}), search));
  return { ...reading, markets: reading.markets.slice(0, nights) };
}

export function withForecasts(markets: readonly MarketReading[], factor: () => number): MarketReading[] {
  return markets.map((market: any) => ({
    ...market,
    products: market.products.map((product) => ({ ...product, forecast: product.forecast * factor() })),
  }));
}

export async function planMorning(data: RunData, flags: Settings, previous?: Grid, jobs = new JobClient()) {
  const last = previous && readLastLoad(previous);
  const run = resolveRun(data, { flags: { ...ANSWERS, ...flags } });
  const planned = await planRun(last ? startingFrom(run, last.rows) : run, { jobs, locate: (fault) => fault });
  const { layout, rules, since } = finish(nextLoad(planned, { last }));
  const sheet = gridOf(last ? rewritten(last.grid, last.formulas, layout, rules) : layout);
  const reports = planned.outcomes.map(({ result }: any) => result.report);
  return { sheet, since, reports, gain: reports.reduce((sum, { profit, today }) => sum + profit - today.profit, 0) };
}

/** How many rows that both sheets have differ in their status, price, allotment or pool. */
export function rowsChanged(before: Grid, after: Grid): number {
  const loaded = ({ rows }: Grid) =>
    new Map(
      rows.slice(1).map((row: any[]) => [row[0]?.text ?? row[0], JSON.stringify([2, 3, 5, 6].map((at) => row[at]))]),
    );
  const [then, now] = [loaded(before), loaded(after)];
  return [...now].filter(([name, cells]) => then.has(name) && then.get(name) !== cells).length;
}
