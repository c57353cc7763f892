// What a made-up seller's system would export: its bookings, its stock and its rates. There are too many rows to store,
// so they are drawn from a seed. Each morning's export carries on from the last one.
import { type Column, type Row, table, WORDS } from "../../cells/blocks";
import { fitted } from "../../cells/column-widths";
import { dateCell } from "../../cells/dates";
import { type SheetLayout, styled } from "../../cells/layout";
import { getOrMake } from "../../cells/maps";
import { COUNT } from "../../cells/number-formats";
import { type Day, dayOf, isoOf } from "../../engine/numerics/days";
import { AliasTable, Random } from "../../engine/numerics/random";
import { sumOf } from "../../engine/numerics/statistics";

export const EXAMPLE_MORNING = dayOf("2027-01-04");
const LAST_START = dayOf("2027-12-31");
const RATES_AHEAD = 180;

export interface MadeUpProduct {
  readonly name: string;
  readonly count: number;
  /** The amount added to the base rate. */
  readonly supplement: number;
  /** This product's share of the requests. */
  readonly share: number;
  readonly mayPool: boolean;
}

export interface MadeUpSeller {
  readonly products: readonly MadeUpProduct[];
  readonly firstStart: Day;
  /** The bookings that start on each weekday from Monday on, against the average. */
  readonly week: readonly number[];
  /** The share of the stock that the requests would fill. */
  readonly load: number;
  readonly meanLength: number;
  readonly meanLead: number;
  readonly cancelledShare: number;
  baseRateOn(day: Day): number;
  readonly headers: { readonly product: string; readonly count: string };
  /** The status of a booking that is to come, has begun, and is over. */
  readonly statuses: readonly [string, string, string];
}

export interface MadeUpBooking {
  readonly bookedOn: Day;
  readonly start: Day;
  readonly length: number;
  readonly product: MadeUpProduct;
  readonly cancelledOn?: Day;
}

/** 0 for a Monday. 1 January 1970 was a Thursday. */
export function weekdayOf(day: Day): number {
  return (day + 3) % 7;
}

/** Busiest at the end of June. */
export function seasonOf(day: Day): number {
  return 1 + 0.16 * Math.cos((2 * Math.PI * (day - dayOf("2025-06-30"))) / 365.25);
}

export function stockOf({ products }: MadeUpSeller): number {
  return sumOf(products.map(({ count }) => count));
}

function rateOn(seller: MadeUpSeller, day: Day, { supplement }: MadeUpProduct): number {
  return seller.baseRateOn(day) + supplement;
}

function requestsTo(seller: MadeUpSeller): MadeUpBooking[] {
  const { products, firstStart, week, load, meanLength, meanLead, cancelledShare } = seller;
  const random = new Random(1);
  const shares = new AliasTable(products.map(({ share }) => share));
  const all: MadeUpBooking[] = [];
  for (let start = firstStart; start <= LAST_START; start++) {
    const level = week[weekdayOf(start)] * seasonOf(start) * Math.exp(0.15 * random.normal());
    const expected = (stockOf(seller) * load * level) / meanLength / (1 - cancelledShare);
    for (let time = random.exponential(); time < expected; time += random.exponential()) {
      const lead = Math.min(330, Math.floor(meanLead * random.exponential() ** 1.25));
      const length = 1 + Math.floor(random.exponential() / -Math.log(1 - 1 / meanLength));
      const cancelledOn =
        random.uniform() < cancelledShare ? start - Math.floor((lead + 1) * random.uniform()) : undefined;
      all.push({ bookedOn: start - lead, start, length, product: products[shares.draw(random)], cancelledOn });
    }
  }
  return all.sort((a, b) => a.bookedOn - b.bookedOn);
}

/** The seller takes a request while any product is free, and upgrades if need be. */
export function bookingsBefore(seller: MadeUpSeller, morning: Day): MadeUpBooking[] {
  const stock = stockOf(seller);
  const byDay = new Map<Day, MadeUpBooking[]>();
  return requestsTo(seller).filter((request) => {
    const { bookedOn, start, length } = request;
    if (bookedOn >= morning) return false;
    const days = Array.from({ length }, (_, day) => getOrMake(byDay, start + day, () => []));
    const isHeld = ({ cancelledOn = Infinity }: MadeUpBooking): boolean => cancelledOn >= bookedOn;
    if (days.some((taken) => taken.length >= stock && taken.filter(isHeld).length >= stock)) return false;
    for (const taken of days) taken.push(request);
    return true;
  });
}

export function dayColumn<Item>(header: string, dayIn: (item: Item) => Day): Column<Item> {
  return { header, value: (item) => dateCell(isoOf(dayIn(item))) };
}

/** The columns that follow a booking's number in any list. */
export function bookingColumns(seller: MadeUpSeller, morning: Day): Column<MadeUpBooking>[] {
  const [toCome, begun, over] = seller.statuses;
  const statusOf = ({ start, length, cancelledOn = Infinity }: MadeUpBooking): string => {
    if (cancelledOn < morning) return cancelledOn === start ? "No show" : "Cancelled";
    return start >= morning ? toCome : start + length >= morning ? begun : over;
  };
  return [
    { header: "Status", value: statusOf },
    { header: seller.headers.product, value: ({ product }) => product.name },
    dayColumn("Booked on", ({ bookedOn }) => bookedOn),
    {
      header: "Cancelled on",
      value: ({ cancelledOn = Infinity }) => (cancelledOn < morning ? dateCell(isoOf(cancelledOn)) : null),
    },
  ];
}

/** A booking pays the rate of its first date throughout. */
export function rateColumn(header: string, seller: MadeUpSeller): Column<MadeUpBooking> {
  return { header, format: COUNT, value: ({ start, product }) => rateOn(seller, start, product) };
}

export function stockTable({ products, headers }: MadeUpSeller): Row[] {
  return table(
    [
      { header: headers.product, value: ({ name }) => name },
      { header: headers.count, format: COUNT, value: ({ count }) => count },
      { header: "Pool", format: WORDS, value: ({ mayPool }) => (mayPool ? "yes" : "no") },
    ],
    products,
  );
}

export function ratesTable(seller: MadeUpSeller, morning: Day): Row[] {
  return table<Day>(
    [
      dayColumn("Date", (day) => day),
      ...seller.products.map((product) => ({
        header: product.name,
        format: COUNT,
        value: (day: Day) => rateOn(seller, day, product),
      })),
    ],
    Array.from({ length: RATES_AHEAD }, (_, day) => morning + day),
  );
}

export function exportSheet(name: string, note: string, rows: readonly Row[]): SheetLayout {
  const columnWidths = fitted({ name, rows: rows.slice(0, 200) }).columnWidths?.map((width) => width + 2);
  return { name, rows: [[styled(note, { style: "note" })], ...rows], columnWidths, frozenRows: 2 };
}
