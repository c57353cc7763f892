import type { MarketResult, MarketsSoFar } from "../engine/advise/plan-report";
import type { Advice, PlanReport, Study } from "../engine/advise/reports";
import type { History } from "../engine/estimate/choice-sets";
import type { FitOptions } from "../engine/estimate/fit";
import type { Fit } from "../engine/estimate/fit-result";
import type { Progress } from "../engine/numerics/work";
import type { SeasonProgress } from "../engine/season/plan-season";
import type { Season } from "../engine/season/season";
import type { SeasonChoice } from "../engine/season/season-search";
import type { SearchProgress, Solution } from "../engine/solve/plan";
import type { PoolsToTry } from "../engine/solve/pool-trials";
import type { Job, JobKind, JobReport, JobResult } from "./job";
import type { StartWorker } from "./worker-protocol";
import { type JobControl, WorkerSlot } from "./worker-slot";

export interface JobHost {
  /** Without it, or wherever a worker fails, jobs run in slices on this thread. */
  readonly startWorker?: StartWorker;
  /** The most workers to use for many markets; 1 if absent. */
  readonly workers?: number;
  /** How long workers wait for another job before they end. If absent they end at once, so that a program can exit. */
  readonly waitMilliseconds?: number;
}

/** Runs long jobs off the page's thread. Its workers end by themselves, so there is nothing to close. */
export class JobClient {
  private readonly idle: WorkerSlot[] = [];
  private holders = 0;
  private wait?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: JobHost = {}) {}

  /** Keeps the workers from one job of `task` to the next. A new one runs slowly until it has compiled the engine. */
  async keepingWorkers<Result>(task: () => Promise<Result>): Promise<Result> {
    this.holders++;
    clearTimeout(this.wait);
    try {
      return await task();
    } finally {
      if (--this.holders === 0) this.releaseWorkers();
    }
  }

  /** Aborting rejects with the signal's reason. */
  fit(history: History, options: FitOptions = {}, control: JobControl<Progress> = {}): Promise<Fit> {
    return this.run({ kind: "fit", input: { history, options } }, control);
  }

  /** Aborting does not reject: it gives the advice on the best plan found so far. */
  async advise(study: Study, { signal, onProgress }: JobControl<SearchProgress> = {}): Promise<Advice> {
    let best: Solution | undefined;
    const remember = (progress: SearchProgress): void => {
      // A search that starts again after its worker died has yet to catch up.
      const plan = progress.best?.plan;
      if (plan && (!best || plan.profit >= best.plan.profit || plan.stopReason === "proven")) best = progress.best;
      onProgress?.({ fraction: progress.fraction, best });
    };
    try {
      return await this.run({ kind: "advice", input: study }, { signal, onProgress: remember });
    } catch (error) {
      if (!signal?.aborted) throw error;
      return new WorkerSlot().run({ kind: "adviceAfterCancel", input: { study, best } }, {});
    }
  }

  /** One result for each study, in order. Aborting does not reject: it marks those not yet solved as cancelled. */
  async solveMarkets(studies: readonly Study[], control: JobControl<MarketsProgress> = {}): Promise<MarketResult[]> {
    return this.inSlots(Math.max(1, this.host.workers ?? 1), (slots) => solveInSlots(studies, slots, control));
  }

  /**
   * The reports on each season's nights. Aborting does not reject: a season that has begun keeps the best plan found so
   * far, and any other is left undefined.
   */
  async planSeasons(
    seasons: readonly Season[],
    { signal, onProgress }: JobControl<SeasonsProgress> = {},
  ): Promise<(PlanReport[] | undefined)[]> {
    const results = seasons.map((): PlanReport[] | undefined => undefined);
    const fractions = seasons.map(() => 0);
    const best = seasons.map((): SeasonChoice | undefined => undefined);
    const advance = (at: number, fraction: number): void => {
      fractions[at] = fraction;
      onProgress?.({ fraction: fractions.reduce((a, b) => a + b) / seasons.length, results, best });
    };
    const waiting = seasons.entries();
    const work = async (): Promise<void> => {
      for (const [at, season] of waiting) {
        if (signal?.aborted) return;
        const remember = (progress: SeasonProgress): void => {
          best[at] = progress.best;
          advance(at, progress.fraction);
        };
        try {
          results[at] = await this.run({ kind: "season", input: season }, { signal, onProgress: remember });
        } catch (error) {
          if (!signal?.aborted) throw error;
          results[at] = await this.run({ kind: "seasonAfterCancel", input: { season, best: best[at] } }, {});
        }
        advance(at, 1);
      }
    };
    await Promise.all(Array.from({ length: Math.max(1, this.host.workers ?? 1) }, work));
    return results;
  }

  /** A list of trials for each market, in order. Aborting does not reject: no pool is then tried anywhere. */
  async tryPools(markets: readonly PoolsToTry[], { signal }: JobControl<Progress> = {}): Promise<JobResult<"pools">> {
    const count = Math.min(markets.length, Math.max(1, this.host.workers ?? 1));
    const end = (part: number): number => Math.round((part * markets.length) / count);
    const parts = Array.from({ length: count }, (_, part) => markets.slice(end(part), end(part + 1)));
    try {
      return (await Promise.all(parts.map((input) => this.run({ kind: "pools", input }, { signal })))).flat();
    } catch (error) {
      if (!signal?.aborted) throw error;
      return markets.map(({ pools }) => pools.map(() => null));
    }
  }

  /** Any one job. Aborting rejects with the signal's reason. */
  run<Kind extends JobKind>(job: Job<Kind>, control: JobControl<JobReport<Kind>>): Promise<JobResult<Kind>> {
    return this.inSlots(1, ([slot]) => slot.run(job, control));
  }

  private releaseWorkers(): void {
    const { waitMilliseconds } = this.host;
    const end = (): void => this.idle.splice(0).forEach((slot) => slot.close());
    if (waitMilliseconds) this.wait = setTimeout(end, waitMilliseconds);
    else end();
  }

  private inSlots<Result>(count: number, task: (slots: WorkerSlot[]) => Promise<Result>): Promise<Result> {
    const slots = Array.from({ length: count }, () => this.idle.pop() ?? new WorkerSlot(this.host.startWorker));
    return this.keepingWorkers(() =>
      task(slots).finally(() => {
        for (const slot of slots) {
          if (slot.isReady) this.idle.push(slot);
          else slot.close();
        }
      }),
    );
  }
}

export interface MarketsProgress extends Progress {
  readonly done: number;
  readonly total: number;
  /** One for each study. Those still to come are marked as cancelled. It is the same list each time, and it changes. */
  readonly results: readonly MarketResult[];
}

export interface SeasonsProgress extends Progress {
  /** The reports of each season. Undefined for one that is not done. */
  readonly results: readonly (readonly PlanReport[] | undefined)[];
  /** What a cancel would keep of each season that has begun. */
  readonly best: readonly (SeasonChoice | undefined)[];
}

/** Large enough that messaging costs little, and small enough that the page handles one message without stalling. */
const MOST_PRODUCTS_IN_CHUNK = 1000;
/** With several chunks to a slot, none waits long for the last. */
const CHUNKS_PER_SLOT = 8;

const CANCELLED: MarketResult = { status: "cancelled" };

/** Shares markets out among slots, a chunk at a time. An abort keeps every result that has come in. */
async function solveInSlots(
  studies: readonly Study[],
  slots: readonly WorkerSlot[],
  { signal, onProgress }: JobControl<MarketsProgress>,
): Promise<MarketResult[]> {
  const total = studies.length;
  const results = studies.map(() => CANCELLED);
  const chunks = chunksOf(studies, Math.ceil(total / (slots.length * CHUNKS_PER_SLOT)));
  let done = 0;
  const keep = (first: number, arrived: readonly MarketResult[]): void => {
    arrived.forEach((result, index) => {
      if (results[first + index] === CANCELLED) done++;
      results[first + index] = result;
    });
    onProgress?.({ fraction: done / total, done, total, results });
  };
  const work = async (slot: WorkerSlot): Promise<void> => {
    try {
      for (const { first, input } of chunks) {
        const onProgress = (soFar: MarketsSoFar): void => keep(first, soFar.results);
        keep(first, await slot.run({ kind: "markets", input }, { signal, onProgress }));
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
  };
  await Promise.all(slots.map(work));
  return results;
}

function* chunksOf(studies: readonly Study[], mostMarkets: number): Generator<{ first: number; input: Study[] }> {
  for (let first = 0, end = 0; first < studies.length; first = end) {
    let products = 0;
    while (end < studies.length && end - first < mostMarkets && products < MOST_PRODUCTS_IN_CHUNK) {
      products += studies[end++].catalog.listPrices.length;
    }
    yield { first, input: studies.slice(first, end) };
  }
}
