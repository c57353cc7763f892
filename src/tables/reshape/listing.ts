// A block of a sheet under a row of headers, whatever its layout. Reshaping starts from one.
import { type Cell, type Extent, type Grid, isBlank, labelOf, type Position, quoted } from "../../cells/cell";
import { cellAt, endOf, headerAt, inSteps, MOST_ROWS, placeOf, tooManyRows } from "../../cells/grid";
import { isNumeric } from "../../cells/number";
import { type DateOrder, DayReader } from "../../cells/typed-dates";
import type { Work } from "../../engine/numerics/work";
import { isSettingAt } from "../read-settings";
import { type AnyRole, rankOf, ranksOf } from "../synonyms";
import type { TableColumn } from "../table";
import { isJustTotal } from "../totals";

const ROWS_SEARCHED = 50;
/** So many rows say what a column holds. */
const ROWS_SAMPLED = 2000;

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

  /** Under the row near the top that looks most like a header, if one has a number below it. */
  static in(grid: Grid): Listing | undefined {
    if (grid.chosen) return new Listing(grid, grid.chosen.row);
    const scores = grid.rows.slice(0, ROWS_SEARCHED).map((cells, at) => {
      const row = grid.origin.row + at;
      const labels = cells.filter((cell) => !isBlank(cell) && !isNumeric(cell));
      const hasFigures = rowsBelow(grid, at).some((below) =>
        below.some((cell, column) => isNumeric(cell) && !isNumeric(cells[column] ?? 0)),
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

  /** For a sentence. */
  get title(): string {
    return this.grid.sheet === undefined ? "this table" : quoted(this.grid.sheet);
  }

  /** Where its header begins. */
  get place(): string {
    return this.placeOf(this.headerRow, this.columns[0]);
  }

  /** Beside nothing but products, "Rooms" or "Units" can only be how many there are, whatever it is in another table. */
  get bareCount(): ListedColumn | undefined {
    if (this.column("date") ?? this.column("price") ?? this.column("capacity")) return undefined;
    return this.columns.find(({ header }) => rankOf("count", header) !== undefined);
  }

  /** The columns whose headers fit a role best. */
  all(role: AnyRole): ListedColumn[] {
    const ranks = this.columns.map(({ name }) => rankOf(role, name) ?? Infinity);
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

  /** The first rows that hold data. */
  sampledRows(): number[] {
    const rows: number[] = [];
    for (let row = this.headerRow + 1; row < endOf(this.grid) && rows.length < ROWS_SAMPLED; row++) {
      if (this.holdsData(row)) rows.push(row);
    }
    return rows;
  }

  /** The cells of a column in those rows, without the blanks. */
  sample(at: TableColumn): Cell[] {
    return (this.sampled ??= this.sampledRows()).map((row) => this.cell(row, at)).filter((cell) => cell !== null);
  }

  private sampled?: number[];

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

  daysIn(at: TableColumn, order?: DateOrder): DayReader {
    const { origin, rows } = this.grid;
    const cells = new Set<Cell>();
    for (let row = this.headerRow + 1 - origin.row; row < rows.length; row++) {
      const cell = rows[row][at.column - origin.column];
      if (typeof cell === "string") cells.add(cell);
    }
    return new DayReader(cells, order);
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

/** The next few, past any that are empty or were left out. */
function rowsBelow({ rows }: Grid, at: number): (readonly Cell[])[] {
  const below = [];
  for (let row = at + 1; row < rows.length && below.length < 3; row++) if (rows[row].length > 0) below.push(rows[row]);
  return below;
}
