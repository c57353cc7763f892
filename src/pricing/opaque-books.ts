// What a list says of the nights that its opaque bookings will stay.
import type { Cell } from "../cells/cell";
import type { Day } from "../engine/numerics/days";
import type { Stated } from "../engine/outlook/seller-data";
import type { Trade } from "./wording/trade";

/** Units of one booking that stay the same nights. */
export interface BookedStay {
  /** The booking's number as the list has it, or else its cell. */
  readonly booking: Cell;
  readonly arrival: Day;
  readonly nights: number;
  readonly units: number;
  /** The product that it stands under. Undefined where that is the opaque product itself. */
  readonly product?: string;
  readonly given?: string;
}

export interface PlaceBooks {
  /** "" where there is only one. */
  readonly place: string;
  readonly products: readonly string[];
  /** Those in house too. */
  readonly opaque: readonly BookedStay[];
  readonly others: readonly Omit<BookedStay, "booking">[];
  /** The nights from `OpaqueBooks.from` to the end of the last opaque stay. */
  readonly nights: number;
  stated(night: Day, product: string): Stated;
}

export interface OpaqueBooks {
  /** Whoever arrives on this day or later is still to arrive. */
  readonly from: Day;
  readonly trade: Trade;
  readonly places: readonly PlaceBooks[];
  /** The products and rate codes by which the coming bookings were known for opaque. */
  readonly names: readonly string[];
  readonly hasRateCodes: boolean;
  /** The coming opaque bookings that take no night. */
  readonly dayUse: number;
  /** The nights of opaque stays that nothing could be forecast for. */
  readonly unforecast: number;
}

export function productsIn({ places }: OpaqueBooks): Set<string> {
  return new Set(places.flatMap(({ products }) => products));
}
