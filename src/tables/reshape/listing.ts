// A block of a sheet under a row of headers, whatever its layout. Reshaping starts from one.
import {
  type Cell,
  type Extent,
  type Grid,
  isBlank,
  isFormattedCell,
  labelOf,
  type Position,
  quoted,
} from "../../cells/cell";
import { currencyIn } from "../../cells/currency";
import { cellAt, endOf, headerAt, inSteps, MOST_ROWS, placeOf, tooManyRows } from "../../cells/grid";
import { InputError, refusal } from "../../cells/input-error";
import { getOrMake, groupBy } from "../../cells/maps";
import { isNumeric } from "../../cells/number";
import { type DateOrder, DayReader, isDate } from "../../cells/typed-dates";
import type { Work } from "../../engine/numerics/work";
import { isSettingAt } from "../read-settings";
import { type AnyRole, rankOf, ranksOf } from "../synonyms";
import type { TableColumn } from "../table";
import { isJustTotal } from "../totals";

const ROWS_SEARCHED = 50;
/** How many rows are sampled to tell what a column holds. */
const ROWS_SAMPLED = 2000;
const STRETCHES = 10;

export interface ListedColumn extends TableColumn {
  /** Its header as it is to be understood. */
  readonly name: Cell;
}

export class Listing {
  readonly columns: readonly ListedColumn[];

  private constructor(
    readonly grid: Grid,
    readonly headerRow: number,
  ) {
    this.columns = grid.rows[headerRow - grid.origin.row].flatMap((cell, at) => {
      const column = grid.origin.column + at;
      const name = headerAt(grid, headerRow, column);
      // The corner of a grid is often left empty.
      const isListed = !isBlank(name) || (at === 0 && !isBlank(cellAt(grid, headerRow + 1, column)));
      return isListed ? { header: labelOf(cell), column, name } : [];
    });
  }

  /** The listing under the row near the top that looks most like a header, if a number or a date is below that row. */
  static in(grid: Grid): Listing | undefined {
    if (grid.chosen) return new Listing(grid, grid.chosen.row);
    const scores = grid.rows.slice(0, ROWS_SEARCHED).map((cells, at) => {
      const row = grid.origin.row + at;
      const labels = cells.filter((cell) => !isBlank(cell) && !isNumeric(cell));
      const hasFigures = rowsBelow(grid, at).some((below) =>
        below.some((cell, column) => isUnderHeader(cell, cells[column] ?? 0)),
      );
      if (
        labels.length < 2 ||
        !hasFigures ||
        isSettingAt(grid, { row, column: grid.origin.column + cells.indexOf(labels[0]) })
      )
        return 0;
      return labels.length + labels.filter((cell) => ranksOf(cell).size > 0).length - cells.filter(isNumeric).length;
    });
    const best = Math.max(0, ...scores);
    return best > 0 ? new Listing(grid, grid.origin.row + scores.indexOf(best)) : undefined;
  }

  get area(): Position & Extent {
    const [{ column }] = this.columns;
    const columns = this.columns[this.columns.length - 1].column - column + 1;
    return { row: this.headerRow, column, rows: endOf(this.grid) - this.headerRow, columns };
  }

  /** The listing's name, for use in a sentence. */
  get title(): string {
    return this.grid.sheet === undefined ? "this table" : quoted(this.grid.sheet);
  }

  /** Where its header begins. */
  get place(): string {
    return this.placeOf(this.headerRow, this.columns[0]);
  }

  /** "Rooms" is how many there are, unless it changes by date. "Units" beside a price are those that were sold. */
  get bareCount(): ListedColumn | undefined {
    if (this.column("capacity") ?? this.column("totalStock")) return undefined;
    const mayBeSales = (this.column("date") ?? this.column("price")) !== undefined;
    const count = this.all("count").find(({ name }) => !mayBeSales || rankOf("sold", name) === undefined);
    return count && this.holds(count, isNumeric) && (!this.column("date") || this.steadinessOf(count) === "steady")
      ? count
      : undefined;
  }

  /** Whether each product has one figure on all of its dates, as the size of a house has. */
  steadinessOf(at: ListedColumn): "steady" | "varies" | "unknown" {
    const [rows, keys] = [this.sampledRows(), [this.column("place"), this.column("product")]];
    const figures = groupBy(rows, (row) => keys.map((column) => labelOf(this.cell(row, column))).join("\t"));
    if (figures.size === rows.length) return "unknown";
    const isSteady = (own: number[]): boolean => own.every((row) => this.cell(row, at) === this.cell(own[0], at));
    return [...figures.values()].every(isSteady) ? "steady" : "varies";
  }

  /** The columns whose headers fit a role best, among those whose values do. */
  all(role: AnyRole, fits: (at: ListedColumn) => boolean = () => true): ListedColumn[] {
    const ranks = this.columns.map((at) =>
      rankOf(role, at.name) !== undefined && fits(at) ? (rankOf(role, at.name) ?? 0) : Infinity,
    );
    const best = Math.min(...ranks);
    return best === Infinity ? [] : this.columns.filter((_, at) => ranks[at] === best);
  }

  column(role: AnyRole): ListedColumn | undefined {
    return this.all(role)[0];
  }

  cell(row: number, at: TableColumn | undefined): Cell {
    const cell = at ? cellAt(this.grid, row, at.column) : null;
    return isBlank(cell) ? null : cell;
  }

  placeOf(row: number, { column }: TableColumn): string {
    return placeOf(this.grid, { row, column });
  }

  /** Stretches of rows that hold data, from all over the table, which may be sorted by place or by status. */
  sampledRows(): number[] {
    const [rows, first, end] = [[] as number[], this.headerRow + 1, endOf(this.grid)];
    for (let stretch = 0, row = first; stretch < STRETCHES; stretch++) {
      row = Math.max(row, first + Math.floor((stretch * (end - first)) / STRETCHES));
      for (; row < end && rows.length < ((stretch + 1) * ROWS_SAMPLED) / STRETCHES; row++)
        if (this.holdsData(row)) rows.push(row);
    }
    return rows;
  }

  /** The currency that a column's header names, or else its first cell. */
  currencyOf(at: TableColumn | undefined): string | undefined {
    return at && (currencyIn(at.header) ?? currencyIn(labelOf(this.sample(at)[0] ?? null)));
  }

  /** The cells of a column in the sampled rows, without the blanks. */
  sample(at: TableColumn): readonly Cell[] {
    const rows = (this.sampled ??= this.sampledRows());
    return getOrMake(this.samples, at.column, () =>
      rows.map((row) => this.cell(row, at)).filter((cell) => cell !== null),
    );
  }

  private sampled?: number[];
  private readonly samples = new Map<number, Cell[]>();

  /** Whether most cells of a column pass a test. */
  holds(at: TableColumn, test: (cell: Cell) => boolean): boolean {
    const cells = this.sample(at);
    return cells.filter(test).length > cells.length / 2;
  }

  /** All rows that hold data. */
  *rows(): Work<number[]> {
    const rows: number[] = [];
    const first = this.headerRow + 1;
    yield* inSteps(endOf(this.grid) - first, (index) => {
      if (this.holdsData(first + index) && rows.push(first + index) > MOST_ROWS)
        throw tooManyRows(this.placeOf(first + index, this.columns[0]));
    });
    return rows;
  }

  /** One reader for several columns, so that a date in one can settle the order of day and month in all. */
  daysIn(columns: readonly (TableColumn | undefined)[], order?: DateOrder): DayReader {
    return new DayReader(
      [...this.cellsIn(columns)].filter((cell) => typeof cell === "string"),
      order,
    );
  }

  /** The different cells of some columns. */
  cellsIn(columns: readonly (TableColumn | undefined)[]): Set<Cell> {
    const { origin, rows } = this.grid;
    const cells = new Map<unknown, Cell>();
    for (const { column } of columns.flatMap((at) => at ?? [])) {
      for (let row = this.headerRow + 1 - origin.row; row < rows.length; row++) {
        const cell = rows[row][column - origin.column] ?? null;
        cells.set(isFormattedCell(cell) ? cell.text : cell, cell);
      }
    }
    return new Set(cells.values());
  }

  repeatsHeader(row: number): boolean {
    return this.columns.every(({ header, column }) => labelOf(cellAt(this.grid, row, column)) === header);
  }

  /** Not a blank, a note in one cell, a total or the header once more. */
  private holdsData(row: number): boolean {
    const { grid, headerRow } = this;
    const cells = grid.rows[row - grid.origin.row];
    const first = cells.findIndex((cell) => !isBlank(cell));
    if (first < 0 || first === cells.findLastIndex((cell) => !isBlank(cell))) return false;
    return (
      !isJustTotal(cells[first]) &&
      !isJustTotal(cells[first + 1] ?? null) &&
      cells[first] !== grid.rows[headerRow - grid.origin.row][first]
    );
  }
}

function isUnderHeader(cell: Cell, above: Cell): boolean {
  return !isNumeric(above) && (isNumeric(cell) || (isDate(cell) && !isDate(above)));
}

/** Whether the user has said what a column is. */
export function isChosen({ grid }: Listing, { column }: ListedColumn): boolean {
  return grid.chosen?.names.has(column) ?? false;
}

/** A question about a column, with a label for each role that it may have. */
export function columnQuestion(
  listing: Listing,
  at: ListedColumn,
  problem: string,
  roles: Readonly<Record<string, string>>,
): InputError {
  const answers = Object.entries(roles).map(([role, label]) => ({
    label,
    column: { sheet: listing.grid.sheet, header: at.header, role },
  }));
  return refusal(listing.placeOf(listing.headerRow, at), {
    code: "unusedColumn",
    problem,
    cure: "Which is it?",
    answers,
  });
}

/** The next three rows, skipping any that are empty or were left out. */
function rowsBelow({ rows }: Grid, at: number): (readonly Cell[])[] {
  const below = [];
  for (let row = at + 1; row < rows.length && below.length < 3; row++) if (rows[row].length > 0) below.push(rows[row]);
  return below;
}
