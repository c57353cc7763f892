import { SingleBar } from "cli-progress";
import { CommanderError } from "commander";
import stringWidth from "string-width";
import { InputError } from "../cells/input-error";
import type { PlanFact } from "../pricing/wording/plan-facts";

export type TextRow = readonly (string | null)[];

/** Text that cannot break a line or send the terminal a command. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ");
}

/** Lines with their cells in columns. `alignment` has an "l" or an "r" for each column. */
export function textTable(rows: readonly TextRow[], alignment: string): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(cell ?? "")));
  const widths = [...alignment].map((_, at) => cells.reduce((most, row) => Math.max(most, widthOf(row[at] ?? "")), 0));
  return cells.map((row) => {
    const padded = row.map((cell, at) => {
      const padding = " ".repeat(widths[at] - widthOf(cell));
      return alignment[at] === "r" ? padding + cell : cell + padding;
    });
    return padded.join("  ").trimEnd();
  });
}

export function factLines(facts: readonly PlanFact[]): string[] {
  return textTable(
    facts.map(({ term, text }) => [term, text]),
    "ll",
  );
}

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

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

export const BAD_INPUT = 2;
const OUR_FAULT = 1;

/** One line on standard error. */
export function tell(message: string): void {
  process.stderr.write(`opq: ${printable(message).trim()}\n`);
}

export function reportUsageError(message: string): void {
  const sentence = message.replace(/^error: /, "").trim();
  tell(`${sentence}${/[.)]$/.test(sentence) ? "" : "."} See --help.`);
}

/** Says what went wrong, unless that has been said. */
export function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof InputError) {
    tell(error.message);
    return BAD_INPUT;
  }
  tell(`Something went wrong that is not the fault of your input: ${String(error)}`);
  return OUR_FAULT;
}

/** A reader that has seen enough, such as `head`, closes the pipe. That is no error. */
export function ignoreClosedPipes(): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = exitCodeFor(error);
  });
}
