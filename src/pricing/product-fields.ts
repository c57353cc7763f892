import type { Cell } from "../cells/cell";

/** One row of a product table, as understood. */
export interface Product {
  readonly name: string;
  /** The name's cell, so that it goes back into a sheet as it was given. */
  readonly label: Cell;
  /** Its row on the sheet, from 0. */
  readonly row: number;
  readonly price: number;
  readonly valuation: number;
  readonly cost?: number;
  readonly capacity?: number;
  /** A product that is never offered is left out of the market, today's included. */
  readonly offer?: "must" | "never";
  /** Whether it may be in the pool. Absent where the table has no such column, and then all may. */
  readonly eligible?: boolean;
}

/** One row of a table of last period's sales. */
export interface SoldProduct extends Omit<Product, "valuation"> {
  /** Units where the table has a Sold column, and else a share from 0 to 1. */
  readonly sales: number;
}
