import type { Command } from "commander";
import { writeCsv } from "../../files/csv";
import { writeXlsx } from "../../files/xlsx/write-workbook";
import { InputError } from "../../sheet/input-error";
import type { SheetLayout } from "../../sheet/layout";
import { tell } from "./exit";
import { STANDARD_STREAM } from "./input";
import { formatOf, requireWritable, writeWhole } from "./out-file";
import { printable } from "./text-table";

export interface FileFlags {
  readonly sheet?: string;
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

/** A command's result, in each form that it can take. Only the forms that are asked for get made. */
export interface Output {
  text(): readonly string[];
  json(): readonly string[];
  csv(): SheetLayout["rows"] | Promise<SheetLayout["rows"]>;
  xlsx(): readonly SheetLayout[] | Promise<readonly SheetLayout[]>;
  /** Sentences that are shown whatever is written, except with JSON, which holds them. */
  warnings(): readonly string[];
}

const LINES_AT_A_TIME = 1000;

export function addFileFlags(command: Command, outHelp: string): Command {
  return command
    .option("--sheet <name>", "the sheet to read, where an xlsx file has several tables")
    .option("--json", "print JSON in place of the table")
    .option("--out <file>", `${outHelp} to a .csv or .xlsx file; - is CSV on standard output`)
    .option("--force", "let --out replace a file that exists");
}

/** Refuses at the start what could not be written at the end of a long run. */
export function checkDestination({ out, json, force = false }: FileFlags): void {
  if (out === undefined) return;
  if (out !== STANDARD_STREAM) {
    formatOf(out);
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
    if (out === STANDARD_STREAM) process.stdout.write(bytes);
    else writeWhole(out, bytes, force);
  }
  if (json) return print(output.json());
  const warnings = output.warnings().map((sentence) => `Warning: ${sentence}`);
  if (out === STANDARD_STREAM) return warnings.forEach(tell);
  const lines = out === undefined ? output.text() : [`Wrote ${out}`];
  print([...lines, ...(warnings.length > 0 ? ["", ...warnings] : [])].map(printable));
}

/** In pieces, because the lines for millions of rows would not fit into one string. */
function print(lines: readonly string[]): void {
  for (let start = 0; start < lines.length; start += LINES_AT_A_TIME) {
    process.stdout.write(`${lines.slice(start, start + LINES_AT_A_TIME).join("\n")}\n`);
  }
}
