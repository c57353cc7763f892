// A made-up hotel as its system would export it: two years of reservations, its rooms and its rates. There are too
// many rows to store, so they are drawn from a seed. Each morning's export carries on from the last one.
import { type Row, table, WORDS } from "../../cells/blocks";
import { fitted } from "../../cells/column-widths";
import { dateCell } from "../../cells/dates";
import { type SheetLayout, styled } from "../../cells/layout";
import { getOrMake } from "../../cells/maps";
import { COUNT } from "../../cells/number-formats";
import { type Day, dayOf, isoOf } from "../../engine/numerics/days";
import { AliasTable, Random } from "../../engine/numerics/random";
import { sumOf } from "../../engine/numerics/statistics";
import { dayTitle } from "../../pricing/market-dates";

/** Each room type with its count, its supplement on the standard rate, and its share of the requests. */
const ROOMS = [
  { name: "Standard", count: 18, supplement: 0, share: 0.5 },
  { name: "Superior King", count: 22, supplement: 35, share: 0.24 },
  { name: "Superior Twin", count: 20, supplement: 35, share: 0.21 },
  { name: "Suite", count: 4, supplement: 120, share: 0.05 },
] as const;
const HOUSE = sumOf(ROOMS.map(({ count }) => count));

export const EXAMPLE_MORNING = dayOf("2027-01-04");
const [FIRST_ARRIVAL, LAST_ARRIVAL] = [dayOf("2025-01-01"), dayOf("2027-12-31")];
/** Arrivals by weekday from Monday on, against the average: a city hotel that fills in midweek. */
const WEEK = [1.3, 1.35, 1.1, 0.8, 1.05, 0.85, 0.55];
const [OCCUPANCY, MEAN_STAY, MEAN_LEAD, CANCELS] = [0.78, 2, 24, 0.14];
const RATES_AHEAD = 180;

interface Reservation {
  readonly bookedOn: Day;
  readonly arrival: Day;
  readonly nights: number;
  readonly room: number;
  readonly cancelledOn?: Day;
}

/** 1 January 1970 was a Thursday. */
function weekdayOf(day: Day): number {
  return (day + 3) % 7;
}

/** Busiest at the end of June. */
function seasonOf(day: Day): number {
  return 1 + 0.16 * Math.cos((2 * Math.PI * (day - dayOf("2025-06-30"))) / 365.25);
}

function rateOn(night: Day, room: number): number {
  const midweek = weekdayOf(night) < 3 ? 20 : 0;
  return 10 * Math.round(13 * seasonOf(night)) - 1 + midweek + ROOMS[room].supplement;
}

function requests(): Reservation[] {
  const random = new Random(1);
  const rooms = new AliasTable(ROOMS.map(({ share }) => share));
  const all: Reservation[] = [];
  for (let arrival = FIRST_ARRIVAL; arrival <= LAST_ARRIVAL; arrival++) {
    const level = WEEK[weekdayOf(arrival)] * seasonOf(arrival) * Math.exp(0.15 * random.normal());
    const expected = (HOUSE * OCCUPANCY * level) / MEAN_STAY / (1 - CANCELS);
    for (let time = random.exponential(); time < expected; time += random.exponential()) {
      const lead = Math.min(330, Math.floor(MEAN_LEAD * random.exponential() ** 1.25));
      const nights = 1 + Math.floor(random.exponential() / -Math.log(1 - 1 / MEAN_STAY));
      const cancelledOn = random.uniform() < CANCELS ? arrival - Math.floor((lead + 1) * random.uniform()) : undefined;
      all.push({ bookedOn: arrival - lead, arrival, nights, room: rooms.draw(random), cancelledOn });
    }
  }
  return all.sort((a, b) => a.bookedOn - b.bookedOn);
}

/** The hotel takes a request while the house has a room, and upgrades its guest if need be. */
function reservationsBefore(morning: Day): Reservation[] {
  const byNight = new Map<Day, Reservation[]>();
  return requests().filter((request) => {
    const { bookedOn, arrival, nights } = request;
    if (bookedOn >= morning) return false;
    const held = Array.from({ length: nights }, (_, night) => getOrMake(byNight, arrival + night, () => []));
    const isHeld = ({ cancelledOn = Infinity }: Reservation): boolean => cancelledOn >= bookedOn;
    if (held.some((stays) => stays.length >= HOUSE && stays.filter(isHeld).length >= HOUSE)) return false;
    for (const stays of held) stays.push(request);
    return true;
  });
}

function statusOf({ arrival, nights, cancelledOn = Infinity }: Reservation, morning: Day): string {
  if (cancelledOn < morning) return cancelledOn === arrival ? "No show" : "Cancelled";
  return arrival >= morning ? "Confirmed" : arrival + nights >= morning ? "In house" : "Checked out";
}

/** The list, the rooms and the rates, as they stand on a morning. The list comes first. */
export function madeUpHotelSheets(morning: Day = EXAMPLE_MORNING): SheetLayout[] {
  const list = table<Reservation>(
    [
      { header: "Confirmation no", value: (_, at) => 100_001 + at },
      { header: "Status", value: (stay) => statusOf(stay, morning) },
      { header: "Room type", value: ({ room }) => ROOMS[room].name },
      { header: "Booked on", value: ({ bookedOn }) => dateCell(isoOf(bookedOn)) },
      {
        header: "Cancelled on",
        value: ({ cancelledOn = Infinity }) => (cancelledOn < morning ? dateCell(isoOf(cancelledOn)) : null),
      },
      { header: "Arrival", value: ({ arrival }) => dateCell(isoOf(arrival)) },
      { header: "Nights", format: COUNT, value: ({ nights }) => nights },
      { header: "Rate (€)", format: COUNT, value: ({ arrival, room }) => rateOn(arrival, room) },
    ],
    reservationsBefore(morning),
  );
  const rooms = table(
    [
      { header: "Room type", value: ({ name }) => name },
      { header: "Rooms", format: COUNT, value: ({ count }) => count },
      { header: "Pool", format: WORDS, value: ({ name }) => (name === "Suite" ? "no" : "yes") },
    ],
    ROOMS,
  );
  const rates = table<Day>(
    [
      { header: "Date", value: (night) => dateCell(isoOf(night)) },
      ...ROOMS.map(({ name }, room) => ({ header: name, format: COUNT, value: (night: Day) => rateOn(night, room) })),
    ],
    Array.from({ length: RATES_AHEAD }, (_, night) => morning + night),
  );
  const titled = (name: string, note: string, rows: readonly Row[]): SheetLayout => {
    const columnWidths = fitted({ name, rows: rows.slice(0, 200) }).columnWidths?.map((width) => width + 2);
    return { name, rows: [[styled(note, { style: "note" })], ...rows], columnWidths, frozenRows: 2 };
  };
  return [
    titled(
      "Reservations",
      `A made-up city hotel of ${HOUSE} rooms: its reservations on the morning of ${dayTitle(morning)}`,
      list,
    ),
    titled("Rooms", "Made-up room counts. Pool says which types a run-of-house guest may be given.", rooms),
    titled("Rates", "Made-up rates", rates),
  ];
}
