// How one night filled up, by lead time: the days from a morning to that night.
import type { Day } from "../numerics/days";
import type { Booking } from "./seller-data";

/** A night further off than this is taken to stand as it does this many days ahead. */
export const LONGEST_LEAD = 365;
/** The length of a curve. Its last entry holds everything booked before the longest lead. */
export const LEADS = LONGEST_LEAD + 2;

/** A booking, with the index of its product. */
export interface Stay {
  readonly booking: Booking;
  readonly product: number;
}

export interface Curves {
  /** By lead: the units on the books that morning. */
  readonly onTheBooks: Float32Array;
  /** By lead: the units booked from that morning on, and not cancelled. */
  readonly pickup: Float32Array;
  readonly sold: number;
  readonly rooms?: number;
}

/** A booking without its date counts as made long ago. */
export function leadOf({ bookedOn = -Infinity }: Booking, night: Day): number {
  return Math.min(LEADS - 1, Math.max(0, night - bookedOn));
}

/** The units that were held at each lead: in the morning, or with `atPeak` at any time of that day. */
export function heldByLead(stays: readonly Stay[], night: Day, atPeak = false): Float32Array {
  const held = new Float32Array(LEADS + 1);
  for (const { booking } of stays) {
    const from = Math.max(0, night - (booking.cancelledOn ?? night));
    const to = leadOf(booking, night) + Number(atPeak);
    if (from >= to) continue;
    held[from] += booking.units;
    held[to] -= booking.units;
  }
  return accumulate(held);
}

export function curvesOf(stays: readonly Stay[], night: Day, rooms: number | undefined): Curves {
  const pickup = new Float32Array(LEADS);
  for (const { booking } of stays) if (!booking.isCancelled) pickup[leadOf(booking, night)] += booking.units;
  accumulate(pickup);
  return { onTheBooks: heldByLead(stays, night), pickup, sold: pickup[LEADS - 1], rooms };
}

/** Running totals, in place. */
export function accumulate(amounts: Float32Array): Float32Array {
  for (let at = 1; at < amounts.length; at++) amounts[at] += amounts[at - 1];
  return amounts;
}
