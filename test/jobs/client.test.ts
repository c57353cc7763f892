import type { Worker } from "node:worker_threads";
import { afterEach, describe, expect, test, vi } from "vitest";
import { advise } from "../../src/engine/advise/advice";
import { solveMarkets } from "../../src/engine/advise/plan-report";
import { fitHistory } from "../../src/engine/estimate/fit";
import { ModelError } from "../../src/engine/model/model-error";
import { exactOutcome } from "../../src/engine/model/outcome";
import { modelOfferOf } from "../../src/engine/model/problem";
import { finish } from "../../src/engine/numerics/work";
import type { SearchProgress } from "../../src/engine/solve/plan";
import { modelProblemOf } from "../../src/engine/solve/search-space";
import { drive } from "../../src/jobs/drive";
import { JobClient } from "../../src/jobs/job-client";
import { CARS, HOTEL, marketStudy } from "../engine/advise/studies";
import { historyOf, purchasesOf, simulateRows } from "../engine/estimate/histories";
import { expectClose } from "../support/expect-close";
import { hardMarket, seeded } from "../support/markets";
import { threads } from "./threads";

// Spied on to tell whether a job ran on this thread.
vi.mock("../../src/jobs/drive", { spy: true });
afterEach(() => {
  vi.useRealTimers();
  vi.mocked(drive).mockClear();
});

const STUDY = marketStudy(HOTEL, { decide: "pool", shoppers: 100, capacity: Array(10).fill(5) });
/** 16 million assortments, one by one. */
const ENDLESS = marketStudy(hardMarket(seeded(1), 24), { search: "exhaustive", effort: 1e9 });
const MARKETS = Array.from({ length: 200 }, (_, seed) => marketStudy(hardMarket(seeded(seed), 6)));
const HISTORY = historyOf(purchasesOf(simulateRows({ occasions: 500 }).rows));

const allEnded = (started: Worker[]) =>
  vi.waitFor(() => expect(started.filter(({ threadId }) => threadId !== -1)).toEqual([]), 10_000);

describe.each([
  ["in threads", true],
  ["in slices", false],
])("%s", (_, threaded) => {
  let started: Worker[];
  const client = () => {
    const host = threads();
    started = host.started;
    return new JobClient(threaded ? { ...host, workers: 2 } : {});
  };
  afterEach(() => allEnded(started));

  test("every job gives what the engine gives", async () => {
    expect(await client().advise(STUDY)).toEqual(finish(advise(STUDY)));
    expect(await client().fit(HISTORY, { buyRate: 0.3 })).toEqual(finish(fitHistory(HISTORY, { buyRate: 0.3 })));
    expect(await client().solveMarkets(MARKETS)).toEqual(finish(solveMarkets(MARKETS)));
    expect(started).toHaveLength(threaded ? 2 : 0);
    expect(vi.mocked(drive).mock.calls.length > 0).toBe(!threaded);
  });

  test("kept workers serve one job after another, and end with the task", async () => {
    const jobs = client();
    const some = MARKETS.slice(0, 20);
    const results = await jobs.keepingWorkers(async () => {
      await jobs.solveMarkets(some);
      await jobs.advise(STUDY);
      return jobs.solveMarkets(some);
    });
    expect(results).toEqual(finish(solveMarkets(some)));
    expect(started).toHaveLength(threaded ? 2 : 0);
  });

  test("a job after a cancelled one gets a new worker", async () => {
    const [jobs, cancel] = [client(), new AbortController()];
    const advice = await jobs.keepingWorkers(async () => {
      await jobs.advise(ENDLESS, { signal: cancel.signal, onProgress: () => cancel.abort() });
      return jobs.advise(STUDY);
    });
    expect(advice).toEqual(finish(advise(STUDY)));
    expect(started).toHaveLength(threaded ? 2 : 0);
  });

  test("a refusal arrives as a ModelError", async () => {
    const error = await client()
      .fit(HISTORY)
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ModelError);
    expect(error.fault).toMatchObject({ code: "buyRateNeeded", field: "buy_rate" });
  });

  test("a bug arrives as itself", async () => {
    await expect(client().fit({} as any)).rejects.toThrow(TypeError);
  });

  test("a cancelled fit rejects", async () => {
    const cancel = new AbortController();
    const fit = client().fit(historyOf(simulateRows({ occasions: 100_000 }).rows), {}, { signal: cancel.signal });
    cancel.abort("enough");
    await expect(fit).rejects.toBe("enough");
  });

  test("a cancelled search gives advice on the best plan that it showed", async () => {
    const cancel = new AbortController();
    let shown: SearchProgress["best"];
    const onProgress = ({ best }: SearchProgress) => (shown = best)?.plan.offer.opaque && cancel.abort();
    const advice = await client().advise(ENDLESS, { signal: cancel.signal, onProgress });
    expect(advice).toMatchObject({ offer: shown?.plan.offer, stopReason: "cancelled", provenBest: false });
    expectClose(advice.profit, finish(exactOutcome(modelProblemOf(ENDLESS).model, modelOfferOf(advice.offer))).profit, {
      relative: 1e-8,
    });
    expect(advice.upperBound).toBeGreaterThanOrEqual(advice.profit);
    expect(advice.sensitivity).toHaveLength(6);
    expect(advice.curve.length).toBeGreaterThan(40);
  });

  test("a search that is cancelled before it starts gives today's plan", async () => {
    const advice = await client().advise(STUDY, { signal: AbortSignal.abort() });
    expect(advice).toMatchObject({ stopReason: "cancelled", offer: { opaque: null } });
    expect(started).toEqual([]);
  });

  test("a bad market does not stop the others", async () => {
    const bad = marketStudy(CARS, { rules: { maxProducts: 1, must: Array(5).fill(true) } });
    const onProgress = vi.fn();
    const results = await client().solveMarkets([MARKETS[0], bad, MARKETS[1]], { onProgress });
    expect(results.map(({ status }) => status)).toEqual(["solved", "failed", "solved"]);
    expect(onProgress).toHaveBeenLastCalledWith({ fraction: 1, done: 3, total: 3, results });
  });

  test("a cancel keeps the markets that are done, even those in the chunk at work", async () => {
    const cancel = new AbortController();
    const onProgress = ({ done }: { done: number }) => done === MARKETS.length && cancel.abort();
    const results = await client().solveMarkets([...MARKETS, ENDLESS], { signal: cancel.signal, onProgress });
    expect(results.map(({ status }) => status)).toEqual([...MARKETS.map(() => "solved"), "cancelled"]);
  });

  test("no markets need no worker", async () => {
    expect(await client().solveMarkets([])).toEqual([]);
    expect(started).toEqual([]);
  });
});

test("workers that may wait serve a later job, and end when a whole wait passes without one", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { startWorker, started } = threads();
  const jobs = new JobClient({ startWorker, waitMilliseconds: 60_000 });
  for (const study of [MARKETS[0], STUDY, MARKETS[0]]) {
    expect(await jobs.advise(study)).toEqual(finish(advise(study)));
    vi.advanceTimersByTime(59_999);
  }
  expect(started).toHaveLength(1);
  vi.advanceTimersByTime(1);
  vi.useRealTimers();
  await allEnded(started);
});

describe("nothing is lost when a worker", () => {
  const small = marketStudy(CARS);

  test.each([
    ["cannot be made", () => expect.unreachable()],
    ["fails as it loads", threads("throw new Error('broken')").startWorker],
    ["ends without a word", threads("").startWorker],
  ])("%s", async (_, startWorker) => {
    expect(await new JobClient({ startWorker }).advise(small)).toEqual(finish(advise(small)));
  });

  test("falls silent", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const silent = { postMessage: vi.fn(), terminate: vi.fn() };
    const advice = new JobClient({ startWorker: () => silent }).advise(small);
    vi.advanceTimersByTime(5000);
    expect(await advice).toEqual(finish(advise(small)));
    expect(silent.terminate).toHaveBeenCalledOnce();
  });

  test("is killed among many markets", async () => {
    const { startWorker, started } = threads();
    const onProgress = () => started.forEach((worker) => void worker.terminate());
    const results = await new JobClient({ startWorker, workers: 2 }).solveMarkets([...MARKETS, ...MARKETS], {
      onProgress,
    });
    expect(results).toEqual(finish(solveMarkets([...MARKETS, ...MARKETS])));
    expect(drive).toHaveBeenCalled();
  });

  test("is killed in a search that is then cancelled", async () => {
    const { startWorker, started } = threads();
    const cancel = new AbortController();
    let inWorker = 0;
    const onProgress = ({ best }: SearchProgress) => {
      if (vi.mocked(drive).mock.calls.length > 0) return cancel.abort();
      inWorker = best?.plan.profit ?? 0;
      if (best) void started[0].terminate();
    };
    const advice = await new JobClient({ startWorker }).advise(ENDLESS, { signal: cancel.signal, onProgress });
    expect(inWorker).toBeGreaterThan(0);
    expect(advice.profit).toBeGreaterThanOrEqual(inWorker);
  });
});
