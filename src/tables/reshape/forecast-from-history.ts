// A history in place of a forecast: last year's dates, an average date, or the product mix for a forecast of totals.
import { type Cell, counted, type Grid, quoted } from "../../cells/cell";
import { isoDateIn } from "../../cells/dates";
import { inSteps, placeOf } from "../../cells/grid";
import { refusal } from "../../cells/input-error";
import { getOrMake } from "../../cells/maps";
import { isNumeric } from "../../cells/number";
import { dayNumber, dayOfNumber } from "../../cells/typed-dates";
import { medianOf } from "../../engine/numerics/columns";
import { sumOf } from "../../engine/numerics/statistics";
import { finish, type Work } from "../../engine/numerics/work";
import { marketDateOf } from "../../pricing/market-dates";
import type { Settings } from "../../pricing/options";
import { listNames } from "../../pricing/wording/labels";
import type { SalesReading } from "../history-checks";
import { CleanGrid, type ReshapeNotes } from "./clean-grid";
import type { ListedColumn, Listing } from "./listing";
import { KeyedRows, Lookup, type RowKey } from "./lookup";

const MOST_DATES = 3660;
const DAYS_A_YEAR = 365.2425;
const YEARS_SEARCHED = 50;

/** What a product sold, and at which price. */
interface Sale {
  readonly label: Cell;
  readonly name: string;
  readonly price: number;
  readonly units: number;
  /** Where it stands, for a message. */
  readonly place: () => string;
}

export class PastSales {
  /** By place and by date. */
  private readonly dated = new Map<string, Map<string, Sale[]>>();
  /** Each product at its median price, with its units on an average occasion on which it was on sale. */
  private readonly usual: Sale[] = [];
  private rates?: Lookup;

  private constructor(
    private readonly source: Listing,
    private readonly notes: ReshapeNotes,
  ) {}

  /** `rates` are for the dates to plan, and win over the prices of the past. */
  static *of(
    { table, history, rows, productLabels }: SalesReading,
    source: Listing,
    rates: Listing | undefined,
    notes: ReshapeNotes,
  ): Work<PastSales> {
    const past = new PastSales(source, notes);
    const { occasions, products, productNames, prices, sold } = history;
    const dates = table.groups.labels.map(marketDateOf);
    const byProduct = productNames.map((): Sale[] => []);
    yield* inSteps(rows.length, (index) => {
      const [product, at] = [products[index], dates[occasions[index]]];
      const place = (): string => placeOf(table.grid, { row: rows[index], column: table.columns.price.column });
      const sale = {
        label: productLabels[product],
        name: productNames[product],
        price: prices[index],
        units: sold[index],
        place,
      };
      byProduct[product].push(sale);
      if (!at) return;
      const byDate = getOrMake(past.dated, at.place, () => new Map<string, Sale[]>());
      getOrMake(byDate, at.date, () => []).push(sale);
    });
    // Where an occasion is one shopper, the whole history is the period.
    const isSingly = sold.every((units) => units === 0 || units === 1) && sumOf(sold) <= history.occasionCount;
    for (const sales of byProduct) {
      const price = finish(medianOf(Float64Array.from(sales, (sale) => sale.price)));
      const units = sumOf(sales.map((sale) => sale.units)) / (isSingly ? 1 : history.occasionCount);
      past.usual.push({ ...sales[0], price, units });
    }
    past.period = isSingly
      ? "the whole history"
      : `an average ${past.dated.size > 0 ? "date" : "occasion"} of the history`;
    past.rates = rates && (yield* Lookup.of(yield* KeyedRows.of(rates), past.dated.size > 1));
    return past;
  }

  private period = "";

  /** One market that sells the history's mix. */
  averageDate(): Grid {
    const dates = this.dated.size > 0 ? " To plan date by date, give the first and last date." : "";
    const prices = this.rates && !this.rates.isDated ? "your" : "median";
    this.notes.say(
      this.source.place,
      `The plan is for ${this.period}, with its mix of products at ${prices} prices.${dates}`,
    );
    return this.laidOut([{ place: "", date: "", sales: this.usual }]);
  }

  /** The dates to plan, each with the sales of the same weekday at that time of an earlier year. */
  *lastYear({ firstDate, lastDate }: Pick<Settings, "firstDate" | "lastDate">): Work<Grid> {
    const { source, dated, notes } = this;
    const option = firstDate === undefined ? "first_date" : "last_date";
    const count = firstDate && lastDate ? dayNumber(lastDate) - dayNumber(firstDate) + 1 : 0;
    if (dated.size === 0)
      throw refusal("first_date", {
        code: "noDates",
        problem: "The history's occasions are not dates, so it cannot stand in for a forecast.",
        cure: "Give it a Date column, or leave out the dates to plan.",
      });
    if (!firstDate || count < 1 || count > MOST_DATES) {
      const cure = `Give a first date, and a last one up to ${counted(MOST_DATES, "day")} later.`;
      throw refusal(option, {
        code: "noDates",
        problem: "A plan from a history needs both ends of the dates to plan.",
        cure,
      });
    }
    const markets: Market[] = [];
    const lacking: string[] = [];
    let example: string | undefined;
    yield* inSteps(count, (index) => {
      const date = dayOfNumber(dayNumber(firstDate) + index);
      for (const [place, byDate] of dated) {
        const then = matchingDate(date, byDate);
        if (then === undefined) lacking.push(date);
        else markets.push({ place, date, sales: byDate.get(then) ?? [] });
        example ??= then && `${then} for ${date}`;
      }
    });
    if (markets.length === 0) {
      const all = [...dated.values()].flatMap((byDate) => [...byDate.keys()]).sort();
      throw refusal("first_date", {
        code: "noDates",
        problem: `The history runs from ${all[0]} to ${all.at(-1)}, and has no such time of year.`,
        cure: "Plan dates a whole number of years after some of these.",
      });
    }
    const prices = this.rates ? "" : " So do its prices: for other prices, add a table of rates.";
    notes.say(
      source.place,
      `The history stands in for a forecast, weekday for weekday: ${example}.${prices} A date that sold out then shows less than its demand.`,
    );
    if (lacking.length > 0)
      notes.say(
        source.place,
        `Not planned, as the history has nothing like them: ${counted(lacking.length, "date")} from ${lacking[0]}.`,
      );
    return this.laidOut(markets);
  }

  /** A forecast of each date's total, shared out as the history's sales were. */
  *sharedOut(totals: Listing): Work<Grid> {
    const [keyed, forecast] = [yield* KeyedRows.of(totals), totals.column("forecast") ?? totals.columns[0]];
    const all = sumOf(this.usual.map(({ units }) => units));
    const markets: Market[] = [];
    yield* inSteps(keyed.rows.length, (index) => {
      const row = keyed.rows[index];
      const [key, total] = [keyed.keyOf(row), keyed.amount(row, forecast) ?? 0];
      const byDate = this.dated.get(key.place) ?? [...this.dated.values()][0];
      const then = byDate?.get((isoDateIn(key.date) && matchingDate(key.date, byDate)) ?? "");
      const sales = this.usual.map((sale) => ({
        ...(then?.find(({ name }) => name === sale.name) ?? sale),
        units: Number(((total * sale.units) / all).toPrecision(12)),
      }));
      markets.push({ ...key, sales, cell: () => totals.placeOf(row, forecast) });
    });
    const prices = this.rates ? "where your rates lack one" : "since no rates were given";
    this.notes.say(
      totals.place,
      `${quoted(forecast.header)} is shared among the products as the history's sales were. Prices come from the history ${prices}.`,
    );
    const isUnused = (at: ListedColumn): boolean =>
      at !== forecast && at !== keyed.columns.date && totals.holds(at, isNumeric);
    this.notes.unusedNumbers.push(...totals.columns.filter(isUnused).map(({ header }) => header));
    return this.laidOut(markets);
  }

  private laidOut(markets: readonly Market[]): Grid {
    const keys = (["place", "date"] as const).filter(
      (key) => new Set(markets.map((market) => market[key])).size > 1 || (key === "date" && markets[0]?.date),
    );
    const { rates: lookup } = this;
    // A grid that has a product and a date, and no rate for the two, has closed it.
    const isClosed = (market: Market, product: string): boolean =>
      lookup !== undefined &&
      lookup.isDated &&
      lookup.covers(market.date) &&
      lookup.knows(product) &&
      lookup.rowFor({ ...market, product }) === undefined;
    const closes = markets.some((market) => market.sales.some(({ name }) => isClosed(market, name)));
    const clean = new CleanGrid(this.source, [
      ...keys.map((key) => (key === "date" ? "Date" : "Market")),
      "Product",
      "Price",
      "Forecast",
      ...(closes ? ["Offer"] : []),
    ]);
    const [rates, at] = [lookup?.keyed, lookup?.keyed.listing.column("price")];
    for (const market of markets) {
      for (const { label, name, price, units, place } of market.sales) {
        const row = lookup?.rowFor({ ...market, product: name });
        const hasRate = rates && at && row !== undefined;
        const offer = closes ? [isClosed(market, name) ? "never" : null] : [];
        clean.add(
          [...keys.map((key) => market[key]), label, hasRate ? rates.figure(row, at) : price, units, ...offer],
          (column) =>
            hasRate && column === keys.length + 1 ? rates.listing.placeOf(row, at) : (market.cell ?? place)(),
        );
      }
    }
    if (lookup) this.sayWhatRatesLack(lookup, markets, closes);
    return clean.toGrid(rates?.listing);
  }

  private sayWhatRatesLack(rates: Lookup, markets: readonly Market[], closes: boolean): void {
    const { place, title } = rates.keyed.listing;
    const products = this.usual.filter(({ name }) => !rates.knows(name)).map(({ name }) => quoted(name));
    const dates = [...new Set(markets.map(({ date }) => date))].filter((date) => date && !rates.covers(date));
    const lacks = [
      products.length > 0 && listNames(products),
      dates.length > 0 && `${counted(dates.length, "date")} from ${dates[0]}`,
    ].filter(Boolean);
    if (lacks.length > 0)
      this.notes.say(place, `The history's prices stand in where ${title} has none: for ${lacks.join(", and for ")}.`);
    if (closes)
      this.notes.say(place, `A product is off sale on the dates on which ${title} leaves it blank or closed.`);
  }
}

interface Market extends Omit<RowKey, "product"> {
  readonly sales: readonly Sale[];
  readonly cell?: () => string;
}

/** The latest earlier year comes before the date itself, whose bookings may still be coming in. */
function matchingDate(date: string, known: ReadonlyMap<string, unknown>): string | undefined {
  for (let years = 1; years <= YEARS_SEARCHED; years++) {
    const then = dayOfNumber(dayNumber(date) - 7 * Math.round((years * DAYS_A_YEAR) / 7));
    if (known.has(then)) return then;
  }
  return known.has(date) ? date : undefined;
}
