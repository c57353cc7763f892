import { addressOf, onSheet } from "../address";
import type { Cell, Grid, Position } from "../cell";
import { InputError } from "../input-error";
import { readFlag } from "../values/flag";
import { isBlank, labelOf } from "../values/label";
import { readNumber } from "../values/number";
import { refusal, refuseErrorCell } from "../values/refusal";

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
