import type { Extent, Grid, Position } from "../cells/cell";
import type { Day } from "../engine/numerics/days";
import type { OpaqueBooks } from "../pricing/opaque-books";
import type { SoldNights } from "../pricing/pilot/listed-sales";
import type { Locate } from "../pricing/plan-run";
import type { RunData } from "../pricing/resolve-settings";
import type { RunOutlook } from "../pricing/run-outlook";
import type { Caveat } from "../pricing/wording/outlook-words";
import type { ListTotals } from "./lists/list-totals";
import type { HistoryReading } from "./read-history";
import type { Remark, Table, TableKind } from "./table";

/** The result of reading the user's sheets: the markets to plan, or a history to fit, which has no markets. */
export interface Reading extends RunData {
  readonly kind: TableKind;
  /** The sheet of the main table, and where on it that stands. */
  readonly grid: Grid;
  readonly area: Position & Extent;
  /** The header of each column that was read, by its role. */
  readonly columns: Readonly<Record<string, string>>;
  /** Where the markets or the history are the rows of one table. */
  readonly table?: Table;
  /** The history to fit, or the one that the forecast was made from. */
  readonly history?: HistoryReading;
  readonly outlook?: RunOutlook;
  /** Set where the aim was "to assign". */
  readonly books?: OpaqueBooks;
  /** Set where the aim was "to review". The markets are then those of the morning on which the offer opened. */
  readonly sold?: SoldNights;
  readonly totals?: ListTotals;
  readonly remarks: readonly Remark[];
  /** The headers of the columns of numbers that were left alone. */
  readonly unusedNumbers: readonly string[];
  /** What would make a plan mislead if the user did not know it. These go wherever the plan goes. */
  readonly warnings: readonly Caveat[];
  readonly locate: Locate;
}

/** The morning on which a list of bookings was read. Undefined where the markets do not come from one. */
export function morningOfList({ outlook, totals }: Reading): Day | undefined {
  return totals && outlook?.asOf;
}
