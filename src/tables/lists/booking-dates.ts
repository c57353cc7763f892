// Checks that a list's booking and cancellation dates are plausible.
import { counted, quoted } from "../../cells/cell";
import { refusal } from "../../cells/input-error";
import { type Day, isoOf } from "../../engine/numerics/days";
import type { Booking } from "../../engine/outlook/seller-data";
import type { Trade } from "../../pricing/wording/trade";
import { UNUSED_COLUMN } from "../reshape/chosen-columns";
import type { ReshapeNotes } from "../reshape/clean-grid";
import type { Listing } from "../reshape/listing";
import type { ListColumns } from "./list-columns";

type DatedRow = Omit<Booking, "cancelledOn"> & { readonly row: number; cancelledOn?: Day };

/** A walk-in may be entered some days after it left. */
const LATEST_ENTRY = 7;
/** If more than this share was booked after arrival, the column is probably not the booking date. */
const MOST_LATE = 0.05;
/** A cancellation so long after the list's last booking is some other date, such as that of the stay. */
const LATEST_CANCELLATION = 30;

/**
 * Clears cancellation dates that cannot be right. Bookings made after their arrival get a note if they look like
 * walk-ins, and otherwise an `InputError`.
 */
export function checkBookingDates(
  { listing, columns, trade }: { listing: Listing; columns: ListColumns; trade: Trade },
  drafts: readonly DatedRow[],
  notes: ReshapeNotes,
): void {
  const at = columns.bookedOn ?? columns.leadTime;
  const lastBooked = drafts.reduce((last, { bookedOn = -Infinity }) => Math.max(last, bookedOn), -Infinity);
  if (!at || lastBooked === -Infinity) return;
  for (const draft of drafts)
    if ((draft.cancelledOn ?? 0) > lastBooked + LATEST_CANCELLATION && (draft.cancelledOn ?? 0) >= draft.arrival)
      draft.cancelledOn = undefined;
  const late = drafts.filter(({ bookedOn = -Infinity, arrival, isCancelled }) => bookedOn > arrival && !isCancelled);
  if (late.length === 0) return;
  const isMany = late.length > Math.max(1, MOST_LATE * drafts.length);
  const wrong = late.find(({ bookedOn = 0, arrival, nights }) => bookedOn > arrival + nights + LATEST_ENTRY);
  const { row, bookedOn = 0, arrival } = wrong ?? late[0];
  const finding = `This booking was made on ${isoOf(bookedOn)}, after its own ${trade.arrival} on ${isoOf(arrival)}`;
  const others = late.length > 1 ? `, and ${counted(late.length - 1, "other")} too` : "";
  if (!wrong && !isMany)
    return notes.say(
      listing.placeOf(row, at),
      `${finding}${others}. That was taken for a walk-in that was entered late.`,
    );
  throw refusal(listing.placeOf(row, at), {
    code: "bookedAfterArrival",
    problem: `${finding}${others}.`,
    cure: isMany
      ? `Check that ${quoted(at.header)} is when it was booked, and that days and months are not swapped.`
      : "Correct one of the two dates.",
    ...(isMany && {
      answers: [
        {
          label: "It is not the booking date",
          column: { sheet: listing.grid.sheet, header: at.header, role: UNUSED_COLUMN },
        },
      ],
    }),
  });
}
