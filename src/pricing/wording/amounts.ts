import { sumOf } from "../../engine/numerics/statistics";
import { isInUnits } from "../forecast";
import type { Inputs } from "../inputs";

// Formatters for amounts in sentences. They add no currency, and give the same text on every computer.
const FORMATS = new Map<string, Intl.NumberFormat>();

/** Making a formatter costs far more than using one, and a year of markets has many sentences. */
function format(amount: number, least: number, most = least): string {
  const key = `${least}-${most}`;
  const formatter =
    FORMATS.get(key) ?? new Intl.NumberFormat("en-US", { minimumFractionDigits: least, maximumFractionDigits: most });
  FORMATS.set(key, formatter);
  const digits = formatter.format(Math.abs(amount));
  return amount < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

function withPlus(text: string): string {
  return text.startsWith("−") || !/[1-9]/.test(text) ? text : `+${text}`;
}

/**
 * "264.21" and "20,973", and more decimals for amounts that cents would hide: "0.0027". Amounts that stand together
 * take their decimals from one of them, `beside`.
 */
export function formatMoney(amount: number, beside = amount): string {
  const size = Math.abs(beside);
  if (size >= 10_000) return format(amount, 0);
  return format(amount, 2, size < 1 ? 4 : 2);
}

/** An amount as text, with the seller's currency: "$1,200", "−€4.50", "CHF 90.00". */
export function inCurrency(amount: string, currency?: string): string {
  if (!currency) return amount;
  return amount.replace(/(?=\d)/, () => (/\p{L}$/u.test(currency) ? `${currency}\u00a0` : currency));
}

/** An amount that is known only roughly: "197", "4.1". */
export function formatRoughly(amount: number): string {
  return Math.abs(amount) >= 10 ? format(amount, 0) : String(Number(amount.toPrecision(2)));
}

/** "+8.68" or "−7.04". */
export function formatMoneyChange(amount: number, beside = amount): string {
  return withPlus(formatMoney(amount, beside));
}

/** Expected units: "0.125", "7.5", "1,204". */
export function formatUnits(units: number): string {
  if (units >= 100) return format(units, 0);
  return format(units, 0, units < 1 ? 3 : 1);
}

/** Units of stock, where a thousandth of one is noise: "0", "7.5", "1,204". */
export function formatExpectedUnits(units: number): string {
  return format(units, 0, Math.abs(units) < 10 ? 1 : 0);
}

/** A fraction as "4.3%", "20%" or "0.04%". */
export function formatPercent(fraction: number): string {
  return `${format(100 * fraction, 0, Math.abs(fraction) < 0.001 ? 3 : 1)}%`;
}

/** "12%", for a figure whose decimals would claim too much. */
export function formatWholePercent(fraction: number): string {
  return `${format(100 * fraction, 0)}%`;
}

/** A whole percentage, rounded up, for a threshold that must be reached. */
export function formatEnough(share: number): string {
  return formatWholePercent(Math.ceil(100 * share - 1e-9) / 100);
}

/** A chance as a percentage. It is never 0% or 100%, since it rests on guesses. */
export function formatChance(chance: number): string {
  return chance > 0.99 ? "over 99%" : chance < 0.01 ? "under 1%" : formatWholePercent(shownChance(chance));
}

/** Rounded down, so that 89.5% does not read as the 90% that it falls short of, and never certain. */
export function shownChance(chance: number): number {
  return Math.min(99, Math.floor(100 * chance + 1e-9)) / 100;
}

/** "+4.3%" or "−3.5%". */
export function formatPercentChange(fraction: number): string {
  return withPlus(formatPercent(fraction));
}

/** A change as a fraction of its baseline. Null where that would mislead: a loss, or next to nothing, as baseline. */
export function relativeChange(change: number, baseline: number): number | null {
  return baseline > 0 && Math.abs(change) < 100 * baseline ? change / baseline : null;
}

/** The size of a change, as a percentage of its baseline where there is one, and in money where not. */
export function formatGap(change: number, baseline: number): string {
  const fraction = relativeChange(Math.abs(change), baseline);
  return fraction === null ? formatMoney(Math.abs(change)) : formatPercent(fraction);
}

/** What the money of a result is for: "per shopper" or "for 100 shoppers". */
function perShoppers(shoppers: number): string {
  return shoppers === 1 ? "per shopper" : `for ${formatUnits(shoppers)} shoppers`;
}

/** A change as a percentage of its baseline where that makes sense, and in money where not. */
export function formatChange(change: number, baseline: number): string {
  const fraction = relativeChange(change, baseline);
  return fraction === null ? formatMoneyChange(change) : formatPercentChange(fraction);
}

/** What the money of a result is for: so many shoppers, or the whole period where the forecast is in units. */
export function basisOf(inputs: Inputs): string {
  const counted = sumOf(inputs.products[0]?.types?.map(({ settings }) => settings.shoppers ?? 0) ?? []);
  return isInUnits(inputs) ? "for the whole period" : perShoppers(counted || (inputs.settings.shoppers ?? 1));
}

/** "Money and units are per shopper." */
export function basisSentence(inputs: Inputs): string {
  const salvage = salvageSentence(inputs);
  return `Money and units are ${basisOf(inputs)}.${salvage && ` ${salvage}`}`;
}

/** Empty where no product has a salvage value. */
export function salvageSentence({ products }: Pick<Inputs, "products">): string {
  return products.some(({ salvage }) => salvage !== undefined)
    ? "Profit is not your gross margin here: stock with a salvage value is already paid for, so a unit sold costs only the salvage that it gives up."
    : "";
}
