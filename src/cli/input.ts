import type { Command } from "commander";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { type Grid, quoted } from "../cells/cell";
import { InputError } from "../cells/input-error";
import { requireFileSize } from "../files/file-checks";
import { readGrids } from "../files/read-file";
import { drive } from "../jobs/drive";
import { NO_CHOICES, readingChoicesOf, type TableChoices } from "../pricing/choices";
import type { Settings } from "../pricing/options";
import { standingChoices } from "../pricing/resolve-settings";
import { todaysDate } from "../pricing/run-outlook";
import { isInputsSheet, readInputs, tableOfInputs } from "../sheets/inputs-sheet";
import { overrulesIn, withOverrules } from "../sheets/outlook-sheet";
import { isNamed, isOpqOutput, isOutlookSheet, sheetNameFor } from "../sheets/output-sheets";
import { isSettingsSheet } from "../tables/find-table";
import { readTables, type TablesSearch } from "../tables/read-tables";
import type { Reading } from "../tables/reading";
import { remarksOn } from "../tables/table-checks";
import { filterOfFlag, withColumnFlags, withFlagsToTry } from "./column-flags";
import { atItsFlag, type OptionFlags, withFlags } from "./option-flags";
import { withProgressBar } from "./terminal";

/** In place of a file's name: standard input, or standard output. */
export const STANDARD_STREAM = "-";

/** A stream can be read only once. */
const piped = new WeakMap<object, Promise<Uint8Array>>();

export function bytesOf(file: string): Promise<Uint8Array> {
  if (file !== STANDARD_STREAM) return readBytes(file);
  const bytes = piped.get(process.stdin) ?? readBytes(file);
  piped.set(process.stdin, bytes);
  return bytes;
}

export async function readSheets(file: string): Promise<readonly Grid[]> {
  const bytes = await bytesOf(file);
  return withProgressBar("Reading", (onProgress) => readGrids(bytes, { onProgress }));
}

export interface TableFlags extends OptionFlags {
  readonly sheet?: string;
  readonly column?: readonly string[];
  readonly where?: readonly string[];
}

export function addTableFlags(command: Command): Command {
  const gather = (flag: string, earlier: string[] = []): string[] => [...earlier, flag];
  return command
    .option("--sheet <name>", "the sheet to read, where an xlsx file has several tables")
    .option(
      "--column <role=header>",
      'say which column is which, as in "sold=Total Volume" or date=year+month+day; FILE!HEADER is for one file alone',
      gather,
    )
    .option("--where <header=value>", "keep only the rows with this value; with != leave them out", gather);
}

export async function readFiles(files: readonly string[]): Promise<Grid[]> {
  const all: Grid[] = [];
  for (const file of files) {
    const name = file === STANDARD_STREAM ? "input" : basename(file);
    all.push(
      ...(await readSheets(file)).map((grid) => (files.length > 1 ? { ...grid, sheet: grid.sheet ?? name } : grid)),
    );
  }
  return all;
}

/**
 * Reads the files, and the choices that a workbook has saved for the table. Only planning uses those choices. `sheets`
 * are those of the files, where the caller has read them already.
 */
export async function readTable(
  files: readonly string[],
  flags: TableFlags,
  search: TablesSearch,
  sheets?: readonly Grid[],
): Promise<{ reading: Reading; choices: TableChoices }> {
  const all = sheets ?? (await readFiles(files));
  const { grids, choices } = chosenAmong(all, flags.sheet, search.kinds === undefined);
  const columns = withColumnFlags(choices.columns, flags.column ?? [], grids, basename(files[0]));
  const filters = [...choices.filters, ...(flags.where ?? []).map((flag) => filterOfFlag(flag, grids))];
  const settings = withFlags(
    withFlags(standingChoices({}, choices), flags, "PLAN"),
    { covariates: flags.covariates },
    "FIT",
  );
  try {
    const areJoined = choices.joined.length > 0 || (files.length > 1 && all.length === files.length);
    const work = readTables(grids, readingChoicesOf({ columns, filters }, settings), {
      ...search,
      areJoined,
      today: todaysDate(),
    });
    const reading = await withProgressBar("Reading", (onProgress) => drive(work, { onProgress }));
    const edited = all.findLast(
      (grid) => isOutlookSheet(grid) && isNamed(grid.sheet, sheetNameFor(grids[0].sheet ?? "", "outlook")),
    );
    const markets =
      (reading.outlook ?? reading.books) && edited
        ? withOverrules(reading.markets, overrulesIn(edited))
        : reading.markets;
    return { reading: { ...reading, markets }, choices };
  } catch (error) {
    throw error instanceof InputError ? new InputError(withFlagsToTry(atItsFlag(error.fault), grids, columns)) : error;
  }
}

/** If a workbook has saved choices for a table, only that table and the sheets joined to it are read. */
function chosenAmong(
  all: readonly Grid[],
  sheet: string | undefined,
  follows: boolean,
): { grids: readonly Grid[]; choices: TableChoices } {
  const grids = sheetsToRead(all, sheet);
  const saved = all.filter(
    (grid) => follows && isInputsSheet(grid.sheet) && grids.some((other) => other.sheet === tableOfInputs(grid)),
  );
  if (saved.length !== 1) return { grids, choices: NO_CHOICES };
  const choices = readInputs(saved[0]);
  const wanted = [tableOfInputs(saved[0]), ...choices.joined].flatMap(
    (name) => all.find((grid) => grid.sheet === name) ?? [],
  );
  const hasOthers = choices.joined.length === 0 && sheet === undefined;
  return { grids: [...new Set([...wanted, ...grids.filter((grid) => hasOthers || isSettingsSheet(grid))])], choices };
}

/** What the reader passed over or took for granted, for the user to check. */
export function notesOn(reading: Reading, { covariates }: Settings): string[] {
  return remarksOn(reading, covariates).map(({ place, text }) => `${place}: ${text}`);
}

async function readBytes(file: string): Promise<Uint8Array> {
  try {
    if (file !== STANDARD_STREAM) requireFileSize((await stat(file)).size);
    const chunks: Buffer[] = [];
    let size = 0;
    // A pipe does not tell its size beforehand.
    for await (const chunk of file === STANDARD_STREAM ? process.stdin : createReadStream(file)) {
      requireFileSize((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError(error, file, "Give a CSV or xlsx file, or - for standard input.");
  }
}

/** Sheets of results list products and prices too, and are not what the user means. */
function sheetsToRead(grids: readonly Grid[], name: string | undefined): readonly Grid[] {
  if (name === undefined) return grids.length > 1 ? grids.filter((grid) => !isOpqOutput(grid)) : grids;
  const chosen = sheetNamed(name, grids);
  return grids.filter((grid) => grid === chosen || isSettingsSheet(grid));
}

function sheetNamed(name: string, grids: readonly Grid[]): Grid {
  const grid = grids.find(({ sheet }) => sheet?.toLowerCase() === name.toLowerCase());
  if (grid) return grid;
  const names = grids.flatMap(({ sheet }) => (sheet === undefined ? [] : quoted(sheet)));
  throw new InputError({
    code: "noSuchSheet",
    place: "--sheet",
    problem: `The file has no sheet ${quoted(name)}.`,
    cure: names.length > 0 ? `It has ${names.join(", ")}.` : "Leave --sheet out for a CSV file.",
  });
}

const REASONS = new Map(
  Object.entries({
    ENOENT: "There is no such file or folder.",
    ENOTDIR: "There is no such folder.",
    EISDIR: "It is a folder.",
    EACCES: "You do not have permission to use it.",
    EPERM: "It is locked, or you do not have permission to use it.",
    EBUSY: "It is open in another program.",
    ENOSPC: "The disk is full.",
    EFBIG: "The file has reached the most that it may hold.",
    EROFS: "The disk is read-only.",
  }),
);

/** An error of the file system, in the user's words. Any other error as it is. */
export function fileError(error: unknown, file: string, cure: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const problem = REASONS.get(code) ?? `The system refused it (${code}).`;
  return new InputError({ code: "file", place: file, problem, cure });
}
