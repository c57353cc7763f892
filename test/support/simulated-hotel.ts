// A made-up hotel that takes its requests one by one, day by day, and notes those that it turns away.
import { isoOf } from "../../src/engine/numerics/days";
import { Random } from "../../src/engine/numerics/random";

export const START = Date.UTC(2024, 0, 1) / 86_400_000;

const USUAL = {
  seed: 1,
  days: 900,
  rooms: { Standard: 60, Superior: 30, Suite: 10 } as Record<string, number>,
  mix: [0.62, 0.3, 0.08],
  /** Room nights wanted that would come, over the rooms. */
  load: 0.7,
  meanStay: 2,
  meanLead: 25,
  cancels: 0.15,
  /** The standard deviation of the logarithm of an arrival day's demand. */
  noise: 0.12,
  /** With upgrades only the house's total limits sales. Without, this share of a full type's guests tries another. */
  upgrades: true,
  recapture: 0.5,
  overbooking: 1,
};
const WEEK = [0.95, 1.15, 1.2, 1.05, 0.95, 1.05, 0.65];

export function simulateHotel(given: Partial<typeof USUAL> = {}) {
  const hotel = { ...USUAL, ...given };
  const random = new Random(hotel.seed);
  const [names, counts] = [Object.keys(hotel.rooms), Object.values(hotel.rooms)];
  const house = counts.reduce((a, b) => a + b);
  const pick = () => {
    let draw = random.uniform();
    return Math.max(
      0,
      hotel.mix.findIndex((share) => (draw -= share) < 0),
    );
  };
  const requests = [];
  for (let day = 0; day < hotel.days; day++) {
    const season = 1 + 0.15 * Math.sin((2 * Math.PI * day) / 365.25);
    const level = WEEK[day % 7] * season * Math.exp(hotel.noise * random.normal());
    const expected = (hotel.load * house * level) / hotel.meanStay / (1 - hotel.cancels);
    for (let time = random.exponential(); time < expected; time += random.exponential()) {
      const lead = Math.min(300, Math.floor(hotel.meanLead * random.exponential() ** 1.3 * 0.86));
      const isCancelled = random.uniform() < hotel.cancels;
      const arrival = START + day;
      let nights = 1;
      while (random.uniform() > 1 / hotel.meanStay) nights++;
      const cancelledOn = isCancelled ? arrival - Math.floor((lead + 1) * random.uniform()) : undefined;
      const order = arrival - lead + random.uniform();
      requests.push({ type: pick(), bookedOn: arrival - lead, order, arrival, nights, isCancelled, cancelledOn });
    }
  }
  requests.sort((a, b) => a.order - b.order);

  const held = counts.map(() => new Map<number, number>());
  const nightsOf = ({ arrival, nights }) => Array.from({ length: nights }, (_, at) => arrival + at);
  const hold = (stay, units) =>
    nightsOf(stay).forEach((n) => held[stay.type].set(n, (held[stay.type].get(n) ?? 0) + units));
  const fits = (stay, type) =>
    nightsOf(stay).every((night) =>
      hotel.upgrades
        ? held.reduce((all, own) => all + (own.get(night) ?? 0), 0) < house * hotel.overbooking
        : (held[type].get(night) ?? 0) < counts[type] * hotel.overbooking,
    );
  const leaving = new Map<number, typeof requests>();
  const bookings = [];
  let today = requests[0].bookedOn;
  for (const request of requests) {
    for (; today < request.bookedOn; today++) leaving.get(today)?.forEach((stay) => hold(stay, -1));
    const second = random.uniform() < hotel.recapture ? [...counts.keys()] : [];
    const type = [request.type, ...second].find((each) => fits(request, each));
    if (type === undefined) continue;
    const { bookedOn, arrival, nights, isCancelled, cancelledOn } = request;
    hold({ ...request, type }, 1);
    if (isCancelled)
      leaving
        .set(cancelledOn, leaving.get(cancelledOn) ?? [])
        .get(cancelledOn)
        .push({ ...request, type });
    const rate = 100 + 30 * type;
    bookings.push({ product: names[type], bookedOn, arrival, nights, units: 1, rate, isCancelled, cancelledOn });
  }
  return { rooms: hotel.rooms, house, bookings, requests };
}

/** What the engine takes, for a house of fixed size. */
export function sellerData(bookings, rooms: Record<string, number>, more = {}) {
  return {
    products: Object.keys(rooms),
    bookings,
    counts: [],
    stated: (_: number, product: string) => ({ totalStock: rooms[product] }),
    likeDates: new Map(),
    ...more,
  };
}

/** The stays of each night, to count from. */
export function byNight<Stay extends { arrival: number; nights: number }>(stays: readonly Stay[]) {
  const nights = new Map<number, Stay[]>();
  for (const stay of stays) {
    for (let night = stay.arrival; night < stay.arrival + stay.nights; night++)
      nights
        .set(night, nights.get(night) ?? [])
        .get(night)
        .push(stay);
  }
  return (night: number) => nights.get(night) ?? [];
}

/** How a night stood on a morning, and what followed, counted one stay at a time. */
export function standing(stays, morning: number) {
  const came = stays.filter(({ isCancelled }) => !isCancelled);
  return {
    onTheBooks: stays.filter(({ bookedOn, cancelledOn = Infinity }) => bookedOn < morning && cancelledOn >= morning)
      .length,
    pickup: came.filter(({ bookedOn }) => bookedOn >= morning).length,
    sold: came.length,
  };
}

/** The list as the hotel's system would export it on a morning. */
export function listCsv(bookings, morning = Infinity): string {
  const rows = bookings.flatMap(({ bookedOn, arrival, nights, product, rate, cancelledOn = Infinity }, at: number) => {
    const status = cancelledOn < morning ? ["Cancelled", isoOf(cancelledOn)] : ["Confirmed", ""];
    return bookedOn < morning ? [at + 1, isoOf(bookedOn), isoOf(arrival), nights, product, rate, ...status].join() : [];
  });
  return ["Booking no,Booked on,Arrival,Nights,Room type,Rate,Status,Cancelled on", ...rows].join("\n");
}

export const roomsCsv = (rooms: Record<string, number>) => ["Room type,Rooms", ...Object.entries(rooms)].join("\n");
