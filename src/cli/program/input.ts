import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { requireFileSize } from "../../files/file-checks";
import { readGrids } from "../../files/read-file";
import { drive } from "../../jobs/drive";
import type { Grid } from "../../sheet/cell";
import { InputError } from "../../sheet/input-error";
import { isOpqOutput } from "../../sheet/layouts/output";
import { findTableAmong, isSettingsSheet } from "../../sheet/tables/find-table";
import type { Table, TableKind } from "../../sheet/tables/table";
import { quoted } from "../../sheet/values/label";
import { fileError } from "./file-error";
import { withProgressBar } from "./progress-bar";

/** In place of a file's name: standard input, or standard output. */
export const STANDARD_STREAM = "-";

export async function readTable(file: string, kind: TableKind, sheet?: string): Promise<Table> {
  const bytes = await readBytes(file);
  return withProgressBar("Reading", async (onProgress) => {
    const grids = await readGrids(bytes, { onProgress });
    return drive(findTableAmong(sheetsToRead(grids, sheet), { kinds: [kind] }));
  });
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
