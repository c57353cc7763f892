import { type Cell, isBlank } from "../cells/cell";
import { cellAt, inSteps, placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { checkAmount, isNumeric, type Notation, notationOf, readNumber } from "../cells/number";
import type { Listing } from "./reshape/listing";
import type { Work } from "../engine/numerics/work";
import { OWN_SETTINGS } from "../pricing/options";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import { MONEY } from "./column-roles";
import type { Columns, Role, TableBody, TableColumn } from "./table";

const COUNTS: readonly Role[] = [
  ...PRODUCT_FIELDS.filter(({ kind }) => kind === "count").map(({ key }) => key),
  "shoppers",
  "sold",
];
export const NUMBER_ROLES: readonly Role[] = [...new Set<Role>([...MONEY, ...COUNTS, ...OWN_SETTINGS, "share"])];

/** Reads a table's numbers. Text that reads in two ways is settled by its column, and else by the other columns. */
export class Amounts {
  /** By column: the number notation that its own cells show, and the one chosen with the help of the other columns. */
  private readonly shown = new Map<number, Notation>();
  private readonly settled = new Map<number, Notation>();

  constructor(private readonly body: Omit<TableBody, "columns"> & { columns: Partial<Columns> }) {}

  /** The amount in a cell, or null for a blank. It may be negative only if it is `signed`. */
  read(row: number, { column }: TableColumn, options?: { signed: boolean }): number | null {
    const { grid } = this.body;
    const place = (): string => placeOf(grid, { row, column });
    const amount = readNumber(cellAt(grid, row, column), place, () => this.notationFor(column));
    return amount === null ? null : checkAmount(amount, place, options);
  }

  /** The number notation of the table as a whole, which also applies to the settings beside it. */
  notation(fallback: Notation = "unknown"): Notation {
    const { columns, grid } = this.body;
    const all = NUMBER_ROLES.flatMap((role) => columns[role] ?? []).map(({ column }) => this.shownBy(column));
    const marks = new Set(all.filter(isShown));
    if (marks.size > 0) return marks.size > 1 ? "both" : [...marks][0];
    // A file separated by semicolons often has decimal commas. One separated by commas hardly ever does.
    if (grid.separator === ";") return "both";
    return grid.separator === "," ? "unknown" : fallback;
  }

  private notationFor(column: number): Notation {
    const notation = this.settled.get(column) ?? this.settle(column);
    this.settled.set(column, notation);
    return notation;
  }

  private settle(column: number): Notation {
    const { columns, grid } = this.body;
    const own = this.shownBy(column);
    const notation = isShown(own) ? own : this.notation(own);
    // Nobody counts shoppers to three decimals, so in a file of commas "2,100" of them are over two thousand.
    const isCount = COUNTS.some((role) => columns[role]?.column === column);
    return notation === "unknown" && isCount && grid.separator === "," ? "." : notation;
  }

  private shownBy(column: number): Notation {
    const written = this.body.grid.separator !== undefined;
    const notation = this.shown.get(column) ?? notationOf(this.cellsOf(column), { written });
    this.shown.set(column, notation);
    return notation;
  }

  private *cellsOf(column: number): Iterable<Cell> {
    for (const row of this.body.rows) yield cellAt(this.body.grid, row, column);
  }
}

export function amountReaderFor(listing: Listing, rows: readonly number[]): Amounts {
  const columns = Object.fromEntries(NUMBER_ROLES.map((role) => [role, listing.column(role)]));
  return new Amounts({ grid: listing.grid, rows, columns });
}

function isShown(notation: Notation): boolean {
  return notation === "." || notation === "," || notation === "both";
}

/** In a file of commas, 1,299 without quotes is two cells, and every cell after it stands one column too far right. */
export function* refuseSplitCells({ grid, columns, rows }: TableBody, headerRow: number): Work<void> {
  if (grid.separator !== ",") return;
  const width = grid.rows[headerRow].length;
  const narrowest = rows.reduce((least, row) => Math.min(least, grid.rows[row].length), Infinity);
  const endsInNumbers = NUMBER_ROLES.some((role) => columns[role]?.column === width - 1);
  yield* inSteps(rows.length, (index) => {
    const cells = grid.rows[rows[index]];
    if (cells.length <= width) return;
    // A number was pushed past the header, or into a last column that is not for numbers. Words past it are a note.
    const isOdd = !isBlank(cells[width]) || cells.length > narrowest;
    if (!isNumeric(cells[width]) && (endsInNumbers || !isOdd || !isNumeric(cells[width - 1]))) return;
    throw refusal(placeOf(grid, { row: rows[index], column: width }), {
      code: "splitCell",
      problem: "This row has more cells than the header, as it would if a comma had split one of its numbers.",
      cure: "Put numbers that hold a comma in quotes, or give this column a header.",
    });
  });
}
