// Made-up markets and histories. The recordings rest on them, so add to them and change none.

export type Rows = unknown[][];

export const CARS = {
  names: ["Economy", "Small sedan", "Medium sedan", "Standard", "Large sedan"],
  prices: [74, 75, 80, 127, 127],
  valuations: [35.08, 33.22, 34.88, 58.98, 52.25],
  costs: [20, 20, 22, 30, 34],
};

/** The searches best, nrv, valuation and traditional each find another plan here. */
export const UNEVEN = {
  prices: [14.2, 15.8, 1.4, 3.4, 18.3, 1.2],
  valuations: [2, 2, 2.4, 1.2, 1.4, 1.3],
  costs: [0.8, 0.7, 0.2, 0.1, 0.5, 0.8],
};

/** Similar, overpriced products, among which the best plan is hard to find. */
export function hardMarket(size: number) {
  const valuations = Array.from({ length: size }, (_, at) => 5 + ((at * 37) % 101) / 100 - 0.5);
  return { prices: valuations.map((valuation, at) => valuation + 3 + ((at * 53) % 31) / 10), valuations };
}

/** Six days, with the shoppers counted. */
export const DAYS: Rows = [
  ["Occasion", "Product", "Price", "Sold", "Shoppers", "Promotion", "Distance"],
  ...[
    [70, 32, 90, 18, 200],
    [85, 17, 90, 21, 210],
    [60, 55, 100, 9, 190],
    [75, 36, 80, 33, 240],
    [90, 12, 110, 10, 180],
    [65, 38, 85, 31, 220],
  ].flatMap(([economyPrice, economySold, sedanPrice, sedanSold, shoppers], day) => [
    [`Day ${day + 1}`, "Economy", economyPrice, economySold, shoppers, day === 2 ? "yes" : "no", day % 3],
    [`Day ${day + 1}`, "Sedan", sedanPrice, sedanSold, shoppers, day > 3 ? "yes" : "no", day % 2],
  ]),
];

export const DAYS_WITHOUT_SHOPPERS = DAYS.map((row) => row.slice(0, 4));

/** Thirty bookings of one room each, mostly of the one that is cheap for its kind. */
export const BOOKINGS: Rows = [
  ["Occasion", "Product", "Price", "Sold"],
  ...Array.from({ length: 30 }, (_, booking) => {
    const markups = [7, 11, 13].map((stride) => ((booking * stride + stride) % 9) * 5);
    const chosen = booking % 4 === 0 ? booking % 3 : markups.indexOf(Math.min(...markups));
    return ["Garden", "Sea view", "Suite"].map((room, at) => [
      booking + 1,
      room,
      100 + 40 * at + markups[at],
      Number(at === chosen),
    ]);
  }).flat(),
];

const PERIODS =
  "date, day, week, month, period, season, stay date, arrival, arrival date, night, pickup date, datum".split(", ");
const list = (...lines: string[]) => lines.join(", ").split(", ");

/** Every header that the release reads. */
export const HEADERS = {
  product: list(
    "product, products, product name, alt, alternative, room type, car class, car type, vehicle class, produkt",
    "produit, producto, room, car, vehicle, item, option, name, class, category, type, brand, SKU",
  ),
  price: list(
    "price, prices, rate, fare, tariff, unit price, list price, selling price, current price, daily rate, nightly rate",
    "room rate, preis, prix, precio, average price, average rate, ADR, r, Price ($), price_eur, Price per night",
    "Price 2025",
  ),
  valuation: list("valuation, valuations, willingness to pay, WTP, utility, value, v"),
  cost: list("cost, costs, unit cost, variable cost, marginal cost, kosten, coût, coste"),
  capacity: list("capacity, stock, inventory, units left, rooms left, cars left"),
  offer: list("offer, offer rule"),
  pool: list("pool, pool eligible, eligible for pool, may be in pool"),
  market: list("market, markets, station, location, branch, store, property, hotel, city, route, segment", ...PERIODS),
  shoppers: list("shoppers, visitors, lookers, traffic"),
  floor: list("floor, price floor, floor price, lowest opaque price"),
  occasion: list(
    "occasion, occasion id, obs, obs id, observation, booking, booking id, booking no, booking number, reservation",
    "search id, session, session id, transaction, choice id, booking date, customer, shopper, guest",
    ...PERIODS,
  ),
  sold: list(
    "sold, chosen, units sold, rooms sold, quantity sold, booked, bought, purchased, bookings, rentals, units",
    "quantity, qty, sales, choice",
  ),
};

/** The fewest header rows for these roles that use every header of each. */
export function headerRows(...roles: (keyof typeof HEADERS)[]): string[][] {
  const length = Math.max(...roles.map((role) => HEADERS[role].length));
  return Array.from({ length }, (_, at) => roles.map((role) => HEADERS[role][at % HEADERS[role].length]));
}
