// Reads one table that goes with a list or a forecast, such as rates, rooms or what is on the books, by product and date.
import { type Cell, labelOf, quoted, roughName } from "../cells/cell";
import { inSteps } from "../cells/grid";
import { refusal, refuseErrorCell } from "../cells/input-error";
import { getOrMake } from "../cells/maps";
import { isDate } from "../cells/typed-dates";
import { type Day, dayOf } from "../engine/numerics/days";
import type { Work } from "../engine/numerics/work";
import { type MarketKey, NAME_JOINT } from "../pricing/market-key";
import type { Settings } from "../pricing/options";
import { NO_LIMIT, PRODUCT_FIELDS, type ProductKey } from "../pricing/product-fields";
import type { Span } from "../pricing/run-outlook";
import { amountReaderFor, Amounts } from "./amount-reader";
import { departureIn } from "./lists/list-columns";
import type { ListedColumn, Listing } from "./reshape/listing";
import { requireDateOrder } from "./reshape/spelled-days";
import { isOnSale } from "./reshape/wide-tables";
import { type StockColumns, stockColumnsOf, type StockRole } from "./stock-columns";
import { roughValue } from "./totals";

/** The fields that are copied from a table to a product unchanged. Stock and demand need computing first. */
export const DESCRIBING = PRODUCT_FIELDS.filter(
  ({ key }) => !["price", "valuation", "forecast", "share", "capacity"].includes(key),
);
const SIGNED: readonly Figure[] = ["left", "forecast"];
const LONGEST_SEASON = 3660;

export type Figure = StockRole | ProductKey;

/** One row of a table. */
export interface Entry {
  readonly row: number;
  readonly key: MarketKey;
  readonly product: string;
  /** The morning of a snapshot. */
  readonly asOf?: Day;
}

export class SupplementTable {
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
  static *of(listing: Listing, settings: Settings, only?: StockColumns): Work<SupplementTable> {
    const rows = only ? yield* listing.rows() : ofOneRate(listing, yield* listing.rows());
    const supplement = new SupplementTable(listing, rows, only);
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
    return this.listing.currencyOf(this.columns.price) ?? this.listing.grid.currency;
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

/** Where a table has rates for several plans or lengths of stay, keeps the public plan's rows for the shortest stay. */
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
