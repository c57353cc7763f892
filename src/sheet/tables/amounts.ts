import type { Cell } from "../cell";
import { checkAmount } from "../values/amount";
import { notationOf, readNumber, type Notation } from "../values/number";
import { cellAt, placeOf } from "./cells";
import type { Column, Role, TableBody } from "./table";
import { MONEY } from "./units";

const COUNTS: readonly Role[] = ["capacity", "shoppers", "sold"];
export const NUMBER_ROLES: readonly Role[] = [...MONEY, ...COUNTS, "share"];

/** Reads a table's numbers. Text that reads in two ways is settled by its column, and else by the other columns. */
export class Amounts {
  /** By column: what its own cells show, and what that comes to with the help of the other columns. */
  private readonly shown = new Map<number, Notation>();
  private readonly settled = new Map<number, Notation>();

  constructor(private readonly body: TableBody) {}

  /** The amount in a cell, or null for a blank. It may be negative only if it is `signed`. */
  read(row: number, { column }: Column, options?: { signed: boolean }): number | null {
    const { grid } = this.body;
    const place = (): string => placeOf(grid, { row, column });
    const amount = readNumber(cellAt(grid, row, column), place, () => this.notationFor(column));
    return amount === null ? null : checkAmount(amount, place, options);
  }

  /** For the table as a whole, and so for the settings beside it. */
  notation(fallback: Notation = "unknown"): Notation {
    const { columns, grid } = this.body;
    const all = NUMBER_ROLES.flatMap((role) => columns[role] ?? []).map(({ column }) => this.shownBy(column));
    const marks = new Set(all.filter(isShown));
    if (marks.size > 0) return marks.size > 1 ? "both" : [...marks][0];
    // Semicolons stand between cells mostly where commas stand in numbers, and commas hardly ever do there.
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

function isShown(notation: Notation): boolean {
  return notation === "." || notation === "," || notation === "both";
}
