import { inSteps, placeOf } from "../../src/cells/grid";
import type { Study } from "../../src/engine/advise/study";
import { drive } from "../../src/jobs/drive";
import { locateFault, studyOf } from "../../src/pricing/inputs";
import type { Product } from "../../src/pricing/product-fields";
import { outcomesOf } from "../../src/pricing/solve";
import { hasCosts, type Inputs } from "../../src/sheets/input-blocks";
import type { MarketReading, Table } from "../../src/tables/table";
import { inputsOf, placingFaults, requireScale, searchSettingsOf, sheetSettingsOf } from "./form";
import type { MarketsResult, PlanResult } from "./result";
import { formOf, type Session } from "./session";
import type { SourceOf } from "./source";
import type { Task } from "./task-runner";

/** What a search aims at. Without costs, profit is revenue, and is better called so. */
export function aimOf(inputs: Inputs): "Profit" | "Revenue" {
  return hasCosts(inputs) ? "Profit" : "Revenue";
}

/** Finds the best plan for one market, and makes it the pane's result. Cancelling keeps the best so far. */
export async function searchPlan(session: Session, source: SourceOf<"products">, task: Task): Promise<PlanResult> {
  const { jobs, store } = session;
  const form = formOf(store.getState());
  const inputs = inputsOf(source, form);
  requireScale(inputs.settings);
  const study = studyOf({ products: inputs.products }, inputs.settings);
  const running = { kind: "plan", shoppers: study.shoppers, aim: aimOf(inputs) } as const;
  task.begin("Searching for the best plan");
  store.setState({ running });
  try {
    const advice = await placingFaults(
      { source, form, locate: (fault) => locateFault(fault, source.table, inputs.products) },
      () =>
        jobs.advise(study, {
          signal: task.signal,
          onProgress: ({ fraction, best }) => {
            task.onProgress(fraction);
            store.setState({ running: { ...running, best } });
          },
        }),
    );
    const estimate = store.getState().estimates.get(source.anchor.sheetId);
    const fitWarnings = estimate?.kind === "history" ? estimate.fit.warnings : [];
    const wasCancelled = task.signal.aborted;
    const result = { kind: "plan", source, ...inputs, advice, fitWarnings, wasCancelled, sheets: [] } as const;
    store.setState({ result });
    return result;
  } finally {
    store.setState({ running: undefined });
  }
}

/** Solves each market apart. One that fails does not stop the others, and cancelling keeps those that are done. */
export async function searchMarkets(session: Session, source: SourceOf<"markets">, task: Task): Promise<MarketsResult> {
  const { jobs, store } = session;
  const { table } = source;
  const settings = searchSettingsOf(formOf(store.getState()), sheetSettingsOf(source));
  if (!table.columns.scale) requireScale(settings);
  const markets = settings.scale ? source.markets : source.markets.map((market) => requireOwnScale(market, table));
  const studies: Study[] = [];
  const addStudy = (index: number): void => {
    const market = markets[index];
    if (!market.fault) studies.push(studyOf(market, settings));
  };
  await drive(inSteps(markets.length, addStudy), { signal: task.signal });
  task.begin("Solving the markets");
  store.setState({ running: { kind: "markets", done: 0, total: studies.length } });
  try {
    const results = await jobs.solveMarkets(studies, {
      signal: task.signal,
      onProgress: ({ fraction, done, total }) => {
        task.onProgress(fraction);
        store.setState({ running: { kind: "markets", done, total } });
      },
    });
    const outcomes = outcomesOf(markets, results, table);
    const wasCancelled = task.signal.aborted;
    const result = { kind: "markets", source, settings, outcomes, wasCancelled, sheets: [] } as const;
    store.setState({ result });
    return result;
  } finally {
    store.setState({ running: undefined });
  }
}

/** With no scale for all, a market that leaves its own blank fails alone. */
function requireOwnScale(market: MarketReading<Product>, { grid, columns }: Table): MarketReading<Product> {
  if (market.fault || market.settings.scale || !columns.scale) return market;
  const place = placeOf(grid, { row: market.products[0].row, column: columns.scale.column });
  const [problem, cure] = ["This market has no scale.", "Enter one here, or one for all in the pane."];
  return { name: market.name, label: market.label, fault: { code: "scaleMissing", place, problem, cure } };
}
