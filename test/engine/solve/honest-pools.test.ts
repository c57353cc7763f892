import { expect, test } from "vitest";
import { misleadingAmong } from "../../../src/engine/solve/honest-pools";

test("a pool is made honest by giving up the date that gains least for the deliveries it lacks", () => {
  // The second member must fill 5%. It has 8 of 210 orders, and 8 of 110 without either of the first two dates.
  const dates = [
    { units: [100, 0], gain: 900 },
    { units: [100, 0], gain: 50 },
    { units: [2, 8], gain: 10 },
  ];
  expect(misleadingAmong(dates, 1)).toEqual([dates[1]]);
  expect(misleadingAmong(dates.slice(1), 1)).toEqual([]);
});
