import { addressOf, onSheet } from "../../cells/address";
import { type Cell, type Grid, isBlank, labelOf, type Position } from "../../cells/cell";
import { readFlag } from "../../cells/flag";
import { InputError, refusal, refuseErrorCell } from "../../cells/input-error";
import { readNumber } from "../../cells/number";

const CURE = "Undo the change, or delete the sheet and save the scenario again.";

/** One cell of a scenario sheet. Each way to read it refuses what does not belong there, and names the cell. */
export class StoredCell {
  readonly value: Cell;
  /** On the sheet. */
  readonly at: Position;

  /** `row` and `column` are within the grid. */
  constructor(
    private readonly grid: Grid,
    row: number,
    column: number,
  ) {
    this.value = grid.rows[row]?.[column] ?? null;
    this.at = { row: grid.origin.row + row, column: grid.origin.column + column };
  }

  get place(): string {
    return onSheet(this.grid.sheet, addressOf(this.at));
  }

  text(): string {
    refuseErrorCell(this.value, this.place);
    return labelOf(this.value);
  }

  name(): string {
    return this.text() || this.refuse("The name is missing.");
  }

  flag(): boolean {
    return readFlag(this.value, this.place);
  }

  optionalNumber(): number | undefined {
    return readNumber(this.value, this.place) ?? undefined;
  }

  number(): number {
    return this.optionalNumber() ?? this.refuse("A number is missing.");
  }

  refuse(problem: string): never {
    throw refusal(this.place, { code: "damagedScenario", problem, cure: CURE });
  }
}

/** The first of the rows before `end` that starts with this label. */
export function rowLabelled(grid: Grid, label: string, end = grid.rows.length): number {
  const row = grid.rows.findIndex((cells, index) => index < end && cells[0] === label);
  if (row >= 0) return row;
  const place = new StoredCell(grid, 0, 0).place;
  throw new InputError({ code: "damagedScenario", place, problem: `The row '${label}' is missing.`, cure: CURE });
}

/** The rows from `start` up to `end` that are not empty. */
export function filledRows(grid: Grid, start: number, end = grid.rows.length): number[] {
  const rows = Array.from({ length: Math.max(0, end - start) }, (_, offset) => start + offset);
  return rows.filter((row) => !grid.rows[row].every(isBlank));
}

/** The cell under a header; a blank one where the sheet has no such column. */
export type StoredRow = (header: string) => StoredCell;

/** The rows of the table that stands under a heading, up to the row `end`. `what` they are is for a message. */
export function tableRows(grid: Grid, headingRow: number, { what, needed, end }: TableShape): StoredRow[] {
  const [header, ...rows] = filledRows(grid, headingRow + 1, end);
  if (rows.length === 0) new StoredCell(grid, headingRow, 0).refuse(`The ${what} are missing.`);
  const headers = grid.rows[header];
  const missing = needed.find((name) => !headers.includes(name));
  if (missing) new StoredCell(grid, header, 0).refuse(`The column '${missing}' is missing.`);
  return rows.map((row) => (name) => new StoredCell(grid, row, headers.indexOf(name)));
}

interface TableShape {
  readonly what: string;
  readonly needed: readonly string[];
  readonly end?: number;
}
