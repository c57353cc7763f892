import type { Work } from "../../engine/numerics/work";
import type { Cell, ErrorCell, Grid } from "../../cells/cell";
import { readBook } from "./read-book";
import { readSheet } from "./read-sheet";
import { valueOf, type StoredCell } from "./stored-cell";

/** Some programs save a formula without its result, which must not pass for a blank. */
const NEVER_CALCULATED: ErrorCell = { kind: "error", text: "#N/A (a formula that Excel has not calculated yet)" };

/** The values of the sheets that are not hidden. */
export function* readXlsxGrids(bytes: Uint8Array): Work<Grid[]> {
  const book = yield* readBook(bytes);
  const keep = (cell: StoredCell): Cell => valueOf(cell, book) ?? (cell.formula ? NEVER_CALCULATED : null);
  const grids: Grid[] = [];
  for (const sheet of book.sheets.filter(({ isHidden }) => !isHidden)) {
    grids.push({ sheet: sheet.name, origin: { row: 0, column: 0 }, rows: yield* readSheet(book, sheet, { keep }) });
  }
  return grids;
}
