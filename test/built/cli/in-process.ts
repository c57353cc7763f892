// The program's code, run as if it were launched on a machine with one core. It is compiled once for all commands.
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import { Readable } from "node:stream";
import { vi } from "vitest";
import { runProgram } from "../../../src/cli/program";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** As a launch is read: without a byte order mark. */
const textOf = (chunks: Buffer[]) => new TextDecoder().decode(Buffer.concat(chunks));

let last: Promise<unknown> = Promise.resolve();

/** A process has one folder and one set of streams, so commands take turns. */
export function runInProcess(words: string[], input: string | Uint8Array, folder: string) {
  const result = last.then(() => run(words, input, folder));
  last = result.catch(() => undefined);
  return result;
}

async function run(words: string[], input: string | Uint8Array, folder: string) {
  const [stdout, stderr]: Buffer[][] = [[], []];
  const into = (chunks: Buffer[]) => (data: string | Uint8Array) => chunks.push(Buffer.from(data as string)) > 0;
  const spies = [
    vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input as string)]) as any),
    vi.spyOn(process.stdout, "write").mockImplementation(into(stdout)),
    vi.spyOn(process.stderr, "write").mockImplementation(into(stderr)),
    vi.spyOn(os, "availableParallelism").mockReturnValue(1),
  ];
  syncBuiltinESMExports();
  const [home, listeners] = [process.cwd(), SIGNALS.flatMap((signal) => process.listeners(signal))];
  process.chdir(folder);
  try {
    await runProgram(words);
    return { status: process.exitCode ?? 0, stdout: textOf(stdout), stderr: textOf(stderr) };
  } finally {
    process.chdir(home);
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
    for (const signal of SIGNALS)
      for (const listener of process.listeners(signal))
        if (!listeners.includes(listener)) process.off(signal, listener);
  }
}
