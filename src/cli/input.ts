import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { type Grid, quoted } from "../cells/cell";
import { InputError } from "../cells/input-error";
import { requireFileSize } from "../files/file-checks";
import { readGrids } from "../files/read-file";
import { drive } from "../jobs/drive";
import { isOpqOutput } from "../sheets/output-sheets";
import { findTableAmong, isSettingsSheet } from "../tables/find-table";
import type { Table, TableKind } from "../tables/table";
import { withProgressBar } from "./terminal";

/** In place of a file's name: standard input, or standard output. */
export const STANDARD_STREAM = "-";

export async function readSheets(file: string): Promise<readonly Grid[]> {
  const bytes = await readBytes(file);
  return withProgressBar("Reading", (onProgress) => readGrids(bytes, { onProgress }));
}

export async function readTable(file: string, kinds: readonly TableKind[], sheet?: string): Promise<Table> {
  return tableAmong(await readSheets(file), kinds, sheet);
}

export function tableAmong(grids: readonly Grid[], kinds: readonly TableKind[], sheet?: string): Promise<Table> {
  return drive(findTableAmong(sheetsToRead(grids, sheet), { kinds }));
}

/** What the reader passed over or took for granted, for the user to check. */
export function notesOn({ remarks }: Table): string[] {
  return remarks.map(({ place, text }) => `${place}: ${text}`);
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
