import type { Day } from "../numerics/days";

/** How a past night stood some days before it, and what happened afterwards. All products together. */
export interface Pace {
  readonly onTheBooks: number;
  /** The units on the books that were not cancelled later. */
  readonly kept: number;
  /** The units that were booked later and not cancelled, less those that only an opaque product brought. */
  readonly pickup: number;
  /** The pickup, and what was turned away while the night was full. */
  readonly demand: number;
  /** Undefined where the size of the house is not known. */
  readonly rooms?: number;
}

/** The booking history of one hotel or station, from a list of bookings or from counts. Each array is by product. */
export interface Books {
  /** Whether the data shows which bookings were later cancelled. */
  readonly showCancellations: boolean;
  /** The nights that are over, and whose guests are all known. */
  readonly complete: ReadonlySet<Day>;
  sold(night: Day): number[];
  /** What would have been sold without an opaque product. */
  wanted(night: Day): number[];
  /** The same over all nights. */
  mix(): number[];
  /** Undefined where the books cannot be replayed to that morning. */
  onTheBooks(night: Day, morning: Day): number[] | undefined;
  /** Only for a complete night. Undefined where the books cannot be replayed to that lead. */
  pace(night: Day, lead: number): Pace | undefined;
  /** The pickup by product. Where possible it leaves out bookings made when guests had little choice. */
  askedFor(night: Day, lead: number): number[];
  /** A night's rates. An entry is undefined for a product that never had a price. */
  rates(night: Day): (number | undefined)[] | undefined;
  /** Fallback rates, for a night that has none of its own and no comparable night. */
  usualRates(): readonly (number | undefined)[];
}

/** A house that is this full turns guests away, since its last rooms suit few of them. */
export const NEARLY_FULL = 0.97;

/** What a sold-out night's sales are multiplied by, where no booking dates show how early it filled. */
export const SOLD_OUT_LIFT = 1.2;
