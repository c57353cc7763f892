// The tables that go with a list or a forecast, such as rates, rooms and what is on the books, by product and date.
import { type Cell, labelOf, quoted, roughName } from "../cells/cell";
import { currencyIn } from "../cells/currency";
import { inSteps } from "../cells/grid";
import { refusal, refuseErrorCell } from "../cells/input-error";
import { getOrMake } from "../cells/maps";
import { isDate } from "../cells/typed-dates";
import { type Day, dayOf, isoOf } from "../engine/numerics/days";
import type { Work } from "../engine/numerics/work";
import { type MarketKey, NAME_JOINT } from "../pricing/market-key";
import type { Settings } from "../pricing/options";
import { PRODUCT_FIELDS, type ProductKey, type ProductValues, readRule } from "../pricing/product-fields";
import type { Span, TableDates } from "../pricing/run-outlook";
import { amountReaderFor, Amounts } from "./amount-reader";
import { departureIn } from "./lists/list-columns";
import { UNUSED_COLUMN } from "./reshape/chosen-columns";
import type { ListedColumn, Listing } from "./reshape/listing";
import { requireDateOrder } from "./reshape/spelled-days";
import { isOnSale } from "./reshape/wide-tables";
import { type StockColumns, stockColumnsOf, type StockRole } from "./stock-columns";
import { roughValue } from "./totals";

/** What goes from a table to a product as it is. Stock and demand are worked out first. */
const DESCRIBING = PRODUCT_FIELDS.filter(
  ({ key }) => !["price", "valuation", "forecast", "share", "capacity"].includes(key),
);
const SIGNED: readonly Figure[] = ["left", "forecast"];
const LONGEST_SEASON = 3660;
const NO_LIMIT = /^(none|no limit|unlimited|∞)$/i;

export type Figure = StockRole | ProductKey;

/** One row of a table. */
export interface Entry {
  readonly row: number;
  readonly key: MarketKey;
  readonly product: string;
  /** The morning of a snapshot. */
  readonly asOf?: Day;
}

export class Supplement {
  /** All rows, earlier snapshots among them. */
  readonly entries: Entry[] = [];
  readonly columns: Partial<Record<Figure, ListedColumn>>;
  /** Each product's name, by its rough name. */
  readonly products = new Map<string, string>();
  readonly dates = new Set<Day | undefined>();
  private readonly places = new Map<string, Map<string, Map<Day | undefined, Entry>>>();
  private readonly amounts: Amounts;

  private constructor(
    readonly listing: Listing,
    rows: readonly number[],
    only?: StockColumns,
  ) {
    const fields = [...DESCRIBING.map(({ key }) => key), "price" as const, "forecast" as const];
    this.columns = only ?? {
      ...Object.fromEntries(fields.map((key) => [key, listing.column(key)])),
      ...stockColumnsOf(listing),
    };
    this.amounts = amountReaderFor(listing, rows);
  }

  /** With `only`, it is the main table, of which just those columns are wanted, and whose rows may repeat. */
  static *of(listing: Listing, settings: Settings, only?: StockColumns): Work<Supplement> {
    const rows = only ? yield* listing.rows() : ofOneRate(listing, yield* listing.rows());
    const supplement = new Supplement(listing, rows, only);
    const [place, date, product, asOf] = (["place", "date", "product", "asOf"] as const).map((role) =>
      listing.column(role),
    );
    const end = only ? undefined : departureIn(listing);
    const days = listing.daysIn([date, asOf, end], settings.dateOrder);
    if (!only) requireDateOrder(days, listing.placeOf(listing.headerRow, date ?? listing.columns[0]));
    const hasDays = date !== undefined && listing.holds(date, (cell) => days.day(cell) !== undefined);
    const dayIn = (row: number, at: ListedColumn, cell: Cell): Day => {
      const day = days.day(cell);
      if (day !== undefined || only) return dayOf(day ?? "");
      const problem =
        isDate(cell) || cell !== null ? `OPQ cannot tell which day ${quoted(cell)} is.` : "This row has no date.";
      throw refusal(listing.placeOf(row, at), { code: "notADate", problem, cure: "Write it as 2027-01-31." });
    };
    // A label may be written once above its rows.
    const above = new Map<ListedColumn | undefined, Cell>();
    const labelIn = (row: number, at?: ListedColumn): Cell =>
      above.set(at, listing.cell(row, at) ?? above.get(at) ?? null).get(at) ?? null;
    const latest = settings.asOf === undefined ? Infinity : dayOf(settings.asOf);
    yield* inSteps(rows.length, (index) => {
      const row = rows[index];
      const name = listing.cell(row, product);
      refuseErrorCell(name, () => listing.placeOf(row, product ?? listing.columns[0]));
      const parts = [labelIn(row, place), hasDays ? null : labelIn(row, date)].map(labelOf).filter(Boolean);
      const key = {
        place: parts.join(NAME_JOINT),
        date: date && hasDays ? dayIn(row, date, labelIn(row, date)) : undefined,
      };
      const entry = { row, key, product: labelOf(name), asOf: asOf && dayIn(row, asOf, labelIn(row, asOf)) };
      if ((entry.asOf ?? -Infinity) > latest || (name === null && product)) return;
      supplement.add(entry, only !== undefined);
      // A season holds for each date up to its last.
      const last =
        end && key.date !== undefined
          ? Math.min(dayIn(row, end, listing.cell(row, end)), key.date + LONGEST_SEASON)
          : -Infinity;
      for (let day = (key.date ?? 0) + 1; day <= last; day++)
        supplement.add({ ...entry, key: { ...key, date: day } }, false);
    });
    return supplement;
  }

  private add(entry: Entry, mayRepeat: boolean): void {
    const { listing } = this;
    const { key, product, row, asOf = 0 } = entry;
    const byProduct = getOrMake(this.places, placeKey(key.place ?? ""), () => new Map());
    const byDate = getOrMake(byProduct, roughName(product), () => new Map<Day | undefined, Entry>());
    const earlier = byDate.get(key.date);
    if (earlier && earlier.asOf === entry.asOf && !mayRepeat) {
      const at = listing.column("product") ?? listing.columns[0];
      throw refusal(listing.placeOf(row, at), {
        code: "duplicateProduct",
        problem: `${product ? quoted(product) : "This date"} is here and in ${listing.placeOf(earlier.row, at)}${key.date === undefined || !product ? "" : ", for one date"}.`,
        cure: "Delete one, or keep only the rows of one place and one rate plan.",
      });
    }
    if (!earlier || asOf > (earlier.asOf ?? 0)) byDate.set(key.date, entry);
    this.entries.push(entry);
    this.dates.add(key.date);
    this.products.set(roughName(product), product);
  }

  get isDated(): boolean {
    return !this.dates.has(undefined);
  }

  get span(): Span | undefined {
    const dates = [...this.dates].flatMap((date) => date ?? []).sort((a, b) => a - b);
    return dates.length > 0 ? { first: dates[0], last: dates[dates.length - 1] } : undefined;
  }

  get currency(): string | undefined {
    const {
      listing,
      columns: { price },
    } = this;
    return (
      (price && (currencyIn(price.header) ?? currencyIn(labelOf(listing.sample(price)[0] ?? null)))) ??
      listing.grid.currency
    );
  }

  get hasPlaces(): boolean {
    return !this.places.has("");
  }

  covers({ date }: MarketKey): boolean {
    return this.dates.has(undefined) || this.dates.has(date);
  }

  private readonly found = new Map<string, Map<Day | undefined, Entry> | null>();

  /** A table without dates holds for every date, and one without places for every place. */
  entryFor({ place = "", date }: MarketKey, product: string): Entry | undefined {
    const byDate = getOrMake(
      this.found,
      `${place}\t${product}`,
      () => this.productsAt(place)?.get(roughName(product)) ?? null,
    );
    return byDate?.get(date) ?? byDate?.get(undefined);
  }

  private productsAt(place: string): Map<string, Map<Day | undefined, Entry>> | undefined {
    const { places, listing } = this;
    if (place === "" && places.size > 1) {
      const problem = "This table has several places, and the one that it is joined to names none.";
      throw refusal(listing.place, { code: "duplicateProduct", problem, cure: "Keep only the rows of one place." });
    }
    const keys = place === "" ? [...places.keys()] : [place, ...place.split(NAME_JOINT), ""].map(placeKey);
    return keys.map((key) => places.get(key)).find(Boolean);
  }

  /** Undefined for a blank, and Infinity for stock without a limit. */
  amount({ row }: Pick<Entry, "row">, figure: Figure): number | undefined {
    const at = this.columns[figure];
    const cell = this.listing.cell(row, at);
    if (!at || cell === null) return undefined;
    if (typeof cell === "string" && (figure === "left" || figure === "totalStock") && NO_LIMIT.test(cell.trim()))
      return Infinity;
    if (figure === "price" && !isOnSale(cell)) return undefined;
    return typeof cell === "string" && /^\s*[-–—]\s*$/.test(cell)
      ? 0
      : (this.amounts.read(row, at, { signed: SIGNED.includes(figure) }) ?? undefined);
  }

  placeOf({ row }: Pick<Entry, "row">, figure: Figure): string {
    return this.listing.placeOf(row, this.columns[figure] ?? this.listing.columns[0]);
  }
}

const PUBLIC_RATE = /^(bar|rack|best available( rate)?|standard|flex(ible)?|public|base)\b/i;

/** Of rates for several plans or lengths of stay, those of the public plan for the shortest stay. */
function ofOneRate(listing: Listing, rows: readonly number[]): readonly number[] {
  const [plan, nights] = [listing.column("rateCode"), listing.column("nights")];
  const name = plan && listing.sample(plan).find((cell) => PUBLIC_RATE.test(labelOf(cell)));
  const shortest = nights && Math.min(...listing.sample(nights).map(roughValue));
  return rows.filter(
    (row) =>
      (!name || listing.cell(row, plan) === name) && (!shortest || roughValue(listing.cell(row, nights)) === shortest),
  );
}

/** A place and a period may stand in either order. */
function placeKey(place: string): string {
  return place.split(NAME_JOINT).map(roughName).sort().join();
}

/** All of them together. The order in which they were joined never matters. */
export class Supplements {
  private readonly byFigure = new Map<Figure, Supplement[]>();

  constructor(readonly all: readonly Supplement[]) {}

  /** The best first: a figure for one date wins over one for all, and a table of rates over a report that shows them too. */
  having(figure: Figure): Supplement[] {
    return getOrMake(this.byFigure, figure, () =>
      this.all.filter(({ columns }) => columns[figure]).sort((a, b) => rankOf(a, figure) - rankOf(b, figure)),
    );
  }

  get withStock(): Supplement[] {
    return [...new Set([...this.having("totalStock"), ...this.having("left")])];
  }

  /** The products of the tables of stock. */
  get stocked(): string[] {
    return this.withStock.flatMap(({ products }) => [...products.values()]);
  }

  /** Throws a question where two tables of equal standing disagree. */
  amount(figure: Figure, key: MarketKey, product: string): number | undefined {
    let best: { amount: number; from: Supplement; entry: Entry } | undefined;
    for (const from of this.having(figure)) {
      if (best && rankOf(from, figure) > rankOf(best.from, figure)) break;
      const entry = from.entryFor(key, product);
      const amount = entry && from.amount(entry, figure);
      if (!entry || amount === undefined) continue;
      if (best && amount !== best.amount) {
        throw refusal(from.placeOf(entry, figure), {
          code: "twoValues",
          problem: `${quoted(product)} has ${amount} here, and ${best.amount} in ${best.from.placeOf(best.entry, figure)}${entry.key.date === undefined ? "" : `, for ${isoOf(entry.key.date)}`}.`,
          cure: "Make them alike, or join only one of the two.",
          answers: [
            [from, best.from],
            [best.from, from],
          ].flatMap(([kept, { listing, columns }]) =>
            listing.grid.cameFrom
              ? []
              : {
                  label: `Use ${kept.listing.title}`,
                  column: { sheet: listing.grid.sheet, header: columns[figure]?.header ?? "", role: UNUSED_COLUMN },
                },
          ),
        });
      }
      best ??= { amount, from, entry };
    }
    return best?.amount;
  }

  /** A table of rates that has a product and a date, and no rate for the two, has closed it. */
  isClosed(key: MarketKey, product: string): boolean {
    const rates = this.having("price").filter(
      (each) => each.isDated && !each.columns.onTheBooks && each.covers(key) && each.products.has(roughName(product)),
    );
    const hasRate = (each: Supplement): boolean => {
      const entry = each.entryFor(key, product);
      return entry !== undefined && each.amount(entry, "price") !== undefined;
    };
    return rates.length > 0 && !rates.some(hasRate);
  }

  /** A product's cost, its rules and the like. */
  describe(key: MarketKey, product: string): ProductValues {
    const values = DESCRIBING.flatMap((field): [string, unknown][] => {
      if (field.kind !== "rule") return [[field.key, this.amount(field.key, key, product)]];
      const from = this.having(field.key).find((each) => each.covers(key));
      if (!from) return [];
      const entry = from.entryFor(key, product);
      const cell = entry ? from.listing.cell(entry.row, from.columns[field.key]) : null;
      return [[field.key, readRule(field, cell, () => from.placeOf(entry as Entry, field.key))]];
    });
    const offer = this.isClosed(key, product) && ({ offer: "never" } as const);
    return { ...Object.fromEntries(values.filter(([, value]) => value !== undefined)), ...offer };
  }

  get dates(): TableDates {
    const books = [...this.having("onTheBooks"), ...this.having("left")];
    const asOf = books
      .flatMap(({ entries }) => entries)
      .reduce((latest, entry) => Math.max(latest, entry.asOf ?? -Infinity), -Infinity);
    const span = spanOf(books);
    return {
      books: span && { ...span, ...(asOf > -Infinity && { asOf }) },
      rates: this.having("price")
        .flatMap((each) => each.span ?? [])
        .sort((a, b) => b.last - a.last)[0],
    };
  }
}

function rankOf({ isDated, columns }: Supplement, figure: Figure): number {
  return isDated ? Number(figure === "price" && (columns.onTheBooks ?? columns.forecast) !== undefined) : 2;
}

function spanOf(supplements: readonly Supplement[]): Span | undefined {
  const spans = supplements.flatMap(({ span }) => span ?? []);
  if (spans.length === 0) return undefined;
  return { first: Math.min(...spans.map(({ first }) => first)), last: Math.max(...spans.map(({ last }) => last)) };
}
