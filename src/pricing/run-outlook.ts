// From what the seller's files say to the markets of a run: the morning, the dates to plan, and each place's outlook.
import { counted } from "../cells/cell";
import { refusal } from "../cells/input-error";
import { groupBy } from "../cells/maps";
import { type Day, dayOf, isoOf } from "../engine/numerics/days";
import { sumOf } from "../engine/numerics/statistics";
import { stage, type Work } from "../engine/numerics/work";
import { type NightOutlook, type Outlook, outlookAt } from "../engine/outlook/outlook";
import { lastArrivalOf, morningOf, type SellerData } from "../engine/outlook/seller-data";
import { settleStock } from "../engine/outlook/stock";
import type { MarketReading } from "./inputs";
import { byDate, marketNamed, type NamedMarket } from "./market-key";
import type { Settings } from "./options";
import type { Product } from "./product-fields";

/** One hotel or station. `place` is "" where there is only one. */
export interface Seller extends SellerData {
  readonly place: string;
}

export interface Span {
  readonly first: Day;
  readonly last: Day;
}

/** The dates that the seller's other tables cover. */
export interface TableDates {
  /** The dates of a table of what is on the books or left, and its as-of date if it states one. */
  readonly books?: Span & { readonly asOf?: Day };
  readonly rates?: Span;
}

export interface MarketOutlook extends NamedMarket, NightOutlook {}

export interface RunOutlook {
  readonly asOf: Day;
  /** By date, and then by place. */
  readonly markets: readonly MarketOutlook[];
  readonly places: readonly (Omit<Outlook, "nights"> & { readonly place: string })[];
}

const USUAL_NIGHTS = 90;
const MOST_NIGHTS = 3660;

type Data = Pick<SellerData, "bookings" | "counts">;

/** The as-of date. Today's date is used only where neither the settings nor the files determine one. */
export function morningFor(data: Data, { books }: TableDates, settings: Settings, today: Day): Day {
  if (settings.asOf !== undefined) return dayOf(settings.asOf);
  const [listed, lastArrival] = [morningOf(data), lastArrivalOf(data)];
  if (books?.asOf !== undefined) return Math.max(books.asOf, listed ?? -Infinity);
  if (listed !== undefined && (!books || (lastArrival >= listed && books.first <= lastArrival))) return listed;
  const first = settings.firstDate === undefined ? books?.first : dayOf(settings.firstDate);
  const last = settings.lastDate === undefined ? (books?.last ?? Infinity) : dayOf(settings.lastDate);
  if (first === undefined) return today;
  // Data that ends before the dates to plan is all history, whatever the clock says.
  if (lastArrival < first) {
    const now = settings.firstDate === undefined && today <= last ? today : Math.min(today, first);
    return Math.max(now, lastArrival + 1);
  }
  return today <= last ? today : first;
}

export interface DatesToPlan extends Span {
  /** True where the dates were cut short because the table of rates ends. */
  readonly endsWithRates?: boolean;
}

/** Undefined where nothing says which dates are meant, as with last year's list alone. */
export function datesToPlan(
  data: Data,
  { books, rates }: TableDates,
  settings: Settings,
  asOf: Day,
): DatesToPlan | undefined {
  const [firstDate, lastDate] = [settings.firstDate, settings.lastDate].map((date) => (date ? dayOf(date) : undefined));
  const lastArrival = lastArrivalOf(data);
  const ahead = lastArrival >= asOf || settings.asOf !== undefined ? { first: asOf, last: Infinity } : undefined;
  const usual = books ?? ahead ?? (rates && rates.last > lastArrival + 7 ? rates : undefined);
  if (!usual && (firstDate ?? lastDate) === undefined) return undefined;
  const first = Math.max(asOf, firstDate ?? usual?.first ?? asOf);
  const last = lastDate ?? Math.min(first + USUAL_NIGHTS - 1, usual && usual.last >= first ? usual.last : Infinity);
  if (last < (firstDate ?? last) || last - first >= MOST_NIGHTS) {
    const cure = `Give a last date up to ${counted(MOST_NIGHTS, "day")} after the first.`;
    throw refusal("last_date", { code: "noDates", problem: "These are no dates to plan.", cure });
  }
  // Stop where the rates end, since a discount off a guessed rate cannot be loaded.
  if (lastDate === undefined && rates && rates.first <= first && rates.last >= first && rates.last < last)
    return { first, last: rates.last, endsWithRates: true };
  if (last >= first) return { first, last };
  throw refusal("last_date", {
    code: "noDates",
    problem: `These dates are over, since the books are read as of ${isoOf(asOf)}.`,
    cure: "Plan later dates, or set the as-of date to an earlier morning to see how they stood then.",
  });
}

export function* outlookOfRun(sellers: readonly Seller[], asOf: Day, { first, last }: Span): Work<RunOutlook> {
  const nights = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const [markets, places]: [MarketOutlook[], RunOutlook["places"][number][]] = [[], []];
  for (const [at, seller] of sellers.entries()) {
    const work = stage(outlookAt(seller, asOf, nights), at / sellers.length, (at + 1) / sellers.length);
    const { nights: own, ...outlook } = yield* work;
    const { place } = seller;
    places.push({ ...outlook, place });
    for (const night of own) markets.push({ ...night, ...marketNamed({ date: night.night, ...(place && { place }) }) });
  }
  return { asOf, markets: markets.sort(byDate), places };
}

/** The products with no stock or forecast below 0, and the house's total as it was. */
export function withStockSettled(products: readonly Product[]): readonly Product[] {
  if (products.every(({ capacity = 0, forecast = 0 }) => capacity >= 0 && forecast >= 0)) return products;
  const settled = settleStock(products.map(({ price, capacity, forecast }) => ({ price, left: capacity, forecast })));
  return products.map((product, at) => ({
    ...product,
    ...(product.capacity !== undefined && { capacity: settled[at].left }),
    ...(product.forecast !== undefined && { forecast: settled[at].forecast }),
    ...(product.types && {
      types: product.types.map((type) => (type.forecast ? { ...type, forecast: Math.max(0, type.forecast) } : type)),
    }),
  }));
}

/** One date, with all its products and places together. */
export interface Occupancy {
  readonly date: Day;
  readonly onTheBooks: number;
  readonly cancellations: number;
  /** The forecast, as far as there is room for it. */
  readonly toCome: number;
  readonly rooms?: number;
  /** What the matching night sold in the end. */
  readonly lastYear?: number;
}

/** `markets` are those of the outlook, with whatever the seller has overruled. */
export function occupancyOf(outlook: RunOutlook, markets: readonly MarketReading[]): Occupancy[] {
  const products = new Map(markets.map((market) => [market.name, market.fault ? [] : market.products]));
  const toCome = ({ name }: MarketOutlook): number => {
    const own = products.get(name) ?? [];
    return Math.min(
      sumOf(own.map(({ forecast = 0 }) => forecast)),
      sumOf(own.map(({ capacity = Infinity }) => capacity)),
    );
  };
  return [...groupBy(outlook.markets, ({ night }) => night)].map(([date, places]) => {
    const lines = places.flatMap((place) => place.products);
    const [rooms, lastYear] = [
      places.map((place) => place.rooms ?? NaN),
      places.map((place) => place.lastYear?.sold ?? NaN),
    ].map(sumOf);
    return {
      date,
      onTheBooks: sumOf(lines.map((line) => line.onTheBooks)),
      cancellations: sumOf(lines.map((line) => line.cancellations)),
      toCome: sumOf(places.map(toCome)),
      rooms: Number.isNaN(rooms) ? undefined : rooms,
      lastYear: Number.isNaN(lastYear) ? undefined : lastYear,
    };
  });
}

/** By the computer's own calendar, which is the seller's. */
export function todaysDate(): Day {
  const now = new Date();
  return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / 86_400_000;
}
