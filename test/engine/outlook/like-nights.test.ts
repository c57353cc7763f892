import { expect, test } from "vitest";
import { dayOf, isoOf } from "../../../src/engine/numerics/days";
import { NightMatcher } from "../../../src/engine/outlook/like-nights";
import { listOf } from "../../support/markets";

/** All of 2025 and 2026 is in the books. */
function likeNights(night: string, morning: string, likeDates: [string, string][] = []) {
  const complete = new Set(listOf(730, (at) => dayOf("2025-01-01") + at));
  const matcher = new NightMatcher(complete, new Map(likeDates.map(([date, like]) => [dayOf(date), dayOf(like)])));
  const { lastYear, recent } = matcher.likeNights(dayOf(night), dayOf(morning));
  const datesOf = (nights: typeof recent) => nights.map((each) => isoOf(each.night));
  return { lastYear: datesOf(lastYear), recent: datesOf(recent), weights: lastYear.map(({ weight }) => weight) };
}

test("a Friday is like last year's five, the nearest most, and like the last eight that were over that morning", () => {
  const { lastYear, recent, weights } = likeNights("2026-06-19", "2026-06-05");
  expect(lastYear).toEqual(["06-20", "06-13", "06-27", "06-06", "07-04"].map((day) => `2025-${day}`));
  expect(weights).toEqual([1, 0.87, 0.87, 0.7569, 0.7569].map((weight) => expect.closeTo(weight, 9)));
  expect([recent.length, recent[0], recent[7]]).toEqual([8, "2026-05-29", "2026-04-10"]);
});

test("a night that was still to come that morning is no like night, though the books have it by now", () => {
  expect(likeNights("2026-06-19", "2025-06-20").lastYear).toEqual(["2025-06-13", "2025-06-06"]);
});

test("a holiday is like its own date, and teaches no other night", () => {
  expect(likeNights("2026-12-25", "2026-12-01")).toMatchObject({ lastYear: ["2025-12-25"], recent: [] });
  // The Thursdays after 18 December 2025 were Christmas Day and New Year's Day.
  expect(likeNights("2026-12-17", "2026-12-01").lastYear).toEqual(["2025-12-18", "2025-12-11", "2025-12-04"]);
});

test("so it is with a night that the seller has matched", () => {
  const easter: [string, string][] = [["2026-04-05", "2025-04-20"]];
  expect(likeNights("2026-04-05", "2026-03-01", easter)).toMatchObject({ lastYear: ["2025-04-20"], recent: [] });
  expect(likeNights("2026-04-19", "2026-03-01", easter).lastYear).toEqual(
    ["04-13", "04-27", "04-06", "05-04"].map((day) => `2025-${day}`),
  );
});
