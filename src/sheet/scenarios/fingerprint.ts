// Part of the stored format: any change here would make every saved scenario look out of date.
import type { Inputs } from "../layouts/product-columns";
import { settingRows } from "../options/setting-values";

/** As many as survive in every spreadsheet, whose files and grids round a number's last digits. */
const STORED_DIGITS = 12;
const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5, 0x01000193];

/** An input as a scenario holds it. */
export function stored<Value>(value: Value): Value | number {
  return typeof value === "number" ? Number(value.toPrecision(STORED_DIGITS)) : value;
}

/** A short code that changes with any input, but not with the order of the rows. It shows edits, and guards nothing. */
export function fingerprintOf({ products, settings }: Inputs): string {
  const productLines = products.map((product) => {
    const { name, price, valuation, cost = null, capacity = null, offer = null, eligible = true } = product;
    return [name, price, valuation, cost, capacity, offer, eligible];
  });
  const lines = [...productLines, ...settingRows(settings)].map((line) => JSON.stringify(line.map(stored)));
  return `#${fnv1a(lines.sort().join("\n")).toString(16).padStart(8, "0")}`;
}

function fnv1a(text: string): number {
  let hash = FNV_OFFSET;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash >>> 0;
}
