// What a seller has sold, from lists, a history or snapshots of the books, as the engine takes it for each place.
import { counted, labelOf, quoted, roughName } from "../cells/cell";
import { endOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { getOrMake, groupBy } from "../cells/maps";
import { type Day, dayOf } from "../engine/numerics/days";
import { meanOf, sumOf } from "../engine/numerics/statistics";
import type { Work } from "../engine/numerics/work";
import type { Booking, Count, Stated } from "../engine/outlook/seller-data";
import { readMarketName } from "../pricing/market-key";
import type { Settings } from "../pricing/options";
import type { Seller, Span } from "../pricing/run-outlook";
import { formatUnits } from "../pricing/wording/amounts";
import { listNames } from "../pricing/wording/labels";
import { type Trade, tradeIn } from "../pricing/wording/trade";
import type { SalesReading } from "./history-checks";
import { blankStock } from "./joins";
import type { Sale } from "./lists/counted-history";
import type { ListedBooking } from "./lists/list-reader";
import { spanOfArrivals } from "./lists/list-totals";
import { looksOpaque, type OpaqueTest } from "./lists/opaque-names";
import type { Lists } from "./lists/read-lists";
import { isSameText } from "./reshape/chosen-columns";
import { ReshapeNotes } from "./reshape/clean-grid";
import type { ListedColumn, Listing } from "./reshape/listing";
import { requireDateOrder } from "./reshape/spelled-days";
import type { Figure } from "./supplement-table";
import { Supplements } from "./supplements";
import type { Table } from "./table";
import { tradeShownBy } from "./trade-headers";

export interface PlacedCount extends Count {
  readonly place: string;
}

export interface PastSales {
  /** The table that messages point to. */
  readonly listing: Listing;
  readonly lists?: Lists;
  /** Set where the source is a history table. */
  readonly table?: Table;
  /** Those of the lists that have dates. */
  readonly bookings: readonly ListedBooking[];
  readonly counts: readonly PlacedCount[];
}

/** Empty where the history's occasions are not dates. */
export function countsIn({ history, occasionLabels }: SalesReading): PlacedCount[] {
  const keys = occasionLabels.map((label) => readMarketName(label).key);
  return [...history.sold].flatMap((units, row) => {
    const { date: night, place = "" } = keys[history.occasions[row]];
    const product = history.productNames[history.products[row]];
    return night === undefined ? [] : { place, night, product, units, rate: history.prices[row] };
  });
}

/** Each snapshot of the tables of what is on the books. */
export function snapshotsIn(supplements: Supplements): PlacedCount[] {
  return supplements.having("onTheBooks").flatMap((table) =>
    table.entries.flatMap((entry) => {
      const { key, asOf } = entry;
      const [product = "", units = 0] = [
        table.products.get(roughName(entry.product)),
        table.amount(entry, "onTheBooks"),
      ];
      return key.date === undefined
        ? []
        : { place: key.place ?? "", night: key.date, product, units, rate: table.amount(entry, "price"), asOf };
    }),
  );
}

/** Each night as its latest snapshot has it. */
export function latestAmong(counts: readonly PlacedCount[]): Sale[] {
  const byMorning = counts.toSorted((a, b) => (a.asOf ?? 0) - (b.asOf ?? 0));
  const latest = new Map(byMorning.map((count) => [[count.place, count.night, count.product].join("\t"), count]));
  return [...latest.values()].map((count) => ({ ...count, arrival: count.night, nights: 1 }));
}

export function spanOfSales({ bookings, counts }: PastSales): Span {
  return spanOfArrivals([...bookings, ...counts.map(({ night }) => ({ arrival: night }))]);
}

export function tradeOf({ listing, lists }: Pick<PastSales, "listing" | "lists">): Trade {
  return tradeIn(tradeShownBy(listing.column("product")?.header, lists?.first));
}

export interface Joined {
  readonly supplements: Supplements;
  readonly likeDates: ReadonlyMap<Day, Day>;
  readonly notes: ReshapeNotes;
  readonly isOpaque: OpaqueTest;
}

/** A seller, and the name of its place as the tables have it, also where there is only one. */
export interface PlacedSeller extends Seller {
  readonly placeName: string;
}

export function sellersOf(
  { bookings, counts }: PastSales,
  { supplements, likeDates, notes, isOpaque }: Joined,
  asOf: Day,
): PlacedSeller[] {
  const [bookingsAt, countsAt] = [groupBy(bookings, ({ place }) => place), groupBy(counts, ({ place }) => place)];
  const places = [...new Set([...bookingsAt.keys(), ...countsAt.keys()])];
  return places.map((place) => {
    const [own, counts] = [bookingsAt.get(place) ?? [], countsAt.get(place) ?? []];
    const sold = new Map<string, number>();
    const add = (product: string, units: number, needsNoStock = false): void => {
      if (!needsNoStock || supplements.withStock.length === 0) sold.set(product, (sold.get(product) ?? 0) + units);
    };
    for (const each of own) if (!each.isCancelled) add(each.product, each.units * each.nights, each.isOpaque);
    for (const count of counts) add(count.product, count.units, isOpaque(count));
    const products = productsToPlan(sold, place, supplements, notes);
    requireStockOfBooked(
      own.filter(({ arrival, isCancelled }) => arrival >= asOf && !isCancelled),
      products,
      supplements,
    );
    const size = (product: string): number | undefined => usualStock(supplements, place, product);
    const sizes = new Map(products.map((product) => [product, size(product)]));
    let found: string | undefined;
    const mayFill = (product: string): boolean =>
      !isOpaque({ product }) && supplements.describe({ place, date: asOf }, product).pool !== false;
    const usual = (): string => (found ??= usualProduct(products, sold, mayFill, own));
    const unplaced = [
      ...new Map(supplements.having("onTheBooks").flatMap((table) => [...table.products])).values(),
    ].filter((product) => isOpaque({ product }) && !products.some((name) => isSameText(name, product)));
    const stated = (date: Day, product: string): Stated => {
      const amount = (figure: Figure): number | undefined => supplements.amount(figure, { place, date }, product);
      const [totalStock, left] = [amount("totalStock") ?? sizes.get(product), amount("left")];
      return {
        totalStock: totalStock === Infinity ? undefined : totalStock,
        left: left === Infinity ? undefined : left,
        outOfOrder: amount("outOfOrder"),
        onTheBooks:
          amount("onTheBooks") ??
          (supplements.having("onTheBooks").some((table) => table.covers({ date })) ? 0 : undefined),
        opaqueOnTheBooks:
          unplaced.length > 0 && product === usual()
            ? sumOf(unplaced.map((name) => supplements.amount("onTheBooks", { place, date }, name) ?? 0))
            : undefined,
        forecast: amount("forecast"),
        rate: amount("price"),
      };
    };
    return {
      place: places.length > 1 ? place : "",
      placeName: place,
      products,
      bookings: products.length > 0 ? withOpaquePlaced(own, products, usual) : own,
      counts,
      stated,
      totalForecast: (date) => supplements.amount("forecast", { place, date }, ""),
      likeDates,
    };
  });
}

/** If more than this share of future bookings is for products without stock, the user is asked about them. */
const MOST_UNSTOCKED = 0.05;

function requireStockOfBooked(
  coming: readonly Booking[],
  products: readonly string[],
  { withStock: [table] }: Supplements,
): void {
  const lacking = coming.filter(({ product, isOpaque }) => !isOpaque && !products.includes(product));
  if (!table || lacking.length <= MOST_UNSTOCKED * coming.length) return;
  throw refusal(table.listing.place, {
    code: "noStock",
    problem: `This table has no stock for ${listNames([...new Set(lacking.map(({ product }) => quoted(product)))])}, which ${counted(lacking.length, "coming booking")} will take.`,
    cure: "Add a row for each, or leave their rows of the list out if they are no part of this house.",
  });
}

/** A report of the coming dates tells the size of the house on past nights too. */
function usualStock(supplements: Supplements, place: string, product: string): number | undefined {
  const sizes = supplements.having("totalStock").flatMap((table) => {
    const entry = table.entryFor({ place, date: table.span?.last }, product);
    return (entry && table.amount(entry, "totalStock")) ?? [];
  });
  return sizes.at(0);
}

/** Fewer sales than this share are of a stray code, and not of a product in another spelling. */
const STRAY = 0.01;

/** With a table of stock, its products, spelled as they were sold. `sold` has the units of each. */
export function productsToPlan(
  sold: ReadonlyMap<string, number>,
  place: string,
  supplements: Supplements,
  notes: ReshapeNotes,
): string[] {
  const [table] = supplements.withStock;
  if (!table) return [...sold.keys()];
  const spellings = new Map([...sold.keys()].map((name) => [roughName(name), name]));
  const stocked = supplements.withStock.flatMap((each) =>
    [...each.products.values()].filter((name) => [...each.dates].some((date) => each.entryFor({ place, date }, name))),
  );
  const products = [...new Set(stocked.map((name) => getOrMake(spellings, roughName(name), () => name)))];
  const lacking = [...sold].filter(([name]) => !products.includes(name) && !looksOpaque(name));
  for (const { listing } of supplements.withStock) {
    // A name with nothing beside it was passed over as a note.
    const at = listing.column("product") as ListedColumn;
    for (let row = listing.headerRow + 1; row < endOf(listing.grid) && lacking.length > 0; row++) {
      const blank = lacking.find(([name]) => isSameText(name, labelOf(listing.cell(row, at))));
      if (blank && !listing.column("place")) throw refusal(listing.placeOf(row, at), blankStock(blank[0]));
    }
  }
  const [unsold, total] = [products.find((name) => !sold.has(name)), sumOf([...sold.values()])];
  const misspelt = lacking.find(([, units]) => units >= STRAY * total);
  if (products.length === 0 || (misspelt && unsold !== undefined)) {
    throw refusal(table.listing.place, {
      code: "nothingInCommon",
      problem:
        unsold === undefined
          ? `This table has no stock for ${quoted(place)}.`
          : `This table has no stock for ${quoted(misspelt?.[0] ?? null)}, which was sold, and it has ${quoted(unsold)}, which was not.`,
      cure: `Spell them alike in both tables.${unsold === undefined ? "" : ` If they are different products, delete the row of ${quoted(unsold)}.`}`,
    });
  }
  if (lacking.length > 0) {
    const names = listNames(lacking.map(([name, units]) => `${quoted(name)} (${formatUnits(units)} sold)`));
    notes.say(table.listing.place, `Left out of the plan, as ${table.listing.title} has no stock for them: ${names}.`);
  }
  return products;
}

/**
 * The product that an opaque booking counts against until it has its own: the most sold of those that it may be given.
 * One that sells for less than the opaque product is in no pool.
 */
function usualProduct(
  products: readonly string[],
  sold: ReadonlyMap<string, number>,
  mayFill: (product: string) => boolean,
  bookings: readonly Booking[],
): string {
  const rates = groupBy(
    bookings.filter(({ rate }) => rate !== undefined),
    ({ isOpaque, product }) => (isOpaque ? undefined : product),
  );
  const rateOf = (product?: string): number => meanOf(rates.get(product)?.map(({ rate = 0 }) => rate) ?? [NaN]);
  const [allowed, opaqueRate] = [products.filter(mayFill), rateOf()];
  const dearer = allowed.filter((product) => rateOf(product) >= opaqueRate);
  const members = [dearer, allowed].find(({ length }) => length > 0) ?? products;
  return members.reduce((a, b) => ((sold.get(b) ?? 0) > (sold.get(a) ?? 0) ? b : a));
}

/** An opaque guest takes a room like any other, but says nothing of that room's price or of the demand for it. */
function withOpaquePlaced(
  bookings: readonly Booking[],
  products: readonly string[],
  usual: () => string,
): readonly Booking[] {
  const spellings = new Map(products.map((name) => [roughName(name), name]));
  return bookings.map((booking) => {
    const { isOpaque, product, rateCode, given = "" } = booking;
    if (!isOpaque) return booking;
    const [taken, isPlanned] = [spellings.get(roughName(given)), products.includes(product)];
    // Here the opaque product is planned as one of the products.
    if (taken === undefined && isPlanned && (rateCode === undefined || looksOpaque(product))) return booking;
    return { ...booking, product: taken ?? (isPlanned ? product : usual()), rate: undefined, standsIn: true };
  });
}

/** For a night such as Easter Sunday, the past night that was like it. */
export function* likeDatesIn(listings: readonly Listing[], { dateOrder }: Settings): Work<Map<Day, Day>> {
  const likeDates = new Map<Day, Day>();
  for (const listing of listings) {
    const columns = [listing.column("date"), listing.column("likeDate")] as ListedColumn[];
    const days = listing.daysIn(columns, dateOrder);
    requireDateOrder(days, listing.place);
    for (const row of yield* listing.rows()) {
      const [date, like] = columns.map((at) => dayOf(days.day(listing.cell(row, at)) ?? ""));
      if (!(like < date)) {
        const problem = "This row needs a date, and an earlier one that was like it.";
        throw refusal(listing.placeOf(row, columns[Number(!Number.isNaN(date))]), {
          code: "notADate",
          problem,
          cure: "Write both as 2027-01-31.",
        });
      }
      likeDates.set(date, like);
    }
  }
  return likeDates;
}
