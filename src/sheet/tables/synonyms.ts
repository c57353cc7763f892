import type { Role } from "./table";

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
  price: [
    "price, prices, rate, fare, tariff, unit price, list price, selling price, current price, daily rate, nightly rate, room rate, preis, prix, precio",
    "average price, average rate, adr",
    "r",
  ],
  valuation: ["valuation, valuations", "willingness to pay, wtp, utility", "value, v"],
  cost: ["cost, costs, unit cost, variable cost, marginal cost, kosten, coût, coste"],
  capacity: ["capacity", "stock, inventory, units left, rooms left, cars left"],
  offer: ["offer, offer rule"],
  pool: ["pool, pool eligible, eligible for pool, may be in pool"],
  market: ["market, markets", `station, location, branch, store, property, hotel, city, route, segment, ${PERIODS}`],
  scale: ["scale"],
  shoppers: ["shoppers", "visitors, lookers, traffic"],
  floor: ["floor, price floor, floor price, lowest opaque price"],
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
  share: ["share, shares, market share, share of shoppers"],
  include: ["include, included"],
  inPool: ["in pool"],
};
