// A row of the last load sheet, as an input to the next run.
import type { RowBasis } from "./row-basis";

/** What the seller has typed over. It holds until the cell is cleared. */
export interface Typed {
  readonly status?: "Open" | "Closed";
  readonly price?: number;
  readonly allotment?: number;
}

/** What a row puts on sale, by the names of its products. */
export interface RowOffer {
  /** Null where it is closed. */
  readonly price: number | null;
  readonly allotment: number | null;
  readonly pool: readonly string[];
  readonly offSale: readonly string[];
  /** Where the sheet has them. */
  readonly listPrices: ReadonlyMap<string, number>;
}

export interface LoadedRow {
  /** Absent where the row does not say, as when a cell has been cleared. */
  readonly offer?: RowOffer;
  readonly typed: Typed;
  /** Absent on a sheet of an earlier release. */
  readonly basis?: RowBasis;
}

/** A loaded row, and how it stands to today's inputs. */
export interface StandingRow extends Omit<LoadedRow, "basis"> {
  readonly hasSameRules: boolean;
  readonly hasSameInputs: boolean;
}
