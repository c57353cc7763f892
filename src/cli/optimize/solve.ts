import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { PlanReport } from "../../engine/advise/reports";
import { ModelError } from "../../jobs/job";
import type { Cell } from "../../sheet/cell";
import { InputError, type InputFault } from "../../sheet/input-error";
import type { Results } from "../../sheet/layouts/results";
import type { Settings } from "../../sheet/settings";
import { soundMarket } from "../../sheet/tables/markets";
import type { Product } from "../../sheet/tables/product";
import { includedProducts, locateFault, studyOf } from "../../sheet/tables/study";
import type { MarketReading, Table } from "../../sheet/tables/table";
import { JobClient } from "../../worker/client";
import type { StartWorker } from "../../worker/messages";
import { atItsFlag } from "../program/option-flags";
import { withProgressBar } from "../program/progress-bar";

interface Named {
  /** Null where the table has no markets. */
  readonly label: Cell;
  readonly products: readonly Product[];
}

export interface Solved extends Named {
  readonly report: PlanReport;
}

export interface Outcome extends Named {
  readonly result:
    | { readonly status: "solved"; readonly report: PlanReport }
    | { readonly status: "failed"; readonly fault: InputFault };
}

const startWorker: StartWorker = ({ onMessage, onFailure }) =>
  new Worker(join(__dirname, "thread.js")).on("message", onMessage).on("error", onFailure).on("exit", onFailure);

/** Solves the markets that could be read, on a thread for each core where there are several of both. */
export async function solveAll(
  markets: readonly MarketReading<Product>[],
  table: Table,
  settings: Settings,
  mostWorkers = availableParallelism(),
): Promise<Outcome[]> {
  const studies = markets.flatMap((market) => (market.fault ? [] : studyOf(market, settings)));
  const workers = Math.min(mostWorkers, studies.length);
  const client = new JobClient(workers > 1 ? { startWorker, workers } : {});
  const results = await withProgressBar("Solving", (onProgress) => client.solveMarkets(studies, { onProgress }));
  let next = 0;
  return markets.map((market): Outcome => {
    if (market.fault) return { label: market.label, products: [], result: { status: "failed", fault: market.fault } };
    const { label, products } = market;
    const result = results[next++];
    if (result.status === "cancelled") throw new Error("A market was cancelled, though nothing cancels one here.");
    if (result.status === "solved") return { label, products, result };
    return {
      label,
      products,
      result: { status: "failed", fault: atItsFlag(locateFault(result.fault, table, products)) },
    };
  });
}

/** All that the pane would say of one market, for a results sheet. */
export async function adviseOn(
  reading: MarketReading<Product>,
  table: Table,
  settings: Settings,
): Promise<{ outcome: Outcome; results: Results }> {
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

export function solvedAmong(outcomes: readonly Outcome[]): Solved[] {
  return outcomes.flatMap(({ label, products, result }) =>
    result.status === "solved" ? { label, products, report: result.report } : [],
  );
}

export function failedAmong(outcomes: readonly Outcome[]): { label: Cell; fault: InputFault }[] {
  return outcomes.flatMap(({ label, result }) => (result.status === "failed" ? { label, fault: result.fault } : []));
}

/** The name of each product that a report has an entry for. */
export function namesIn({ products }: Solved): string[] {
  return includedProducts(products).map(({ name }) => name);
}
