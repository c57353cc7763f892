import type { Cell, Extent, Grid, Position } from "../cell";
import type { InputFault } from "../input-error";
import type { Settings } from "../settings";
import type { OwnSetting } from "./own-settings";

/** Products with valuations, products with last period's units sold or shares, or a booking history. */
export type TableKind = "products" | "sales" | "history";

/** What a column is for. `include` and `inPool` only ever receive a plan. */
export type Role =
  | "product"
  | "price"
  | "valuation"
  | "cost"
  | "capacity"
  | "offer"
  | "pool"
  | "market"
  | "scale"
  | "shoppers"
  | "floor"
  | "occasion"
  | "sold"
  | "share"
  | "include"
  | "inPool";

export interface Column {
  /** As it is written. */
  readonly header: string;
  /** On the sheet, from 0. */
  readonly column: number;
}

export type Columns = Readonly<Partial<Record<Role, Column>> & Record<"product" | "price", Column>>;

/** Something that the reader passed over or took for granted, for the user to check. */
export interface Remark {
  readonly code:
    "split" | "title" | "total" | "note" | "repeatedHeader" | "otherTable" | "filledDown" | "spelling" | "setting";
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
  readonly columns: readonly Column[];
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
  readonly otherColumns: readonly Column[];
  /** The rows that hold data, in order. */
  readonly rows: readonly number[];
  /** The markets, or a history's occasions. */
  readonly groups: Groups;
  /** The rows of each product. */
  readonly products: Groups;
  readonly settings: SettingsBlock;
  readonly remarks: readonly Remark[];
}

/** As much of a table as it takes to read its cells. */
export type TableBody = Pick<Table, "grid" | "columns" | "rows">;

interface MarketName {
  /** "" where the table has no markets. */
  readonly name: string;
  /** The name's cell, so that a date goes back into a sheet as a date. Null where the table has no markets. */
  readonly label: Cell;
}

export interface TableMarket<Row> extends MarketName {
  readonly products: readonly Row[];
  /** What its own columns say. These win over any other settings. */
  readonly settings: Pick<Settings, OwnSetting>;
  readonly fault?: undefined;
}

export interface FaultyMarket extends MarketName {
  readonly fault: InputFault;
}

/** A market as it was read, or why it could not be. */
export type MarketReading<Row> = TableMarket<Row> | FaultyMarket;
