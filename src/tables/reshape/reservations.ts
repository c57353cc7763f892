// A row for each reservation or order line, counted by date and product.
import { type Cell, counted, labelOf, quoted, roughName } from "../../cells/cell";
import { flagIn } from "../../cells/flag";
import { inSteps } from "../../cells/grid";
import { refusal, refuseErrorCell } from "../../cells/input-error";
import { getOrMake } from "../../cells/maps";
import { isNumeric } from "../../cells/number";
import { dayNumber, dayOfNumber, DayReader, isDate, isSlippedDate } from "../../cells/typed-dates";
import { sumOf } from "../../engine/numerics/statistics";
import { stage, type Work } from "../../engine/numerics/work";
import { slippedDate } from "../row-reader";
import { rankOf } from "../synonyms";
import type { TableColumn } from "../table";
import { JOINED_COLUMN } from "./chosen-columns";
import type { ReshapeNotes } from "./clean-grid";
import { CANCELLED, columnsIn } from "./column-guesses";
import { type Count, type CountedSales, type Counts, historyOf } from "./counted-history";
import type { Listing } from "./listing";
import { KeyedRows, Lookup, type RowKey } from "./lookup";

export type CountBy = "arrival" | "night";

const LONGEST_STAY = 1000;
const MOST_STATUSES_NAMED = 8;

/** Whether each row is a sale, as opposed to a product that was on offer. */
export function isSalesList(listing: Listing): boolean {
  const [date, product, sold] = (["date", "product", "sold"] as const).map((role) => listing.column(role));
  const others = (["forecast", "valuation", "share", "shoppers", "capacity", "shopperType"] as const).some((role) =>
    listing.column(role),
  );
  if (!date || !product || others) return false;
  if (!sold && (["booking", "nights", "departure", "status"] as const).some((role) => listing.column(role)))
    return true;
  const rows = listing.sampledRows().filter((row) => listing.cell(row, date) !== null);
  const unsold = rows.filter((row) => sold && flagIn(listing.cell(row, sold)) === false);
  const keys = listing.columns.filter((at) => at === date || at === product || rankOf("market", at.name) !== undefined);
  const days = new DayReader(listing.sample(date));
  const labelIn = (cell: Cell): string => days.day(cell) ?? labelOf(cell);
  const distinct = new Set(rows.map((row) => keys.map((at) => labelIn(listing.cell(row, at))).join("\t")));
  const areStays = hasNights(listing) && listing.column("booking") !== undefined;
  return unsold.length < 0.1 * rows.length && (areStays || distinct.size < 0.8 * rows.length);
}

export function hasNights(listing: Listing): boolean {
  return (listing.column("nights") ?? listing.column("departure")) !== undefined;
}

/** The list as a history. `rates` are those that were on offer. */
export function* countSales(
  listing: Listing,
  by: CountBy,
  rates: KeyedRows | undefined,
  notes: ReshapeNotes,
): Work<CountedSales> {
  if (!(listing.column("price") ?? listing.column("total") ?? rates)) {
    const cure =
      "Say which column is the Price of one night or unit, or the Total price of the row, or join a table of rates.";
    throw refusal(listing.place, { code: "missingColumn", problem: "This list has no prices.", cure });
  }
  const keyed = yield* stage(KeyedRows.of(listing), 0, 0.2);
  const counter = new Counter(keyed, hasNights(listing) ? by : "arrival");
  yield* stage(
    inSteps(keyed.rows.length, (index) => counter.take(keyed.rows[index])),
    0.2,
    0.9,
  );
  counter.finish(notes);
  const lookup = rates && (yield* stage(Lookup.of(rates, counter.counts.size > 1), 0.9, 0.9));
  // Rates for the dates to come say nothing of the past.
  const isForThem = [...counter.counts.values()].some((byDate) =>
    [...byDate.keys()].some((date) => lookup?.covers(date)),
  );
  return yield* stage(historyOf(keyed, counter.counts, isForThem ? lookup : undefined, notes), 0.9, 1);
}

class Counter {
  readonly counts: Counts = new Map();
  private readonly tally = { counted: 0, cancelled: 0, unpaid: 0, idle: 0 };
  /** Each product's first spelling: by its rough name, and by each spelling met so far. */
  private readonly names = new Map<string, string>();
  private readonly spellings = new Map<string, string>();
  private readonly dates = new Map<number, string>();
  private readonly statuses = new Set<string>();
  /** The prices of stays of one night, and of longer ones, each as a sum and a count. */
  private readonly byLength = [
    { money: 0, stays: 0 },
    { money: 0, stays: 0 },
  ];
  private lastArrival = "";
  private readonly columns: Partial<Record<"price" | "total" | "sold" | "departure", TableColumn>> &
    Record<"nights" | "statuses", readonly TableColumn[]>;

  constructor(
    private readonly keyed: KeyedRows,
    private readonly by: CountBy,
  ) {
    const { listing } = keyed;
    const [price, sold, departure] = (["price", "sold", "departure"] as const).map((role) => listing.column(role));
    const [, other] = listing.all("price");
    if (price && other) {
      const problem = `${quoted(price.header)} and ${quoted(other.header)} could both be the price column.`;
      throw refusal(listing.placeOf(listing.headerRow, other), {
        code: "twoColumns",
        problem,
        cure: "Say which is, or rename the one that is not.",
      });
    }
    this.columns = {
      price,
      total: price ? undefined : listing.column("total"),
      sold,
      departure,
      nights: listing.all("nights"),
      statuses: listing.all("status"),
    };
  }

  take(row: number): void {
    const { keyed, columns, tally } = this;
    if (columns.statuses.some((at) => saysCancelled(keyed.listing.cell(row, at), at))) return void tally.cancelled++;
    const key = this.keyOf(row);
    const units = columns.sold ? (keyed.amount(row, columns.sold) ?? 0) : 1;
    const paidAt = columns.price ?? columns.total;
    const paid = paidAt ? (keyed.amount(row, paidAt) ?? 0) : NaN;
    if (paid <= 0) return void tally.unpaid++;
    if (units <= 0) return void tally.idle++;
    const isStay = this.by === "night" || (columns.total !== undefined && hasNights(keyed.listing));
    const nights = isStay ? this.nightsOf(row, key.date) : [key.date];
    const price = columns.total ? paid / units / nights.length : paid;
    const dates = this.by === "night" ? nights : [key.date];
    tally.counted++;
    if (key.date > this.lastArrival) this.lastArrival = key.date;
    this.byLength[Number(nights.length > 1)].money += price;
    this.byLength[Number(nights.length > 1)].stays++;
    for (const at of columns.statuses) {
      if (this.statuses.size <= MOST_STATUSES_NAMED && !CANCELLED.test(at.header))
        this.statuses.add(labelOf(keyed.listing.cell(row, at)));
    }
    const byDate = getOrMake(this.counts, key.place, () => new Map<string, Map<string, Count>>());
    for (const date of dates) {
      const byProduct = getOrMake(byDate, date, () => new Map<string, Count>());
      const count = getOrMake(byProduct, key.product, () => ({ row, units: 0, money: 0, isEven: true }));
      count.isEven &&= Math.abs(count.money - price * count.units) < 0.005 * (count.units || 1);
      count.units += units;
      count.money += units * price;
    }
  }

  finish(notes: ReshapeNotes): void {
    // Nights after the last arrival hold only those who stayed on.
    for (const byDate of this.by === "night" ? this.counts.values() : []) {
      for (const date of byDate.keys()) if (date > this.lastArrival) byDate.delete(date);
    }
    this.report(notes);
    this.doubts().forEach((doubt) => notes.say(this.keyed.listing.place, doubt));
  }

  /** What would make the counts wrong without a word. */
  private doubts(): string[] {
    const {
      keyed: { listing },
      columns: { price },
      byLength: [short, long],
    } = this;
    const statuses = [...this.statuses].filter(Boolean).map(quoted);
    const missed = columnsIn(listing.grid).filter(
      ({ header, guess }) =>
        (guess === "Status" || (!hasNights(listing) && (guess === "Nights" || guess === "Departure"))) &&
        listing.columns.some(({ name }) => name === header),
    );
    const looksLikeTotal =
      price && Math.min(short.stays, long.stays) >= 5 && long.money / long.stays > (1.7 * short.money) / short.stays;
    return [
      ...(statuses.length > 1
        ? [`These statuses were counted as sales: ${statuses.join(", ")}. Leave out the rows of any that is not one.`]
        : []),
      ...missed.map(
        ({ header, guess }) =>
          `${quoted(header)} was not used. If it is the ${guess}, say so, as it changes the count.`,
      ),
      ...(looksLikeTotal
        ? [
            `${quoted(price.header)} grows with the length of the stay. If it is for the whole stay, say that it is the Total price.`,
          ]
        : []),
    ];
  }

  private report(notes: ReshapeNotes): void {
    const { listing, columns: keys } = this.keyed;
    const { counted: rows, cancelled, unpaid, idle } = this.tally;
    if (rows === 0)
      throw refusal(listing.place, {
        code: "noSales",
        problem: "This list has no sale that was paid for and not cancelled.",
        cure: "Check its columns of prices and status.",
      });
    const leftOut = Object.entries({
      "cancelled or no-shows": cancelled,
      "at a price of 0 or less, or none": unpaid,
      "with no units": idle,
    })
      .filter(([, count]) => count > 0)
      .map(([why, count]) => `${count.toLocaleString("en-US")} ${why}`);
    const when = this.by === "night" ? "night stayed" : hasNights(listing) ? "arrival" : "date";
    const where = this.counts.size > 1 ? `, for each ${quoted(keys.place?.header ?? null)}` : "";
    notes.say(
      listing.place,
      `${counted(rows, "row")} of this list were counted by product and ${when} (from ${quoted(keys.date?.header ?? null)})${where}.${leftOut.length > 0 ? ` Left out: ${leftOut.join("; ")}.` : ""}`,
    );
    const used = [...Object.values(keys), ...Object.values(this.columns).flat(), listing.column("booking")];
    const isUnused = (at: TableColumn & { name: Cell }): boolean =>
      !used.includes(at) && at.name !== JOINED_COLUMN && listing.holds(at, isNumeric);
    notes.unusedNumbers.push(...listing.columns.filter(isUnused).map(({ header }) => header));
  }

  private keyOf(row: number): RowKey {
    const { listing, columns } = this.keyed;
    const key = this.keyed.keyOf(row);
    for (const part of ["date", "product"] as const) {
      const [cell, place] = [
        listing.cell(row, columns[part]),
        (): string => listing.placeOf(row, columns[part] ?? listing.columns[0]),
      ];
      refuseErrorCell(cell, place);
      if (cell === null)
        throw refusal(place, {
          code: part === "date" ? "blankGroup" : "blankName",
          problem: `This row has no ${part}.`,
          cure: "Enter one, or delete the row.",
        });
      if (part === "date" && isSlippedDate(cell)) throw refusal(place, slippedDate(cell));
    }
    const { product } = key;
    return {
      ...key,
      product: getOrMake(this.spellings, product, () => getOrMake(this.names, roughName(product), () => product)),
    };
  }

  private nightsOf(row: number, arrival: string): string[] {
    const {
      keyed,
      columns: { nights, departure },
    } = this;
    const first = this.numberOfDay(row, keyed.columns.date, arrival);
    const count =
      nights.length > 0
        ? sumOf(nights.map((at) => keyed.amount(row, at) ?? 0))
        : this.numberOfDay(row, departure) - first;
    if (!Number.isInteger(count) || count < 0 || count > LONGEST_STAY) {
      throw refusal(keyed.listing.placeOf(row, nights[0] ?? departure), {
        code: "badStay",
        problem: `A stay of ${count} nights cannot be counted.`,
        cure: "Correct it, or count by arrival.",
      });
    }
    const dates: string[] = [];
    // A rental that is back the same day, or a room for the day, still takes that date's stock.
    for (let day = first; day < first + Math.max(1, count); day++)
      dates.push(getOrMake(this.dates, day, () => dayOfNumber(day)));
    return dates;
  }

  private numberOfDay(row: number, at = this.keyed.listing.columns[0] as TableColumn, known?: string): number {
    const { listing, days } = this.keyed;
    const cell = listing.cell(row, at);
    const number = dayNumber(known ?? days?.day(cell) ?? "");
    if (Number.isInteger(number) && (known === undefined || /^\d{4}-\d\d-\d\d$/.test(known))) return number;
    const cure = isDate(cell) ? "Set the date order to dmy or mdy." : "Write it as 2027-01-31, or count by arrival.";
    throw refusal(listing.placeOf(row, at), {
      code: "notADate",
      problem: `OPQ cannot tell which day ${quoted(cell)} is.`,
      cure,
    });
  }
}

function saysCancelled(cell: Cell, { header }: TableColumn): boolean {
  return CANCELLED.test(header)
    ? (flagIn(cell) ?? (isDate(cell) || CANCELLED.test(labelOf(cell))))
    : CANCELLED.test(labelOf(cell));
}
