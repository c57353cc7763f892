import type { Command } from "commander";
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, extname, join } from "node:path";
import { InputError } from "../cells/input-error";
import type { SheetLayout } from "../cells/layout";
import { writeCsv } from "../files/csv";
import { writeXlsx } from "../files/xlsx/write-workbook";
import { addTableFlags, fileError, STANDARD_STREAM, type TableFlags } from "./input";
import { printable, tell } from "./terminal";

export interface FileFlags extends TableFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

/** A command's result, in each form that it can take. Only the forms that are asked for get made. */
export interface Output {
  text(): readonly string[];
  /** What is printed in its place where a file is written. */
  headline?(): string | readonly string[];
  json(): readonly string[];
  csv(): SheetLayout["rows"] | Promise<SheetLayout["rows"]>;
  xlsx(): readonly SheetLayout[] | Promise<readonly SheetLayout[]>;
  /** Sentences that are shown whatever is written, except with JSON, which holds them. */
  warnings(): readonly string[];
}

const LINES_AT_A_TIME = 1000;

export function addFileFlags(command: Command, outHelp: string): Command {
  return addTableFlags(command)
    .option("--json", "print JSON in place of the table")
    .option("--out <file>", `${outHelp} to a .csv or .xlsx file; - is CSV on standard output`)
    .option("--force", "let --out replace a file that exists");
}

/** Refuses at the start what could not be written at the end of a long run. */
export function checkDestination(
  { out, json, force = false, actuals }: FileFlags & { readonly actuals?: string },
  inputs: readonly string[],
): void {
  if (out === undefined) return;
  if (out !== STANDARD_STREAM) {
    formatOf(out);
    refuseToReplace(out, [...inputs, ...(actuals === undefined ? [] : [actuals])]);
    requireWritable(out, force);
  } else if (json) {
    const problem = "Both would write to standard output.";
    throw new InputError({ code: "twoOutputs", place: "--json and --out -", problem, cure: "Leave one out." });
  }
}

export function wantsWorkbook({ out }: FileFlags): boolean {
  return out !== undefined && out !== STANDARD_STREAM && formatOf(out) === "xlsx";
}

export async function deliver(output: Output, flags: FileFlags): Promise<void> {
  const { out, json, force = false } = flags;
  if (out !== undefined) {
    const bytes = wantsWorkbook(flags) ? await writeXlsx(await output.xlsx()) : writeCsv(await output.csv());
    if (out === STANDARD_STREAM) writeOut(bytes);
    else writeWhole(out, bytes, force);
  }
  if (json) return print(output.json());
  const warnings = output.warnings().map((sentence) => `Warning: ${sentence}`);
  if (out === STANDARD_STREAM) return warnings.forEach(tell);
  const lines = out === undefined ? output.text() : [...[output.headline?.() ?? []].flat(), `Wrote ${out}`];
  print([...lines, ...(warnings.length > 0 ? ["", ...warnings] : [])].map(printable));
}

/** In pieces, because the lines for millions of rows would not fit into one string. */
function print(lines: readonly string[]): void {
  for (let start = 0; start < lines.length; start += LINES_AT_A_TIME) {
    writeOut(`${lines.slice(start, start + LINES_AT_A_TIME).join("\n")}\n`);
  }
}

/** Writes to a file directly, because `process.stdout` does not report a write that a full disk cut short. */
export function writeOut(data: string | Uint8Array): void {
  try {
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, data);
    else process.stdout.write(data);
  } catch (error) {
    throw fileError(error, "Standard output", "What was written is incomplete. Send it somewhere with more room.");
  }
}

const STDIN = 0;
const CURE = "Give --out a file in a folder that you can write to.";
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function formatOf(file: string): "csv" | "xlsx" {
  const format = extname(file).slice(1).toLowerCase();
  if (format === "csv" || format === "xlsx") return format;
  const cure = "End its name in .csv or .xlsx, or give - for CSV on standard output.";
  throw new InputError({ code: "unknownFormat", place: file, problem: "OPQ cannot write this kind of file.", cure });
}

/** Compares by device and inode, so that a link, another path or redirected standard input counts as the same file. */
export function isSameFile(one: string, other: string): boolean {
  const identityOf = (file: string): string | undefined => {
    const stats =
      file === STANDARD_STREAM
        ? fstatSync(STDIN, { bigint: true })
        : existsSync(file)
          ? statSync(file, { bigint: true })
          : undefined;
    return stats && `${stats.dev} ${stats.ino}`;
  };
  return existsSync(one) && identityOf(one) === identityOf(other);
}

function refuseToReplace(out: string, inputs: readonly string[]): void {
  if (!inputs.some((input) => isSameFile(out, input))) return;
  const problem = "This file is being read, and would be lost.";
  throw new InputError({ code: "outIsInput", place: out, problem, cure: "Give --out another name." });
}

function requireWritable(file: string, force: boolean): void {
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
  // A file that is replaced keeps its mode, and a link to one stays a link.
  const [target, mode] = existsSync(file) ? [realpathSync(file), statSync(file).mode] : [file];
  const draft = join(dirname(target), `.opq-${process.pid}-${Date.now()}.tmp`);
  try {
    writeFileSync(draft, bytes, { flag: "wx", mode });
    if (mode !== undefined) chmodSync(draft, mode);
    requireWritable(file, force);
    renameSync(draft, target);
  } catch (error) {
    throw fileError(error, file, CURE);
  } finally {
    rmSync(draft, { force: true });
  }
}
