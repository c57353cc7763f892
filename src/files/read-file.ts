import type { Work } from "../engine/numerics/work";
import type { Grid } from "../cells/cell";
import type { SheetLayout } from "../cells/layout";
import { freeSheetName } from "../cells/address";
import { parseCsv } from "./csv-reader";
import { sheetOfCsv } from "./csv-sheet";
import { requireFileSize } from "./limits";
import { decodeText, startsWith } from "./text";
import { unreadable } from "./unreadable";
import { readXlsxGrids } from "./xlsx/read-grids";
import { readXlsxLayouts } from "./xlsx/read-layouts";

export interface OpenedWorkbook {
  readonly sheets: SheetLayout[];
  /** What the file holds and these sheets do not, as phrases: "comments", "conditional formats". */
  readonly lost: string[];
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The values of a CSV or xlsx file, told apart by what it holds: a grid for each sheet that is not hidden. */
export function* readGrids(bytes: Uint8Array): Work<Grid[]> {
  return isXlsx(bytes) ? yield* readXlsxGrids(bytes) : [yield* parseCsv(decodeText(bytes))];
}

/** A file with its formulas and its look, as far as a layout can hold them. */
export function* openWorkbook(bytes: Uint8Array, csvSheetName: string): Work<OpenedWorkbook> {
  if (isXlsx(bytes)) return yield* readXlsxLayouts(bytes);
  const grid = yield* parseCsv(decodeText(bytes));
  return { sheets: [yield* sheetOfCsv(grid, freeSheetName(csvSheetName, []))], lost: [] };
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
