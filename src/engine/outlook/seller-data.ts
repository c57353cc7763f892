// What a seller's files say, before anything is estimated.
import type { Day } from "../numerics/days";

/** One or more units of one product, kept for some nights. */
export interface Booking {
  /** The booking number, which all rows of one booking share. */
  readonly id?: string;
  readonly product: string;
  readonly rateCode?: string;
  /** Whether the seller picks the product. `product` is then the opaque one's name, or a real one that stands in. */
  readonly isOpaque?: boolean;
  /** True where `product` only holds an opaque booking's stock, and is not what its guest asked for. */
  readonly standsIn?: boolean;
  /** The product assigned to an opaque booking, as the list spells it. */
  readonly given?: string;
  readonly bookedOn?: Day;
  readonly arrival: Day;
  /** 0 for a room that is used for the day only. */
  readonly nights: number;
  readonly units: number;
  /** For one unit and night. Absent for a free room, which says nothing of prices. */
  readonly rate?: number;
  /** True for a no-show too. */
  readonly isCancelled: boolean;
  readonly cancelledOn?: Day;
}

/** The units of one product that were sold for a night, or in a snapshot those on the books on the morning `asOf`. */
export interface Count {
  readonly product: string;
  readonly night: Day;
  readonly units: number;
  readonly rate?: number;
  readonly asOf?: Day;
}

/** What the seller's tables state of one product on one night. Each figure wins over any that OPQ would work out. */
export interface Stated {
  readonly totalStock?: number;
  readonly outOfOrder?: number;
  readonly onTheBooks?: number;
  /** Opaque units that have no product yet and count against this one. They are not in `onTheBooks`. */
  readonly opaqueOnTheBooks?: number;
  readonly left?: number;
  readonly forecast?: number;
  readonly rate?: number;
}

/** All that is known of one hotel or station. */
export interface SellerData<Row extends Booking = Booking> {
  /** The products to plan. Bookings of any other are passed over. */
  readonly products: readonly string[];
  readonly bookings: readonly Row[];
  readonly counts: readonly Count[];
  stated(night: Day, product: string): Stated;
  /** The seller's own forecast for all products together. */
  totalForecast?(night: Day): number | undefined;
  /** For a night such as Easter Sunday, the past night that was like it. */
  readonly likeDates: ReadonlyMap<Day, Day>;
}

/** The list as it stood on a morning: later bookings are not in it, and later cancellations have not happened. */
export function asItStood<Row extends Booking>(bookings: readonly Row[], morning: Day): Row[] {
  return bookings
    .filter(({ bookedOn = -Infinity }) => bookedOn < morning)
    .map((booking) =>
      (booking.cancelledOn ?? -Infinity) >= morning
        ? { ...booking, isCancelled: false, cancelledOn: undefined }
        : booking,
    );
}

/** The day after the last booking or cancellation, or that of the last snapshot. Undefined without such dates. */
export function morningOf({ bookings, counts }: Pick<SellerData, "bookings" | "counts">): Day | undefined {
  let morning = -Infinity;
  for (const { bookedOn = -Infinity, cancelledOn = -Infinity } of bookings)
    morning = Math.max(morning, bookedOn + 1, cancelledOn + 1);
  for (const { asOf = -Infinity } of counts) morning = Math.max(morning, asOf);
  return morning === -Infinity ? undefined : morning;
}

/** The last night that the data reaches. Guests who stay on past the last arrival do not extend it. */
export function lastArrivalOf({ bookings, counts }: Pick<SellerData, "bookings" | "counts">): Day {
  let last = -Infinity;
  for (const { arrival } of bookings) last = Math.max(last, arrival);
  for (const { night } of counts) last = Math.max(last, night);
  return last;
}

/** The usable units of each product on a night. Undefined unless every product's stock is known. */
export function roomsOn({ products, stated }: SellerData, night: Day): number[] | undefined {
  const rooms = products.map((product) => {
    const { totalStock = NaN, outOfOrder = 0 } = stated(night, product);
    return totalStock - outOfOrder;
  });
  return rooms.some(Number.isNaN) ? undefined : rooms;
}
