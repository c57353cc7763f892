import fc from "fast-check";
import { expect, test } from "vitest";
import { leadsWithin, lengthsOf, staysBehind } from "../../../src/engine/season/stays";
import { staysAmong } from "../../../src/pricing/history-estimates";
import { sum } from "../../support/literal-season";

const inHouse = (stays: number[][]) =>
  stays.map((_, night) => sum(stays.slice(0, night + 1).map((own, arrival) => sum(own.slice(night - arrival)))));
const closeTo = (amounts: number[], digits: number) => amounts.map((amount) => expect.closeTo(amount, digits));

test("an average alone gives geometric lengths, and arrivals of F(t) − q·F(t − 1)", () => {
  const lengths = lengthsOf({ average: 2.5 });
  expect(lengths.slice(0, 3)).toEqual(closeTo([0.4, 0.24, 0.144], 4));
  const stays = staysBehind([50, 40, 60, 45], [1, 2, 3, 4], lengths);
  expect(stays.map(sum)).toEqual(closeTo([50, 10, 36, 9], 2));
});

test("a mix is kept where it has the average, and bent to any other", () => {
  expect(lengthsOf({ average: 3.4, mix: [6, 0, 0, 0, 0, 0, 4] }).slice(0, 7)).toEqual(
    closeTo([0.6, 0, 0, 0, 0, 0, 0.4], 6),
  );
  for (const average of [1.1, 3, 7, 12, 28]) {
    const lengths = lengthsOf({ average, mix: [0, 0, 0, 0, 0, 0, 1] });
    expect(sum(lengths.map((share, at) => share * (at + 1)))).toBeCloseTo(average, 5);
  }
});

test("a steady resort of week-long stays has a seventh of its guests arrive each day", () => {
  const days = [...Array(21).keys()];
  const stays = staysBehind(Array(21).fill(70), days, [0, 0, 0, 0, 0, 0, 1]);
  expect(stays.slice(1).map(sum)).toEqual(closeTo(Array(20).fill(10), 9));
});

test("where a night falls faster than guests leave, stays end early, so that its forecast holds", () => {
  // Arrivals of at least 0 alone would leave 75 in house on a night that is forecast at 40.
  expect(inHouse(staysBehind([100, 40, 40], [1, 2, 3], lengthsOf({ average: 4 })))).toEqual(closeTo([100, 40, 40], 9));
});

test("the stays add up to any forecast, and none crosses a missing day", () => {
  const nights = fc.array(fc.tuple(fc.nat(200), fc.constantFrom(1, 1, 1, 2)), { minLength: 1, maxLength: 50 });
  const mixes = fc.option(fc.array(fc.nat(9), { minLength: 1, maxLength: 28 }), { nil: undefined });
  fc.assert(
    fc.property(nights, fc.integer({ min: 10, max: 280 }), mixes, (given, tenths, mix) => {
      const nightly = given.map(([units]) => units);
      const days = given.map((_, at) => sum(given.slice(0, at + 1).map(([, gap]) => gap)));
      const stays = staysBehind(nightly, days, lengthsOf({ average: tenths / 10, mix }));
      expect(inHouse(stays)).toEqual(closeTo(nightly, 6));
      const crossing = stays.flatMap((own, at) =>
        own.filter((count, extra) => count !== 0 && days[at + extra] !== days[at] + extra),
      );
      expect([crossing, Math.min(...stays.flat()) >= 0]).toEqual([[], true]);
    }),
    { seed: 22, numRuns: 100 },
  );
});

test("nobody books before the first morning", () => {
  const pattern = { average: 2, daysAhead: 0, leads: [10, 20, 30, 40, 50, 60, 70, 80, 90] };
  expect([0.25, 0.5].map(leadsWithin(pattern, 1000))).toEqual([25, 50]);
  expect([0.25, 0.5].map(leadsWithin(pattern, 30))).toEqual([7.5, 15]);
});

test("a list gives its mix and its lead times, from the bookings that stood that morning", () => {
  const booking = { product: "King", units: 1, isCancelled: false, arrival: 50, bookedOn: 40 };
  const bookings = [
    { ...booking, nights: 1, units: 2 },
    { ...booking, nights: 3, bookedOn: 20 },
    { ...booking, nights: 60, arrival: 150 },
    { ...booking, nights: 0 },
    { ...booking, nights: 9, isCancelled: true, cancelledOn: 45 },
    { ...booking, nights: 9, bookedOn: 120, arrival: 130 },
  ];
  expect(staysAmong(bookings, 100)).toEqual({
    averageStay: 8.3,
    stayLengths: ["2", "0", "1", ...Array(24).fill("0"), "1"],
    leadTimes: [...Array(5).fill("10"), ...Array(4).fill("30")],
  });
});
