import { type Cell, type Extent, type Grid, type Position, quoted } from "../cells/cell";
import { cellAt, placeOf } from "../cells/grid";
import type { OwnSetting, Settings } from "../pricing/options";
import type { ProductKey } from "../pricing/product-fields";

/** Products with valuations, products with a forecast or last period's sales, or a booking history. */
export type TableKind = "products" | "forecast" | "history";

/** What a column is for. */
export type Role = "product" | ProductKey | "market" | OwnSetting | "occasion" | "sold" | PlanRole | TypeRole;
/** These only ever hold a plan. */
export const PLAN_ROLES = ["include", "inPool", "newPrice"] as const;
type PlanRole = (typeof PLAN_ROLES)[number];
/** These count only beside a column of shopper types. */
export type TypeRole = "shopperType" | "seesOpaque" | "flexible" | "k";

export interface TableColumn {
  /** As it is written. */
  readonly header: string;
  /** On the sheet, from 0. */
  readonly column: number;
}

export type Columns = Readonly<Partial<Record<Role, TableColumn>> & Record<"product" | "price", TableColumn>>;

/** Something that the reader passed over or took for granted, for the user to check. */
export interface Remark {
  readonly code:
    | "split"
    | "title"
    | "total"
    | "note"
    | "repeatedHeader"
    | "otherTable"
    | "filledDown"
    | "spelling"
    | "setting"
    | "reshaped"
    | "salesInMoney"
    | "missingProduct"
    | "segment"
    | "unused";
  /** The first cell that it is about. */
  readonly place: string;
  /** A whole sentence. */
  readonly text: string;
}

/** The names and values that stand on a table's sheet. */
export interface SettingsBlock {
  readonly values: Settings;
  /** Where each value stands, also a blank one, by the option's public name: "min_pool". */
  readonly cells: ReadonlyMap<string, Position>;
  /** The cell beside the label "Opaque price". */
  readonly opaquePrice?: Position;
}

/** Rows that share a label, numbered from 0 in order of first appearance. */
export interface Groups {
  /** The columns that together tell them apart, such as Station and Date. With none, all rows are one group. */
  readonly columns: readonly TableColumn[];
  /** One for each group. Null for the rows that have no label. */
  readonly labels: readonly Cell[];
  /** The group of each of the table's `rows`. */
  readonly ofRow: Int32Array;
  /** What was taken for granted, at the first of the table's `rows` where it was. */
  readonly assumed: readonly {
    readonly code: "filledDown" | "spelling";
    readonly index: number;
    readonly column: number;
  }[];
}

/** A table that was found, before its rows are read. All positions are on the sheet. */
export interface Table {
  readonly kind: TableKind;
  readonly grid: Grid;
  /** From the header to the last row of data, and from the first column that has a role to the last. */
  readonly area: Position & Extent;
  readonly columns: Columns;
  /** The columns that are left alone. A history's covariates are among them. */
  readonly otherColumns: readonly TableColumn[];
  /** The rows that hold data, in order. */
  readonly rows: readonly number[];
  /** The markets, or a history's occasions. */
  readonly groups: Groups;
  /** The rows of each product. */
  readonly products: Groups;
  readonly settings: SettingsBlock;
  readonly remarks: readonly Remark[];
  /** The headers of the columns of numbers that were left alone. */
  readonly unusedNumbers: readonly string[];
  /** True where the column of sales holds what the units were sold for. */
  readonly hasSalesInMoney?: boolean;
}

/** As much of a table as it takes to read its cells. */
export type TableBody = Pick<Table, "grid" | "columns" | "rows">;

const MOST_OF_A_KIND = 5;

const WORDING = {
  title: "is above the header, and was passed over",
  total: "was taken for a total, and its row passed over",
  note: "was taken for a note, and its row passed over",
  repeatedHeader: "repeats the header, and its row was passed over",
  otherTable: "begins another table, which was not read",
} as const;

/** Collects what a reader passes over: the first few of each kind by name, and the rest as a count. */
export class Remarks {
  private readonly named: Remark[] = [];
  private readonly tallies = new Map<Remark["code"], { count: number; firstUnnamed?: string }>();

  constructor(private readonly grid: Grid) {}

  passOver(code: keyof typeof WORDING, at: Position): void {
    this.add(code, at, () => `${quoted(cellAt(this.grid, at.row, at.column))} ${WORDING[code]}.`);
  }

  add(code: Remark["code"], at: Position, text: () => string): void {
    const tally = this.tallies.get(code) ?? { count: 0 };
    this.tallies.set(code, tally);
    if (++tally.count <= MOST_OF_A_KIND) this.named.push({ code, place: placeOf(this.grid, at), text: text() });
    else tally.firstUnnamed ??= placeOf(this.grid, at);
  }

  list(): Remark[] {
    const counted = [...this.tallies].flatMap(([code, { count, firstUnnamed: place }]) => {
      const text = `From here on, ${(count - MOST_OF_A_KIND).toLocaleString("en-US")} more of the kind went the same way.`;
      return place === undefined ? [] : [{ code, place, text }];
    });
    return [...this.named, ...counted];
  }
}

/** False for a table that was put together, whose rows are on no sheet. */
export function isOnItsSheet(table: Table | undefined): table is Table {
  return table !== undefined && !table.grid.cameFrom;
}
