import { expect, test } from "vitest";
import { finish } from "../../../src/engine/numerics/work";
import { trackRecordOf } from "../../../src/engine/outlook/track-record";
import { listOf } from "../../support/markets";

test("a track record gives the mean misses, and the factor that holds nine nights in ten", () => {
  // Of every 20 nights, five pick up 37, the next 77 and the rest 17. The forecast rests on four of the rest.
  const pickupOn = (night: number) => (night % 20 < 5 ? 37 : night % 20 === 5 ? 77 : 17);
  const books: any = {
    complete: new Set(listOf(1100, (night) => night)),
    pace: (night: number) => ({ onTheBooks: 0, kept: 0, pickup: pickupOn(night), demand: pickupOn(night) }),
  };
  const matcher: any = {
    likeNights: () => ({ lastYear: [], recent: [10, 11, 12, 13].map((night) => ({ night, weight: 1 })) }),
    isSpecial: () => false,
  };
  expect(finish(trackRecordOf(books, matcher, 1000))).toEqual({
    mornings: 52,
    error: expect.closeTo((5 * 20 + 60) / 20, 9),
    // 364 nights before is four earlier among the 20.
    textbookError: expect.closeTo((4 * 20 + 40 + 3 * 20 + 60) / 20, 9),
    pickup: expect.closeTo(25, 9),
    // Three units are added to both sides.
    range: expect.closeTo(40 / 20, 9),
  });
});
