// From sheets as their owners keep them to one table: her choices, then reshaping, then the one reader.
import { type Cell, type Grid, quoted } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { isWord } from "../cells/number";
import { isDate } from "../cells/typed-dates";
import { ModelError } from "../engine/model/model-error";
import { stage, type Work } from "../engine/numerics/work";
import { READING_OPTIONS, type ReadingChoices } from "../pricing/choices";
import { learnFrom, type Learnt } from "../pricing/learning";
import type { Settings } from "../pricing/options";
import { findTable, findTableAmong, isSettingsSheet, type TableSearch } from "./find-table";
import { locateHistoryFault, readHistory, readSales } from "./read-history";
import { readSettingsBlock } from "./read-settings";
import { withChosenColumns, withColumn, withDatePartsJoined } from "./reshape/chosen-columns";
import { ReshapeNotes } from "./reshape/clean-grid";
import { PastSales } from "./reshape/forecast-from-history";
import { isSupplement, joined, stacked } from "./reshape/joins";
import { Listing } from "./reshape/listing";
import { KeyedRows } from "./reshape/lookup";
import { type CountBy, countSales, hasNights, isSalesList } from "./reshape/reservations";
import { withoutWholeStock } from "./reshape/whole-stock";
import { lengthened, wideColumnsOf } from "./reshape/wide-tables";
import { type AnyRole, plainName, rankOf } from "./synonyms";
import { Remarks, type Table } from "./table";

export interface TablesSearch extends TableSearch {
  /**
   * "as it is" follows her choices and reshapes nothing, so that labels stay as they are written. "to read" reshapes and
   * joins. "to plan" also makes a forecast of a history that cannot stand for the shoppers by itself.
   */
  readonly aim: "as it is" | "to read" | "to plan";
}

/** The one table that some sheets make together. A selection is on the first of them. */
export function* readTables(grids: readonly Grid[], choices: ReadingChoices, search: TablesSearch): Work<Table> {
  const table = yield* new Reading(choices, search).table(grids);
  // A table's own settings can say how it is to be read, and are known only once it has been.
  const { values } = table.settings;
  if (READING_OPTIONS.every((key) => values[key] === undefined || key in choices.settings)) return table;
  return yield* new Reading({ ...choices, settings: { ...values, ...choices.settings } }, search).table(grids);
}

/** A sheet, with a row for each product and date unless it is a list of sales. */
interface Part {
  readonly grid: Grid;
  readonly listing?: Listing;
  /** The table as it stands on the sheet. */
  readonly original?: Listing;
  readonly holds: "list" | "history" | "demand" | "totals" | "supplement" | "other";
  /** What was taken for granted, which matters only if the sheet is used. */
  readonly notes: ReshapeNotes;
}

type ListedPart = Part & Required<Pick<Part, "listing" | "original">>;

class Reading {
  private readonly notes = new ReshapeNotes();
  private readonly settings: Settings;
  private parts: readonly Part[] = [];

  constructor(
    private readonly choices: ReadingChoices,
    private readonly search: TablesSearch,
  ) {
    this.settings = choices.settings;
  }

  *table(grids: readonly Grid[]): Work<Table> {
    const parts: Part[] = [];
    for (const grid of grids) parts.push(yield* stage(this.partOf(grid), 0, 0));
    this.parts = parts;
    yield* stage(this.stackLists(), 0, 0);
    const [past, demand] = [this.all("list", "history"), this.all("demand", "totals")];
    const supplements = this.all("supplement");
    const isPlain =
      past.length + demand.length !== 1 ? !this.mayJoin(past, demand) : past.length === 0 && supplements.length === 0;
    // A table that could not be made out may be the one with the demand, and the reader will ask about it.
    if (past.length + demand.length === 0 && !parts.some(({ holds, listing }) => holds === "other" && listing))
      supplements.forEach(refuseAlone);
    if (isPlain || this.search.aim === "as it is") return yield* this.plain();
    const table = demand[0] ? yield* this.fromDemand(demand[0], past[0]) : yield* this.fromPast(past[0]);
    return this.noted(table, [...demand, ...past, ...supplements]);
  }

  private *stackLists(): Work<void> {
    const lists = this.all("list");
    const headersOf = ({ listing }: ListedPart): string => listing.columns.map(({ name }) => plainName(name)).join();
    if (lists.length < 2 || new Set(lists.map(headersOf)).size > 1) return;
    const [first, grid] = [lists[0], yield* stacked(lists.map(({ listing }) => listing))];
    for (const { notes } of lists.slice(1)) first.notes.remarks.push(...notes.remarks);
    first.notes.say(
      first.listing.place,
      `These lists were read as one: ${lists.map(({ listing }) => listing.title).join(", ")}.`,
    );
    this.parts = this.parts.flatMap((part) =>
      part === first ? { ...first, grid, listing: Listing.in(grid) } : part.holds === "list" ? [] : part,
    );
  }

  private mayJoin(past: readonly ListedPart[], demand: readonly ListedPart[]): boolean {
    const wantsForecast = this.search.kinds?.includes("forecast") ?? true;
    return past.length === 1 && demand.length === 1 && wantsForecast && !demand[0].listing.column("valuation");
  }

  private all(...kinds: Part["holds"][]): ListedPart[] {
    return this.parts.filter((part): part is ListedPart => kinds.includes(part.holds));
  }

  private *partOf(given: Grid): Work<Part> {
    const notes = new ReshapeNotes();
    if (isSettingsSheet(given)) return { grid: given, holds: "other", notes };
    const chosen = withoutWholeStock(yield* withChosenColumns(given, this.choices, notes), notes);
    if (this.search.aim === "as it is") return { grid: chosen, holds: "other", notes };
    let grid = yield* withDatePartsJoined(chosen);
    const original = Listing.in(grid);
    const across = original && wideColumnsOf(original);
    if (original && across) grid = yield* lengthened(original, across, this.choices.columns, notes);
    grid = yield* withDaysSpelledOut(grid, this.settings, notes);
    const listing = Listing.in(grid);
    return { grid, listing, original, holds: listing ? contentOf(listing) : "other", notes };
  }

  /** The reader finds the table by itself, as it does where there are several on a sheet. */
  private *plain(): Work<Table> {
    const table = yield* this.found(this.parts.map(({ grid }) => grid));
    return this.noted(
      table,
      this.parts.filter(({ grid }) => grid === table.grid),
    );
  }

  private *found(grids: readonly Grid[], kinds = this.search.kinds): Work<Table> {
    const [{ selection }, [first]] = [this.search, grids];
    const isOnSheet = first === this.parts[0].grid && !first.cameFrom;
    if (selection && isOnSheet) return yield* findTable(first, { kinds, selection });
    const settings = this.parts.map(({ grid }) => grid).filter(isSettingsSheet);
    return yield* findTableAmong([...new Set([...grids, ...settings])], { kinds });
  }

  private *fromDemand({ listing, holds }: ListedPart, past: ListedPart | undefined): Work<Table> {
    if (!past && holds === "totals") {
      const cure = "Add a Product column, or join it to a history that shows the mix of products.";
      throw refusal(listing.place, { code: "missingColumn", problem: "This forecast has no products.", cure });
    }
    const learnt = past && (yield* this.learn(yield* this.historyIn(past, "arrival")));
    const grid = past && holds === "totals" ? yield* (yield* this.pastSales(past)).sharedOut(listing) : listing.grid;
    return { ...(yield* this.found([yield* this.supplemented(grid, holds === "totals")])), learnt };
  }

  private *fromPast(part: ListedPart): Work<Table> {
    const { firstDate, lastDate } = this.settings;
    const table = yield* this.historyIn(part, "arrival", this.search.kinds);
    const hasDates = (firstDate ?? lastDate) !== undefined;
    if (table.kind !== "history")
      return table.grid === part.grid && this.all("supplement").length > 0
        ? yield* this.fromDemand(part, undefined)
        : table;
    if (this.search.aim !== "to plan" && !(hasDates && this.search.kinds?.includes("forecast") !== false)) return table;

    const learnt = yield* this.learn(table);
    const isSupplemented = this.all("supplement").some(({ listing }) => listing !== this.datedRates());
    if (learnt.isEnough && !hasDates && !isSupplemented) return table;
    const past = yield* this.pastSales(part);
    const grid = yield* this.supplemented(hasDates ? yield* past.lastYear(this.settings) : past.averageDate(), true);
    const forecast = yield* this.found([grid], ["forecast"]);
    return {
      ...forecast,
      learnt,
      history: table,
      remarks: table.remarks,
      unusedNumbers: table.unusedNumbers,
      settings: { ...forecast.settings, values: table.settings.values },
    };
  }

  private datedRates(): Listing | undefined {
    return this.all("supplement").find(({ listing }) => listing.column("date") && listing.column("price"))?.listing;
  }

  /** A list is counted as she says, and else in the way that suits the use. */
  private *historyIn(
    { grid, listing, holds }: ListedPart,
    usually: CountBy,
    kinds: TableSearch["kinds"] = ["history"],
  ): Work<Table> {
    const [rates, { notes }] = [this.datedRates(), this];
    if (holds === "history") {
      const priced = rates && !listing.column("price") ? yield* joined(listing, [rates], { dates: {}, notes }) : grid;
      return yield* this.found([priced], kinds);
    }
    // Only the last counting of a list is the one to speak of.
    this.countNotes = new ReshapeNotes();
    const counted = yield* countSales(
      listing,
      this.settings.countBy ?? usually,
      rates && (yield* KeyedRows.of(rates)),
      this.countNotes,
    );
    return { ...(yield* this.found([counted.grid], kinds)), hasAveragePrices: !counted.hasOfferedPrices };
  }

  private countNotes = new ReshapeNotes();

  private *learn(table: Table): Work<Learnt> {
    const reading = yield* readHistory(table, this.settings.covariates);
    try {
      const learnt = yield* learnFrom(reading.history, !table.hasAveragePrices);
      return { ...learnt, sentences: [...learnt.sentences, ...(table.hasAveragePrices ? [] : reading.doubts)] };
    } catch (error) {
      throw error instanceof ModelError ? new InputError(locateHistoryFault(error.fault, reading)) : error;
    }
  }

  /** Stock is taken night by night. */
  private *pastSales(part: ListedPart): Work<PastSales> {
    const sales = yield* readSales(yield* this.historyIn(part, hasNights(part.listing) ? "night" : "arrival"));
    const priced = this.all("supplement").filter(({ listing }) => listing.column("price"));
    // With last year's rates and next year's, the later table is for the dates to plan.
    return yield* PastSales.of(sales, part.listing, priced.at(-1)?.listing, this.notes);
  }

  private *supplemented(grid: Grid, mayLeaveOut: boolean): Work<Grid> {
    const [listing, supplements] = [Listing.in(grid), this.all("supplement").map((part) => part.listing)];
    return listing
      ? yield* joined(listing, supplements, { dates: this.settings, mayLeaveOut, notes: this.notes })
      : grid;
  }

  /** The table with all that was said of the sheets that went into it. The first of them may hold its settings. */
  private noted(table: Table, used: readonly Part[]): Table {
    const notes = [...used.map((part) => part.notes), this.countNotes, this.notes];
    const said = new Map(notes.flatMap(({ remarks }) => remarks).map((remark) => [remark.place + remark.text, remark]));
    const noted = {
      ...table,
      remarks: [...said.values(), ...table.remarks],
      unusedNumbers: [...new Set([...notes.flatMap(({ unusedNumbers }) => unusedNumbers), ...table.unusedNumbers])],
    };
    const original = (used.find((part) => part === this.parts[0]) ?? used[0])?.original;
    if (!table.grid.cameFrom || !original) return noted;
    const { grid, area } = original;
    const { values } = readSettingsBlock({ grid, area, notation: () => "unknown", remarks: new Remarks(grid) });
    return {
      ...noted,
      reshapedFrom: area,
      settings: { cells: new Map(), values: { ...table.settings.values, ...values } },
    };
  }
}

/** A plain table with prices may only have its demand under an unknown header, which the reader will ask about. */
function refuseAlone({ grid, listing }: ListedPart): void {
  if (listing.column("price") && !grid.cameFrom) return;
  throw refusal(listing.place, {
    code: "noDemand",
    problem: `This is a table of ${listing.column("price") ? "prices" : "stock"}, and says nothing of demand.`,
    cure: "Join it to a forecast, a history or a list of reservations.",
  });
}

function contentOf(listing: Listing): Part["holds"] {
  const has = (...roles: AnyRole[]): boolean => roles.some((role) => listing.column(role));
  if (isSalesList(listing)) return "list";
  if (isSupplement(listing)) return "supplement";
  if (
    has("forecast") &&
    has("date") &&
    !has("product", "price") &&
    !listing.columns.some((at) => listing.holds(at, isName))
  )
    return "totals";
  if (
    has("forecast", "valuation") &&
    !(has("sold") && listing.column("occasion") && rankOf("occasion", listing.column("occasion")?.name ?? null) === 0)
  )
    return "demand";
  if (has("sold", "share")) return has("occasion") && !has("shopperType") ? "history" : "demand";
  return "other";
}

/** Not a number, a date or a weekday. */
function isName(cell: Cell): boolean {
  return isWord(cell) && !isDate(cell) && !/^(mon|tue|wed|thu|fri|sat|sun)/i.test(cell);
}

/** Dates that are text get one spelling, so that they sort, match and make a calendar. */
function* withDaysSpelledOut(grid: Grid, { dateOrder }: Settings, notes: ReshapeNotes): Work<Grid> {
  const listing = Listing.in(grid);
  let spelled = grid;
  for (const at of listing ? [...listing.all("date"), ...listing.all("departure")] : []) {
    if (!listing?.holds(at, isDate)) continue;
    const days = listing.daysIn(at, dateOrder);
    if (days.ambiguous === undefined) {
      // In a list of sales the time of day does not matter.
      const dayOf = isSalesList(listing) ? days.day.bind(days) : days.exactDay.bind(days);
      spelled = yield* withColumn(spelled, listing.headerRow, at.column, (cell) =>
        typeof cell === "string" ? (dayOf(cell) ?? cell) : cell,
      );
    } else
      notes.say(
        listing.placeOf(listing.headerRow, at),
        `${quoted(days.ambiguous)} reads as two dates, so these are taken for plain names. To have them as dates, set the date order: day first (dmy) or month first (mdy).`,
      );
  }
  return spelled;
}
