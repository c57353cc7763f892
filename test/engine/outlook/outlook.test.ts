import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dayOf } from "../../../src/engine/numerics/days";
import { finish } from "../../../src/engine/numerics/work";
import { outlookAt } from "../../../src/engine/outlook/outlook";
import { settleStock } from "../../../src/engine/outlook/stock";
import { errorsOf, replayMornings, soldOutBias } from "../../support/replay";
import { RESORT_FILE, RESORT_ROOMS, resortBookings } from "../../support/resort";
import { hasShared } from "../../support/shared-data";
import { sellerData, simulateHotel, START } from "../../support/simulated-hotel";

const total = (lines, part: string) => lines.reduce((sum, line) => sum + line[part], 0);

describe("a hotel whose nights are all alike", () => {
  // Each night: 40 book 30 days ahead, of whom 10 cancel 5 days ahead. Then 12 book 3 days ahead, 4 of them Kings.
  const bookings = Array.from({ length: 560 }, (_, day) => START + day).flatMap((arrival) => {
    const stay = { arrival, nights: 1, product: "Twin", rate: 100, isCancelled: false };
    return [
      { ...stay, units: 30, bookedOn: arrival - 30 },
      { ...stay, units: 10, bookedOn: arrival - 30, isCancelled: true, cancelledOn: arrival - 5 },
      { ...stay, units: 8, bookedOn: arrival - 3 },
      { ...stay, units: 4, bookedOn: arrival - 3, product: "King", rate: 140 },
    ];
  });
  const morning = START + 500;
  const outlook = (more = []) =>
    finish(outlookAt(sellerData([...bookings, ...more], { Twin: 50, King: 20 }), morning, [morning + 2, morning + 10]));

  test("has its cancellations, rooms left and pickup as far ahead as they are still to come", () => {
    const [near, far] = outlook().nights;
    expect(near.products[0]).toMatchObject({ onTheBooks: 38, cancellations: 0, left: 12, forecast: 0, price: 100 });
    expect(far.products[0]).toMatchObject({ onTheBooks: 40, cancellations: 10, left: 20, sameTimeLastYear: 40 });
    // A few rooms are assumed to come, which moves the share that does by under a hundredth.
    expect(total(far.products, "forecast")).toBeCloseTo(12, 5);
    expect(far.products[1].forecast / 12).toBeCloseTo(4 / 12, 1);
    expect(far.lastYear).toEqual({ night: morning + 10 - 364, sold: 42 });
  });

  test("has a track record without a miss", () => {
    const { trackRecord } = outlook();
    expect(trackRecord).toMatchObject({ error: expect.closeTo(0, 1), textbookError: 0 });
  });

  test("gives a group's excess to the dearer type", () => {
    const group = {
      product: "Twin",
      arrival: morning + 2,
      nights: 1,
      units: 20,
      bookedOn: morning - 1,
      isCancelled: false,
    };
    expect(outlook([group]).nights[0].products.map(({ left }) => left)).toEqual([0, 8]);
  });
});

test("settling stock keeps the house's total, and leaves nothing below 0", () => {
  const line = fc.record({ price: fc.integer({ min: 1, max: 4 }), left: fc.integer({ min: -20, max: 30 }) });
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 8 }), (lines) => {
      const settled = settleStock(lines);
      expect(total(settled, "left")).toBe(Math.max(0, total(lines, "left")));
      settled.forEach(({ left }, at) => expect(left >= 0 && left <= Math.max(0, lines[at].left)).toBe(true));
    }),
    { seed: 19 },
  );
});

test("an oversold type takes the next dearer units first, and cheaper ones last", () => {
  const leftAfter = (oversold: number) =>
    settleStock([5, -oversold, 3, 4].map((left, at) => ({ price: 100 + 20 * at, left }))).map(({ left }) => left);
  expect([leftAfter(4), leftAfter(9)]).toEqual([
    [5, 0, 0, 3],
    [3, 0, 0, 0],
  ]);
});

const replay = (hotel) => replayMornings(hotel, START + 430, START + 790, 45);

test("where nearly half cancel, the forecast beats last year's pickup, and is not biased", () => {
  const rows = replay(simulateHotel({ cancels: 0.45, meanLead: 70, overbooking: 1.5 }));
  expect(errorsOf(rows, "pickup").ratio).toBeLessThan(0.9);
  const sold = (by: string) => rows.reduce((sum, row) => sum + row[by].sold, 0);
  expect(Math.abs(sold("opq") / sold("actual") - 1)).toBeLessThan(0.03);
});

test.for([{ meanStay: 1 }, { meanStay: 3 }, { upgrades: false }])(
  "on nights that sell out, demand is forecast within 15%%: %o",
  (more) => {
    const hotel = simulateHotel({ load: 1.05, ...more });
    const { share, forecast, shown } = soldOutBias(hotel, replay(hotel));
    expect(share).toBeGreaterThan(0.25);
    expect(shown).toBeLessThan(0.8);
    expect(Math.abs(forecast - 1)).toBeLessThan(0.15);
  },
);

test.skipIf(!hasShared(RESORT_FILE))("a real resort's track record is what replaying it from outside gives", () => {
  const [bookings, last] = [resortBookings(), dayOf("2017-08-31")];
  const { trackRecord } = finish(outlookAt(sellerData(bookings, RESORT_ROOMS), last + 1, []));
  const { opq, textbook } = errorsOf(replayMornings({ bookings, rooms: RESORT_ROOMS }, last - 363, last, 28), "pickup");
  // Every fourth morning stands for all, to within a tenth.
  expect(Math.abs(trackRecord.error / opq - 1)).toBeLessThan(0.1);
  expect(Math.abs(trackRecord.textbookError / textbook - 1)).toBeLessThan(0.1);
});
