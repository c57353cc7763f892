import { parseAddress } from "../../cells/address";
import { isFormattedCell, type Position } from "../../cells/cell";
import { asStyled, type LayoutCell, type SheetLayout, styled, type StyledCell } from "../../cells/layout";
import type { Work } from "../../engine/numerics/work";
import { requireFileSize } from "../limits";
import type { OpenedWorkbook } from "../read-file";
import { unreadable } from "../unreadable";
import { unescapeText } from "./escapes";
import { Losses } from "./losses";
import { type Book, readBook, type SheetEntry } from "./read-book";
import { readCharts } from "./read-charts";
import { readSheet } from "./read-sheet";
import { SheetFeatures } from "./sheet-features";
import { shiftFormula } from "./shift-formula";
import { type StoredCell, valueOf } from "./stored-cell";
import { fromStored } from "./stored-formula";

/** Twice what Excel allows, as prefixes lengthen a formula. */
const LONGEST_FORMULA = 16_384;

export function* readXlsxLayouts(bytes: Uint8Array): Work<OpenedWorkbook> {
  const book = yield* readBook(bytes);
  const losses = new Losses(book);
  const formulas = new Formulas(losses);
  const sheets: SheetLayout[] = [];
  for (const sheet of book.sheets) sheets.push(yield* readLayout(book, sheet, formulas, losses));
  return { sheets, lost: losses.list() };
}

function* readLayout(book: Book, sheet: SheetEntry, formulas: Formulas, losses: Losses): Work<SheetLayout> {
  const features = new SheetFeatures(losses);
  const keep = (cell: StoredCell): LayoutCell => {
    const value = valueOf(cell, book);
    const { format, ...look } = cell.look?.kept ?? {};
    if (cell.look?.losesSome) losses.add("looks");
    // A formatted cell carries its own format.
    const extras = { ...look, ...(format && !isFormattedCell(value) && { format }), ...formulas.read(cell) };
    return Object.keys(extras).length > 0 ? styled(value, extras) : value;
  };
  const rows = yield* readSheet(book, sheet, { keep, notice: (...element) => features.notice(...element) });
  for (const { row, column, columns } of features.spans) {
    const cell = rows[row]?.[column];
    if (cell) rows[row] = rows[row].with(column, { ...asStyled(cell), span: columns });
  }
  const charts = yield* readCharts(book.archive, sheet, losses);
  return { name: sheet.name, rows, ...features.layout, ...(charts.length > 0 && { charts }) };
}

class Formulas {
  /** The first cell of each range that shares a formula. A sheet numbers them anew, before it uses them. */
  private readonly shared = new Map<string | undefined, Position & { formula: string }>();
  private characters = 0;

  constructor(private readonly losses: Losses) {}

  read({ row, column, formula: stored }: StoredCell): Pick<StyledCell, "formula" | "spill"> {
    if (!stored) return {};
    const { t: type, si: index, ref = "" } = stored.attributes;
    if (stored.text.length > LONGEST_FORMULA) throw unreadable("a formula in it is too long");
    if (type === "dataTable") this.losses.add("dataTables");
    if (stored.text === "") return type === "shared" ? this.copy(index, { row, column }) : {};
    const formula = fromStored(unescapeText(stored.text));
    if (type === "shared") this.shared.set(index, { row, column, formula });
    const { rows = 1, columns = 1 } = (type === "array" && parseAddress(ref)) || {};
    return rows * columns > 1 ? { formula, spill: { rows, columns } } : { formula };
  }

  private copy(index: string | undefined, { row, column }: Position): Pick<StyledCell, "formula"> {
    const first = this.shared.get(index);
    if (!first) return {};
    // Sharing is one more way to pack a file.
    requireFileSize((this.characters += first.formula.length));
    return { formula: shiftFormula(first.formula, { rows: row - first.row, columns: column - first.column }) };
  }
}
