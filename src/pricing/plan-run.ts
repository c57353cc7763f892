import { inSteps } from "../cells/grid";
import type { InputFault } from "../cells/input-error";
import type { MarketResult } from "../engine/advise/plan-report";
import type { Advice, Study } from "../engine/advise/reports";
import { ModelError, type ModelFault } from "../engine/model/model-error";
import { requireSoundPriceRules } from "../engine/solve/allowed-prices";
import type { Plan } from "../engine/solve/plan";
import { drive } from "../jobs/drive";
import { JobClient, type MarketsProgress } from "../jobs/job-client";
import type { JobControl } from "../jobs/worker-slot";
import { planWithCommonPools } from "./common-pool";
import type { Inputs, MarketReading, TableMarket } from "./inputs";
import { marketsToPlan } from "./market-dates";
import { nameOf } from "./market-key";
import type { MarketOutcome } from "./outcomes";
import { loadedInStudy } from "./previous-run";
import type { Product } from "./product-fields";
import { inputsOf, type Run, singleMarket, studyIn } from "./run";
import { priceRulesOf } from "./study";

/** Finds the cell that a fault of the engine is about, among the rows of a market. */
export type Locate = (fault: ModelFault, products: readonly Product[]) => InputFault;

export interface RunProgress extends Pick<MarketsProgress, "fraction" | "done" | "total"> {
  /** Per shopper, where a single market is advised on. */
  readonly best?: Plan;
  /** Works them out, with the markets that are still to come as cancelled. */
  outcomes(): MarketOutcome[];
}

export interface Planning extends JobControl<RunProgress> {
  readonly jobs: JobClient;
  readonly locate: Locate;
  /** Whether a run of one also gets its strategies, sensitivity and price curve, which take longer. */
  readonly withAdvice?: boolean;
  /** The result of an earlier run on the very same inputs, if there is one. */
  readonly known?: (market: TableMarket) => MarketResult | undefined;
}

export interface AdvisedMarket extends Inputs {
  readonly advice: Advice;
}

export interface PlannedRun extends Run {
  /** One for each market within the dates to plan. */
  readonly outcomes: readonly MarketOutcome[];
  /** For a run of one that was planned with advice. */
  readonly single?: AdvisedMarket;
}

/**
 * Plans each market. One that fails does not stop the others. Aborting keeps the markets that are done, or the best
 * plan so far of one that is advised on. Throws a `ModelError` for a setting that every market lacks, and
 * for rules that contradict each other.
 */
export async function planRun(run: Run, planning: Planning): Promise<PlannedRun> {
  requireSoundPriceRules(priceRulesOf(run.settings));
  const markets = marketsToPlan(run);
  const market = singleMarket(run);
  if (market && planning.withAdvice) return adviseOn(run, market, planning);
  if (!run.settings.samePool || run.markets.length < 2)
    return { ...run, outcomes: await solveApart({ ...run, markets }, planning) };
  const { jobs, signal, onProgress } = planning;
  const outcomes = await planWithCommonPools(
    { ...run, markets },
    {
      tryPools: (trials) => jobs.tryPools(trials, { signal }),
      solve: (some, isShown) =>
        solveApart({ ...run, markets: some }, { ...planning, onProgress: isShown ? onProgress : undefined }),
    },
  );
  return { ...run, outcomes };
}

async function adviseOn(run: Run, market: TableMarket, { jobs, signal, onProgress }: Planning): Promise<PlannedRun> {
  const inputs = inputsOf(run, market);
  const advice = await jobs.advise(studyIn(run, inputs), {
    signal,
    onProgress: ({ fraction, best }) =>
      onProgress?.({ fraction, done: 0, total: 1, best: best?.plan, outcomes: () => [] }),
  });
  return {
    ...run,
    outcomes: [{ ...market, result: { status: "solved", report: advice } }],
    single: { ...inputs, advice },
  };
}

async function solveApart(run: Run, { jobs, locate, known, signal, onProgress }: Planning): Promise<MarketOutcome[]> {
  const { markets } = run;
  const studies: Study[] = [];
  const settled = new Map<MarketReading, MarketResult>();
  let refusal: ModelError | undefined;
  let isAnyKnown = false;
  const prepare = (index: number): void => {
    const market = markets[index];
    if (market.fault) return;
    const earlier = known?.(market);
    if (earlier) {
      isAnyKnown = true;
      return void settled.set(market, earlier);
    }
    try {
      const study = studyIn(run, inputsOf(run, market));
      studies.push(market.loaded ? { ...study, loaded: loadedInStudy(market.loaded, market.products) } : study);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      refusal ??= error;
      settled.set(market, { status: "failed", fault: error.fault });
    }
  };
  await drive(inSteps(markets.length, prepare), { signal });
  if (refusal && studies.length === 0 && !isAnyKnown) throw refusal;

  const outcomesOf = (results: readonly MarketResult[]): MarketOutcome[] => {
    let next = 0;
    return markets.map((market): MarketOutcome => {
      if (market.fault)
        return { ...nameOf(market), products: [], settings: {}, result: { status: "failed", fault: market.fault } };
      const result = settled.get(market) ?? results[next++] ?? { status: "cancelled" };
      const located = result.status === "failed" ? { ...result, fault: locate(result.fault, market.products) } : result;
      return { ...market, result: located };
    });
  };
  const report = ({ results, ...progress }: MarketsProgress): void =>
    onProgress?.({ ...progress, outcomes: () => outcomesOf(results) });
  report({ fraction: 0, done: 0, total: studies.length, results: [] });
  return outcomesOf(await jobs.solveMarkets(studies, { signal, onProgress: report }));
}
