import { advise, adviseAfterCancel } from "../engine/advise/advice";
import { type Design, type Prospects, prospectsOf } from "../engine/advise/pilot/design";
import { type Review, type ReviewInput, reviewOf } from "../engine/advise/pilot/review";
import { type MarketResult, type MarketsSoFar, solveMarkets } from "../engine/advise/plan-report";
import type { Advice, PlanReport, Study } from "../engine/advise/reports";
import { reportSteadyPlan } from "../engine/advise/steady-plan";
import type { History } from "../engine/estimate/choice-sets";
import { fitHistory, type FitOptions } from "../engine/estimate/fit";
import type { Fit } from "../engine/estimate/fit-result";
import type { Progress, Work } from "../engine/numerics/work";
import { planSeason, seasonAfterCancel, type SeasonProgress } from "../engine/season/plan-season";
import type { Season } from "../engine/season/season";
import type { SeasonChoice } from "../engine/season/season-search";
import type { SearchProgress, Solution } from "../engine/solve/plan";
import { type PoolsToTry, type PoolTrial, tryPools } from "../engine/solve/pool-trials";

/** What each kind of job takes, reports and gives. All of it is plain data, and the same input gives the same result. */
interface Kinds {
  fit: { input: { history: History; options: FitOptions }; report: Progress; result: Fit };
  advice: { input: Study; report: SearchProgress; result: Advice };
  adviceAfterCancel: { input: { study: Study; best?: Solution }; report: Progress; result: Advice };
  markets: { input: readonly Study[]; report: MarketsSoFar; result: MarketResult[] };
  season: { input: Season; report: SeasonProgress; result: PlanReport[] };
  seasonAfterCancel: { input: { season: Season; best?: SeasonChoice }; report: Progress; result: PlanReport[] };
  pools: { input: readonly PoolsToTry[]; report: Progress; result: (PoolTrial | null)[][] };
  prospects: { input: Design; report: Progress; result: Prospects };
  review: { input: ReviewInput; report: Progress; result: Review };
}

export type JobKind = keyof Kinds;
export type JobReport<Kind extends JobKind> = Kinds[Kind]["report"];
export type JobResult<Kind extends JobKind> = Kinds[Kind]["result"];

export interface Job<Kind extends JobKind = JobKind> {
  readonly kind: Kind;
  readonly input: Kinds[Kind]["input"];
}

const WORK: { [Kind in JobKind]: (input: Kinds[Kind]["input"]) => Work<JobResult<Kind>, JobReport<Kind>> } = {
  fit: ({ history, options }) => fitHistory(history, options),
  advice: advise,
  adviceAfterCancel: ({ study, best }) => adviseAfterCancel(study, best),
  markets: (studies) => solveMarkets(studies, reportSteadyPlan),
  season: planSeason,
  seasonAfterCancel: ({ season, best }) => seasonAfterCancel(season, best),
  pools: tryPools,
  prospects: prospectsOf,
  review: reviewOf,
};

export function workOf<Kind extends JobKind>({ kind, input }: Job<Kind>): Work<JobResult<Kind>, JobReport<Kind>> {
  return WORK[kind](input);
}
