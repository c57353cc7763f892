// A made-up hotel as its system would export it: two years of reservations, its rooms and its rates.
import { table } from "../../cells/blocks";
import type { SheetLayout } from "../../cells/layout";
import { COUNT } from "../../cells/number-formats";
import { type Day, dayOf } from "../../engine/numerics/days";
import { dayTitle } from "../../pricing/market-dates";
import {
  bookingColumns,
  bookingsBefore,
  dayColumn,
  EXAMPLE_MORNING,
  exportSheet,
  type MadeUpBooking,
  type MadeUpSeller,
  rateColumn,
  ratesTable,
  seasonOf,
  stockOf,
  stockTable,
  weekdayOf,
} from "./made-up-export";

/** A city hotel that fills in midweek. */
const HOTEL: MadeUpSeller = {
  products: [
    { name: "Standard", count: 18, supplement: 0, share: 0.5, mayPool: true },
    { name: "Superior King", count: 22, supplement: 35, share: 0.24, mayPool: true },
    { name: "Superior Twin", count: 20, supplement: 35, share: 0.21, mayPool: true },
    { name: "Suite", count: 4, supplement: 120, share: 0.05, mayPool: false },
  ],
  firstStart: dayOf("2025-01-01"),
  week: [1.3, 1.35, 1.1, 0.8, 1.05, 0.85, 0.55],
  load: 0.78,
  meanLength: 2,
  meanLead: 24,
  cancelledShare: 0.14,
  baseRateOn: (night) => 10 * Math.round(13 * seasonOf(night)) - 1 + (weekdayOf(night) < 3 ? 20 : 0),
  headers: { product: "Room type", count: "Rooms" },
  statuses: ["Confirmed", "In house", "Checked out"],
};

/** The list, the rooms and the rates, as they stand on a morning. The list comes first. */
export function madeUpHotelSheets(morning: Day = EXAMPLE_MORNING): SheetLayout[] {
  const list = table<MadeUpBooking>(
    [
      { header: "Confirmation no", value: (_, at) => 100_001 + at },
      ...bookingColumns(HOTEL, morning),
      dayColumn("Arrival", ({ start }) => start),
      { header: "Nights", format: COUNT, value: ({ length }) => length },
      rateColumn("Rate (€)", HOTEL),
    ],
    bookingsBefore(HOTEL, morning),
  );
  const note = `A made-up city hotel of ${stockOf(HOTEL)} rooms: its reservations on the morning of ${dayTitle(morning)}`;
  return [
    exportSheet("Reservations", note, list),
    exportSheet(
      "Rooms",
      "Made-up room counts. Pool says which types a run-of-house guest may be given.",
      stockTable(HOTEL),
    ),
    exportSheet("Rates", "Made-up rates", ratesTable(HOTEL, morning)),
  ];
}
