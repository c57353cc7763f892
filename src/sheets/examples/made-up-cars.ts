// A made-up car counter as its system would export it: a year and a half of rentals, its fleet and its rates.
import { table } from "../../cells/blocks";
import type { SheetLayout } from "../../cells/layout";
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

/** It is short of small cars and has larger ones idle. Business rentals start on Mondays, and weekend ones on Fridays. */
const COUNTER: MadeUpSeller = {
  products: [
    { name: "Economy", count: 24, supplement: 0, share: 0.42, mayPool: true },
    { name: "Compact", count: 24, supplement: 5, share: 0.38, mayPool: true },
    { name: "Estate", count: 15, supplement: 32, share: 0.09, mayPool: true },
    { name: "SUV", count: 15, supplement: 35, share: 0.08, mayPool: true },
    { name: "Minibus", count: 4, supplement: 60, share: 0.03, mayPool: false },
  ],
  firstStart: dayOf("2025-07-01"),
  week: [1.3, 1, 0.9, 1.1, 1.55, 0.7, 0.45],
  load: 0.86,
  meanLength: 3.5,
  meanLead: 14,
  cancelledShare: 0.12,
  baseRateOn: (day) => Math.round(42 * seasonOf(day)) + (weekdayOf(day) < 4 ? 3 : 0),
  headers: { product: "Car class", count: "Cars" },
  statuses: ["Reserved", "On rent", "Returned"],
};

/** The list, the fleet and the rates, as they stand on a morning. The list comes first. */
export function madeUpCarSheets(morning: Day = EXAMPLE_MORNING): SheetLayout[] {
  const list = table<MadeUpBooking>(
    [
      { header: "Booking no", value: (_, at) => 500_001 + at },
      ...bookingColumns(COUNTER, morning),
      dayColumn("Pick-up date", ({ start }) => start),
      dayColumn("Return date", ({ start, length }) => start + length),
      rateColumn("Daily rate (€)", COUNTER),
    ],
    bookingsBefore(COUNTER, morning),
  );
  const note = `A made-up car counter with ${stockOf(COUNTER)} cars: its rentals on the morning of ${dayTitle(morning)}`;
  return [
    exportSheet("Rentals", note, list),
    exportSheet("Fleet", "A made-up fleet. Pool says which classes a mystery car may be.", stockTable(COUNTER)),
    exportSheet("Daily rates", "Made-up daily rates", ratesTable(COUNTER, morning)),
  ];
}
