import { describe, expect, test } from "vitest";
import { outlookOf, testDatesAmong } from "../../../src/engine/advise/pilot/design";
import { reviewOf } from "../../../src/engine/advise/pilot/review";
import { Random } from "../../../src/engine/numerics/random";
import { samplePosterior } from "../../../src/engine/numerics/sampler";
import { studentNinthDecile } from "../../../src/engine/numerics/statistics";
import { finish } from "../../../src/engine/numerics/work";
import { between, listOf, seeded } from "../../support/markets";
import { pilotOf, reviewedPilots, sellerOf, shareOf } from "./sellers";

test("the sampler finds a ridge a thousand times narrower than the prior", () => {
  // x + y is measured as 2 ± 0.001, which leaves x normal with a mean of 1 and a variance of 1/2.
  const fitAt = function* ([x, y]: readonly number[]) {
    yield { fraction: 0 };
    return { logLikelihood: -(((x + y - 2) / 0.001) ** 2) / 2 };
  };
  const points = finish(samplePosterior(fitAt, 2, { particles: 1000, moves: 3 }, new Random(1))).map(
    ({ point }) => point,
  );
  expect(Math.abs(shareOf(points, ([x]) => x) - 1)).toBeLessThan(0.15);
  expect(Math.abs(shareOf(points, ([x]) => (x - 1) ** 2) - 0.5)).toBeLessThan(0.15);
  expect(Math.max(...points.map(([x, y]) => Math.abs(x + y - 2)))).toBeLessThan(0.005);
});

test.each([
  [2, 1.886],
  [3, 1.638],
  [13, 1.35],
  [120, 1.289],
])("Student's t with %i degrees of freedom is as in the tables", (freedom, decile) => {
  expect(Math.abs(studentNinthDecile(freedom) / decile - 1)).toBeLessThan(0.002);
});

test.each([1, 2, 3])("four weeks are split evenly by weekday and by demand (seed %i)", (seed) => {
  const random = seeded(seed);
  const dates = listOf(28, (day) => ({
    kind: String(day % 7),
    demand: between(random, 60, 100) + 50 * Number(day % 7 > 4),
  }));
  const tests = testDatesAmong(dates);
  for (const weekday of "0123456")
    expect(dates.filter(({ kind }, at) => kind === weekday && tests[at])).toHaveLength(2);
  const [open, closed] = [true, false].map((side) =>
    shareOf(
      dates.filter((_, at) => tests[at] === side),
      ({ demand }) => demand,
    ),
  );
  expect(Math.abs(open / closed - 1)).toBeLessThan(0.01);
});

test.each([70, 700])(
  "after a pilot of %i bookings a date, the range mostly holds the truth, and calls are right",
  (bookings) => {
    const pilots = reviewedPilots(12, bookings, 8);
    // A true 80% gives fewer than 7 of 12 once in 50 runs. The benchmark has the close figures.
    expect(pilots.filter(({ holds }) => holds).length).toBeGreaterThanOrEqual(7);
    expect(pilots.filter(({ isWrong }) => isWrong).length).toBeLessThanOrEqual(1);
    expect(shareOf(pilots, ({ errors }) => errors[1])).toBeLessThan(shareOf(pilots, ({ errors }) => errors[0]));
  },
);

describe("a review", () => {
  const seller = listOf(10, (seed) => sellerOf(2 * seed + 1, 200)).find(({ report }) => report.offer.opaque);
  const { dates } = pilotOf(seller, 1, 8);
  const withSales = (change: (units: number, at: number) => number) =>
    dates.map((date) => ({ ...date, sold: date.sold.map(change) }));

  test("makes no call on sales that no draw explains", () => {
    const review = finish(reviewOf(withSales((units, at) => (at === 2 ? 0 : units))));
    expect(review).toMatchObject({ outcome: "keepRunning", doubt: { kind: "unexplained" } });
  });

  test("counts no gain beyond the allotment, where there is no other stock", () => {
    const unlimited = dates.map((date) => ({
      ...date,
      study: { ...date.study, catalog: { ...date.study.catalog, stock: undefined } },
    }));
    const stopped = unlimited.map((date) => ({
      ...date,
      allotment: 1,
      sold: date.sold.with(-1, Math.min(1, date.sold.at(-1))),
    }));
    const { low, high, openDates, doubt } = finish(reviewOf(stopped));
    // Sales that stopped at the allotment are no sign that nobody wants it.
    expect(doubt?.kind).not.toBe("unwanted");
    // One order a date can neither add nor cost more than the dearest product's price.
    const most = openDates * Math.max(...dates[0].offer.prices);
    expect(Math.max(high, -low)).toBeLessThan(most);
  });

  test("compares open and closed dates by their revenue over its forecast", () => {
    const revenueOf = (isOpen: boolean) =>
      shareOf(
        dates.filter(({ offer }) => Boolean(offer.opaque) === isOpen),
        ({ sold, offer }) =>
          sold.reduce((sum, units, at) => sum + units * (offer.prices[at] ?? offer.opaque?.price ?? 0), 0),
      );
    // All dates have one forecast, so it cancels.
    const { plain } = finish(reviewOf(dates));
    expect(plain.uplift).toBeCloseTo(4 * (revenueOf(true) - revenueOf(false)), 6);
    expect(plain.high - plain.uplift).toBeCloseTo(plain.uplift - plain.low, 6);
  });
});

test("a pilot with a handful of sales is said to settle little", () => {
  const seller = listOf(40, (seed) => sellerOf(seed, 12)).find(({ report }) => report.offer.opaque);
  expect(finish(outlookOf(pilotOf(seller, 1, 4).dates)).settled).toBeLessThan(0.2);
});
