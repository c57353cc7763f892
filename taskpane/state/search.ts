import { dequal } from "dequal";
import { labelOf } from "../../src/cells/cell";
import type { MarketResult } from "../../src/engine/advise/plan-report";
import type { MarketsInputs, TableMarket } from "../../src/pricing/inputs";
import type { MarketOutcome } from "../../src/pricing/outcomes";
import { adviseOnMarket, solveEachMarket } from "../../src/pricing/solve";
import { locateFault } from "../../src/tables/fault-places";
import { inputsOf, marketsInputsOf, placingFaults } from "./form";
import { formOf } from "./pane-state";
import type { MarketsResult, PlanResult } from "./result";
import type { Session } from "./session";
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
    const wasCancelled = task.signal.aborted;
    const result = { kind: "plan", source, ...inputs, advice, fit: form.fit, wasCancelled, sheets: [] } as const;
    store.setState({ result });
    return result;
  } finally {
    store.setState({ running: undefined });
  }
}

const REDRAW_MILLISECONDS = 300;

/** The last result of each market whose inputs are still the same, so that one changed date costs one date's time. */
function knownFrom(
  last: MarketsResult | undefined,
  { settings }: MarketsInputs,
): (market: TableMarket) => MarketResult | undefined {
  const isSameRun = last && dequal(last.settings, settings);
  const byName = new Map(isSameRun ? last.outcomes.map((outcome) => [labelOf(outcome.label), outcome]) : []);
  return ({ name, products, settings: own }) => {
    const earlier = byName.get(name);
    const isSame = earlier && dequal(earlier.products, products) && dequal(earlier.settings, own);
    return isSame && earlier.result.status === "solved" ? earlier.result : undefined;
  };
}

/** Solves each market apart. One that fails does not stop the others, and cancelling keeps those that are done. */
export async function searchMarkets(session: Session, source: SourceOf<"markets">, task: Task): Promise<MarketsResult> {
  const { jobs, store } = session;
  const { table } = source;
  const form = formOf(store.getState());
  const inputs = marketsInputsOf(source, form);
  const known = knownFrom(store.getState().lastMarkets, inputs);
  let shown = { at: 0, outcomes: [] as readonly MarketOutcome[] };
  task.begin("Planning");
  try {
    const outcomes = await placingFaults({ source, form, locate: (fault) => locateFault(fault, table, []) }, () =>
      solveEachMarket(inputs, {
        jobs,
        defaults: "planning",
        locate: (fault, products) => locateFault(fault, table, products),
        known,
        signal: task.signal,
        onProgress: ({ fraction, done, total, outcomes: soFar }) => {
          task.onProgress(fraction);
          // Drawing them must not take the time that is meant for solving them.
          if (Date.now() - shown.at > Math.max(REDRAW_MILLISECONDS, total / 4))
            shown = { at: Date.now(), outcomes: soFar() };
          store.setState({ running: { kind: "markets", done, total, outcomes: shown.outcomes } });
        },
      }),
    );
    const wasCancelled = task.signal.aborted;
    const result = { kind: "markets", source, ...inputs, outcomes, wasCancelled, sheets: [] } as const;
    store.setState({ result, lastMarkets: result });
    return result;
  } finally {
    store.setState({ running: undefined });
  }
}
