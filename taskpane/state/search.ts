import { adviseOnMarket, solveEachMarket } from "../../src/pricing/solve";
import { locateFault } from "../../src/tables/fault-places";
import { inputsOf, marketsInputsOf, placingFaults } from "./form";
import type { MarketsResult, PlanResult } from "./result";
import { formOf, type Session } from "./session";
import type { SourceOf } from "./source";
import type { Task } from "./task-runner";

/** Finds the best plan for one market, and makes it the pane's result. Cancelling keeps the best so far. */
export async function searchPlan(session: Session, source: SourceOf<"products">, task: Task): Promise<PlanResult> {
  const { jobs, store } = session;
  const form = formOf(store.getState());
  const inputs = inputsOf(source, form);
  const running = { kind: "plan", inputs } as const;
  task.begin("Searching for the best plan");
  store.setState({ running });
  try {
    const advice = await placingFaults(
      { source, form, locate: (fault) => locateFault(fault, source.table, inputs.products) },
      () =>
        adviseOnMarket(inputs, {
          jobs,
          defaults: "planning",
          signal: task.signal,
          onProgress: ({ fraction, best }) => {
            task.onProgress(fraction);
            store.setState({ running: { ...running, best: best?.plan } });
          },
        }),
    );
    const estimate = store.getState().estimates.get(source.anchor.sheetId);
    const fitWarnings = estimate?.fit.warnings ?? [];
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
  const form = formOf(store.getState());
  const inputs = marketsInputsOf(source, form);
  task.begin("Solving the markets");
  try {
    const outcomes = await placingFaults({ source, form, locate: (fault) => locateFault(fault, table, []) }, () =>
      solveEachMarket(inputs, {
        jobs,
        defaults: "planning",
        locate: (fault, products) => locateFault(fault, table, products),
        signal: task.signal,
        onProgress: ({ fraction, done, total }) => {
          task.onProgress(fraction);
          store.setState({ running: { kind: "markets", done, total } });
        },
      }),
    );
    const wasCancelled = task.signal.aborted;
    const result = { kind: "markets", source, ...inputs, outcomes, wasCancelled, sheets: [] } as const;
    store.setState({ result });
    return result;
  } finally {
    store.setState({ running: undefined });
  }
}
