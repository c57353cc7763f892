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
  /** The real product that it is recorded under. Undefined if it is recorded as the opaque product itself. */
  readonly product?: string;
  readonly given?: string;
}

export interface PlaceBooks {
  /** "" where there is only one. */
  readonly place: string;
  readonly products: readonly string[];
  /** The opaque stays, including guests who are already in house. */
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
  /** The product names and rate codes that identified future bookings as opaque. */
  readonly names: readonly string[];
  readonly hasRateCodes: boolean;
  /** How many future opaque bookings are for day use only. */
  readonly dayUse: number;
  /** How many nights of opaque stays have no forecast. */
  readonly unforecast: number;
}

export function productsIn({ places }: OpaqueBooks): Set<string> {
  return new Set(places.flatMap(({ products }) => products));
}
