import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { PlanReport } from "../../engine/advise/reports";
import { ModelError } from "../../jobs/job";
import type { Cell } from "../../sheet/cell";
import { InputError, type InputFault } from "../../sheet/input-error";
import type { MarketOutcome } from "../../sheet/layouts/markets";
import type { Results } from "../../sheet/layouts/results";
import { outcomesOf } from "../../sheet/market-outcomes";
import type { Settings } from "../../sheet/settings";
import { soundMarket } from "../../sheet/tables/markets";
import type { Product } from "../../sheet/tables/product";
import { includedProducts, locateFault, studyOf } from "../../sheet/tables/study";
import type { MarketReading, Table } from "../../sheet/tables/table";
import { JobClient } from "../../worker/client";
import type { StartWorker } from "../../worker/messages";
import { atItsFlag } from "../program/option-flags";
import { withProgressBar } from "../program/progress-bar";

export interface Solved extends Pick<MarketOutcome, "label" | "products"> {
  readonly report: PlanReport;
}

const startWorker: StartWorker = ({ onMessage, onFailure }) =>
  new Worker(join(__dirname, "thread.js")).on("message", onMessage).on("error", onFailure).on("exit", onFailure);

/** Solves the markets that could be read, on a thread for each core where there are several of both. */
export async function solveAll(
  markets: readonly MarketReading<Product>[],
  table: Table,
  settings: Settings,
  mostWorkers = availableParallelism(),
): Promise<MarketOutcome[]> {
  const studies = markets.flatMap((market) => (market.fault ? [] : studyOf(market, settings)));
  const workers = Math.min(mostWorkers, studies.length);
  const client = new JobClient(workers > 1 ? { startWorker, workers } : {});
  const results = await withProgressBar("Solving", (onProgress) => client.solveMarkets(studies, { onProgress }));
  return outcomesOf(markets, results, table);
}

/** All that the pane would say of one market, for a results sheet. */
export async function adviseOn(
  reading: MarketReading<Product>,
  table: Table,
  settings: Settings,
): Promise<{ outcome: MarketOutcome; results: Results }> {
  const market = soundMarket(reading);
  const { label, products } = market;
  try {
    const study = studyOf(market, settings);
    const advice = await withProgressBar("Solving", (onProgress) => new JobClient().advise(study, { onProgress }));
    return {
      outcome: { label, products, result: { status: "solved", report: advice } },
      results: { products, settings: { ...settings, ...market.settings }, advice, source: table.grid.sheet },
    };
  } catch (error) {
    throw error instanceof ModelError ? new InputError(atItsFlag(locateFault(error.fault, table, products))) : error;
  }
}

export function solvedAmong(outcomes: readonly MarketOutcome[]): Solved[] {
  return outcomes.flatMap(({ label, products, result }) =>
    result.status === "solved" ? { label, products, report: result.report } : [],
  );
}

export function failedAmong(outcomes: readonly MarketOutcome[]): { label: Cell; fault: InputFault }[] {
  return outcomes.flatMap(({ label, result }) =>
    result.status === "failed" ? { label, fault: atItsFlag(result.fault) } : [],
  );
}

/** The name of each product that a report has an entry for. */
export function namesIn({ products }: Solved): string[] {
  return includedProducts(products).map(({ name }) => name);
}
