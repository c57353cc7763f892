import { dequal } from "dequal";
import { InputError } from "../../src/cells/input-error";
import type { MarketResult } from "../../src/engine/advise/plan-report";
import type { TableMarket } from "../../src/pricing/inputs";
import type { MarketOutcome } from "../../src/pricing/outcomes";
import { planRun, type RunProgress } from "../../src/pricing/plan-run";
import { startingFrom } from "../../src/pricing/previous-run";
import { type Run, singleMarket } from "../../src/pricing/run";
import { doubtfulEdits } from "../../src/sheets/doubtful-edits";
import type { LastLoad } from "../../src/sheets/last-load";
import { lineOf } from "../../src/sheets/load-sheet";
import { placingFaults, runOf } from "./form";
import { readLoadSheet } from "./own-sheets";
import { formOf, type RunningSearch } from "./pane-state";
import type { Result } from "./result";
import type { Session } from "./session";
import type { SourceOf } from "./source";
import type { Task } from "./task-runner";

const REDRAW_MILLISECONDS = 300;

/** The last result of each market whose inputs are still the same, so that one changed date costs one date's time. */
function knownFrom(last: Result | undefined, { settings }: Run): (market: TableMarket) => MarketResult | undefined {
  const isSameRun = last && dequal(last.settings, settings);
  const byName = new Map(isSameRun ? last.outcomes.map((outcome) => [outcome.name, outcome]) : []);
  return ({ name, products, settings: own, sharedPool, runChance, loaded }) => {
    const earlier = byName.get(name);
    const isSame =
      earlier &&
      dequal(
        [earlier.products, earlier.settings, earlier.sharedPool, earlier.runChance],
        [products, own, sharedPool, runChance],
      );
    return isSame && earlier.result.status === "solved" && standsAsPlanned(loaded, earlier)
      ? earlier.result
      : undefined;
  };
}

/** Whether the load sheet has just what an earlier plan says. */
function standsAsPlanned(loaded: TableMarket["loaded"], earlier: MarketOutcome): boolean {
  if (!loaded || !loaded.offer) return !loaded && !earlier.loaded;
  const [{ price, allotment, pool }, line] = [loaded.offer, lineOf(earlier, {})];
  return (
    loaded.hasSameInputs &&
    dequal(loaded.typed, earlier.loaded?.typed ?? {}) &&
    dequal([price, allotment, pool], [line?.price, line?.allotment, line?.view?.pool])
  );
}

/** A figure on the load sheet that looks like a slip stops the run, unless the seller says that it is meant. */
async function settleDoubts({ runner }: Session, last: LastLoad, run: Run, mayAsk: boolean): Promise<void> {
  for (const doubt of doubtfulEdits(last, run)) {
    const question = { title: `Check ${doubt.place}`, body: doubt.problem, action: "Yes, keep it" };
    if (!mayAsk || !(await runner.confirm(question))) throw new InputError(doubt);
  }
}

/** Plans the table from its load sheet, and makes that the pane's result. Cancelling keeps what has been found. */
export async function search(
  session: Session,
  source: SourceOf<"markets">,
  task: Task,
  mayAsk = true,
): Promise<Result> {
  const { jobs, store, workbook } = session;
  const { locate } = source;
  const form = formOf(store.getState());
  const run = runOf(source, form);
  const single = singleMarket(run);
  const last = single ? undefined : (await readLoadSheet(workbook, source, task))?.last;
  const known = knownFrom(store.getState().lastMarkets, run);
  let shown: Pick<RunningSearch, "outcomes" | "drafts"> = { outcomes: [] };
  let shownAt = 0;
  const onProgress = ({ fraction, outcomes, drafts, ...progress }: RunProgress): void => {
    task.onProgress(fraction);
    // Redraws are throttled, so that drawing does not slow the solving. The first dates are drawn at once.
    if (Date.now() - shownAt > Math.max(REDRAW_MILLISECONDS, progress.total / 4)) {
      const found = drafts?.() ?? [];
      const isAnyPlanned = found.length > 0 || progress.done > 0;
      if (isAnyPlanned || shown.outcomes.length === 0) shown = { outcomes: outcomes(), drafts: found };
      if (isAnyPlanned) shownAt = Date.now();
    }
    store.setState({ running: { run, ...progress, ...shown } });
  };
  task.begin(single ? "Searching for the best plan" : "Planning");
  store.setState({ running: { run, done: 0, total: run.markets.length, outcomes: [] } });
  try {
    const planned = await placingFaults(
      { source, form, locate: (fault) => locate(fault, single?.products ?? []) },
      async () => {
        if (last) await settleDoubts(session, last, run, mayAsk);
        const planning = { jobs, locate, known, withAdvice: true, signal: task.signal, onProgress };
        return planRun(last ? startingFrom(run, last.rows) : run, planning);
      },
    );
    // Its markets are the table's own, so that it can be told when the table has changed.
    const result = {
      ...planned,
      markets: run.markets,
      source,
      fit: form.fit,
      wasCancelled: task.signal.aborted,
      sheets: [],
    };
    store.setState({ result, ...(!single && { lastMarkets: result }) });
    return result;
  } finally {
    store.setState({ running: undefined });
  }
}
