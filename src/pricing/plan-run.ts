import { inSteps } from "../cells/grid";
import type { InputFault } from "../cells/input-error";
import type { MarketResult } from "../engine/advise/plan-report";
import type { Advice } from "../engine/advise/reports";
import { ModelError, type ModelFault } from "../engine/model/model-error";
import { sumOf } from "../engine/numerics/statistics";
import { requireSoundPriceRules } from "../engine/solve/allowed-prices";
import type { Plan } from "../engine/solve/plan";
import { drive } from "../jobs/drive";
import { JobClient, type MarketsProgress, type SeasonsProgress } from "../jobs/job-client";
import type { JobControl } from "../jobs/worker-slot";
import { planWithCommonPools } from "./common-pool";
import type { Inputs, MarketReading, TableMarket } from "./inputs";
import { marketsToPlan } from "./market-dates";
import { nameOf } from "./market-key";
import { OPTIONS } from "./options";
import type { MarketOutcome } from "./outcomes";
import { loadedInStudy } from "./previous-run";
import type { Product } from "./product-fields";
import { inputsOf, type Run, singleMarket, studyIn } from "./run";
import { withVerdictOfRun } from "./season-verdict";
import { hasStays, seasonsOf, type StudiedMarket } from "./seasons";
import { priceRulesOf } from "./study";

/** Finds the cell that a fault of the engine is about, among the rows of a market. */
export type Locate = (fault: ModelFault, products: readonly Product[]) => InputFault;

/** A date in a plan that is still being searched. */
export interface Draft {
  readonly market: TableMarket;
  readonly opaquePrice: number | null;
}

export interface RunProgress extends Pick<MarketsProgress, "fraction" | "done" | "total"> {
  /** The best plan so far, in money per shopper. Set only when a single market is advised on. */
  readonly best?: Plan;
  /** True where the dates of a place are planned together, and so are all done at once. */
  readonly isSeason?: boolean;
  /** Works out the best plan so far for those dates. It is empty until some pool gains. */
  readonly drafts?: () => Draft[];
  /** Computes the outcomes so far. Markets that are not done count as cancelled. */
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
  if (hasStays({ ...run, markets })) return { ...run, outcomes: await solveSeasons({ ...run, markets }, planning) };
  if (!run.settings.samePool || run.markets.length < 2)
    return { ...run, outcomes: await solveApart({ ...run, markets }, planning) };
  const { jobs, signal, onProgress } = planning;
  const outcomes = await jobs.keepingWorkers(() =>
    planWithCommonPools(
      { ...run, markets },
      {
        tryPools: (trials) => jobs.tryPools(trials, { signal }),
        solve: (some, isShown) =>
          solveApart({ ...run, markets: some }, { ...planning, onProgress: isShown ? onProgress : undefined }),
      },
    ),
  );
  return { ...run, outcomes };
}

async function adviseOn(run: Run, market: TableMarket, { jobs, signal, onProgress }: Planning): Promise<PlannedRun> {
  const inputs = inputsOf(run, market);
  const { opaqueAllotment, opaqueOpen } = inputs.settings;
  if (opaqueAllotment || opaqueOpen) {
    throw new ModelError({
      code: "contradiction",
      field: OPTIONS[opaqueOpen ? "opaqueOpen" : "opaqueAllotment"].name,
      problem: "This is for one of many dates or markets, and the table has only one.",
      cure: "Leave it out. An override can close this market, or fix its opaque price.",
    });
  }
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

async function solveApart(run: Run, planning: Planning): Promise<MarketOutcome[]> {
  const { jobs, signal, onProgress } = planning;
  const { studied, outcomesWith } = await prepared(run, planning);
  const outcomesOf = (results: readonly MarketResult[]): MarketOutcome[] =>
    outcomesWith(new Map(results.map((result, at) => [studied[at].market, result])));
  const report = ({ results, ...progress }: MarketsProgress): void =>
    onProgress?.({ ...progress, outcomes: () => outcomesOf(results) });
  report({ fraction: 0, done: 0, total: studied.length, results: [] });
  const studies = studied.map(({ study }) => study);
  return outcomesOf(await jobs.solveMarkets(studies, { signal, onProgress: report }));
}

/** Plans each place as a season. A night depends on its neighbours, so earlier results cannot be reused. */
async function solveSeasons(run: Run, planning: Planning): Promise<MarketOutcome[]> {
  const { jobs, signal, onProgress } = planning;
  const { studied, outcomesWith } = await prepared(run, { ...planning, known: undefined });
  const places = seasonsOf(run, studied);
  const solvedIn = (results: SeasonsProgress["results"]): Map<TableMarket, MarketResult> =>
    new Map(
      results.flatMap((reports = [], place) =>
        reports.map((report, night) => [places[place].markets[night], { status: "solved", report }] as const),
      ),
    );
  const report = ({ fraction, results, best }: SeasonsProgress): void =>
    onProgress?.({
      fraction,
      done: sumOf(results.map((reports) => reports?.length ?? 0)),
      total: studied.length,
      isSeason: true,
      drafts: () =>
        best.flatMap((choice, place) =>
          (choice?.pool.length ? choice.plan : []).map(({ offer }, night) => ({
            market: places[place].markets[night],
            opaquePrice: offer.opaque?.price ?? null,
          })),
        ),
      outcomes: () => outcomesWith(solvedIn(results)),
    });
  report({ fraction: 0, results: [], best: [] });
  const seasons = places.map(({ season }) => season);
  const results = await jobs.planSeasons(seasons, { signal, onProgress: report });
  return withVerdictOfRun(outcomesWith(solvedIn(results)), run.settings);
}

interface Prepared {
  /** The markets that are left to solve. */
  readonly studied: readonly StudiedMarket[];
  /** One for each market of the run. Those without a result are cancelled. */
  outcomesWith(results: ReadonlyMap<MarketReading, MarketResult>): MarketOutcome[];
}

async function prepared(run: Run, { locate, known, signal }: Planning): Promise<Prepared> {
  const { markets } = run;
  const studied: StudiedMarket[] = [];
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
      const inputs = inputsOf(run, market);
      const [study, loaded] = [studyIn(run, inputs), loadedInStudy(market.loaded, inputs)];
      studied.push({ market, study: loaded ? { ...study, loaded } : study });
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      refusal ??= error;
      settled.set(market, { status: "failed", fault: error.fault });
    }
  };
  await drive(inSteps(markets.length, prepare), { signal });
  if (refusal && studied.length === 0 && !isAnyKnown) throw refusal;

  const outcomesWith: Prepared["outcomesWith"] = (results) =>
    markets.map((market): MarketOutcome => {
      if (market.fault)
        return { ...nameOf(market), products: [], settings: {}, result: { status: "failed", fault: market.fault } };
      const result = settled.get(market) ?? results.get(market) ?? { status: "cancelled" };
      const located = result.status === "failed" ? { ...result, fault: locate(result.fault, market.products) } : result;
      return { ...market, result: located };
    });
  return { studied, outcomesWith };
}
