import { describe, expect, test } from "vitest";
import { blocksOf } from "../../../src/engine/advise/pilot/comparison";
import { prospectsOf, testDatesAmong } from "../../../src/engine/advise/pilot/design";
import { studentScore } from "../../../src/engine/numerics/statistics";
import { finish } from "../../../src/engine/numerics/work";
import { between, listOf, seeded } from "../../support/markets";
import { sellersStudy } from "../../support/sellers-study";
import { openSellers, pilotOf, reviewedPilots, reviewOfDates, shareOf, soldDate } from "./sellers";

test.each([
  [0.9, 2, 1.886],
  [0.9, 13, 1.35],
  [0.95, 2, 2.92],
  [0.95, 6, 1.943],
  [0.95, 120, 1.658],
])("Student's t at %f with %i degrees of freedom is as in the tables", (chance, freedom, score) => {
  expect(Math.abs(studentScore(chance, freedom) / score - 1)).toBeLessThan(0.005);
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

test.each([
  ["whole weeks", "ooooooo--------------ooooooo", ["o7", "-7", "-7", "o7"]],
  ["a week with two closed nights", "ooo--oo-------", ["o7", "-7"]],
  ["weekends alone, which no stay fits", "ooooo--ooooo--", ["o6", "o6"]],
  ["a long weekend", "-------ooo-------", ["-7", "-7"]],
])("with stays the blocks of %s are as they should be", (_, pattern, blocks) => {
  const dates = [...pattern].map((mark, day) => ({ day, isOpen: mark === "o" }));
  expect(blocksOf(dates, true).map(({ isOpen, dates: own }) => (isOpen ? "o" : "-") + own.length)).toEqual(blocks);
});

// The benchmark has the close figures. These limits fail a right review about once in 50 runs.
describe.each([70, 700])("of pilots of %i bookings a date", (bookings) => {
  test.each(["pool", "all"] as const)(
    "hardly any has worked where no guest is new, and they left: %s",
    (switchFrom) => {
      const pilots = reviewedPilots(4, bookings, 16, { switchFrom }, 5);
      expect(pilots.filter(({ outcome }) => outcome === "worked").length).toBeLessThanOrEqual(2);
      expect(pilots.filter(({ holds }) => holds).length).toBeGreaterThanOrEqual(13);
    },
  );

  test("most have worked where the gain is three standard errors", () => {
    const pilots = reviewedPilots(4, bookings, 16, { switchFrom: "pool", errors: 3 }, 4);
    expect(pilots.filter(({ outcome }) => outcome === "worked").length).toBeGreaterThanOrEqual(11);
    // The range agrees with the verdict.
    expect(pilots.map(({ low }) => low > 0)).toEqual(pilots.map(({ outcome }) => outcome === "worked"));
  });

  test("the range mostly holds the truth where shoppers expect the pool's average", () => {
    const pilots = reviewedPilots(10, bookings, 8, { expectsAverage: true });
    expect(pilots.filter(({ holds }) => holds).length).toBeGreaterThanOrEqual(6);
  });
});

describe("five rooms, whose opaque buyers all come from dearer ones", () => {
  const [prices, usual] = [
    [100, 115, 130, 150, 190],
    [60, 50, 36, 21, 7],
  ];
  const products = prices.map((price, row) => ({ name: `${row}`, label: row, row, price, forecast: usual[row] }));
  const study = sellersStudy({ products, settings: { salesLost: 0.2, recapture: 0.7 } });
  const closed = { prices, offered: prices.map(() => true), opaque: null };
  const open = { ...closed, opaque: { pool: [false, false, true, true, true], price: 117 } };
  const LEVELS = [1, 0.97, 1.04, 1.02, 0.96, 1.03, 1, 0.98];
  const pilot = (whenOpen: number[], times = 1) =>
    LEVELS.map((level, at) =>
      soldDate(
        study,
        at % 2 ? open : closed,
        (at % 2 ? whenOpen : [...usual, 0]).map((units) => Math.round(times * level * units)),
      ),
    );
  const SWITCHED = [58, 46, 25, 4, 4, 42];

  test("have not worked, and the range allows for what was measured", () => {
    const dates = pilot(SWITCHED);
    const { outcome, plain, low, high, behind, updated } = reviewOfDates(dates);
    const revenueOf = (isOpen: boolean) =>
      shareOf(
        dates.filter((date) => date.isOpen === isOpen),
        ({ profit }) => profit,
      );
    // All periods have one forecast, so it cancels.
    expect(plain.uplift).toBeCloseTo(4 * (revenueOf(true) - revenueOf(false)), 6);
    expect(plain.uplift).toBeLessThan(0);
    expect([outcome, behind]).toEqual(["keepRunning", "money"]);
    expect([low < plain.uplift, plain.uplift < high]).toEqual([true, true]);
    // So many opaque sales would otherwise raise the next plan's promise.
    expect(updated).toEqual([]);
  });

  test("break even at the discount over the pool's lowest price", () => {
    expect(reviewOfDates(pilot(SWITCHED)).breakEvenShare).toBeCloseTo(13 / 130, 12);
  });

  test("name the total, where all sales are far above the forecast", () => {
    expect(reviewOfDates(pilot(SWITCHED, 3))).toMatchObject({ outcome: "keepRunning", doubt: "total", updated: [] });
  });

  test("have not worked where the open periods earn more than the offer can have added", () => {
    expect(reviewOfDates(pilot([80, 66, 48, 28, 9, 8]))).toMatchObject({ outcome: "keepRunning", doubt: "tooGood" });
  });

  test("are not saved by a quiet gauge, where buyers left every room alike", () => {
    // By the rooms outside the pool these periods were a quarter quieter, and the opaque sales would all look new.
    expect(reviewOfDates(pilot([45, 37, 27, 16, 5, 44])).outcome).not.toBe("worked");
  });
});

test("a pilot is as likely to be settled as its design says", () => {
  const found = [...openSellers(4, 200)].map(({ seller, seed }) => {
    const { study, report } = seller;
    const dates = listOf(16, (day) => ({
      study,
      offer: day % 2 ? report.offer : { ...report.offer, opaque: null },
      isTest: day % 2 === 1,
      gain: report.uplift,
      gains: report.risk.gains,
    }));
    const outcomes = listOf(6, (at) => reviewOfDates(pilotOf(seller, seed + 100 * at, 16).dates).outcome);
    return [
      finish(prospectsOf({ dates, seasons: [] })).settled,
      shareOf(outcomes, (outcome) => outcome !== "keepRunning"),
    ];
  });
  // Two standard errors of 24 pilots.
  expect(Math.abs(shareOf(found, ([stated, real]) => stated - real))).toBeLessThan(0.2);
});
