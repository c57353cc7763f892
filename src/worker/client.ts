import type { MarketResult } from "../engine/advise/market-result";
import type { Advice } from "../engine/advise/reports";
import type { Study } from "../engine/advise/study";
import type { FitOptions } from "../engine/estimate/fit";
import type { Fit } from "../engine/estimate/fitted";
import type { History } from "../engine/estimate/history";
import type { Progress } from "../engine/numerics/work";
import type { Plan, SearchProgress } from "../engine/optimize/problem";
import type { Job, JobKind, JobReport, JobResult } from "../jobs/job";
import { Lane, type Run } from "./lane";
import { solveInLanes, type MarketsProgress } from "./market-pool";
import type { StartWorker } from "./messages";

export interface JobHost {
  /** Without it, or wherever a worker fails, jobs run in slices on this thread. */
  readonly startWorker?: StartWorker;
  /** The most workers to use for many markets; 1 if absent. */
  readonly workers?: number;
}

/** Runs long jobs off the page's thread. Each call starts its own workers and ends them, so there is nothing to close. */
export class JobClient {
  constructor(private readonly host: JobHost = {}) {}

  /** Aborting rejects with the signal's reason. */
  fit(history: History, options: FitOptions = {}, run: Run<Progress> = {}): Promise<Fit> {
    return this.runAlone({ kind: "fit", input: { history, options } }, run);
  }

  /** Aborting does not reject: it gives the advice on the best plan found so far. */
  async advise(study: Study, { signal, onProgress }: Run<SearchProgress> = {}): Promise<Advice> {
    let best: Plan | undefined;
    const remember = (progress: SearchProgress): void => {
      // A search that starts again after its worker died has yet to catch up.
      if (progress.best && (!best || progress.best.profit >= best.profit || progress.best.stopReason === "proven")) {
        best = progress.best;
      }
      onProgress?.({ fraction: progress.fraction, best });
    };
    try {
      return await this.runAlone({ kind: "advice", input: study }, { signal, onProgress: remember });
    } catch (error) {
      if (!signal?.aborted) throw error;
      return new Lane().run({ kind: "adviceAfterCancel", input: { study, best } }, {});
    }
  }

  /** One result for each study, in order. Aborting does not reject: it marks those not yet solved as cancelled. */
  async solveMarkets(studies: readonly Study[], run: Run<MarketsProgress> = {}): Promise<MarketResult[]> {
    const { startWorker, workers = 1 } = this.host;
    const lanes = Array.from({ length: Math.max(1, workers) }, () => new Lane(startWorker));
    try {
      return await solveInLanes(studies, lanes, run);
    } finally {
      for (const lane of lanes) lane.close();
    }
  }

  private runAlone<Kind extends JobKind>(job: Job<Kind>, run: Run<JobReport<Kind>>): Promise<JobResult<Kind>> {
    const lane = new Lane(this.host.startWorker);
    return lane.run(job, run).finally(() => lane.close());
  }
}
