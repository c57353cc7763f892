// Turns lists, a history or snapshots of the books into a history to fit, an outlook, or one typical date.
import { roughName } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { ModelError } from "../engine/model/model-error";
import type { Day } from "../engine/numerics/days";
import { sumOf } from "../engine/numerics/statistics";
import { stage, type Work } from "../engine/numerics/work";
import { lastArrivalOf, roomsOn } from "../engine/outlook/seller-data";
import { estimateFrom, type HistoryEstimates, staysAmong } from "../pricing/history-estimates";
import { datesOf } from "../pricing/market-dates";
import type { MarketKey, NamedMarket } from "../pricing/market-key";
import { findOption } from "../pricing/option-values";
import type { Settings } from "../pricing/options";
import { withReleasedDefaults } from "../pricing/recorded-settings";
import { type DatesToPlan, datesToPlan, morningFor, outlookOfRun } from "../pricing/run-outlook";
import { trackRecordOfRun } from "../pricing/wording/outlook-words";
import { currencyOf } from "./column-roles";
import { locateFault } from "./fault-places";
import type { OwnStock } from "./joins";
import { type CountedHistory, historyOf, salesIn } from "./lists/counted-history";
import { listTotalsOf } from "./lists/list-totals";
import { type Lists, noSales } from "./lists/read-lists";
import { outlookMarkets, usualMarkets } from "./past-markets";
import { type Joined, latestAmong, type PastSales, type PlacedSeller, sellersOf, tradeOf } from "./past-sales";
import { readHistory, readSales, withCovariates } from "./read-history";
import type { Reading } from "./reading";
import type { ListedColumn, Listing } from "./reshape/listing";
import type { SupplementTable } from "./supplement-table";
import type { Table } from "./table";
import { tradeShownBy } from "./trade-headers";

/** A `Reading` without its place on a sheet, which is added later. */
export type Found = Omit<Reading, "grid" | "area">;

export class FromPast {
  private readonly asOf: Day;
  private madeSellers?: PlacedSeller[];

  constructor(
    private readonly past: PastSales,
    private readonly joined: Joined,
    private readonly settings: Settings,
    today: Day,
  ) {
    this.asOf = morningFor(past, joined.supplements.dates, settings, today);
  }

  /** Whether there are bookings for nights that are still to come. */
  get hasBooks(): boolean {
    return lastArrivalOf(this.past) >= this.asOf;
  }

  private get sellers(): PlacedSeller[] {
    return (this.madeSellers ??= sellersOf(this.past, this.joined, this.asOf));
  }

  /** `totals` is the seller's forecast of all products together, for the markets to plan. */
  *read({ toPlan, mayForecast }: Record<"toPlan" | "mayForecast", boolean>, totals?: SupplementTable): Work<Found> {
    const { past, joined, settings } = this;
    const dates = mayForecast ? this.datesWanted(toPlan, totals) : undefined;
    const found = { ...(yield* stage(this.described(), 0, 0.1)), markets: [] };
    if (dates) return { ...found, ...(yield* stage(this.outlook(dates, totals), 0.1, 1)) };
    const history = yield* this.history(settings.countBy ?? "arrival");
    const historyEstimates = toPlan || totals ? yield* this.estimateFrom(history) : undefined;
    const isSupplemented = joined.supplements.all.some((table) => !table.isDated || !table.columns.price);
    if (!historyEstimates || (historyEstimates.isEnough && !isSupplemented && !totals)) {
      if (history.history.prices.some(Number.isNaN)) throw noPrices(past.listing);
      if (history.prices) joined.notes.say(past.listing.place, history.prices);
      return { ...found, kind: "history", history, table: past.table };
    }
    const sales = past.table ? yield* readSales(past.table) : yield* this.history(settings.countBy ?? "night");
    return { ...found, markets: usualMarkets(sales, past.listing, joined, totals), historyEstimates, history };
  }

  /** Undefined where the sheets are not about coming dates. */
  private datesWanted(toPlan: boolean, totals: SupplementTable | undefined): DatesToPlan | undefined {
    const {
      past,
      joined: { supplements },
      settings,
      asOf,
    } = this;
    const isAsked = (settings.firstDate ?? settings.lastDate ?? settings.asOf) !== undefined;
    if (past.bookings.length + past.counts.length === 0) {
      if (!isAsked || totals) return undefined;
      throw refusal(past.listing.place, {
        code: "noDates",
        problem: "The history's occasions are not dates, so it cannot stand in for a forecast.",
        cure: "Give it a Date column, or leave out the dates to plan.",
      });
    }
    if (totals)
      return totals.span && datesToPlan(past, { books: totals.span }, settings, Math.min(asOf, totals.span.first));
    const isUnpriced = past.lists && !(past.lists.first.columns.price ?? past.lists.first.columns.total);
    const isPlanned = (toPlan && (past.lists ?? supplements.all.length > 0)) || isUnpriced;
    return isAsked || isPlanned || supplements.withStock.length > 0
      ? datesToPlan(past, supplements.dates, settings, asOf)
      : undefined;
  }

  private *outlook(dates: DatesToPlan, totals: SupplementTable | undefined): Work<Partial<Found>> {
    const { past, joined, sellers } = this;
    const [trade, asOf] = [tradeOf(past), Math.min(this.asOf, dates.first)];
    const isBooked = lastArrivalOf(past) >= dates.first || joined.supplements.having("onTheBooks").length > 0;
    if (isBooked && trade.name !== "other" && joined.supplements.withStock.length === 0) {
      throw refusal(past.listing.place, {
        code: "noRooms",
        problem: `To tell what is left to sell, OPQ needs to know how many ${trade.unit}s of each type you have.`,
        cure: `Join a table of two columns, such as ${trade.name === "cars" ? "Car class and Cars" : "Room type and Rooms"}, and one of your rates.`,
      });
    }
    const found = yield* stage(outlookMarkets(past, sellers, asOf, dates, joined), 0, 0.7);
    const isWanted = ({ key }: NamedMarket): boolean => totals?.covers(key) ?? true;
    const outlook = { ...found.outlook, markets: found.outlook.markets.filter(isWanted) };
    const historyEstimates = yield* stage(this.estimate(), 0.7, 1);
    const range = trackRecordOfRun(outlook)?.range;
    return {
      markets: found.markets.filter(isWanted),
      warnings: found.warnings,
      outlook,
      historyEstimates: range
        ? {
            ...historyEstimates,
            settings: { ...historyEstimates.settings, forecastRange: Number(Math.min(10, range).toFixed(1)) },
          }
        : historyEstimates,
      history: past.table && (yield* readHistory(past.table)),
    };
  }

  /** The parts of a reading that describe the source, whatever it is then used for. */
  *described(): Work<Omit<Found, "markets">> {
    const {
      past: { listing, lists, table },
      joined: { supplements },
      asOf,
    } = this;
    const currency = supplements.having("price")[0]?.currency ?? lists?.first.currency ?? listing.grid.currency;
    const roomsAt = (night: Day): number | undefined =>
      supplements.withStock.length > 0
        ? sumOf(this.sellers.map((seller) => sumOf(roomsOn(seller, night) ?? [NaN])))
        : undefined;
    const stocked = new Set(supplements.withStock.length > 0 ? this.sellers.flatMap(({ products }) => products) : []);
    const has = (product: string): boolean => stocked.size === 0 || stocked.has(product);
    const own = table && foundIn(table);
    return {
      kind: "forecast",
      columns: own?.columns ?? headersOfList(lists),
      settings: {
        ...(currency && { currency }),
        ...tradeShownBy(listing.column("product")?.header, lists?.first),
        ...own?.settings,
      },
      remarks: own?.remarks ?? [],
      unusedNumbers: own?.unusedNumbers ?? [],
      warnings: [],
      totals: lists && (yield* listTotalsOf(lists, asOf, { has, roomsOn: roomsAt })),
      locate: ({ code, field, problem, cure }) => ({
        code,
        place: findOption(field ?? null) ? field : listing.place,
        problem,
        cure,
      }),
    };
  }

  private *history(by: "arrival" | "night", before = Infinity): Work<CountedHistory> {
    const {
      past: { lists, table, counts, listing },
      joined,
    } = this;
    if (table) return { ...(yield* readHistory(table)), hasOfferedPrices: true };
    const sales = lists ? salesIn(lists, by) : latestAmong(counts);
    if (sales.length === 0 && before === Infinity) throw noSales(listing);
    return yield* historyOf(
      sales.filter(({ arrival }) => !(arrival >= before)),
      by,
      joined.supplements,
      listing,
    );
  }

  /** Estimates price sensitivity from the past dates, and lengths of stay from the bookings. */
  *estimate(): Work<HistoryEstimates> {
    const historyEstimates = yield* this.estimateFrom(
      yield* this.history(this.settings.countBy ?? "arrival", this.asOf),
    );
    return {
      ...historyEstimates,
      settings: { ...historyEstimates.settings, ...staysAmong(this.past.bookings, this.asOf) },
    };
  }

  private *estimateFrom(counted: CountedHistory): Work<HistoryEstimates> {
    const reading = yield* withCovariates(counted, this.settings.covariates);
    const { prices } = reading.history;
    const hasPrices = counted.hasOfferedPrices && prices.length > 0 && !prices.some(Number.isNaN);
    try {
      const historyEstimates = yield* estimateFrom(reading.history, hasPrices);
      return { ...historyEstimates, sentences: [...historyEstimates.sentences, ...(hasPrices ? reading.doubts : [])] };
    } catch (error) {
      throw error instanceof ModelError ? new InputError(reading.locate(error.fault)) : error;
    }
  }

  /** For a forecast of the seller's own: the units of each product that the bookings will take. */
  *taken(markets: readonly NamedMarket[]): Work<OwnStock["taken"]> {
    const dates = datesOf(markets);
    const span = { first: Math.max(this.asOf, dates[0]), last: dates[dates.length - 1] };
    if (!this.hasBooks || !(span.last >= span.first)) return undefined;
    const sellers = this.sellers.map((seller) => ({ ...seller, totalForecast: () => 0 }));
    const textOf = ({ date, place = "" }: MarketKey, product: string): string =>
      roughName([sellers.length > 1 ? place : "", date, product].join("\t"));
    const outlook = yield* outlookOfRun(sellers, this.asOf, span);
    const taken = new Map(
      outlook.markets.flatMap(({ key, products }) =>
        products.map((each) => [textOf(key, each.product), each.onTheBooks - each.cancellations]),
      ),
    );
    return (key, product) => taken.get(textOf(key, product));
  }
}

/** What is read from one table, without any joined sheets. */
export function foundIn(table: Table): Found {
  const { kind, columns, groups, remarks, unusedNumbers, settings } = table;
  // A live model records its settings, and must mean the same in the pane as to its formulas.
  const isModel = columns.include && settings.opaquePrice && settings.values.stock !== undefined;
  const [currency, group] = [currencyOf(table), groups.columns.map(({ header }) => header).join(" + ")];
  const headers = Object.entries(columns).map(([role, { header }]) => [role, header]);
  return {
    kind,
    table,
    markets: [],
    columns: { ...Object.fromEntries(headers), ...(group && { [kind === "history" ? "occasion" : "market"]: group }) },
    settings: { ...(currency && { currency }), ...(isModel ? withReleasedDefaults(settings.values) : settings.values) },
    remarks,
    unusedNumbers,
    warnings: [],
    locate: (fault, products) => locateFault(fault, table, products),
  };
}

function headersOfList(lists: Lists | undefined): Record<string, string> {
  const roles = Object.entries<ListedColumn | ListedColumn[] | undefined>({ ...lists?.first.columns });
  const headers = roles.map(([role, own = []]) => [
    role,
    [own]
      .flat()
      .map(({ header }) => header)
      .join(" + "),
  ]);
  return Object.fromEntries(headers.filter(([, header]) => header));
}

function noPrices({ place }: Listing): InputError {
  const cure =
    "Say which column is the Price of one night or unit, or the Total price of the row, or join a table of rates.";
  return refusal(place, { code: "missingColumn", problem: "This list has no prices.", cure });
}
