// The real resort's reservations, parsed here by hand so that no expected value rests on OPQ's reader.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { sharedPath } from "./shared-data";

export const RESORT_FILE = "exports/resort-reservations.csv.gz";
/** The most that were ever assigned on one night. */
export const RESORT_ROOMS = { A: 75, B: 2, C: 13, D: 53, E: 33, F: 13, G: 9, H: 4 };

const dayIn = (text: string) => Date.parse(`${text} UTC`) / 86_400_000;

function resortRows() {
  const [header, ...lines] = gunzipSync(readFileSync(sharedPath(RESORT_FILE)))
    .toString()
    .trim()
    .split(/\r?\n/);
  const names = header.split(",");
  return lines.map((line) => Object.fromEntries(line.split(",").map((cell, at) => [names[at], cell])));
}

function bookingIn(row: Record<string, string>) {
  const arrival = dayIn(`${row.arrival_date_day_of_month} ${row.arrival_date_month} ${row.arrival_date_year}`);
  const isCancelled = row.is_canceled === "1";
  return {
    product: row.reserved_room_type,
    bookedOn: arrival - Number(row.lead_time),
    arrival,
    nights: Number(row.stays_in_weekend_nights) + Number(row.stays_in_week_nights),
    units: 1,
    rate: Number(row.adr) > 0 ? Number(row.adr) : undefined,
    isCancelled,
    cancelledOn: isCancelled ? dayIn(row.reservation_status_date) : undefined,
  };
}

export const resortBookings = () => resortRows().map(bookingIn);

/** The whole file, or what its system would have exported on a morning. */
export function resortCsv(morning?: string): string {
  const day = morning ? dayIn(morning) : Infinity;
  const rows = resortRows().flatMap((row) => {
    if (bookingIn(row).bookedOn >= day) return [];
    const isPending = dayIn(row.reservation_status_date) >= day;
    return isPending ? { ...row, is_canceled: "0", reservation_status: "Reserved", reservation_status_date: "" } : row;
  });
  return [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n");
}
