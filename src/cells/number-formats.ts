// Excel number formats. They carry no currency, which a table does not tell.
export const PERCENT = "0.0%";
export const PERCENT_CHANGE = "+0.0%;-0.0%;0.0%";
export const COUNT = "#,##0";

const MOST_DECIMALS = 8;

/** The least decimals that show so many digits of an amount of this size. */
function decimalsFor(size: number, digits: number): number {
  if (!(size > 0)) return 0;
  return Math.min(MOST_DECIMALS, Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
}

function withDecimals(decimals: number): string {
  return decimals === 0 ? COUNT : `${COUNT}.${"0".repeat(decimals)}`;
}

/** The largest of some amounts, whatever their signs, passing over those that are missing. */
export function largestOf(amounts: readonly (number | null | undefined)[]): number {
  return amounts.reduce<number>((size, amount) => Math.max(size, Math.abs(amount || 0)), 0);
}

/** For prices, valuations and costs up to this size: cents, and more where cents would hide them. */
export function priceFormat(size: number): string {
  return withDecimals(Math.max(2, decimalsFor(size, 3)));
}

/** For earnings up to this size, with enough digits for a gain of a percent to show. */
export function moneyFormat(size: number): string {
  return withDecimals(size >= 10_000 ? 0 : Math.max(2, decimalsFor(size, 4)));
}

/** For the expected units that so many shoppers buy, which are seldom whole. */
export function unitsFormat(shoppers: number): string {
  return withDecimals(decimalsFor(shoppers, 4));
}

/** The same format for a change, which always shows its sign. */
export function changeFormat(format: string): string {
  return `+${format};-${format};${format}`;
}
