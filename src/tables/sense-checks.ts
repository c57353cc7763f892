// What was read, against common sense. Each check names the likely cause.
import { counted, quoted } from "../cells/cell";
import { type Answer, refusal } from "../cells/input-error";
import { type Day, isoOf } from "../engine/numerics/days";
import { percentile, sumOf } from "../engine/numerics/statistics";
import { lastArrivalOf, roomsOn } from "../engine/outlook/seller-data";
import type { Product } from "../pricing/product-fields";
import type { Seller, Span } from "../pricing/run-outlook";
import { formatUnits } from "../pricing/wording/amounts";
import { type PastSales, tradeOf } from "./past-sales";
import { UNUSED_COLUMN } from "./reshape/chosen-columns";
import { ReshapeNotes } from "./reshape/clean-grid";
import type { Listing } from "./reshape/listing";

/** Hotels do oversell a night now and then, by a few rooms. */
const OVERSOLD = { by: 1.1, nights: 5, share: 0.05 };
/** What guests pay differs from the rack rate, but not by these factors. */
const RATES_OFF = { odd: 1.6, absurd: 2.5 };
const DAYS_CHECKED = 365;

/** Throws where more was sold than the house has, night after night. */
export function refuseOverfull(seller: Seller, asOf: Day, past: PastSales, stock: Listing): void {
  const last = Math.min(asOf - 1, lastArrivalOf(seller));
  const [sold, products] = [new Map<Day, number>(), new Set(seller.products)];
  const add = (night: Day, product: string, units: number): void => {
    if (night <= last && night > last - DAYS_CHECKED && products.has(product))
      sold.set(night, (sold.get(night) ?? 0) + units);
  };
  for (const { arrival, nights, product, units, isCancelled } of seller.bookings)
    for (let night = arrival; night < arrival + nights && !isCancelled; night++) add(night, product, units);
  for (const { night, product, units, asOf: morning = night } of seller.counts)
    if (morning === night) add(night, product, units);
  const over = [...sold]
    .map(([night, units]) => ({ night, units, rooms: sumOf(roomsOn(seller, night) ?? [Infinity]) }))
    .filter(({ units, rooms }) => units > OVERSOLD.by * rooms + 1);
  if (over.length < Math.max(OVERSOLD.nights, OVERSOLD.share * sold.size)) return;
  const { night, units, rooms } = over.reduce((a, b) => (b.units - b.rooms > a.units - a.rooms ? b : a));
  const columns = past.lists?.first.columns;
  const causes = [
    "the counts here are too low, or are only what is left",
    columns &&
      columns.statuses.length === 0 &&
      !columns.cancelledOn &&
      "the list holds cancelled bookings, and no status",
    columns &&
      !columns.booking &&
      `it holds bookings twice, or a row for each ${tradeOf(past).night}, and no booking number`,
    columns && !columns.place && "it is for several places",
  ];
  throw refusal(stock.place, {
    code: "overfull",
    problem: `More was sold than there is on ${counted(over.length, "date")}${seller.place && ` at ${quoted(seller.place)}`}: ${formatUnits(units)} of ${formatUnits(rooms)} on ${isoOf(night)}.`,
    cure: `Check whether ${causes.filter(Boolean).join("; or ")}.`,
  });
}

/** Throws where the table of rates and what guests pay are on different scales, and remarks where they are far apart. */
export function checkRates(
  seller: Seller,
  { lists, listing }: PastSales,
  { first, last }: Span,
  rates: Listing,
  notes: ReshapeNotes,
): void {
  // A rate for all dates is compared with the season that is to be planned.
  const ratios = [0, 364]
    .map((back) =>
      seller.bookings.flatMap(({ arrival, product, rate, isCancelled }) => {
        const night = arrival + back;
        const offered = rate && !isCancelled && night >= first && night <= last && seller.stated(night, product).rate;
        return rate && offered ? offered / rate : [];
      }),
    )
    .find((found) => found.length >= 3);
  const at = lists?.first.columns.price ?? lists?.first.columns.total;
  if (!ratios || !at) return;
  const ratio = percentile(ratios, 0.5);
  const off = Math.max(ratio, 1 / ratio);
  if (off < RATES_OFF.odd) return;
  const { guest, stay } = tradeOf({ listing, lists });
  const problem = `These rates are about ${off.toFixed(1)} times ${ratio > 1 ? "higher" : "lower"} than what ${guest}s paid under ${quoted(at.header)}.`;
  const cure = `Check whether ${ratio < 1 ? `${quoted(at.header)} is for the whole ${stay}, ` : ""}the two are in different currencies, or this table holds other figures than rates.`;
  if (off < RATES_OFF.absurd) return notes.say(rates.place, `${problem} ${cure}`);
  const as = (role: string): Answer["column"] => ({ sheet: listing.grid.sheet, header: at.header, role });
  throw refusal(rates.place, {
    code: "ratesFarOff",
    problem,
    cure,
    answers: [
      ...(ratio < 1 && lists?.first.columns.price
        ? [{ label: "It is the total of the booking", column: as("Total price") }]
        : []),
      { label: "The rates are right", column: as(UNUSED_COLUMN) },
    ],
  });
}

/** Shoppers do not choose between products whose prices are so many times apart. */
const MOST_PRICE_RATIO = 10;
/** The cheap side needs this share of the units and the dear side of the revenue, so that a penthouse is no family. */
const LEAST_SHARE = 0.2;

/**
 * Refuses a table without markets that mixes families, such as pens and backpacks. Planned together, each would take
 * the others' sales and upgrades.
 */
export function refuseMixedFamilies(products: readonly Product[], place: string): void {
  const sold = products
    .filter(({ forecast = 0, price }) => forecast > 0 && price > 0)
    .sort((a, b) => a.price - b.price);
  const reaching = (all: readonly Product[], amountOf: (product: Product) => number): Product | undefined => {
    let left = LEAST_SHARE * sumOf(all.map(amountOf));
    return all.find((product) => (left -= amountOf(product)) <= 0);
  };
  const cheap = reaching(sold, ({ forecast = 0 }) => forecast);
  const dear = reaching(sold.toReversed(), ({ forecast = 0, price }) => forecast * price);
  if (!cheap || !dear || dear.price < MOST_PRICE_RATIO * cheap.price) return;
  throw refusal(place, {
    code: "mixedFamilies",
    problem: `${quoted(dear.name)} costs ${Math.floor(dear.price / cheap.price)} times as much as ${quoted(cheap.name)}, so shoppers hardly choose between them.`,
    cure: "Add a column called Market with each product's family, and each family is planned apart. If they are one family, give all the same name there.",
  });
}
