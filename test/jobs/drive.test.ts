import { setTimeout as sleep } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { describe, expect, test, vi } from "vitest";

const SCRIPT = buildSync({ entryPoints: ["src/jobs/drive.ts"], bundle: true, write: false, globalName: "jobs" });

/** The driver in a runtime that has only these globals, and a clock that moves only when work says so. */
function driverWith(globals: object) {
  const clock = { time: 0 };
  const context = { ...globals, Date: { now: () => clock.time } };
  const { drive } = runInNewContext(`${SCRIPT.outputFiles[0].text}; jobs`, context);
  function* lasting(milliseconds: number, result: unknown = "done") {
    for (let done = 1; done <= milliseconds; done++) {
      clock.time++;
      yield { fraction: done / milliseconds };
    }
    return result;
  }
  return { drive, lasting, clock };
}

/** A driver whose event loop turns only when the test turns it. */
function steppedDriver() {
  const timers: (() => void)[] = [];
  const driver = driverWith({ setTimeout: (callback: () => void) => timers.push(callback) });
  const turn = () => {
    const start = driver.clock.time;
    timers.splice(0).forEach((callback) => callback());
    return driver.clock.time - start;
  };
  const stretches = () => {
    const lengths = [driver.clock.time];
    while (timers.length > 0) lengths.push(turn());
    return lengths;
  };
  return { ...driver, timers, turn, stretches };
}

describe.each([
  ["setTimeout", { setTimeout }],
  ["MessageChannel", { MessageChannel }],
  ["setImmediate", { setImmediate }],
])("with only %s", (_, globals) => {
  test("long work reports its progress and ends", async () => {
    const { drive, lasting } = driverWith(globals);
    const fractions: number[] = [];
    expect(await drive(lasting(35), { onProgress: ({ fraction }: any) => fractions.push(fraction) })).toBe("done");
    expect(fractions).toEqual([10 / 35, 20 / 35, 30 / 35]);
  });

  test("endless work lets a timer in to abort it", async () => {
    const { drive, lasting } = driverWith(globals);
    await expect(drive(lasting(Infinity), { signal: AbortSignal.timeout(5) })).rejects.toThrow(/timeout/i);
  });
});

test("no timer is used where there is a better way to pause", async () => {
  const timer = vi.fn();
  const { drive, lasting } = driverWith({ MessageChannel, setTimeout: timer });
  await drive(lasting(100));
  expect(timer).not.toHaveBeenCalled();
});

test("short jobs end without a turn of the event loop, and share one timer", async () => {
  const { drive, lasting, timers } = steppedDriver();
  expect(await Promise.all([1, 2, 3].map((job) => drive(lasting(2, job))))).toEqual([1, 2, 3]);
  expect(timers).toHaveLength(1);
});

test("a thousand jobs at once hold the thread no longer than one", async () => {
  const { drive, lasting, stretches } = steppedDriver();
  const jobs = Array.from({ length: 1000 }, (_, job) => drive(lasting(job % 40, job)));
  expect(Math.max(...stretches())).toBe(10);
  expect(await Promise.all(jobs)).toEqual([...jobs.keys()]);
});

test("a short job does not wait for long ones to end", async () => {
  const { drive, lasting, turn } = steppedDriver();
  void drive(lasting(Infinity));
  void drive(lasting(Infinity));
  const short = drive(lasting(3));
  for (let turns = 0; turns < 3; turns++) turn();
  expect(await Promise.race([short, sleep(0, "waiting")])).toBe("done");
});

test("work that is aborted beforehand never starts", async () => {
  const { drive, lasting, clock } = steppedDriver();
  await expect(drive(lasting(5), { signal: { aborted: true, reason: "stop" } })).rejects.toBe("stop");
  expect(clock.time).toBe(0);
});

test("a job that fails, or whose listener does, takes no other with it", async () => {
  const { drive, lasting, stretches } = steppedDriver();
  const fail = () => JSON.parse("{");
  function* failing() {
    yield* lasting(40);
    fail();
  }
  const all = Promise.allSettled([drive(failing()), drive(lasting(40), { onProgress: fail }), drive(lasting(40))]);
  stretches();
  expect((await all).map(({ status }) => status)).toEqual(["rejected", "rejected", "fulfilled"]);
});
