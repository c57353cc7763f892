import type { Cell } from "../cells/cell";
import { getOrMake } from "../cells/maps";
import { CURRENCY } from "../cells/currency";
import { OPTIONS, OWN_SETTINGS } from "../pricing/options";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import type { Role, TableColumn } from "./table";

const PERIODS =
  "date, day, week, month, period, season, stay date, arrival, arrival date, night, pickup date, business date, datum";

/**
 * The headers of each role, in ranks: a rank counts only where the table has no header of a rank before it, so that
 * "Name" is left alone beside "Product". docs/data.md lists them all, and a test keeps the two alike.
 */
export const SYNONYMS: Readonly<Record<Role, readonly string[]>> = {
  product: [
    "product, products, product name, alt, alternative",
    "room type, car class, car type, vehicle class, room types, room category, room category label, room cat, rmcat, rmtype, reserved room type, requested category, unit type, car group, reserved class, zimmertyp, produkt, produit, producto",
    "room, car, vehicle, item, option",
    "name",
    "class, category, cat, kategorie, kat, type, brand, sku",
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
export const LAYOUT_SYNONYMS = {
  date: [
    "stay date, arrival, arrival date, arr, arr date, date of arrival, check in, check in date, night, pickup date, pickup date time, anreise",
    "date, datum, business date, order date, invoice date, time",
    "day, week, month, period, booking date, from, valid from, start date",
    "occasion",
  ],
  place: [
    "market, station, location, branch, store, property, hotel, city, route, pickup location, pickup station, pickup branch",
  ],
  booking: [
    "booking, booking id, booking no, booking number, book number, booking ref, booking reference, reservation, reservation id, reservation no, reservation number, res, res id, res no, res nr, ref, reference, confirmation, confirmation no, confirmation number, conf, conf no, rental agreement, order, order id, order no, invoice, invoice no",
    "number",
  ],
  total: [
    "total price, stay total, line total, total amount, room revenue, room total, accommodation total, logis, logis gesamt",
    "total, revenue, total revenue, grand total",
  ],
  nights: ["nights, nts, no of nights, number of nights, length of stay, los, rental days, duration, nächte"],
  departure: [
    "departure, departure date, dep, dep date, check out, check out date, return date, return date time, abreise",
    "to, valid to, until, end date",
  ],
  bookedOn: [
    "booked on, booking date, date booked, booked date, booked at, reservation date, created, created on, created at, created date, creation date, date created, insert date, erstellt am, buchungsdatum",
  ],
  leadTime: ["lead time, lead days, booking window, days in advance"],
  status: [
    "status, booking status, reservation status, res status, resv status, res state, order status, cancelled, canceled, is cancelled, is canceled",
  ],
  cancelledOn: [
    "cancelled on, canceled on, cancelled at, canceled at, cancellation date, cancelation date, storniert am, cancel date, cancelled date, date cancelled, cxl date",
  ],
  statusDate: ["status date, reservation status date"],
  modified: ["modified, modified on, modified at, last modified, updated, updated at, last updated"],
  rateCode: ["rate code, rate plan"],
  given: ["given, room given, assigned room type, room type assigned, space category, driven class"],
  currency: ["currency, currency code"],
  count: [
    "rooms, cars, units, count, room count, number of rooms, no of rooms, keys, quantity, qty, anz, anzahl, anzahl zimmer",
  ],
  totalStock: ["total stock, physical rooms, total rooms, total inventory, total units, total cars, fleet size"],
  outOfOrder: ["out of order, ooo, out of service, oos, rooms out of order"],
  onTheBooks: [
    "on the books, otb, otb rooms, rooms otb, rooms on the books, rooms booked, booked rooms, occupied, rooms occupied, on rent",
  ],
  asOf: ["as of, as of date, snapshot, snapshot date, report date"],
  likeDate: ["like date"],
  measure: ["measure, metric, values"],
  onSale: ["on sale, open, offered"],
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
/** Every way of reading a table asks about the same few headers, and the patterns above are slow. */
const plainNames = new Map<string, string>();
const MOST_PLAIN_NAMES = 5000;

/** A header without what does not matter in it: case, spaces, punctuation and units. "Price ($)" is "price". */
export function plainName(header: Cell): string {
  if (typeof header !== "string" || header.length > LONGEST_HEADER) return "";
  if (plainNames.size > MOST_PLAIN_NAMES) plainNames.clear();
  return getOrMake(plainNames, header, () => {
    const words = header.normalize("NFKC").toLowerCase().replaceAll("_", " ");
    const withoutUnits = words.replace(BRACKETED, " ").replace(QUALIFIER, " ").replace(IN_CURRENCY, " ");
    return withoutUnits.replace(/[^\p{L}\p{N}]/gu, "");
  });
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

/** A header or a status as words in lower case: "ArrivalDate" and "arrival_date" are "arrival date". */
export function wordsOf(text: string): string {
  return text
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[\s_.-]+/gu, " ")
    .toLowerCase()
    .trim();
}
