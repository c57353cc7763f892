/* eslint-disable no-restricted-globals -- Date serves as a calendar here, and the clock is never read. */

/** A date, as the number of days since 1 January 1970, so that a stay's nights are a range of numbers. */
export type Day = number;

const MILLISECONDS_A_DAY = 86_400_000;

/** Parses an ISO 8601 date. NaN for other text. */
export function dayOf(isoDate: string): Day {
  return Date.parse(isoDate) / MILLISECONDS_A_DAY;
}

export function isoOf(day: Day): string {
  return new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}

/** The first day of a date's month. */
export function monthOf(day: Day): Day {
  return dayOf(`${isoOf(day).slice(0, 8)}01`);
}
