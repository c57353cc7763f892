// Dates as people and their systems write them. A day is given as in ISO 8601.
import { type Cell, isFormattedCell, labelOf } from "./cell";
import { formattedCell, isDateFormat, isoDateIn } from "./dates";
import { memoize } from "./numeral";

type YearLast = "dmy" | "mdy";
export type DateOrder = YearLast | "ymd";

/** The day that a text means in each order; absent where there is no such day. */
interface TypedDate extends Readonly<Partial<Record<YearLast, string>>> {
  readonly hasTime: boolean;
}

const LANGUAGES = ["en", "de", "fr", "es"];
const TIME = /(?:T|,? +)\d\d?:\d\d.*$/;
const MIDNIGHT = /\b(?:T?0?0:00(?::00)?Z?|12:00(?::00)? ?am)$|T00:00(?::00)?Z?$/i;
const PARTS =
  /^(?:\p{L}+\.?,? +)??(\d{1,4}|\p{L}+)(?:st|nd|rd|th)?([-/., ]+)(\d\d?|\p{L}+)(?:st|nd|rd|th)?[-/., ]+(\d{1,4})$/u;

let months: Map<string, number> | undefined;

/** The month's number from 1, given its number or its name. */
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

/** Whether a cell is a day as a bare number: Excel's own, as a date shows without its format, or 20270104. */
export function isDayNumber(cell: Cell): boolean {
  return typeof cell === "number" && Number.isInteger(cell) && isDate(asDate(cell));
}

const SHORT_YEAR_FIRST = /^(\d\d)[-/. ]+(\d\d?|\p{L}+)[-/. ]+(\d\d?)$/u;

/** The day that a text such as 27-01-04 is with its year first. Null where it has another form. */
const parseYearFirst = memoize((text: string): { readonly day?: string; readonly hasTime: boolean } | null => {
  const [, year, month, day] = SHORT_YEAR_FIRST.exec(text.trim().replace(TIME, "")) ?? [];
  return year === undefined
    ? null
    : { day: dayFrom(year, month, day), hasTime: TIME.test(text) && !MIDNIGHT.test(text) };
});

function yearFirstIn(cell: Cell): ReturnType<typeof parseYearFirst> {
  return typeof cell === "string" ? parseYearFirst(cell) : null;
}

export function mayBeYearFirst(cell: Cell): boolean {
  return yearFirstIn(cell)?.day !== undefined;
}

/** The years in which a table to plan from is likely to lie, and the year before which it is not. */
const YEARS = { first: "2015", end: "2040", unlikely: "2010" };
/** A slip or two must not hide that a column has its years first. */
const LEAST_FITTING = 0.8;
const MUCH_LONGER = 4;

/**
 * Whether reading the year first gives one recent run of dates, while reading it last scatters them or makes them old.
 */
function looksYearFirst(cells: readonly Cell[]): boolean {
  const daysBy = (read: (cell: Cell) => string | undefined): string[] =>
    cells.flatMap((cell) => read(cell) ?? []).sort();
  const spanOf = (days: string[]): number => Date.parse(days[days.length - 1]) - Date.parse(days[0]);
  const own = daysBy((cell) => yearFirstIn(cell)?.day);
  if (own.length === 0 || own.length < LEAST_FITTING * cells.length) return false;
  if (own[0] < YEARS.first || own[own.length - 1] >= YEARS.end) return false;
  const other = daysBy((cell) => typedDateIn(cell)?.dmy);
  if (other.length === 0) return true;
  return (
    spanOf(other) > MUCH_LONGER * spanOf(own) ||
    (spanOf(other) >= spanOf(own) && other[other.length - 1] < YEARS.unlikely)
  );
}

/** Reads the dates of one column, where 13/1/2027 settles what 4/1/2027 means. */
export class DayReader {
  /** The first cell that reads in several ways, if nothing settles which. */
  readonly ambiguous?: Cell;
  /** What that cell is in each order that fits the column, the likeliest first. */
  readonly readings: readonly { readonly order: DateOrder; readonly day: string }[] = [];
  /** True where the doubt is that the years seem to stand first, as in 27-01-04. */
  readonly looksYearFirst: boolean;
  private readonly order?: YearLast;
  private readonly isYearFirst: boolean;

  constructor(cells: Iterable<Cell>, given?: DateOrder) {
    const shown = new Set<YearLast>();
    const short = new Set<Cell>();
    let twoWay: Cell | undefined;
    for (const cell of cells) {
      const { dmy, mdy } = typedDateIn(cell) ?? {};
      const yearFirst = yearFirstIn(cell);
      if (yearFirst && (dmy ?? mdy ?? yearFirst.day)) short.add(cell);
      if (dmy === mdy) continue;
      if (dmy && mdy) {
        if (given !== "ymd" || !yearFirst) twoWay ??= cell;
      } else shown.add(dmy ? "dmy" : "mdy");
    }
    this.isYearFirst = given === "ymd";
    this.order = shown.size === 1 ? [...shown][0] : given === "ymd" ? undefined : given;
    this.looksYearFirst = given === undefined && looksYearFirst([...short]);
    const differs = (cell: Cell): boolean => {
      const [ymd, dmy] = [yearFirstIn(cell)?.day, typedDateIn(cell)?.dmy];
      return ymd !== undefined && dmy !== undefined && ymd !== dmy;
    };
    const doubtful = this.looksYearFirst ? [...short].find(differs) : this.order ? undefined : twoWay;
    this.ambiguous = doubtful;
    if (doubtful === undefined) return;
    const days = { ...typedDateIn(doubtful), ymd: this.looksYearFirst ? yearFirstIn(doubtful)?.day : undefined };
    this.readings = (["ymd", "dmy", "mdy"] as const).flatMap((order) => {
      const day = days[order];
      return day === undefined || (order === "mdy" && day === days.dmy) ? [] : { order, day };
    });
  }

  /** Undefined for a cell that has a time of day too. */
  exactDay(cell: Cell): string | undefined {
    const typed = this.asYearFirst(cell) ?? typedDateIn(cell);
    return typed && !typed.hasTime ? this.day(cell) : undefined;
  }

  /** The day in a cell of a known date column. It ignores any time of day, and accepts a bare number too. */
  day(cell: Cell): string | undefined {
    const yearFirst = this.asYearFirst(cell);
    if (yearFirst) return this.isYearFirst || this.ambiguous === undefined ? yearFirst.day : undefined;
    const typed = typedDateIn(typeof cell === "number" ? asDate(cell) : cell);
    if (!typed) return undefined;
    const { dmy, mdy } = typed;
    return dmy && mdy && dmy !== mdy ? this.order && typed[this.order] : (dmy ?? mdy);
  }

  private asYearFirst(cell: Cell): ReturnType<typeof yearFirstIn> {
    return this.isYearFirst || this.looksYearFirst ? yearFirstIn(cell) : null;
  }
}

function asDate(number: number): Cell {
  const isSerial = number >= SERIALS.least && number <= SERIALS.most;
  return isSerial
    ? formattedCell(number, "yyyy-mm-dd")
    : String(number).replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, "$1-$2-$3");
}
