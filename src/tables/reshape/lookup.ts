import { type Cell, labelOf, quoted, roughName } from "../../cells/cell";
import { inSteps } from "../../cells/grid";
import { refusal } from "../../cells/input-error";
import { isNumeric } from "../../cells/number";
import type { DayReader } from "../../cells/typed-dates";
import type { Work } from "../../engine/numerics/work";
import { Amounts, NUMBER_ROLES } from "../amount-reader";
import type { TableColumn } from "../table";
import type { Listing } from "./listing";

/** What a row is about. A part that a table does not have is "". */
export interface RowKey {
  readonly place: string;
  /** As in ISO 8601 where it is a date, and else as it is written. */
  readonly date: string;
  readonly product: string;
}

/** Reads the keys and the amounts of a listing's rows. */
export class KeyedRows {
  readonly columns: Partial<Record<keyof RowKey, TableColumn>>;
  readonly days?: DayReader;
  private readonly amounts: Amounts;

  private constructor(
    readonly listing: Listing,
    readonly rows: readonly number[],
  ) {
    const [place, date, product] = (["place", "date", "product"] as const).map((role) => listing.column(role));
    this.columns = { place, date, product };
    this.days = date && listing.daysIn(date);
    const numbers = Object.fromEntries(NUMBER_ROLES.map((role) => [role, listing.column(role)]));
    this.amounts = new Amounts({ grid: listing.grid, rows, columns: numbers });
  }

  static *of(listing: Listing): Work<KeyedRows> {
    return new KeyedRows(listing, yield* listing.rows());
  }

  keyOf(row: number): RowKey {
    const { listing, columns, days } = this;
    const date = listing.cell(row, columns.date);
    return {
      place: labelOf(listing.cell(row, columns.place)),
      date: days?.day(date) ?? labelOf(date),
      product: labelOf(listing.cell(row, columns.product)),
    };
  }

  amount(row: number, at: TableColumn): number | null {
    return this.amounts.read(row, at, { signed: true });
  }

  /** A cell for another grid, where nothing would show how its number was written. Words are left for the reader. */
  figure(row: number, at: TableColumn): Cell {
    const cell = this.listing.cell(row, at);
    return typeof cell === "string" && isNumeric(cell) && !cell.includes("%") ? this.amount(row, at) : cell;
  }
}

/** Finds the row of a table for a product and date. A table without dates holds for every date, and so for places. */
export class Lookup {
  private readonly byKey = new Map<string, number>();
  private readonly dates = new Set<string>();
  private readonly names = new Map<string, string>();

  private constructor(
    readonly keyed: KeyedRows,
    private readonly byPlace: boolean,
  ) {}

  /** `byPlace` is false for a table that is to be joined to one of a single place. */
  static *of(keyed: KeyedRows, byPlace: boolean): Work<Lookup> {
    const lookup = new Lookup(keyed, byPlace);
    const { listing, rows, columns } = keyed;
    yield* inSteps(rows.length, (index) => {
      const [row, key] = [rows[index], keyed.keyOf(rows[index])];
      const earlier = lookup.rowFor(key);
      if (earlier !== undefined) {
        const at = columns.product ?? listing.columns[0];
        const problem = `${quoted(key.product)} is here and in ${listing.placeOf(earlier, at)}${key.date && ", for one date"}.`;
        throw refusal(listing.placeOf(row, at), {
          code: "duplicateProduct",
          problem,
          cure: "Delete one, or keep only the rows of one place.",
        });
      }
      lookup.byKey.set(lookup.textOf(key), row);
      lookup.dates.add(key.date);
      lookup.names.set(roughName(key.product), key.product);
    });
    return lookup;
  }

  get isDated(): boolean {
    return this.keyed.columns.date !== undefined;
  }

  get products(): string[] {
    return [...this.names.values()];
  }

  /** Whether it has this product on any date. */
  knows(product: string): boolean {
    return this.names.has(roughName(product));
  }

  covers(date: string): boolean {
    return !this.isDated || this.dates.has(date);
  }

  rowFor(key: RowKey): number | undefined {
    return this.byKey.get(this.textOf(key));
  }

  private textOf({ place, date, product }: RowKey): string {
    const { columns } = this.keyed;
    return roughName([this.byPlace && columns.place ? place : "", columns.date ? date : "", product].join("|"));
  }
}
