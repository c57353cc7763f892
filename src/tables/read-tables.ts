// From sheets as their owners keep them to the markets of a run: what each sheet holds, and then which way they go.
import type { Grid } from "../cells/cell";
import { placeOf } from "../cells/grid";
import { type InputError, refusal } from "../cells/input-error";
import { type Day, dayOf, isoOf } from "../engine/numerics/days";
import { stage, type Work } from "../engine/numerics/work";
import type { ReadingChoices } from "../pricing/choices";
import { listMarkets } from "../pricing/market-dates";
import type { MarketKey } from "../pricing/market-key";
import type { Settings } from "../pricing/options";
import { rateCodeIn } from "../pricing/pilot/offer-record";
import { findTable, findTableAmong, isSettingsSheet, type TableSearch, withSettingsSheet } from "./find-table";
import { type Found, foundIn, FromPast } from "./from-past";
import { withPrices, withSupplements } from "./joins";
import type { ListedBooking } from "./lists/list-reader";
import { opaqueTest } from "./lists/opaque-names";
import { readLists } from "./lists/read-lists";
import { withSettledMarkets } from "./market-columns";
import { readWithOwnSettings, settingsOn } from "./own-settings";
import { countsIn, type Joined, likeDatesIn, type PastSales, snapshotsIn } from "./past-sales";
import { readHistory, readSales } from "./read-history";
import { readMarkets } from "./read-markets";
import { readOpaqueBooks } from "./read-opaque-books";
import { readSettingsBlock } from "./read-settings";
import { readSoldNights, type ReviewRequest } from "./read-sold-nights";
import type { Reading } from "./reading";
import { ReshapeNotes } from "./reshape/clean-grid";
import type { Listing } from "./reshape/listing";
import { choicesOfSheet } from "./reshape/sheet-choices";
import { refuseMixedFamilies } from "./sense-checks";
import {
  asOnTheBooks,
  type Content,
  datesOf,
  type ListedPart,
  type Part,
  partOf,
  refuseUnused,
  refuseWithoutDemand,
  sayWhatIsTaken,
} from "./sheet-parts";
import { stockColumnsOf } from "./stock-columns";
import { SupplementTable } from "./supplement-table";
import { Supplements } from "./supplements";
import { Remarks, type Table, type TableKind } from "./table";
import { tradeShownBy } from "./trade-headers";

export interface TablesSearch extends TableSearch {
  /**
   * "as it is" follows the user's choices and reshapes nothing, so that labels stay as they are written. "to read"
   * reshapes and joins. "to plan" also makes a forecast of a history that cannot stand for the shoppers by itself.
   * "to assign" takes a list's opaque bookings, and forecasts their nights only as far as it can. "to review" takes
   * what a list's past nights sold.
   */
  readonly aim: "as it is" | "to read" | "to plan" | "to assign" | "to review";
  readonly review?: ReviewRequest;
  /** True where the user has joined each of the sheets, so that none may be passed over. */
  readonly areJoined?: boolean;
  /** Today's date, used for `as_of` where no date in the sheets determines it. */
  readonly today?: Day;
}

/** Reads several sheets together. Any selection is on the first of them. */
export function readTables(grids: readonly Grid[], choices: ReadingChoices, search: TablesSearch): Work<Reading> {
  return readWithOwnSettings(grids, choices, (all) => new SheetsReader(grids, all, search).read());
}

class SheetsReader {
  private readonly notes = new ReshapeNotes();
  private readonly settings: Settings;
  private readonly today: Day;
  private parts: readonly Part[] = [];

  constructor(
    private readonly grids: readonly Grid[],
    private readonly choices: ReadingChoices,
    private readonly search: TablesSearch,
  ) {
    const opaqueName = choices.settings.opaqueName ?? rateCodeIn(search.review?.record ?? []);
    this.settings = { ...choices.settings, ...(opaqueName && { opaqueName }) };
    this.today = search.today ?? Infinity;
  }

  *read(): Work<Reading> {
    const { grids, search } = this;
    const parts: Part[] = [];
    for (const grid of grids)
      parts.push(
        yield* stage(partOf(grid, choicesOfSheet(grid, grids, this.choices), search.aim !== "as it is"), 0, 0),
      );
    this.parts = parts;
    if (search.aim === "as it is") return yield* this.plain();
    this.parts = parts.map((part) => (this.isOnTheBooks(part) ? asOnTheBooks(part) : part));
    const [lists, histories, demand] = [this.all("list"), this.all("history"), this.all("demand", "totals")];
    if (this.needsList && lists.length === 0) throw noList(this.parts[0]);
    const past = [...lists.slice(0, 1), ...histories];
    const supplements = this.all("supplement");
    const books = supplements.find(({ listing }) => listing.column("date") && stockColumnsOf(listing).onTheBooks);
    const main = [...past, ...demand].length > 0 ? [...demand, ...past] : books ? [books] : [];
    const mayJoin =
      past.length === 1 && demand.length === 1 && this.wants("forecast") && !demand[0].listing.column("valuation");
    if (main.length === 0) refuseWithoutDemand(this.parts);
    if (main.length !== 1 && !mayJoin) return yield* this.plain();
    if (search.areJoined) this.parts.forEach(refuseUnused);
    if (past.length === 0 && supplements.length === 0 && demand[0].holds === "demand") return yield* this.plain();
    const found = yield* this.joined(demand.at(0), past.at(0) ?? (demand.length === 0 ? books : undefined));
    return this.noted(found, [...main, ...lists, ...supplements]);
  }

  private get needsList(): boolean {
    return this.search.aim === "to assign" || this.search.aim === "to review";
  }

  private wants(kind: TableKind): boolean {
    return this.search.kinds?.includes(kind) ?? true;
  }

  private all(...kinds: Content[]): ListedPart[] {
    return this.parts.filter((part): part is ListedPart => kinds.includes(part.holds));
  }

  /** Beside another source of demand, units that are sold for dates still to come are what is on the books. */
  private isOnTheBooks(part: Part): part is ListedPart {
    const others = this.all("list", "history", "demand", "totals").filter((other) => other !== part);
    if (part.holds !== "history" || others.length === 0 || !part.listing?.column("sold")) return false;
    const { asOf, firstDate } = this.settings;
    const forecast = this.all("demand", "totals").map(datesOf).at(0);
    const starts = [this.today, forecast?.first ?? Infinity, firstDate === undefined ? Infinity : dayOf(firstDate)];
    const own = datesOf(part as ListedPart);
    const isLatest = this.all("history").every((other) => (datesOf(other)?.middle ?? -Infinity) <= (own?.middle ?? 0));
    return own !== undefined && isLatest && own.middle >= (asOf === undefined ? Math.min(...starts) : dayOf(asOf));
  }

  /** The reader finds the table by itself, as it does where there are several on a sheet. */
  private *plain(): Work<Reading> {
    const table = yield* this.found(this.parts.map(({ grid }) => grid));
    const part = this.parts.find(({ grid }) => grid === table.grid) as Part;
    if (table.kind !== "history") return this.noted(yield* this.fromTable(table, part, new Supplements([])), [part]);
    return this.noted({ ...foundIn(table), history: yield* readHistory(table) }, [part]);
  }

  private *found(grids: readonly Grid[], kinds = this.search.kinds): Work<Table> {
    const [{ selection }, [first]] = [this.search, grids];
    const settings = this.parts.map(({ grid }) => grid).filter(isSettingsSheet);
    const isOnSheet = first === this.parts[0].grid && !first.cameFrom;
    if (selection && isOnSheet) return withSettingsSheet(yield* findTable(first, { kinds, selection }), settings);
    return yield* findTableAmong([...new Set([...grids, ...settings])], { kinds });
  }

  private *joined(demand: ListedPart | undefined, source: ListedPart | undefined): Work<Found> {
    const { settings, notes, today } = this;
    const tables: SupplementTable[] = [];
    for (const { listing } of this.all("supplement"))
      tables.push(yield* stage(SupplementTable.of(listing, settings), 0, 0));
    const likeDates = yield* likeDatesIn(
      this.all("likeDates").map(({ listing }) => listing),
      settings,
    );
    const supplements = new Supplements(tables);
    const joined = { supplements, likeDates, notes, isOpaque: opaqueTest(settings, supplements.stocked) };
    if (this.search.aim === "to assign" && source) return yield* this.toAssign(source, demand, joined);
    if (this.search.aim === "to review" && source) {
      const sales = yield* stage(this.pastSales(source, undefined, supplements), 0, 0.4);
      return yield* stage(readSoldNights(sales, joined, settings, today, this.search.review ?? { record: [] }), 0.4, 1);
    }
    const table =
      source?.holds === "history" ? yield* this.tableOf(source, joined.supplements, demand && ["history"]) : undefined;
    // One occasion is last period's sales.
    if (source && table && table.kind !== "history") return yield* this.fromTable(table, source, joined.supplements);
    const sales = source && (yield* stage(this.pastSales(source, table, joined.supplements), 0, 0.6));
    const aim = { toPlan: this.search.aim === "to plan", mayForecast: this.wants("forecast") };
    const past = sales && new FromPast(sales, joined, settings, today);
    if (!demand) return yield* stage((past as FromPast).read(aim), 0.6, 1);
    // Joined to a list that has the coming nights, a forecast overrules OPQ's where it has a figure.
    const overrules = past?.hasBooks && demand !== this.parts[0] && datesOf(demand) !== undefined;
    if (sales && (overrules || demand.holds === "totals")) {
      const forecast = yield* SupplementTable.of(demand.listing, settings);
      const withForecast = new FromPast(
        sales,
        { ...joined, supplements: new Supplements([...tables, forecast]) },
        settings,
        today,
      );
      return yield* stage(withForecast.read({ ...aim, toPlan: true }, overrules ? undefined : forecast), 0.6, 1);
    }
    if (demand.holds === "totals") {
      const cure = "Add a Product column, or join it to a history that shows the mix of products.";
      throw refusal(demand.listing.place, { code: "missingColumn", problem: "This forecast has no products.", cure });
    }
    const found = yield* this.fromTable(
      yield* this.tableOf(demand, joined.supplements),
      demand,
      joined.supplements,
      past,
    );
    if (!past) return found;
    const [
      historyEstimates,
      {
        totals,
        settings: { trade },
      },
    ] = [yield* past.estimate(), yield* past.described()];
    return { ...found, historyEstimates, totals, settings: { ...(trade && { trade }), ...found.settings } };
  }

  private *toAssign(list: ListedPart, demand: ListedPart | undefined, given: Joined): Work<Found> {
    const { settings, today } = this;
    const forecast = demand && datesOf(demand) ? [yield* SupplementTable.of(demand.listing, settings)] : [];
    const joined = { ...given, supplements: new Supplements([...given.supplements.all, ...forecast]) };
    const sales = yield* stage(this.pastSales(list, undefined, joined.supplements), 0, 0.6);
    const found = yield* stage(readOpaqueBooks(sales, joined, settings, today), 0.6, 0.9);
    return { ...(yield* stage(new FromPast(sales, joined, settings, today).described(), 0.9, 1)), ...found };
  }

  private *tableOf({ listing }: ListedPart, supplements: Supplements, kinds = this.search.kinds): Work<Table> {
    return yield* this.found([yield* withPrices(listing, supplements, this.settings)], kinds);
  }

  private *pastSales(
    { listing, holds }: ListedPart,
    table: Table | undefined,
    supplements: Supplements,
  ): Work<PastSales> {
    if (holds !== "list") {
      // Beside a history, one table of the books says what is left, and snapshots also say how nights fill.
      const snapshots = snapshotsIn(supplements).filter(({ asOf }) => !table || asOf !== undefined);
      return {
        listing,
        table,
        bookings: [],
        counts: [...(table ? countsIn(yield* readSales(table)) : []), ...snapshots],
      };
    }
    const lists = yield* readLists(
      this.all("list").map((part) => part.listing),
      this.settings,
      this.notes,
      supplements.stocked,
    );
    const dated = lists.bookings.filter(({ arrival }) => !Number.isNaN(arrival));
    const byArrival = (stay: ListedBooking): ListedBooking => ({
      ...stay,
      nights: stay.continues ? 0 : Math.min(1, stay.nights),
    });
    const isByArrival = this.settings.countBy === "arrival" && !this.needsList;
    return { listing, lists, bookings: isByArrival ? dated.map(byArrival) : dated, counts: [] };
  }

  private *fromTable(
    given: Table,
    { listing, stock = {} }: Part,
    joinedTables: Supplements,
    past?: FromPast,
  ): Work<Found> {
    const [{ settings, search }, { all }] = [this, joinedTables];
    const table =
      search.aim === "as it is"
        ? given
        : yield* withSettledMarkets(given, this.grids, this.choices, joinedTables.withStock.length > 0);
    const { outOfOrder, onTheBooks, left } = stock;
    const taking = left ? [] : [outOfOrder, onTheBooks].flatMap((at) => at ?? []);
    const own =
      listing && taking.length > 0 ? [yield* SupplementTable.of(listing, settings, { outOfOrder, onTheBooks })] : [];
    const supplements = new Supplements([...own, ...all]);
    const read = yield* readMarkets(table);
    const isUngrouped = table.columns.market === undefined && this.choices.columns.size === 0;
    if (search.aim === "to plan" && isUngrouped && read.length === 1 && !read[0].fault)
      refuseMixedFamilies(read[0].products, placeOf(table.grid, table.area));
    // The other tables need to have only the dates to plan.
    const wanted = all.length > 0 ? read.filter(({ key }) => isToPlan(key, settings)) : read;
    const markets = wanted.length > 0 ? wanted : read;
    const ownStock = {
      isLeft: table.columns.capacity !== undefined && !stock.totalStock,
      taken: past && (yield* past.taken(markets)),
    };
    const joined = markets.map((market) =>
      market.fault
        ? market
        : {
            ...market,
            products: withSupplements(
              market.products,
              market.key,
              wanted.length > 0 ? supplements : new Supplements([]),
              ownStock,
            ),
          },
    );
    const oversold = markets.filter(
      (market) => !market.fault && market.products.some(({ capacity = 0 }) => capacity < 0),
    );
    if (oversold.length > 0)
      this.notes.say(
        placeOf(table.grid, table.area),
        `Stock below 0 was taken for oversold, and its excess from the next dearer products${oversold[0].name && `: ${listMarkets(oversold)}`}.`,
      );
    const used = [...taking, ...(left ? Object.values(stock) : [])].map((at) => at?.header);
    const found = foundIn(table);
    return { ...found, markets: joined, unusedNumbers: found.unusedNumbers.filter((header) => !used.includes(header)) };
  }

  /** Completes a reading with the notes on the sheets that were used. The first of them may hold the settings. */
  private noted(found: Found, used: readonly Part[]): Reading {
    const supplements = this.all("supplement").filter((part) => used.includes(part));
    supplements.forEach(({ listing }) => sayWhatIsTaken(listing, this.notes));
    const notes = [...new Set(used)].map((part) => part.notes).concat(this.notes);
    const said = new Map(notes.flatMap(({ remarks }) => remarks).map((remark) => [remark.place + remark.text, remark]));
    const { table } = found;
    const main = used.find((part) => part === this.parts[0]) ?? used[0];
    const isOnSheet = table && (!main.original || (!table.grid.cameFrom && table.grid.sheet === main.grid.sheet));
    const { grid, area } = isOnSheet ? table : (main.original as Listing);
    const block = isOnSheet
      ? {}
      : {
          ...Object.assign({}, ...this.grids.filter(isSettingsSheet).map(settingsOn)),
          ...readSettingsBlock({ grid, area, notation: () => "unknown", remarks: new Remarks(grid) }).values,
        };
    // Reshaping renames the column of products.
    const headers = [...used.map(({ original }) => original?.column("product")), table?.columns.product];
    const trade = tradeShownBy(headers.map((column) => column?.header ?? "").join(" "));
    return {
      ...found,
      grid,
      area,
      settings: { ...trade, ...found.settings, ...block },
      remarks: [...said.values(), ...found.remarks],
      unusedNumbers: [...new Set([...notes.flatMap(({ unusedNumbers }) => unusedNumbers), ...found.unusedNumbers])],
    };
  }
}

function noList({ listing, grid }: Part): InputError {
  return refusal(listing?.place ?? grid.sheet ?? "The file", {
    code: "noList",
    problem: "There is no list of bookings here.",
    cure: "Give one with a row for each booking: its arrival, its nights and its type.",
  });
}

function isToPlan({ date }: MarketKey, { firstDate, lastDate }: Settings): boolean {
  const iso = date === undefined ? undefined : isoOf(date);
  return iso === undefined || (iso >= (firstDate ?? iso) && iso <= (lastDate ?? iso));
}
