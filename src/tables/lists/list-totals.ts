// Figures that a seller knows by heart, by which to see at a glance that a list was read right.
import { counted, roughName } from "../../cells/cell";
import { inSteps } from "../../cells/grid";
import { type Day, dayOf, isoOf } from "../../engine/numerics/days";
import { sumOf } from "../../engine/numerics/statistics";
import type { Work } from "../../engine/numerics/work";
import { monthTitle } from "../../pricing/market-dates";
import type { Settings } from "../../pricing/options";
import type { Span } from "../../pricing/run-outlook";
import { formatMoney, formatPercent, formatUnits, inCurrency } from "../../pricing/wording/amounts";
import { factsOf, type PlanFact } from "../../pricing/wording/plan-facts";
import { tradeIn } from "../../pricing/wording/trade";
import type { ListedBooking } from "./list-reader";
import type { Lists } from "./read-lists";

export interface ListTotals {
  /** The bookings that were not cancelled. */
  readonly bookings: number;
  readonly roomNights: number;
  /** Over the room nights that were paid for. Null without prices. */
  readonly averageRate: number | null;
  /** In nights. Null where the list has no lengths of stay. */
  readonly averageStay: number | null;
  /** Of all bookings, no-shows included. Null where the list shows no status. */
  readonly cancelledShare: number | null;
  /** Of the bookings that have been given a product, those given another than they booked. Null if the list does not say. */
  readonly givenOtherShare: number | null;
  /** The last whole month of stays, as in 2027-01. Its occupancy is null without the room counts. */
  readonly lastMonth: { readonly month: string; readonly roomNights: number; readonly occupancy: number | null } | null;
  /** Rows, by why they do not count. */
  readonly leftOut: Readonly<Record<keyof typeof REASONS, number>>;
  /** Rows that take stock, and say nothing of prices. */
  readonly free: number;
}

const REASONS = {
  cancelled: "cancelled or no-shows",
  neverBooked: "that were never confirmed, such as inquiries",
  repeated: "that repeat a booking",
  dayUse: "for the day only",
  unpaid: "at a price of 0 or less, or none",
  noUnits: "with no units",
};

/** `house` is all places together. Occupancy leaves out a product that it does not have, such as a paymaster room. */
export function* listTotalsOf(
  { bookings, repeats, first, sharesNumbers }: Lists,
  asOf: Day,
  house: { has(product: string): boolean; roomsOn(night: Day): number | undefined },
): Work<ListTotals> {
  const leftOut = { cancelled: 0, neverBooked: 0, repeated: repeats, dayUse: 0, unpaid: 0, noUnits: 0 };
  const sums = { roomNights: 0, stays: 0, paid: 0, money: 0, free: 0, inMonth: 0, given: 0, givenOther: 0 };
  const [kept, cancelled] = [new Set<unknown>(), new Set<unknown>()];
  const month = lastMonthIn(bookings, asOf);
  yield* inSteps(bookings.length, (index) => {
    const booking = bookings[index];
    const { list, row, arrival, nights, units, rate, continues } = booking;
    const reason = reasonFor(booking);
    // A row of several types has become a booking of each.
    const before = bookings[index - 1];
    if (reason && (before?.row !== row || before.list !== list)) leftOut[reason]++;
    if (!continues && (!reason || reason === "cancelled"))
      (reason ? cancelled : kept).add(
        (sharesNumbers && list.text(row, list.columns.booking)) ||
          (list === first ? row : `${row} ${list.listing.title}`),
      );
    if (reason) return;
    const given = arrival < asOf && !booking.isOpaque && booking.given;
    if (given) sums.given++;
    if (given && given !== booking.product && roughName(given) !== roughName(booking.product)) sums.givenOther++;
    sums.roomNights += units * nights;
    sums.stays += continues ? 0 : units;
    sums.free += Number(rate === undefined && isPriced(booking));
    sums.paid += rate === undefined ? 0 : units * nights;
    sums.money += units * nights * (rate ?? 0);
    if (month && (booking.isOpaque || house.has(booking.product)))
      sums.inMonth +=
        units * (Math.max(0, Math.min(arrival + nights, month.last + 1) - Math.max(arrival, month.first)) || 0);
  });
  const nights = month ? Array.from({ length: month.last - month.first + 1 }, (_, at) => month.first + at) : [];
  const whollyCancelled = [...cancelled].filter((number) => !kept.has(number)).length;
  const hasStatus = first.columns.statuses.length > 0 || first.columns.cancelledOn !== undefined;
  const occupancy = sums.inMonth / sumOf(nights.map((night) => house.roomsOn(night) ?? NaN));
  return {
    bookings: kept.size,
    roomNights: sums.roomNights,
    averageRate: sums.paid > 0 ? sums.money / sums.paid : null,
    averageStay: first.hasStays || first.isByNight ? sums.roomNights / sums.stays : null,
    cancelledShare: hasStatus ? whollyCancelled / (whollyCancelled + kept.size) : null,
    givenOtherShare: sums.given > 0 ? sums.givenOther / sums.given : null,
    lastMonth: month
      ? {
          month: isoOf(month.first).slice(0, 7),
          roomNights: sums.inMonth,
          occupancy: Number.isFinite(occupancy) ? occupancy : null,
        }
      : null,
    leftOut,
    free: sums.free,
  };
}

function isPriced({ list: { columns } }: ListedBooking): boolean {
  return (columns.price ?? columns.total) !== undefined;
}

function reasonFor(booking: ListedBooking): keyof typeof REASONS | undefined {
  if (booking.isCancelled) return booking.wasNeverBooked ? "neverBooked" : "cancelled";
  if (booking.nights === 0) return "dayUse";
  if (booking.units === 0) return "noUnits";
  return booking.rate === undefined && !booking.list.hasStays && isPriced(booking) ? "unpaid" : undefined;
}

function lastMonthIn(bookings: readonly ListedBooking[], asOf: Day): Span | undefined {
  const { first, last } = spanOfArrivals(bookings);
  if (first > last) return undefined;
  const startOf = (day: Day): Day => dayOf(`${isoOf(day).slice(0, 8)}01`);
  const end = startOf(Math.min(asOf, last + 1)) - 1;
  return startOf(end) >= first ? { first: startOf(end), last: end } : undefined;
}

export function spanOfArrivals(bookings: readonly { readonly arrival: Day }[]): Span {
  const span = { first: Infinity, last: -Infinity };
  for (const { arrival } of bookings) {
    if (arrival < span.first) span.first = arrival;
    if (arrival > span.last) span.last = arrival;
  }
  return span;
}

/** The totals in the seller's words. */
export function totalsFacts(totals: ListTotals, settings: Settings): PlanFact[] {
  const { name, night, stay, occupancy } = tradeIn(settings);
  const { bookings, roomNights, averageRate, averageStay, cancelledShare, lastMonth, leftOut, free } = totals;
  const sold = { hotel: "Room nights", cars: "Rental days", other: "Units sold" }[name];
  const reasons = Object.entries(REASONS).flatMap(([reason, words]) => {
    const rows = leftOut[reason as keyof typeof REASONS];
    return rows > 0 ? `${formatUnits(rows)} ${words}` : [];
  });
  const month = lastMonth && monthTitle(dayOf(`${lastMonth.month}-01`));
  return factsOf({
    Bookings: formatUnits(bookings),
    [sold]: `${formatUnits(roomNights)}${free > 0 ? `, with ${counted(free, "free booking")}` : ""}`,
    [name === "other" ? "Average price" : "Average rate"]:
      averageRate !== null && inCurrency(formatMoney(averageRate), settings.currency),
    [`Average ${stay}`]: averageStay !== null && `${averageStay.toFixed(1)} ${night}s`,
    Cancelled: cancelledShare !== null && `${formatPercent(cancelledShare)} of all bookings`,
    ...(lastMonth && {
      [`${lastMonth.occupancy === null ? sold : occupancy} in ${month}`]:
        lastMonth.occupancy === null ? formatUnits(lastMonth.roomNights) : formatPercent(lastMonth.occupancy),
    }),
    "Rows left out": reasons.join("; ") || "None",
  });
}
