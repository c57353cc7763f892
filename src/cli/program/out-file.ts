import { accessSync, constants, lstatSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { InputError } from "../../sheet/input-error";
import { fileError } from "./file-error";

const CURE = "Give --out a file in a folder that you can write to.";
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function formatOf(file: string): "csv" | "xlsx" {
  const format = extname(file).slice(1).toLowerCase();
  if (format === "csv" || format === "xlsx") return format;
  const cure = "End its name in .csv or .xlsx, or give - for CSV on standard output.";
  throw new InputError({ code: "unknownFormat", place: file, problem: "OPQ cannot write this kind of file.", cure });
}

export function requireWritable(file: string, force: boolean): void {
  try {
    accessSync(dirname(file), constants.W_OK);
    if (force || !lstatSync(file, { throwIfNoEntry: false })) return;
  } catch (error) {
    throw fileError(error, file, CURE);
  }
  const cure = "Choose another name, or add --force to replace it.";
  throw new InputError({ code: "fileExists", place: file, problem: "This file exists already.", cure });
}

/** The file appears whole or not at all, and an older one stays as it was until then. */
export function writeWhole(file: string, bytes: Uint8Array, force: boolean): void {
  // A signal that has a listener waits until this synchronous code is through, so no draft is ever left behind.
  for (const signal of STOP_SIGNALS) process.once(signal, () => process.kill(process.pid, signal));
  const draft = join(dirname(file), `.opq-${process.pid}-${Date.now()}.tmp`);
  try {
    writeFileSync(draft, bytes, { flag: "wx" });
    requireWritable(file, force);
    renameSync(draft, file);
  } catch (error) {
    throw fileError(error, file, CURE);
  } finally {
    rmSync(draft, { force: true });
  }
}
