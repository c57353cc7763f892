// What the benchmarks share. They print figures and ratios from one run, and never fail on a time.

/** Milliseconds for one run. */
export async function timeOnce(run: () => unknown): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** Milliseconds of processor time for one run, which other work on the machine hardly moves. */
export async function cpuTimeOnce(run: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Milliseconds a call, warm: the median of seven batches that together take about `budget` milliseconds. */
export async function timeWarm(run: () => unknown, budget = 700): Promise<number> {
  let calls = 0;
  const start = performance.now();
  for (; calls === 0 || performance.now() - start < budget / 2; calls++) await run();
  const batch = Math.ceil(calls / 4);
  const times: number[] = [];
  for (let round = 0; round < 7; round++) {
    times.push(
      await timeOnce(async () => {
        for (let call = 0; call < batch; call++) await run();
      }),
    );
  }
  return median(times) / batch;
}

export function formatTime(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toPrecision(3)} s`;
  return milliseconds >= 1 ? `${milliseconds.toPrecision(3)} ms` : `${(milliseconds * 1000).toPrecision(3)} µs`;
}

export function formatRatio(ratio: number): string {
  return ratio.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function heading(title: string): void {
  console.log(`\n${title}`);
}

export function report(label: string, figure: string, target?: string): void {
  console.log(`  ${label.padEnd(46)} ${figure}${target ? `  (target: ${target})` : ""}`);
}
