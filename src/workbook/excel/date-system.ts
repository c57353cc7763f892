import type { Position } from "../../cells/cell";
import { DAYS_FROM_1900_TO_1904, formattedCell, inUsualDays } from "../../cells/dates";
import type { Area } from "../workbook";
import { batch, rangeAt } from "./requests";

/** Excel's number for 1 January 2000 in the usual date system. */
const MILLENNIUM = 36_526;

/** Finds out, at the first date that is read, from which day the workbook counts. */
export class DateSystem {
  private shift?: number;

  /** The days to add to the dates among these cells of an area: 1,462 or 0. */
  async shiftFor(area: Area, values: readonly unknown[][], formats: readonly string[][]): Promise<number> {
    if (this.shift !== undefined) return this.shift;
    const at = firstDateIn(values, formats);
    if (!at) return 0;
    const cell = { ...area, row: area.row + at.row, column: area.column + at.column, rows: 1, columns: 1 };
    // Asking outright is flagged as a write, which may empty the Undo history, so that comes last.
    this.shift = shiftShownBy(await textOf(cell), Number(values[at.row][at.column])) ?? (await askForShift());
    return this.shift;
  }
}

/** The first whose format shows a year, if any does, since the year tells the two systems apart most surely. */
function firstDateIn(values: readonly unknown[][], formats: readonly string[][]): Position | undefined {
  let first: Position | undefined;
  for (let row = 0; row < values.length; row++) {
    for (let column = 0; column < values[row].length; column++) {
      const [value, format] = [values[row][column], formats[row][column]];
      if (typeof value !== "number" || format === "General" || inUsualDays(value, format, 1) === value) continue;
      if (/y/i.test(format)) return { row, column };
      first ??= { row, column };
    }
  }
  return first;
}

/** The one shift under which a date's year, month and day account for the numbers in its text, in whatever order. */
export function shiftShownBy(text: string, value: number): number | undefined {
  const shown = (text.replace(/\d+(?::\d+)+(?:[.,]\d+)?/g, "").match(/\d+/g) ?? []).map(Number);
  const fitting = [0, DAYS_FROM_1900_TO_1904].filter((shift) => {
    const date = formattedCell(Math.floor(value) + shift, "yyyy-mm-dd");
    if (typeof date === "number") return false;
    const [year, month, day] = date.text.split("-").map(Number);
    const parts = [shown.includes(year) ? year : year % 100, month, day];
    return shown.every((number) => parts.includes(number) && parts.splice(parts.indexOf(number), 1));
  });
  // One small number could be a part of either date by chance, or belong to another calendar.
  const isTelling = shown.length > 1 || shown[0] > 31;
  return isTelling && fitting.length === 1 ? fitting[0] : undefined;
}

function textOf(cell: Area): Promise<string> {
  return batch(async (context) => {
    const range = rangeAt(context, cell).load("text");
    await context.sync();
    return range.text[0][0];
  });
}

function askForShift(): Promise<number> {
  return batch(async (context) => {
    const millennium = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    return MILLENNIUM - millennium.value;
  });
}
