import type { Cell } from "../cells/cell";
import { CURRENCY } from "../cells/currency";
import { OPTIONS, OWN_SETTINGS } from "../pricing/options";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import type { Role, TableColumn } from "./table";

const PERIODS = "date, day, week, month, period, season, stay date, arrival, arrival date, night, pickup date, datum";

/**
 * The headers of each role, in ranks: a rank counts only where the table has no header of a rank before it, so that
 * "Name" is left alone beside "Product". docs/tables.md lists them all, and a test keeps the two alike.
 */
export const SYNONYMS: Readonly<Record<Role, readonly string[]>> = {
  product: [
    "product, products, product name, alt, alternative",
    "room type, car class, car type, vehicle class, produkt, produit, producto",
    "room, car, vehicle, item, option",
    "name",
    "class, category, type, brand, sku",
  ],
  ...synonymsOf(PRODUCT_FIELDS),
  market: ["market, markets", `station, location, branch, store, property, hotel, city, route, segment, ${PERIODS}`],
  ...synonymsOf(OWN_SETTINGS.map((key) => OPTIONS[key])),
  occasion: [
    "occasion, occasion id, obs, obs id, observation",
    "booking, booking id, booking no, booking number, reservation, search id, session, session id, transaction, choice id",
    `booking date, customer, shopper, guest, ${PERIODS}`,
  ],
  sold: [
    "sold, chosen, units sold, rooms sold, quantity sold",
    "booked, bought, purchased, bookings, rentals",
    "units, quantity, qty",
    "sales, choice",
  ],
  include: ["include, included"],
  inPool: ["in pool"],
};

function synonymsOf<Key extends Role>(
  entries: readonly { key: Key; synonyms: readonly string[] }[],
): Record<Key, readonly string[]> {
  return Object.fromEntries(entries.map(({ key, synonyms }) => [key, synonyms])) as Record<Key, readonly string[]>;
}

/** A header cell, and its rank among the synonyms of each role that it could have. */
export interface Heading extends TableColumn {
  readonly ranks: ReadonlyMap<Role, number>;
}

const LONGEST_HEADER = 80;
const BRACKETED = /\([^)]*\)|\[[^\]]*\]/g;
const QUALIFIER =
  /(?:\/|\bper\b) *(?:night|day|unit|room|car|rental|stay|week|booking|order|sale)\b|\b(?:in|ex)cl(?:uding|\.)? (?:vat|tax)\b/g;
const IN_CURRENCY = new RegExp(
  `(?<!\\p{L})(?:in +)?(?:us +)?(?:${CURRENCY}|cents|dollars|euros|pounds)(?!\\p{L})`,
  "giu",
);
const NO_RANKS: Heading["ranks"] = new Map();

/** A header without what does not matter in it: case, spaces, punctuation and units. "Price ($)" is "price". */
export function plainName(header: Cell): string {
  if (typeof header !== "string" || header.length > LONGEST_HEADER) return "";
  const words = header.normalize("NFKC").toLowerCase().replaceAll("_", " ");
  const withoutUnits = words.replace(BRACKETED, " ").replace(QUALIFIER, " ").replace(IN_CURRENCY, " ");
  return withoutUnits.replace(/[^\p{L}\p{N}]/gu, "");
}

const RANKS_BY_NAME = new Map<string, Map<Role, number>>();
for (const [role, ranks] of Object.entries(SYNONYMS) as [Role, string[]][]) {
  ranks.forEach((names, rank) => {
    for (const name of names.split(", ").map(plainName)) {
      RANKS_BY_NAME.set(name, (RANKS_BY_NAME.get(name) ?? new Map<Role, number>()).set(role, rank));
    }
  });
}

export function ranksOf(header: Cell): Heading["ranks"] {
  // "Price 2025" is a price, and so is the "Price2" that Excel makes of a second column of that name.
  return RANKS_BY_NAME.get(plainName(header).replace(/(?<=^price|^valuation)\d+$/, "")) ?? NO_RANKS;
}

const PRICE_WORDS = SYNONYMS.price.flatMap((names) => names.split(", ")).map((name) => name.split(" ").at(-1));
const PRICE_HINT = new RegExp(
  PRICE_WORDS.map((word) => (word?.length === 1 ? `^\\s*${word}\\b` : word)).join("|"),
  "i",
);

/** Quick enough to ask of every cell of a long sheet. */
export function isPriceHeader(cell: Cell): boolean {
  return (
    typeof cell === "string" && cell.length <= LONGEST_HEADER && PRICE_HINT.test(cell) && ranksOf(cell).has("price")
  );
}

/** The headings that could have a role, the best first and then from the left. */
export function candidatesFor(role: Role, headings: readonly Heading[]): Heading[] {
  const rank = (heading: Heading): number => heading.ranks.get(role) ?? 0;
  return headings.filter(({ ranks }) => ranks.has(role)).sort((a, b) => rank(a) - rank(b));
}

/** The headings of the best rank that the table has for a role. */
export function bestFor(role: Role, headings: readonly Heading[]): Heading[] {
  const candidates = candidatesFor(role, headings);
  return candidates.filter(({ ranks }) => ranks.get(role) === candidates[0].ranks.get(role));
}
