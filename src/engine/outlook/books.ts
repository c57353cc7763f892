import type { Day } from "../numerics/days";

/** How a night that is over stood some days ahead, and what followed. All products together. */
export interface Pace {
  readonly onTheBooks: number;
  /** Those of them that came. */
  readonly kept: number;
  /** The units that were booked later, and came. */
  readonly pickup: number;
  /** The pickup, and what was turned away while the night was full. */
  readonly demand: number;
  /** Undefined where the size of the house is not known. */
  readonly rooms?: number;
}

/** The nights of one hotel or station, from a list of bookings or from counts. Each list is by product. */
export interface Books {
  /** Whether they tell the cancellations among what was on the books. */
  readonly showCancellations: boolean;
  /** The nights that are over, and whose guests are all known. */
  readonly complete: ReadonlySet<Day>;
  sold(night: Day): number[];
  /** What was sold of each product, over all nights. */
  mix(): number[];
  /** Undefined where the books cannot be replayed to that morning. */
  onTheBooks(night: Day, morning: Day): number[] | undefined;
  /** Of a complete night. Undefined likewise. */
  pace(night: Day, lead: number): Pace | undefined;
  /** The pickup by product, as far as it shows what guests asked for and not what was left. */
  askedFor(night: Day, lead: number): number[];
  /** Undefined for a product that never had a price. */
  rates(night: Day): (number | undefined)[] | undefined;
  /** For a night that has no rates of its own, and no like night. */
  usualRates(): readonly (number | undefined)[];
}

/** A house that is this full turns guests away, since its last rooms suit few of them. */
export const NEARLY_FULL = 0.97;

/** What a sold-out night's sales are multiplied by, where no booking dates show how early it filled. */
export const SOLD_OUT_LIFT = 1.2;
