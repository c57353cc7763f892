// A made-up hotel that sells a Standard at 100 and a Deluxe at 170, and both for 10 more on every third night.
import { expect, test } from "vitest";
import { finish } from "../../../src/engine/numerics/work";
import { BookedRates } from "../../../src/engine/outlook/booked-rates";

const stay = (product: number, rate: number, bookedOn: number, more = {}): any => ({
  product,
  booking: { rate, bookedOn, nights: 1, isCancelled: false, rateCode: "BAR", ...more },
});

/** The rates of night 1, whose newest bookings are these. */
function ratesAfter(...newest: unknown[]) {
  const usual = (night: number) =>
    [100, 170].flatMap((base, product) => {
      const rate = base + (night % 3 === 0 ? 10 : 0);
      return [...[1, 2, 3, 4].map((day) => stay(product, rate, day)), stay(product, 0.9 * rate, 0, { rateCode: "CO" })];
    });
  const stays = new Map<number, any[]>(Array.from({ length: 30 }, (_, night) => [night, usual(night)]));
  stays.get(1).push(...newest);
  return finish(BookedRates.of(stays, 2)).on(1);
}

test("two bookings running at a new rate set it, unless their rate code always pays less", () => {
  const twice = (rateCode: string) => [8, 9].map((day) => stay(1, 153, day, { rateCode }));
  expect(ratesAfter(...twice("BAR"))).toEqual([100, 153]);
  expect(ratesAfter(...twice("CO"))).toEqual([100, 170]);
});

test("the mean rate of a longer stay is not taken for one that is on sale", () => {
  expect(ratesAfter(stay(1, 173.33, 9, { nights: 3 }))).toEqual([100, 170]);
  expect(ratesAfter(stay(1, 173, 9))).toEqual([100, 173]);
});
