import { SingleBar } from "cli-progress";

const STEPS = 1000;

/** Shows a bar on standard error while a task runs, if that is a terminal, and clears it after. */
export async function withProgressBar<Result>(
  label: string,
  task: (onProgress: (progress: { readonly fraction: number }) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return task(() => undefined);
  // The bar switches no mode of the terminal, so Ctrl-C can end the program at any moment.
  const bar = new SingleBar({ format: `${label} [{bar}] {percentage}%`, clearOnComplete: true, linewrap: true });
  bar.start(STEPS, 0);
  try {
    return await task(({ fraction }) => bar.update(Math.round(fraction * STEPS)));
  } finally {
    bar.stop();
  }
}
