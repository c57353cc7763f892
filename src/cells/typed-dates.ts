// Dates as people and their systems write them. A day is given as in ISO 8601.
import { type Cell, isFormattedCell, labelOf } from "./cell";
import { formattedCell, isDateFormat, isoDateIn } from "./dates";
import { memoize } from "./numeral";

export type DateOrder = "dmy" | "mdy";

/** The day that a text means in each order; absent where there is no such day. */
interface TypedDate extends Readonly<Partial<Record<DateOrder, string>>> {
  readonly hasTime: boolean;
}

const LANGUAGES = ["en", "de", "fr", "es"];
const TIME = /(?:T|,? +)\d\d?:\d\d.*$/;
const MIDNIGHT = /\b(?:T?0?0:00(?::00)?Z?|12:00(?::00)? ?am)$|T00:00(?::00)?Z?$/i;
const PARTS =
  /^(?:\p{L}+\.?,? +)??(\d{1,4}|\p{L}+)(?:st|nd|rd|th)?([-/., ]+)(\d\d?|\p{L}+)(?:st|nd|rd|th)?[-/., ]+(\d{1,4})$/u;

let months: Map<string, number> | undefined;

/** From 1, by a month's number or its name. */
export function monthIn(text: string): number | undefined {
  months ??= new Map(
    LANGUAGES.flatMap((language) => {
      const format = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
      const names = Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase());
      return names.flatMap((name, month) =>
        [3, 4, name.length].map((length) => [name.slice(0, length), month + 1] as const),
      );
    }),
  );
  return /^\d\d?$/.test(text) ? Number(text) : months.get(text.toLowerCase());
}

/** The day, if there is one with these parts. */
export function dayFrom(year: string, month: string, day: string): string | undefined {
  const twoDigits = (part: unknown): string => String(part).padStart(2, "0");
  return isoDateIn(`${year.length === 2 ? "20" : ""}${year}-${twoDigits(monthIn(month))}-${twoDigits(day)}`);
}

const parseDate = memoize((text: string): TypedDate | null => {
  const [, first, mark, second, third] = PARTS.exec(text.replace(TIME, "")) ?? [];
  if (first === undefined || monthIn(second) === undefined) return null;
  const hasTime = TIME.test(text) && !MIDNIGHT.test(text);
  const oneWay = (day?: string): TypedDate => ({ dmy: day, mdy: day, hasTime });
  if (/^\d{4}$/.test(first)) return oneWay(dayFrom(first, second, third));
  if (!/^\d\d?$/.test(first) && monthIn(first) === undefined) return null;
  const [dmy, mdy] = [dayFrom(third, second, first), dayFrom(third, first, second)];
  // A size such as 10-20-300 is no date, and no slip either.
  if (third.length !== 4 && !dmy && !mdy) return null;
  return /\D/.test(first + second) || mark === "." ? oneWay(dmy ?? mdy) : { dmy, mdy, hasTime };
});

function typedDateIn(cell: Cell): TypedDate | null {
  const isDate = typeof cell === "string" || (isFormattedCell(cell) && isDateFormat(cell.format));
  return isDate ? parseDate(labelOf(cell)) : null;
}

export function isDate(cell: Cell): boolean {
  const typed = typedDateIn(cell);
  return Boolean(typed?.dmy ?? typed?.mdy);
}

/** Whether a cell is written as a date, and there is no such day: 2026-04-33. */
export function isSlippedDate(cell: Cell): boolean {
  return typedDateIn(cell) !== null && !isDate(cell);
}

/** Excel's numbers for the years 1982 to 2119. */
const SERIALS = { least: 30_000, most: 80_000 };

/** Reads the dates of one column, where 13/1/2027 settles what 4/1/2027 means. */
export class DayReader {
  /** The first cell that reads in two ways, if nothing settles which. */
  readonly ambiguous?: Cell;
  private readonly order?: DateOrder;

  constructor(cells: Iterable<Cell>, given?: DateOrder) {
    const shown = new Set<DateOrder>();
    let twoWay: Cell | undefined;
    for (const cell of cells) {
      const { dmy, mdy } = typedDateIn(cell) ?? {};
      if (dmy === mdy) continue;
      if (dmy && mdy) twoWay ??= cell;
      else shown.add(dmy ? "dmy" : "mdy");
    }
    this.order = shown.size === 1 ? [...shown][0] : given;
    this.ambiguous = this.order ? undefined : twoWay;
  }

  /** Undefined for a cell that has a time of day too. */
  exactDay(cell: Cell): string | undefined {
    const typed = typedDateIn(cell);
    return typed && !typed.hasTime ? this.settled(typed) : undefined;
  }

  /** For a column that is known to hold dates: whatever the time, and of a bare number too. */
  day(cell: Cell): string | undefined {
    const typed = typedDateIn(typeof cell === "number" ? asDate(cell) : cell);
    return typed ? this.settled(typed) : undefined;
  }

  private settled(typed: TypedDate): string | undefined {
    const { dmy, mdy } = typed;
    return dmy && mdy && dmy !== mdy ? this.order && typed[this.order] : (dmy ?? mdy);
  }
}

function asDate(number: number): Cell {
  const isSerial = number >= SERIALS.least && number <= SERIALS.most;
  return isSerial
    ? formattedCell(number, "yyyy-mm-dd")
    : String(number).replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, "$1-$2-$3");
}

const MILLISECONDS_A_DAY = 86_400_000;

/** Days since 1970, for sums. */
export function dayNumber(day: string): number {
  return Date.parse(day) / MILLISECONDS_A_DAY;
}

export function dayOfNumber(number: number): string {
  return new Date(number * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}
