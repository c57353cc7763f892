// The rows of one list of reservations or order lines, as bookings.
import { type Cell, isFormattedCell, labelOf, quoted, roughName } from "../../cells/cell";
import { currencyGuard, currencyIn } from "../../cells/currency";
import { flagIn } from "../../cells/flag";
import { inSteps } from "../../cells/grid";
import { InputError, type InputFault, refusal, refuseErrorCell } from "../../cells/input-error";
import { getOrMake } from "../../cells/maps";
import { DayReader, isDate, isSlippedDate } from "../../cells/typed-dates";
import { type Day, dayOf } from "../../engine/numerics/days";
import { stage, type Work } from "../../engine/numerics/work";
import type { Booking } from "../../engine/outlook/seller-data";
import type { Settings } from "../../pricing/options";
import { type Trade, tradeIn } from "../../pricing/wording/trade";
import { Amounts, refuseSplitCells } from "../amount-reader";
import { UNUSED_COLUMN } from "../reshape/chosen-columns";
import type { ReshapeNotes } from "../reshape/clean-grid";
import type { ListedColumn, Listing } from "../reshape/listing";
import { requireDateOrder } from "../reshape/spelled-days";
import { slippedDate } from "../row-reader";
import { wordsOf } from "../synonyms";
import { tradeShownBy } from "../trade-headers";
import { checkBookingDates } from "./booking-dates";
import { type ListColumns, listColumnsOf } from "./list-columns";
import { askAboutColumns } from "./list-questions";
import type { OpaqueTest } from "./opaque-names";
import { type Paid, priceBasisOf, rateOf } from "./price-basis";
import { meaningOf, namesCancellation, type StatusMeaning, statusQuestion } from "./statuses";

/** A booking, with the row that it came from. */
export interface ListedBooking extends Booking {
  readonly list: ListReader;
  readonly row: number;
  /** "" where the list has no places. */
  readonly place: string;
  /** Where the list has weeks or months in place of dates. `arrival` is then NaN. */
  readonly period?: string;
  /** True for a row such as an inquiry, which counts as cancelled and never held a room. */
  readonly wasNeverBooked: boolean;
  /** True where an earlier row began this stay. */
  readonly continues?: boolean;
}

type Draft = { -readonly [Key in keyof (ListedBooking & Paid)]: (ListedBooking & Paid)[Key] };

const LONGEST_STAY = 1000;
const RENTAL_WORDS = /\b(car|vehicle|rental|pick ?up|return|drop ?off|days)\b/;
const COUNTED_TYPE = /^([1-9]\d?) ?[x×] +(?=\D)/i;
const NO_DATE = /^(null|n\/?a|none|-+|0|0000-00-00.*)$/i;

/** Each name's first spelling, by its rough name and by each spelling met so far. Lists that are read together share it. */
export type Spellings = Map<string, string>;

export function spellingsOf(names: readonly string[]): Spellings {
  return new Map(names.map((name) => [roughKey(name), name]));
}

function roughKey(name: string): string {
  return `\n${roughName(name)}`;
}

export class ListReader {
  readonly columns: ListColumns;
  /** Whether its rows have a length. */
  readonly hasStays: boolean;
  /** A car that is back the same day still takes that day's stock, and a room for the day takes no night. */
  readonly isRental: boolean;
  readonly trade: Trade;
  /** Whether each row is one night of a stay. */
  isByNight = false;
  currency?: string;
  private firstCode?: string;
  private readonly days: DayReader;
  private readonly amounts: Amounts;
  private readonly knownDays = new Map<Cell, Day | undefined>();
  private readonly meanings = new Map<Cell, StatusMeaning>();
  private readonly flagColumns: readonly ListedColumn[];
  private readonly hasPeriods: boolean;
  private readonly requireOneCurrency = currencyGuard();

  private constructor(
    readonly listing: Listing,
    private readonly rows: readonly number[],
    private readonly settings: Settings,
    private readonly spellings: Spellings,
  ) {
    const columns = (this.columns = listColumnsOf(listing));
    askAboutColumns(listing, columns);
    const { date, departure, bookedOn, cancelledOn, statusDate, modified, nights, product, price, total, units } =
      columns;
    this.hasStays = nights.length > 0 || (departure ?? columns.arrival) !== undefined;
    this.isRental = [date, departure, product, ...nights].some((at) => at && RENTAL_WORDS.test(wordsOf(at.header)));
    this.trade = tradeIn(tradeShownBy(product?.header, this));
    this.flagColumns = columns.statuses.filter(({ header }) => namesCancellation(header));
    const dated = [date, departure, bookedOn, cancelledOn, statusDate, modified].flatMap((at) => at ?? []);
    this.days = listing.daysIn(dated, settings.dateOrder);
    requireDateOrder(this.days, listing.placeOf(listing.headerRow, dated[0]));
    this.hasPeriods = !this.hasStays && !listing.holds(dated[0], (cell) => this.days.day(cell) !== undefined);
    this.amounts = new Amounts({ grid: listing.grid, rows, columns: { price: price ?? total, sold: units } });
    this.currency = listing.currencyOf(price ?? total);
  }

  /** Throws an `InputError` for a cell that cannot be read, and for a question that only the seller can settle. */
  static *read(
    listing: Listing,
    settings: Settings,
    spellings: Spellings,
    isOpaque: OpaqueTest,
    notes: ReshapeNotes,
  ): Work<ListedBooking[]> {
    const [date, type] = [listing.column("date"), listing.column("product")];
    // A row with neither a date nor a product is a subtotal or a note.
    const isBooking = (row: number): boolean =>
      listing.cell(row, type) !== null ||
      (listing.cell(row, date) !== null && !/total/i.test(labelOf(listing.cell(row, date))));
    const rows = (yield* stage(listing.rows(), 0, 0.1)).filter(isBooking);
    if (rows.length === 0) return [];
    const reader = new ListReader(listing, rows, settings, spellings);
    const { price, total, product } = reader.columns;
    const at = price ?? total;
    if (at && product)
      yield* stage(
        refuseSplitCells({ grid: listing.grid, rows, columns: { product, price: at } }, listing.headerRow),
        0.1,
        0.1,
      );
    const drafts: Draft[] = [];
    yield* stage(
      inSteps(rows.length, (index) => drafts.push(reader.draftOf(rows[index]))),
      0.1,
      0.9,
    );
    for (const draft of drafts) draft.isOpaque = isOpaque(draft);
    if (reader.hasRowForEachNight(drafts)) reader.asSingleNights(drafts);
    const basis = at && priceBasisOf(drafts, { listing, at, isTotal: !price, trade: reader.trade }, notes);
    for (const draft of drafts) if (basis && draft.paid > 0) draft.rate = rateOf(draft, basis);
    yield { fraction: 0.95 };
    checkBookingDates(reader, drafts, notes);
    return drafts;
  }

  placeOf(row: number, at: ListedColumn | undefined): string {
    return this.listing.placeOf(row, at ?? this.listing.columns[0]);
  }

  text(row: number, at: ListedColumn | undefined): string {
    return labelOf(this.listing.cell(row, at));
  }

  /** Undefined for a blank. */
  day(row: number, at: ListedColumn | undefined): Day | undefined {
    const cell = this.listing.cell(row, at);
    if (cell === null) return undefined;
    const key = isFormattedCell(cell) ? Math.floor(cell.value) : cell;
    const known = this.knownDays.get(key);
    if (known !== undefined) return known;
    const date = this.days.day(cell);
    if (date === undefined && !NO_DATE.test(labelOf(cell))) throw this.notADate(row, at, cell);
    return this.knownDays.set(key, date === undefined ? undefined : dayOf(date)).get(key);
  }

  private notADate(row: number, at: ListedColumn | undefined, cell: Cell): InputError {
    refuseErrorCell(cell, this.placeOf(row, at));
    if (isSlippedDate(cell)) return this.fault(row, at, slippedDate(cell));
    const cure = isDate(cell) ? "Write all dates of the list in one way." : "Write it as 2027-01-31.";
    return this.fault(row, at, { code: "notADate", problem: `OPQ cannot tell which day ${quoted(cell)} is.`, cure });
  }

  private fault(row: number, at: ListedColumn | undefined, fault: Omit<InputFault, "place">): InputError {
    return refusal(this.placeOf(row, at), fault);
  }

  private lacks(row: number, at: ListedColumn | undefined, code: string, what: string): never {
    throw this.fault(row, at, { code, problem: `This row has no ${what}.`, cure: "Enter one, or delete the row." });
  }

  private name(row: number, at: ListedColumn | undefined): string {
    const cell = this.listing.cell(row, at);
    if (typeof cell === "object") refuseErrorCell(cell, () => this.placeOf(row, at));
    return this.spelled(labelOf(cell));
  }

  private spelled(text: string): string {
    const { spellings } = this;
    return spellings.get(text) ?? getOrMake(spellings, text, () => getOrMake(spellings, roughKey(text), () => text));
  }

  private amount(row: number, at: ListedColumn | undefined): number | undefined {
    return at && (this.amounts.read(row, at, { signed: true }) ?? undefined);
  }

  private draftOf(row: number): Draft {
    const { columns } = this;
    const [status, cancelledOn] = this.statusOf(row);
    const draft: Draft = {
      list: this,
      row,
      place: this.name(row, columns.place),
      id: this.text(row, columns.booking) || undefined,
      product: "",
      rateCode: this.text(row, columns.rateCode) || undefined,
      isOpaque: false,
      given: this.text(row, columns.given) || undefined,
      arrival: NaN,
      nights: 0,
      units: 1,
      paid: 0,
      rate: undefined,
      bookedOn: undefined,
      isCancelled: status !== "sale",
      wasNeverBooked: status === "neverBooked",
      cancelledOn,
    };
    try {
      this.fill(draft);
    } catch (error) {
      // Systems blank the room or the dates of a row that came to nothing.
      if (!draft.isCancelled || !(error instanceof InputError)) throw error;
      Object.assign(draft, { nights: 0, cancelledOn: undefined });
    }
    return draft;
  }

  private fill(draft: Draft): void {
    const [{ row }, { columns }] = [draft, this];
    if (this.hasPeriods)
      draft.period = this.name(row, columns.date) || this.lacks(row, columns.date, "blankGroup", "date");
    else draft.arrival = this.day(row, columns.date) ?? this.lacks(row, columns.date, "blankGroup", "date");
    const arrival = this.day(row, columns.arrival) ?? draft.arrival;
    const lead = this.amount(row, columns.leadTime);
    draft.bookedOn = lead === undefined ? this.day(row, columns.bookedOn) : arrival - Math.round(lead);
    draft.product = this.name(row, columns.product) || this.lacks(row, columns.product, "blankName", "product");
    if (columns.place && !draft.place) this.lacks(row, columns.place, "blankGroup", "place");
    draft.nights = this.nightsOf(row, arrival);
    draft.units = this.unitsOf(row, draft.nights);
    draft.paid = this.paidIn(row);
    if (COUNTED_TYPE.test(draft.product)) this.countTypes(draft);
  }

  /** "2 x Twin, 1 x King" is three rooms. */
  private countTypes(draft: Draft): void {
    const types = draft.product.split(/ *[,;+] */).flatMap((part) => {
      const [prefix = "", count = "1"] = COUNTED_TYPE.exec(part) ?? [];
      return Array<string>(Number(count)).fill(this.spelled(part.slice(prefix.length)));
    });
    draft.units = types.length;
    draft.product = this.spelled(new Set(types).size === 1 ? types[0] : types.join(", "));
  }

  private statusOf(row: number): [StatusMeaning, Day?] {
    const { columns, listing } = this;
    let [status, isConfirmed]: [StatusMeaning, boolean] = ["sale", false];
    for (const at of columns.statuses) {
      const cell = listing.cell(row, at);
      const flag = this.flagColumns.includes(at) ? flagIn(cell) : undefined;
      const meaning = flag === undefined ? this.meaning(row, at, cell) : flag ? "cancelled" : "sale";
      if (meaning !== "sale") status = meaning;
      else isConfirmed ||= flag === undefined && cell !== null;
    }
    // A booking that was taken up again keeps the date of its cancellation.
    if (status === "neverBooked" || (status === "sale" && isConfirmed)) return [status];
    const cancelledOn = this.day(row, columns.cancelledOn);
    if (cancelledOn !== undefined) return ["cancelled", cancelledOn];
    return status === "sale" ? [status] : [status, this.day(row, columns.statusDate ?? columns.modified)];
  }

  private meaning(row: number, at: ListedColumn, cell: Cell): StatusMeaning {
    const { listing, rows, settings } = this;
    const known = this.meanings.get(cell);
    if (known) return known;
    refuseErrorCell(cell, this.placeOf(row, at));
    // A status that every row has cannot mark cancellations, so it counts as a sale.
    const meaning = meaningOf(cell, settings) ?? (rows.every((other) => listing.cell(other, at) === cell) && "sale");
    if (!meaning) {
      const others = [...new Set(listing.sample(at))].filter((other) => other !== cell && !meaningOf(other, settings));
      throw new InputError(statusQuestion(cell, this.placeOf(row, at), settings, others, this.trade));
    }
    this.meanings.set(cell, meaning);
    return meaning;
  }

  private nightsOf(row: number, arrival: Day): number {
    const { nights, departure } = this.columns;
    if (nights.length === 0 && !departure) return 1;
    let count: number | undefined;
    for (const at of nights)
      if (this.listing.cell(row, at) !== null) count = (count ?? 0) + (this.amount(row, at) ?? 0);
    count ??=
      (this.day(row, departure) ?? this.lacks(row, nights[0] ?? departure, "badStay", `length of ${this.trade.stay}`)) -
      arrival;
    // A part of a rental day counts as a whole day.
    if (this.isRental && count >= 0) count = Math.max(1, Math.ceil(count));
    if (Number.isInteger(count) && count >= 0 && count <= LONGEST_STAY) return count;
    const problem = `A ${this.trade.stay} of ${count} ${this.trade.night}s cannot be counted.`;
    throw this.fault(row, nights[0] ?? departure, { code: "badStay", problem, cure: "Correct it, or delete the row." });
  }

  private unitsOf(row: number, nights: number): number {
    const { units, roomNights } = this.columns;
    if (units) return Math.max(0, this.amount(row, units) ?? Number(this.hasStays));
    const rooms = (this.amount(row, roomNights) ?? 0) / nights;
    return Number.isInteger(rooms) && rooms > 0 ? rooms : 1;
  }

  private paidIn(row: number): number {
    const { price, total, currency } = this.columns;
    const at = price ?? total;
    const code = this.text(row, currency);
    if (code !== "" && code !== this.firstCode) this.requireOneCode(row, code);
    const cell = this.listing.cell(row, at);
    if (typeof cell === "string") this.requireOneCurrency(cell, () => this.placeOf(row, at));
    return this.amount(row, at) ?? 0;
  }

  private requireOneCode(row: number, code: string): void {
    const at = this.columns.currency as ListedColumn;
    this.firstCode ??= code;
    this.currency ??= currencyIn(code);
    if (roughName(code) === roughName(this.firstCode)) return;
    throw this.fault(row, at, {
      code: "mixedCurrencies",
      problem: `This price is in ${quoted(code)}, and others are in ${quoted(this.firstCode)}.`,
      cure: "Export the list with all prices in one currency, unless they are in one already.",
      answers: [
        {
          label: "The prices are all in one currency",
          column: { sheet: this.listing.grid.sheet, header: at.header, role: UNUSED_COLUMN },
        },
      ],
    });
  }

  /** Some systems write a row for each night, and repeat the length of the whole stay in each. */
  private hasRowForEachNight(drafts: readonly Draft[]): boolean {
    const { arrival, booking } = this.columns;
    if (arrival || !booking) return arrival !== undefined;
    const dates = new Map<string, { nights: number; dates: Set<Day> }>();
    for (const { row, nights, arrival: date } of drafts.slice(0, 5000))
      if (nights > 1)
        getOrMake(dates, this.text(row, booking), () => ({ nights, dates: new Set<Day>() })).dates.add(date);
    return [...dates.values()].filter((stay) => stay.dates.size === stay.nights).length > dates.size / 2;
  }

  private asSingleNights(drafts: readonly Draft[]): void {
    const { arrival, departure, total } = this.columns;
    const isStayTotal = total !== undefined && /stay|total/.test(wordsOf(total.header));
    this.isByNight = true;
    for (const draft of drafts) {
      if (isStayTotal) draft.paid /= Math.max(1, draft.nights);
      if (arrival) draft.continues = draft.arrival > (this.day(draft.row, arrival) ?? Infinity);
      // The day of departure may have a row too.
      draft.nights = draft.nights === 0 || draft.arrival === this.day(draft.row, departure) ? 0 : 1;
    }
  }
}
