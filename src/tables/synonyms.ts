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
    "product id, product code, prod id, prop id",
  ],
  ...synonymsOf(PRODUCT_FIELDS),
  market: ["market, markets", `station, location, branch, store, property, hotel, city, route, segment, ${PERIODS}`],
  ...synonymsOf(OWN_SETTINGS.map((key) => OPTIONS[key])),
  occasion: [
    "occasion, occasion id, obs, obs id, observation",
    "booking, booking id, booking no, booking number, reservation, search id, session, session id, transaction, choice id, srch id",
    `booking date, customer, shopper, guest, time, ${PERIODS}`,
  ],
  sold: [
    "sold, chosen, units sold, rooms sold, quantity sold",
    "booked, bought, purchased, bookings, rentals, room nights, nights sold, purchase, booking bool",
    "units, quantity, qty, quantities",
    "sales, choice",
  ],
  include: ["include, included"],
  inPool: ["in pool"],
  newPrice: ["new price"],
  shopperType: ["shopper type, shopper types"],
  seesOpaque: ["sees opaque"],
  flexible: ["flexible"],
  k: ["k"],
};

/** The same for columns that the reader itself has no use for, but that tell how a table is to be reshaped. */
const LAYOUT_SYNONYMS = {
  date: [
    "stay date, arrival, arrival date, check in, check in date, night, pickup date",
    "date, datum, order date, invoice date, time",
    "day, week, month, period, booking date",
    "occasion",
  ],
  place: ["market, station, location, branch, store, property, hotel, city, route"],
  booking: [
    "booking, booking id, booking no, booking number, reservation, reservation id, reservation no, confirmation, confirmation no, confirmation number, order, order id, order no, invoice, invoice no",
  ],
  total: ["total price, stay total, line total, total amount, room revenue"],
  nights: ["nights, length of stay, los, rental days"],
  departure: ["departure, departure date, check out, check out date, return date"],
  status: [
    "status, booking status, reservation status, order status, cancelled, canceled, is cancelled, is canceled, cancellation date",
  ],
  measure: ["measure, metric, values"],
  onSale: ["on sale, open, offered"],
  count: ["rooms, cars, units, count, room count, number of rooms, physical rooms, total rooms, quantity, qty"],
} as const;

export type AnyRole = Role | keyof typeof LAYOUT_SYNONYMS;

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

function ranksByName<Key extends string>(
  synonyms: Readonly<Record<Key, readonly string[]>>,
): Map<string, Map<Key, number>> {
  const byName = new Map<string, Map<Key, number>>();
  for (const [role, ranks] of Object.entries(synonyms) as [Key, string[]][]) {
    ranks.forEach((names, rank) => {
      for (const name of names.split(", ").map(plainName))
        byName.set(name, (byName.get(name) ?? new Map<Key, number>()).set(role, rank));
    });
  }
  return byName;
}

const RANKS_BY_NAME = ranksByName(SYNONYMS);
const LAYOUT_RANKS: ReadonlyMap<string, ReadonlyMap<string, number>> = ranksByName(LAYOUT_SYNONYMS);

export function rankOf(role: AnyRole, header: Cell): number | undefined {
  return role in LAYOUT_SYNONYMS ? LAYOUT_RANKS.get(plainName(header))?.get(role) : ranksOf(header).get(role as Role);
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
