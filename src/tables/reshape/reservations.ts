// A row for each reservation or order line, counted by date and product.
import { type Cell, counted, type Grid, labelOf, quoted, roughName } from "../../cells/cell";
import { isoDateIn } from "../../cells/dates";
import { flagIn } from "../../cells/flag";
import { inSteps } from "../../cells/grid";
import { refusal, refuseErrorCell } from "../../cells/input-error";
import { isNumeric } from "../../cells/number";
import { dayNumber, dayOfNumber, DayReader, isDate, isSlippedDate } from "../../cells/typed-dates";
import { sumOf } from "../../engine/numerics/statistics";
import { stage, type Work } from "../../engine/numerics/work";
import { slippedDate } from "../row-reader";
import { rankOf } from "../synonyms";
import type { TableColumn } from "../table";
import { JOINED_COLUMN } from "./chosen-columns";
import { CleanGrid, type ReshapeNotes } from "./clean-grid";
import { CANCELLED, columnsIn } from "./column-guesses";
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

/** What one product sold on one date. */
interface Count {
  readonly row: number;
  units: number;
  money: number;
  /** Whether all paid the same. */
  isEven: boolean;
}

/** By place, by date and by product, each in order of first appearance. */
type Counts = Map<string, Map<string, Map<string, Count>>>;

export interface CountedSales {
  readonly grid: Grid;
  /** False where the prices are mostly averages of what was paid, or assumed. */
  readonly hasOfferedPrices: boolean;
}

/** A history with a row for each product that was on sale on each date. `rates` are those that were on offer. */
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
  return yield* stage(laidOut(keyed, counter.counts, isForThem ? lookup : undefined, notes), 0.9, 1);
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
    const byDate = entryOf(this.counts, key.place, () => new Map<string, Map<string, Count>>());
    for (const date of dates) {
      const byProduct = entryOf(byDate, date, () => new Map<string, Count>());
      const count = entryOf(byProduct, key.product, () => ({ row, units: 0, money: 0, isEven: true }));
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
      product: entryOf(this.spellings, product, () => entryOf(this.names, roughName(product), () => product)),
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
      dates.push(entryOf(this.dates, day, () => dayOfNumber(day)));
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

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

/** A product's mean price, and the first and last of the dates on which it sold. */
interface Usual {
  readonly row: number;
  readonly first: number;
  last: number;
  prices: number;
  dates: number;
}

/** Above this share of averaged or assumed prices, a list no longer shows what was on offer. */
const MOST_INEXACT = 0.1;

function* laidOut(
  keyed: KeyedRows,
  counts: Counts,
  rates: Lookup | undefined,
  notes: ReshapeNotes,
): Work<CountedSales> {
  const { listing, columns } = keyed;
  const byPlace = counts.size > 1;
  const clean = new CleanGrid(listing, ["Date", "Product", "Price", "Sold", ...(byPlace ? ["Market"] : [])]);
  const [paid, offered] = [listing.column("price") ?? listing.column("total"), rates?.keyed.listing.column("price")];
  const tally = { offered: 0, even: 0, averaged: 0, assumed: 0 };

  for (const [place, byDate] of counts) {
    const dates = [...byDate.keys()].every(isoDateIn) ? [...byDate.keys()].sort() : [...byDate.keys()];
    const usuals = usualsOf(dates.map((date) => byDate.get(date) ?? new Map()));
    yield* inSteps(dates.length, (index) => {
      const [date, sold] = [dates[index], byDate.get(dates[index]) ?? new Map<string, Count>()];
      const level =
        sumOf([...sold].map(([product, { money, units }]) => money / units / meanPrice(usuals.get(product)))) /
        sold.size;
      for (const [product, usual] of usuals) {
        const [count, rateRow] = [sold.get(product), rates?.rowFor({ place, date, product })];
        const rate = rates && offered && rateRow !== undefined ? rates.keyed.figure(rateRow, offered) : null;
        const isOffered =
          rate !== null || count !== undefined || (!rates?.covers(date) && index > usual.first && index < usual.last);
        if (!isOffered) continue;
        tally[rate !== null ? "offered" : !count ? "assumed" : count.isEven ? "even" : "averaged"]++;
        const price =
          rate ?? (paid ? Number((count ? count.money / count.units : level * meanPrice(usual)).toFixed(2)) : null);
        const row = (count ?? usual).row;
        clean.add([date, product, price, count?.units ?? 0, ...(byPlace ? [place] : [])], (column) =>
          column === 2 && rates && offered && rateRow !== undefined
            ? rates.keyed.listing.placeOf(rateRow, offered)
            : listing.placeOf(row, [columns.date, columns.product, paid][column] ?? listing.columns[0]),
        );
      }
    });
  }
  sayWhatPricesAre(tally, listing, rates?.keyed.listing, notes);
  const hasOfferedPrices = tally.averaged + tally.assumed <= MOST_INEXACT * sumOf(Object.values(tally));
  return { grid: clean.toGrid(rates?.keyed.listing), hasOfferedPrices };
}

function usualsOf(dates: readonly ReadonlyMap<string, Count>[]): Map<string, Usual> {
  const usuals = new Map<string, Usual>();
  dates.forEach((sold, index) => {
    for (const [product, { row, money, units }] of sold) {
      const usual = entryOf(usuals, product, () => ({ row, first: index, last: index, prices: 0, dates: 0 }));
      usual.last = index;
      usual.prices += money / units;
      usual.dates++;
    }
  });
  return usuals;
}

function meanPrice(usual: Usual | undefined): number {
  return usual ? usual.prices / usual.dates : NaN;
}

function sayWhatPricesAre(
  { offered, even, averaged, assumed }: Record<"offered" | "even" | "averaged" | "assumed", number>,
  list: Listing,
  rates: Listing | undefined,
  notes: ReshapeNotes,
): void {
  if (rates && offered === 0) {
    const problem = "These rates have no product in common with the list of sales.";
    throw refusal(rates.place, { code: "nothingInCommon", problem, cure: "Spell the products alike in both." });
  }
  const paid = even + averaged;
  const sentences = [
    rates &&
      `The prices of the history are these rates${paid > 0 ? `, but for ${counted(paid, "case")} where they lack one and what was paid stands in` : ""}.`,
    !rates && averaged > 0 && "Prices are averages of what was paid for each product and date.",
    assumed > 0 &&
      `A list holds no price for what did not sell. In ${counted(assumed, "such case")} the product was taken to be on sale at its usual price, moved as the others' were that day.`,
    !rates && averaged + assumed > 0 && "A grid of the rates that were on offer would be better.",
  ];
  if (sentences.some(Boolean)) notes.say((rates ?? list).place, sentences.filter(Boolean).join(" "));
}
