// The markets to plan where the seller has past sales and no forecast: each coming date, or one usual date.
import { counted, quoted } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { usualSales } from "../engine/estimate/usual-sales";
import { type Day, isoOf } from "../engine/numerics/days";
import { sumOf } from "../engine/numerics/statistics";
import type { Work } from "../engine/numerics/work";
import type { TableMarket } from "../pricing/inputs";
import { dayTitle } from "../pricing/market-dates";
import { type MarketKey, marketNamed, nameOf } from "../pricing/market-key";
import { type DatesToPlan, outlookOfRun, type RunOutlook } from "../pricing/run-outlook";
import { listNames } from "../pricing/wording/labels";
import { type Caveat, gapFault, outlookNotes, outlookWarnings } from "../pricing/wording/outlook-words";
import type { SalesReading } from "./history-checks";
import { requireNoLimit, withSupplements } from "./joins";
import { type Joined, type PastSales, type PlacedSeller, productsToPlan, spanOfSales, tradeOf } from "./past-sales";
import { Listing } from "./reshape/listing";
import { checkRates, refuseOverfull } from "./sense-checks";
import type { SupplementTable } from "./supplement-table";

export interface OutlookMarkets {
  readonly outlook: RunOutlook;
  readonly markets: TableMarket[];
  readonly warnings: Caveat[];
}

/** Throws an `InputError` where no date can be forecast, or what was read makes no sense. */
export function* outlookMarkets(
  past: PastSales,
  sellers: readonly PlacedSeller[],
  asOf: Day,
  dates: DatesToPlan,
  { supplements, notes }: Joined,
): Work<OutlookMarkets> {
  const [[stock], [rates]] = [supplements.withStock, supplements.having("price")];
  for (const seller of sellers) {
    if (stock) refuseOverfull(seller, asOf, past, stock.listing);
    if (rates) checkRates(seller, past, dates, rates.listing, notes);
    yield { fraction: 0 };
  }
  const [outlook, span] = [yield* outlookOfRun(sellers, asOf, dates), spanOfSales(past)];
  if (outlook.markets.length === 0)
    throw refusal(past.listing.place, gapFault(outlook.places[0].gaps[0].gap, span, asOf, tradeOf(past)));
  const placeNames = new Map(sellers.map(({ place, placeName }) => [place, placeName]));
  const unrated = { products: new Set<string>(), dates: new Set<string>() };
  const unpriced = new Set<string>();
  const markets = outlook.markets.map((market): TableMarket => {
    const key = { date: market.night, place: placeNames.get(market.key.place ?? "") };
    const products = market.products.flatMap(({ product: name, price, forecast, left, onTheBooks }, row) => {
      const described = supplements.describe(key, name);
      if (stock && left === undefined) requireNoLimit(supplements, key, name);
      if (supplements.amount("price", key, name) === undefined && described.offer !== "never") {
        if (supplements.having("price").some((table) => table.covers(key))) unrated.products.add(name);
        else unrated.dates.add(isoOf(key.date));
      }
      // A product that has not sold for years has no price to go by, and nobody misses it.
      const isWanted = forecast + onTheBooks >= 0.5 || market.products.every((each) => each.price === undefined);
      if (price === undefined && isWanted && described.offer !== "never")
        throw noPrice(name, key, rates?.listing ?? past.listing);
      if (price === undefined) unpriced.add(name);
      if (price === undefined) return [];
      return {
        name,
        label: name,
        row,
        price,
        forecast: Number(forecast.toFixed(2)),
        ...(left !== undefined && { capacity: left }),
        ...described,
      };
    });
    return { ...nameOf(market), products, settings: {} };
  });
  for (const note of outlookNotes(outlook)) notes.say(past.listing.place, note);
  if (dates.endsWithRates)
    notes.say(
      rates.listing.place,
      `The plan ends on ${dayTitle(dates.last)}, where your rates end. To plan further, add rates or give a last date.`,
    );
  if (unpriced.size > 0)
    notes.say(
      past.listing.place,
      `Left out of the plan where it has no price: ${listNames([...unpriced].map(quoted))}.`,
    );
  const standIn = outlook.markets.some(({ hasBooks }) => hasBooks) ? "the latest that were booked" : "last year's";
  const lacks = [
    unrated.products.size > 0 && listNames([...unrated.products].map(quoted)),
    unrated.dates.size > 0 && `${counted(unrated.dates.size, "date")} from ${[...unrated.dates][0]}`,
  ].filter(Boolean);
  const onRates = rates
    ? {
        finding: `The rates are ${standIn} where ${rates.listing.title} has none: for ${lacks.join(", and for ")}.`,
        cure: "Add them there before you load those prices.",
      }
    : {
        finding: `The rates are ${standIn}, which may not be those on sale.`,
        cure: "Join a table of your rates, by product and date, before you load any price.",
      };
  if (rates && markets.some(({ products }) => products.some(({ offer }) => offer === "never")))
    notes.say(
      rates.listing.place,
      `A product is off sale on the dates on which ${rates.listing.title} leaves it blank or closed.`,
    );
  return {
    outlook,
    markets,
    warnings: [...outlookWarnings(outlook, span, tradeOf(past)), ...(lacks.length > 0 ? [onRates] : [])],
  };
}

function noPrice(product: string, { date }: MarketKey, { place }: Listing): InputError {
  return refusal(place, {
    code: "blankPrice",
    problem: `No table has a price for ${quoted(product)}${date === undefined ? "" : ` on ${isoOf(date)}`}.`,
    cure: "Join a table of rates that has it, or say which column of the list is the Price.",
  });
}

/**
 * One market that sells the history's mix of products at their median prices, or with `totals` a market for each of
 * the seller's forecasts of all products together.
 */
export function usualMarkets(
  { history, productLabels }: SalesReading,
  source: Listing,
  { supplements, notes }: Joined,
  totals?: SupplementTable,
): TableMarket[] {
  const usual = usualSales(history);
  const sold = new Map(usual.products.map(({ units }, at) => [history.productNames[at], units]));
  const all = sumOf([...sold.values()]);
  const dated = totals ? undefined : supplements.withStock.find(({ isDated }) => isDated);
  if (dated) {
    const problem = "This table is by date, and the one that it is to be joined to is not.";
    throw refusal(dated.listing.place, {
      code: "noDates",
      problem,
      cure: "Give the history a Date column, or this table none.",
    });
  }
  const wanted = totals?.entries.map((entry) => ({
    key: entry.key,
    factor: (totals.amount(entry, "forecast") ?? 0) / all,
  })) ?? [{ key: {}, factor: 1 }];
  const prices = supplements.having("price").some(({ isDated }) => totals ?? !isDated) ? "your" : "median";
  const period = usual.isWhole ? "the whole history" : "an average date of the history";
  notes.say(
    (totals?.listing ?? source).place,
    totals
      ? `The forecast is shared among the products as the history's sales were, at ${prices} prices.`
      : `The plan is for ${period}, with its mix of products at ${prices} prices. To plan date by date, give the first and last date, or export the bookings that are still to arrive too.`,
  );
  return wanted.map(({ key, factor }): TableMarket => {
    const names = productsToPlan(sold, key.place ?? "", supplements, notes);
    const products = history.productNames.flatMap((name, row) => {
      if (!names.includes(name)) return [];
      const price = supplements.amount("price", key, name) ?? usual.products[row].price;
      if (Number.isNaN(price)) throw noPrice(name, key, supplements.having("price")[0]?.listing ?? source);
      const forecast = Number((factor * usual.products[row].units).toPrecision(12));
      return { name, label: productLabels[row], row, price, forecast };
    });
    return { ...marketNamed(key), products: withSupplements(products, key, supplements), settings: {} };
  });
}
