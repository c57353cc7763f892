// A row of the last load sheet, as an input to the next run.
import type { RowBasis } from "./row-basis";

/** What the seller has typed over OPQ's values on the load sheet. It holds until the cell is cleared. */
export interface Typed {
  readonly status?: "Open" | "Closed";
  readonly price?: number;
  readonly allotment?: number;
  /** By product name. */
  readonly listPrices?: ReadonlyMap<string, number>;
}

/** What a row puts on sale, by the names of its products. */
export interface RowOffer {
  /** The opaque price. Null where the row is closed. */
  readonly price: number | null;
  readonly allotment: number | null;
  readonly pool: readonly string[];
  readonly offSale: readonly string[];
  /** The list prices by product name, where the sheet has them. */
  readonly listPrices: ReadonlyMap<string, number>;
}

export interface LoadedRow {
  /** Absent where the row does not say, as when a cell has been cleared. */
  readonly offer?: RowOffer;
  readonly typed: Typed;
  /** Absent on a sheet of an earlier release. */
  readonly basis?: RowBasis;
}

/** A loaded row, and whether its rules and inputs were the same as the current ones. */
export interface StandingRow extends Omit<LoadedRow, "basis"> {
  readonly hasSameRules: boolean;
  readonly hasSameInputs: boolean;
  /** Whether its run, on the same answers and rules, was to be tested first. */
  readonly wasUnsure?: boolean;
}
