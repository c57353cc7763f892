// The books of a list of reservations, which can be replayed to any morning (docs/planning.md).
import type { Day } from "../numerics/days";
import { sumOf, zeros } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import { BookedRates } from "./booked-rates";
import type { Books, Pace } from "./books";
import { type Curves, curvesOf, leadOf, LEADS, LONGEST_LEAD, type Stay } from "./booking-curves";
import { lostDemand, type LostDemand } from "./lost-demand";
import { displacedBy, NEW_BUYERS } from "./opaque-demand";
import { type Booking, roomsOn, type SellerData } from "./seller-data";

const BOOKINGS_A_STEP = 4096;
/** So many days without an arrival are a closure, or a part of the list that is missing. */
const LONGEST_GAP = 21;
/** A night at the start of a list is not used while more than this share of its guests may be missing. */
const MOST_MISSING = 0.05;
/** If less than this share of its bookings is dated, a list is taken to have no booking dates. */
const LEAST_DATED = 0.8;
/** A day's bookings count as free choices if at least this share of guests could still book that day. */
const NEARLY_OPEN = 0.9;
/** Sell-outs are looked for in the years that a forecast and its track record draw on. */
const DAYS_STUDIED = 800;

export class ListBooks implements Books {
  showCancellations = false;
  private hasBookingDates = false;
  private readonly stays = new Map<Day, Stay[]>();
  readonly complete = new Set<Day>();
  private readonly curves = new Map<Day, Curves>();
  private readonly totals: number[];
  private opaqueTotal = 0;
  /** By product, for each opaque unit. Empty where the list has none. */
  private displaced: readonly number[] = [];
  private readonly opaquePickups = new Map<Day, Float32Array>();
  private lost: ReadonlyMap<Day, LostDemand> = new Map();
  private bookedRates?: BookedRates;

  private constructor(
    private readonly data: SellerData,
    private readonly asOf: Day,
  ) {
    this.totals = zeros(data.products.length);
  }

  /** `data` is as it stood on the morning `asOf`. */
  static *of(data: SellerData, asOf: Day): Work<ListBooks> {
    const books = new ListBooks(data, asOf);
    const { bookings } = data;
    const indexes = new Map(data.products.map((name, at) => [name, at]));
    let dated = 0;
    for (const [at, booking] of bookings.entries()) {
      const product = indexes.get(booking.product);
      if (product !== undefined) books.add({ booking, product });
      dated += Number(booking.bookedOn !== undefined);
      if (at % BOOKINGS_A_STEP === 0) yield { fraction: (0.4 * at) / bookings.length };
    }
    if (books.opaqueTotal > 0) books.displaced = displacedBy(books.stays, data.products.length);
    books.hasBookingDates = dated >= LEAST_DATED * bookings.length;
    books.showCancellations &&= books.hasBookingDates;
    const stayingOn = stayingOnIn(bookings);
    for (const night of completeNights(bookings, stayingOn.length - 1)) if (night < asOf) books.complete.add(night);
    yield { fraction: 0.5 };
    if (books.hasBookingDates) books.lost = yield* stage(books.findLostDemand(stayingOn), 0.5, 0.8);
    books.bookedRates = yield* stage(BookedRates.of(books.stays, data.products.length), 0.8, 1);
    return books;
  }

  private add(stay: Stay): void {
    const { arrival, nights, units, isCancelled, cancelledOn, standsIn } = stay.booking;
    // Without a cancellation date, there is no telling on which mornings the booking was on the books.
    if (isCancelled && cancelledOn === undefined) return;
    if (isCancelled) this.showCancellations = true;
    else if (standsIn) this.opaqueTotal += units * nights;
    else this.totals[stay.product] += units * nights;
    for (let night = arrival; night < arrival + nights; night++) {
      const stays = this.stays.get(night);
      if (stays) stays.push(stay);
      else this.stays.set(night, [stay]);
    }
  }

  private findLostDemand(stayingOn: readonly number[]): Work<Map<Day, LostDemand>> {
    const nights = [...this.complete].slice(-DAYS_STUDIED).flatMap((night) => {
      const rooms = roomsOn(this.data, night);
      return rooms ? { night, rooms, stays: this.staysOn(night) } : [];
    });
    return lostDemand(nights, (night) => this.curvesOn(night), stayingOn);
  }

  sold(night: Day): number[] {
    return this.unitsWhere(night, ({ isCancelled }) => !isCancelled);
  }

  wanted(night: Day): number[] {
    return this.wantedWhere(night, ({ isCancelled }) => !isCancelled);
  }

  mix(): number[] {
    return this.withOpaque(this.totals, this.opaqueTotal);
  }

  onTheBooks(night: Day, morning: Day): number[] | undefined {
    if (morning >= this.asOf) return this.sold(night);
    if (!this.hasBookingDates) return undefined;
    return this.unitsWhere(
      night,
      ({ bookedOn = -Infinity, cancelledOn = Infinity }) => bookedOn < morning && cancelledOn >= morning,
    );
  }

  pace(night: Day, lead: number): Pace | undefined {
    if (!this.hasBookingDates) return undefined;
    const at = Math.min(lead, LONGEST_LEAD);
    const { onTheBooks, pickup, sold, rooms } = this.curvesOn(night);
    const usual = pickup[at] - (this.opaqueTotal > 0 ? NEW_BUYERS * this.opaquePickupOn(night)[at] : 0);
    const demand = usual + (this.lost.get(night)?.within[at] ?? 0);
    return { onTheBooks: onTheBooks[at], kept: sold - pickup[at], pickup: usual, demand, rooms };
  }

  askedFor(night: Day, lead: number): number[] {
    const open = this.lost.get(night)?.open;
    return this.wantedWhere(night, (booking) => {
      const booked = leadOf(booking, night);
      return !booking.isCancelled && booked <= lead && (open?.[booked] ?? 1) >= NEARLY_OPEN;
    });
  }

  rates(night: Day): (number | undefined)[] | undefined {
    return this.bookedRates?.on(night);
  }

  usualRates(): readonly (number | undefined)[] {
    return this.bookedRates?.usual ?? [];
  }

  private staysOn(night: Day): readonly Stay[] {
    return this.stays.get(night) ?? [];
  }

  private curvesOn(night: Day): Curves {
    let curves = this.curves.get(night);
    if (!curves) {
      const rooms = roomsOn(this.data, night);
      this.curves.set(night, (curves = curvesOf(this.staysOn(night), night, rooms && sumOf(rooms))));
    }
    return curves;
  }

  private opaquePickupOn(night: Day): Float32Array {
    let pickup = this.opaquePickups.get(night);
    if (!pickup) {
      const stays = this.staysOn(night).filter(({ booking }) => booking.standsIn);
      this.opaquePickups.set(night, (pickup = curvesOf(stays, night, undefined).pickup));
    }
    return pickup;
  }

  private wantedWhere(night: Day, counts: (booking: Booking) => boolean): number[] {
    if (this.opaqueTotal === 0) return this.unitsWhere(night, counts);
    const [own, opaque] = [false, true].map((standsIn) =>
      this.unitsWhere(night, (booking) => Boolean(booking.standsIn) === standsIn && counts(booking)),
    );
    return this.withOpaque(own, sumOf(opaque));
  }

  private withOpaque(units: readonly number[], opaque: number): number[] {
    return units.map((own, product) => own + opaque * (this.displaced[product] ?? 0));
  }

  private unitsWhere(night: Day, counts: (booking: Booking) => boolean): number[] {
    const units = zeros(this.totals.length);
    for (const { booking, product } of this.staysOn(night)) if (counts(booking)) units[product] += booking.units;
    return units;
  }
}

/** Entry k is the share of a night's guests who are still there k nights later. It ends once that is negligible. */
function stayingOnIn(bookings: readonly Booking[]): number[] {
  const byNightOfStay: number[] = [];
  for (const { nights, units, isCancelled } of bookings) {
    for (let night = 0; night < nights && !isCancelled; night++)
      byNightOfStay[night] = (byNightOfStay[night] ?? 0) + units;
  }
  return [1, ...sharesBeyond(byNightOfStay)];
}

/**
 * The nights of which a list has all guests, in order. Its first nights lack those who arrived, or booked, before it
 * begins, and the nights after its last arrival hold only those who stayed on.
 */
function completeNights(bookings: readonly Booking[], nightsLacking: number): Day[] {
  const [arrivals, byLead] = [new Set<Day>(), zeros(LEADS)];
  let firstBooked = Infinity;
  for (const booking of bookings) {
    const { arrival, units, bookedOn, isCancelled } = booking;
    arrivals.add(arrival);
    firstBooked = Math.min(firstBooked, bookedOn ?? Infinity);
    if (bookedOn !== undefined && !isCancelled) byLead[leadOf(booking, arrival)] += units;
  }
  const earliest = firstBooked === Infinity ? -Infinity : firstBooked + sharesBeyond(byLead).length;
  const nights: Day[] = [];
  let [start, last] = [-Infinity, -Infinity];
  for (const arrival of [...arrivals].sort((a, b) => a - b)) {
    if (arrival - last > LONGEST_GAP) start = arrival;
    for (let night = Math.max(last + 1, start + nightsLacking, earliest); night <= arrival; night++) nights.push(night);
    last = arrival;
  }
  return nights;
}

/** For each position, the share of the total that comes after it. Shares up to `MOST_MISSING` are dropped. */
function sharesBeyond(amounts: readonly number[]): number[] {
  const total = sumOf(amounts);
  let beyond = total;
  return amounts.map((amount) => (beyond -= amount) / total).filter((share) => share > MOST_MISSING);
}
