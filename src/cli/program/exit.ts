import { CommanderError } from "commander";
import { InputError } from "../../sheet/input-error";
import { printable } from "./text-table";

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
