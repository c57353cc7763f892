import type { FormattedCell } from "./cell";

/** Quoted and escaped text, padding, and colours, conditions and locales in brackets; but not elapsed time, "[h]". */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[-+]/gi;
const PADDED = /^00+$/;
const SECONDS_A_DAY = 86_400;
/** Excel's numbers for 1 January 1970 and for the day after its last, 31 December 9999. */
const [UNIX_EPOCH, END_OF_DAYS] = [25_569, 2_958_466];
/** Excel counts a 29 February 1900 that never was. */
const FIRST_OF_MARCH_1900 = 61;
/** The days by which the count from 1904, as on old Macs, starts after the usual one. */
export const DAYS_FROM_1900_TO_1904 = 1462;

export function isDateFormat(format: string): boolean {
  return /[dmyhs]/i.test(format.replace(LITERALS, ""));
}

/** Whether a number format makes a label of a number: a date, a time, or a code such as "007". */
export function isLabelFormat(format: string): boolean {
  return PADDED.test(format) || isDateFormat(format);
}

/** A date as in ISO 8601, as a cell that shows it so. */
export function dateCell(isoDate: string): number | FormattedCell {
  return formattedCell(serialOf(isoDate), "yyyy-mm-dd");
}

/** A number under a format, as a cell: the bare number, unless the format makes a label of it. */
export function formattedCell(value: number, format: string): number | FormattedCell {
  if (value < 0) return value;
  if (PADDED.test(format) && Number.isSafeInteger(value)) {
    return { kind: "formatted", value, format, text: String(value).padStart(format.length, "0") };
  }
  if (value < END_OF_DAYS && isDateFormat(format)) return { kind: "formatted", value, format, text: isoText(value) };
  return value;
}

/** Converts a date from a workbook whose days start `shift` later, as in the 1904 system. Other numbers stay. */
export function inUsualDays(value: number, format: string, shift: number): number {
  return shift !== 0 && value >= 1 && isDateFormat(format) ? value + shift : value;
}

/** Excel's number for a time in ISO 8601, taken as it reads, whatever its zone. NaN for other text. */
export function serialOf(isoTime: string): number {
  const local = isoTime.replace(/(:[\d.]{2,12})(?:Z|[-+][\d:]{2,5})$/, "$1");
  return Date.parse(local.includes("T") ? `${local}Z` : local) / (1000 * SECONDS_A_DAY) + UNIX_EPOCH;
}

/** The text, if it is a day that exists, written as in ISO 8601. */
export function isoDateIn(text: string): string | undefined {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text) ? text : undefined;
}

/** The day, the time of day, or both: as much as the number holds, so that two different times never read alike. */
function isoText(serial: number): string {
  const days = serial - UNIX_EPOCH + (serial < FIRST_OF_MARCH_1900 ? 1 : 0);
  const [day, time] = new Date(Math.round(days * SECONDS_A_DAY) * 1000).toISOString().slice(0, -5).split("T");
  if (serial < 1) return time;
  return time === "00:00:00" ? day : `${day}T${time}`;
}
