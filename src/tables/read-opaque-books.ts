// From a list to its opaque bookings and the nights that they stay. It needs neither a history nor prices.
import { type Cell, roughName } from "../cells/cell";
import { refusal } from "../cells/input-error";
import { getOrMake, groupBy } from "../cells/maps";
import { type Day, isoOf } from "../engine/numerics/days";
import { percentile } from "../engine/numerics/statistics";
import type { Work } from "../engine/numerics/work";
import type { TableMarket } from "../pricing/inputs";
import { marketNamed } from "../pricing/market-key";
import type { BookedStay, OpaqueBooks, PlaceBooks } from "../pricing/opaque-books";
import type { Settings } from "../pricing/options";
import { morningFor, outlookOfRun } from "../pricing/run-outlook";
import { requireNoLimit } from "./joins";
import type { ListedBooking } from "./lists/list-reader";
import { namesOpaque } from "./lists/opaque-names";
import { type Joined, type PastSales, type PlacedSeller, sellersOf, tradeOf } from "./past-sales";
import type { Supplements } from "./supplements";

/** A limit on opaque units, since each is placed separately. No real house comes near it. */
const MOST_UNITS = 100_000;

/** The markets have each product's price, forecast, cost and rules, on the nights of the opaque stays. */
export function* readOpaqueBooks(
  past: PastSales,
  joined: Joined,
  settings: Settings,
  today: Day,
): Work<{ books: OpaqueBooks; markets: TableMarket[] }> {
  const { supplements } = joined;
  const [trade, asOf] = [tradeOf(past), morningFor(past, supplements.dates, settings, today)];
  if (supplements.withStock.length === 0) {
    throw refusal(past.listing.place, {
      code: "noRooms",
      problem: `To tell what to give, OPQ needs to know how many ${trade.unit}s of each type you have.`,
      cure: `Join a table of two columns, such as ${trade.unit === "car" ? "Car class and Cars" : "Room type and Rooms"}.`,
    });
  }
  // A booking that was made today puts the morning at tomorrow, but today's guests still need their rooms.
  const from = settings.asOf === undefined && asOf === today + 1 ? today : asOf;
  const standing = past.bookings.filter(({ isCancelled, units }) => !isCancelled && units > 0);
  const coming = standing.filter(({ isOpaque, arrival }) => isOpaque && arrival >= from);
  requireFewUnits(coming);
  const byPlace = groupBy(standing, ({ place }) => place);
  const [places, markets]: [PlaceBooks[], TableMarket[]] = [[], []];
  const unforecast = new Set<Day>();
  for (const seller of sellersOf(past, joined, asOf)) {
    const bookings = byPlace.get(seller.placeName) ?? [];
    const books = booksOf(seller, bookings, from, settings);
    places.push(books);
    const nights = [...new Set(books.opaque.flatMap(nightsOf))]
      .filter((night) => night >= from && night < from + books.nights)
      .sort((a, b) => a - b);
    if (nights.length === 0) continue;
    const outlook = yield* outlookOfRun([seller], asOf, { first: asOf, last: from + books.nights - 1 });
    const forecasts = new Map(outlook.markets.map(({ night, products }) => [night, products]));
    const usual = usualRates(bookings);
    for (const night of nights) {
      const key = { date: night, place: seller.placeName };
      if (!forecasts.has(night) && night >= asOf) unforecast.add(night);
      const products = books.products.map((name, row) => {
        const [stated, line] = [
          seller.stated(night, name),
          forecasts.get(night)?.find(({ product }) => product === name),
        ];
        if ((stated.totalStock ?? stated.left) === undefined) requireStock(supplements, key, name);
        const price = line?.price ?? stated.rate ?? usual.get(name) ?? 0;
        const forecast = Math.max(0, line?.forecast ?? stated.forecast ?? 0);
        return { name, label: name, row, price, forecast, ...supplements.describe(key, name) };
      });
      markets.push({
        ...marketNamed({ date: night, ...(seller.place && { place: seller.place }) }),
        products,
        settings: {},
      });
    }
  }
  const nameOf = ({ product, rateCode = "" }: ListedBooking): string =>
    namesOpaque(rateCode, settings) ? rateCode : product;
  return {
    markets,
    books: {
      from,
      trade,
      places,
      names: [...new Set(coming.map(nameOf))],
      hasRateCodes: past.lists?.first.columns.rateCode !== undefined,
      dayUse: coming.filter(({ nights, continues }) => nights === 0 && !continues).length,
      unforecast: unforecast.size,
    },
  };
}

function booksOf(seller: PlacedSeller, bookings: readonly ListedBooking[], from: Day, settings: Settings): PlaceBooks {
  // Some systems list the opaque product among the types, though nobody can be given it.
  const products = seller.products.filter((name) => !namesOpaque(name, settings));
  const spellings = new Map(products.map((name) => [roughName(name), name]));
  const known = (name: string | undefined): string | undefined => name && spellings.get(roughName(name));
  const others = bookings.filter(({ isOpaque, arrival, nights }) => !isOpaque && arrival + nights > from);
  // Some systems fill in what is given with what was booked, and then that is nobody's decision.
  const toArrive = others.filter(({ arrival }) => arrival >= from);
  const isPrefilled = toArrive.length > 0 && toArrive.every(({ given }) => given);
  const opaque = wholeStays(
    bookings.filter(({ isOpaque, nights }) => isOpaque && nights > 0),
    from,
  ).map((stay) => {
    const [product, given] = [known(stay.product), known(stay.given)];
    return { ...stay, product, given: isPrefilled && given === product ? undefined : given };
  });
  return {
    place: seller.place,
    products,
    opaque,
    others: others.map((each) => ({ ...each, product: known(each.product), given: known(each.given) })),
    nights: opaque.reduce(
      (most, { arrival, nights }) => Math.max(most, arrival < from ? 0 : arrival + nights - from),
      0,
    ),
    stated: seller.stated,
  };
}

/** The stays that are not over. Rows that continue a stay are joined to it, since the guest keeps one room. */
function wholeStays(bookings: readonly ListedBooking[], from: Day): BookedStay[] {
  type Unit = { readonly first: ListedBooking; end: Day; given?: string };
  const [units, ending] = [[] as Unit[], new Map<string, Unit[]>()];
  // A row that ends on that very morning tells that the next is of a guest in house.
  const recent = bookings.filter(({ arrival, nights }) => arrival + nights >= from);
  for (const booking of recent.sort((a, b) => a.arrival - b.arrival)) {
    const { id = "", arrival, nights, continues, given } = booking;
    const endingOn = (day: Day): Unit[] => getOrMake(ending, `${id.toLowerCase()}\t${day}`, () => []);
    for (let count = 0; count < Math.min(booking.units, MOST_UNITS); count++) {
      const earlier = continues ? endingOn(arrival).shift() : undefined;
      const unit = earlier ?? { first: booking, end: arrival };
      if (!earlier) units.push(unit);
      unit.end = arrival + nights;
      unit.given = given ?? unit.given;
      endingOn(unit.end).push(unit);
    }
  }
  const alike = groupBy(
    units.filter(({ end }) => end > from),
    ({ first, end, given }) => [first.id ?? cellOf(first), first.arrival, end, first.product, given].join("\t"),
  );
  return [...alike.values()].map(({ 0: { first, end, given }, length }) => {
    const { arrival, product } = first;
    return { booking: numberOf(first), arrival, nights: end - arrival, units: length, product, given };
  });
}

function cellOf({ list, row }: ListedBooking): string {
  return list.placeOf(row, undefined);
}

/** The booking number exactly as the list has it, so that a lookup finds it. */
function numberOf(booking: ListedBooking): Cell {
  const { id, list, row } = booking;
  const cell = list.listing.cell(row, list.columns.booking);
  return id === undefined ? cellOf(booking) : typeof cell === "number" ? cell : id;
}

function nightsOf({ arrival, nights }: BookedStay): Day[] {
  return Array.from({ length: nights }, (_, at) => arrival + at);
}

/** Each product's typical rate paid. It orders the products by price where no table of rates does. */
function usualRates(bookings: readonly ListedBooking[]): Map<string, number> {
  const paid = bookings.filter(({ rate, isOpaque }) => rate !== undefined && !isOpaque);
  return new Map(
    [...groupBy(paid, ({ product }) => product)].map(([name, own]) => [
      name,
      percentile(
        own.map(({ rate = 0 }) => rate),
        0.5,
      ),
    ]),
  );
}

function requireFewUnits(coming: readonly ListedBooking[]): void {
  let units = 0;
  const over = coming.find((booking) => (units += booking.units) > MOST_UNITS);
  if (!over) return;
  throw refusal(over.list.placeOf(over.row, over.list.columns.units), {
    code: "tooManyUnits",
    problem: `With this row, the opaque bookings to come have more than ${MOST_UNITS.toLocaleString("en-US")} units.`,
    cure: "Check its count, or keep only the rows of the next weeks.",
  });
}

function requireStock(supplements: Supplements, key: { date: Day; place: string }, product: string): void {
  const tables = supplements.withStock;
  if (tables.some((table) => table.covers(key))) return requireNoLimit(supplements, key, product);
  throw refusal(tables[0].listing.place, {
    code: "noStock",
    problem: `This table has no stock for ${isoOf(key.date)}, on which an opaque booking stays.`,
    cure: "Add that date, or join a table of how many of each type you have in all.",
  });
}
