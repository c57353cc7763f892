import { freeSheetName } from "../cells/address";
import type { Grid } from "../cells/cell";
import type { Progress } from "../engine/numerics/work";
import { drive, type Driving } from "../jobs/drive";
import { parseCsv } from "./csv";
import { sheetOfCsv } from "./csv-sheet";
import { decodeText } from "./encoding";
import { requireFileSize, unreadable } from "./file-checks";
import { Archive } from "./xlsx/archive";
import { type OpenedWorkbook, readXlsxLayouts } from "./xlsx/read-layouts";
import { readXlsxGrids } from "./xlsx/read-workbook";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The values of a CSV or xlsx file, told apart by its content: a grid for each sheet that is not hidden. */
export async function readGrids(bytes: Uint8Array, driving: Driving<Progress> = {}): Promise<Grid[]> {
  if (isXlsx(bytes)) return readXlsxGrids(await Archive.open(bytes, driving));
  return [await drive(parseCsv(decodeText(bytes)), driving)];
}

/** A file with its formulas and styles, as far as a layout can hold them. */
export async function openWorkbook(
  bytes: Uint8Array,
  csvSheetName: string,
  driving: Driving<Progress> = {},
): Promise<OpenedWorkbook> {
  if (isXlsx(bytes)) return readXlsxLayouts(await Archive.open(bytes, driving));
  const grid = await drive(parseCsv(decodeText(bytes)), driving);
  return { sheets: [await drive(sheetOfCsv(grid, freeSheetName(csvSheetName, [])), driving)], lost: [] };
}

function isXlsx(bytes: Uint8Array): boolean {
  requireFileSize(bytes.length);
  if (bytes.length === 0) throw unreadable("it is empty", "Choose the file that holds your table.");
  if (startsWith(bytes, COMPOUND_FILE)) {
    throw unreadable(
      "it has a password, or is in the old xls format",
      "Save it from Excel as xlsx, without a password.",
    );
  }
  return startsWith(bytes, ZIP);
}

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}
