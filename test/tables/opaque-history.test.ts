// A list in which the opaque product has long been on sale must give the outlook of one in which it never was.
import { expect, test } from "vitest";
import { isoOf } from "../../src/engine/numerics/days";
import { seeded } from "../support/markets";
import { listCsv, roomsCsv, simulateHotel, START } from "../support/simulated-hotel";
import { read } from "./sheets";

const ROOMS = { Standard: 120, Superior: 80, Suite: 30 };
const RATES = { Standard: 100, Superior: 140, Suite: 200 };
const MORNING = START + 800;
const usual = simulateHotel({ days: 860, rooms: ROOMS, load: 0.4 }).bookings.map((booking) => ({
  ...booking,
  rate: RATES[booking.product],
}));

/** From a day on, half of the Superior guests and a tenth of the others take the offer. A fifth of its buyers are new. */
function withOfferFrom(day: number) {
  const random = seeded(4);
  return usual.flatMap((booking) => {
    if (booking.bookedOn < day || random.uniform() > (booking.product === "Superior" ? 0.5 : 0.1)) return booking;
    const opaque = { ...booking, product: "Run of house", rate: 120 };
    return random.uniform() < 0.25 ? [opaque, opaque] : opaque;
  });
}

function totalsOf(bookings, part: "forecast" | "onTheBooks") {
  const sheets = { List: listCsv(bookings, MORNING), Rooms: roomsCsv(ROOMS) };
  const { markets } = read(sheets, { lastDate: isoOf(MORNING + 29) }).reading.outlook;
  return [0, 1, 2].map((at) => markets.reduce((sum, { products }) => sum + products[at][part], 0));
}

test.for([60, 450])("after %d days of the offer, each type's forecast is still what guests would ask for", (days) => {
  const [without, found] = [usual, withOfferFrom(MORNING - days)].map((bookings) => totalsOf(bookings, "forecast"));
  const [standard, superior, suite] = found.map((units, at) => Math.abs(units / without[at] - 1));
  expect(Math.max(standard, superior)).toBeLessThan(0.05);
  expect(suite).toBeLessThan(0.15);
});

test("coming opaque bookings take no room of a type that sells for less than they paid", () => {
  const bookings = withOfferFrom(MORNING - 60);
  const others = bookings.filter(({ product }) => product !== "Run of house");
  const [all, own] = [bookings, others].map((each) => totalsOf(each, "onTheBooks"));
  expect([all[0] - own[0], all[2] - own[2]]).toEqual([0, 0]);
  expect(all[1] - own[1]).toBeGreaterThan(100);
});
