// Reviews of a made-up list, whose true gain is known booking by booking.
import { describe, expect, test } from "vitest";
import { asStyled } from "../../src/cells/layout";
import { JobClient } from "../../src/jobs/job-client";
import { marketNamed } from "../../src/pricing/market-key";
import { entriesFor, type RecordedOffer } from "../../src/pricing/pilot/offer-record";
import { planPilot } from "../../src/pricing/pilot/plan-pilot";
import { statementLines } from "../../src/pricing/pilot/statement";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { lengthOf, pilotPlanWords } from "../../src/pricing/wording/pilot-words";
import { isOnTrack, reviewWords } from "../../src/pricing/wording/review-words";
import { readRecord, recordEdits, recordLayout } from "../../src/sheets/record-sheet";
import { valuesIn } from "../../src/sheets/row-checks";
import { statementLayout } from "../../src/sheets/statement-sheet";
import { listOf } from "../support/markets";
import { marketsOf, stayHotel } from "../support/stay-hotels";
import { FIRST, iso, NOTICE, OPAQUE_RATE, RATES, reviewed, trialHotel } from "../support/trial-hotel";

const offer = (night: number, more: Partial<RecordedOffer> = {}): RecordedOffer => ({
  ...marketNamed({ date: FIRST + night }),
  from: FIRST - NOTICE,
  price: OPAQUE_RATE,
  listPrice: 135,
  allotment: 30,
  pool: ["Superior", "Deluxe"],
  promised: { units: 10, gain: 50 },
  ...more,
});
const CLOSED = { price: null, listPrice: null, allotment: null, pool: [], promised: { units: 0, gain: 0 } };

describe("from the list alone", () => {
  test("the money is counted, against the lowest rate of the types that were given", async () => {
    const hotel = trialHotel();
    const { units } = hotel.truth;
    const review = await reviewed(hotel, { commission: 0.1 });
    const discount = RATES[1] - OPAQUE_RATE;
    expect(review.counted).toMatchObject({ units, revenue: OPAQUE_RATE * units, discount: discount * units });
    expect(review.breakEvenShare).toBeCloseTo((discount + 11) / RATES[1], 12);
    expect(review.blocks).toEqual({ open: 4, closed: 4, areWeeks: true });
    expect(review.promised).toBeUndefined();
    expect(reviewWords(review).sentence).toMatch(
      /^The opaque product sold [\d,]+ room nights for [\d,]+ .* 24% of them/,
    );
  });

  test("an offer that brings many new guests has worked, and one that brings none has not", async () => {
    const [good, idle] = [1.5, 0].map((added) => trialHotel({ weeks: 12, added }));
    const review = await reviewed(good);
    expect(review.outcome).toBe("worked");
    expect(Math.abs(review.uplift - good.truth.gain)).toBeLessThan(review.high - review.low);
    expect((await reviewed(idle)).outcome).not.toBe("worked");
  });

  test("a quiet night without an opaque sale is not taken for a closed one", async () => {
    const hotel = trialHotel({ meanStay: 1, size: 30, switching: [0, 0.07, 0.07], isOpen: () => true });
    const { dates, blocks } = await reviewed(hotel);
    expect(dates.filter(({ opaque }) => opaque.units === 0).length).toBeGreaterThan(10);
    expect(blocks.closed).toBeLessThan(6);
  });

  test("the forecast knows nothing of what was booked after the offer opened", async () => {
    const record = listOf(56, (night) => offer(night));
    const hotel = trialHotel();
    const group = `G1,${iso(FIRST - NOTICE)},${iso(FIRST + 3)},9,Standard,BAR,100`;
    const busier = { ...hotel, files: { ...hotel.files, "list.csv": `${hotel.files["list.csv"]}\n${group}` } };
    const [one, other] = [await reviewed(hotel, {}, record), await reviewed(busier, {}, record)];
    expect(other.total).toEqual({ forecast: one.total.forecast, sold: one.total.sold + 9 });
  });

  test("a month with no opaque sales is a statement", async () => {
    const review = await reviewed({ ...trialHotel({ weeks: 1 }), dates: {} as never });
    expect([review.dates[0].name, review.dates.length, isOnTrack(review)]).toEqual(["2026-12-01", 31, null]);
    expect(
      statementLayout(review)
        .rows.flat()
        .map((cell) => asStyled(cell).value),
    ).toContainEqual(expect.stringContaining("sold nothing from Tue 1 Dec 2026 to Thu 31 Dec 2026"));
  });

  test("nights that are not over are still to come, and a list without booking dates is still counted", async () => {
    const hotel = trialHotel({ weeks: 2, isOpen: () => true });
    expect(await reviewed(hotel, { asOf: iso(FIRST + 10) })).toMatchObject({ pending: 4, dates: { length: 10 } });
    const undated = hotel.files["list.csv"].replace(/^([^,]*),[^,]*/gm, "$1");
    const review = await reviewed({ ...hotel, files: { ...hotel.files, "list.csv": undated } });
    expect([review.counted.units, review.plain]).toEqual([hotel.truth.units, undefined]);
  });
});

describe("with a record", () => {
  test("the promise and the list price are the record's, week by week", async () => {
    const hotel = trialHotel({ weeks: 2, isOpen: () => true });
    const record = listOf(14, (night) => [
      offer(night),
      offer(night, { from: FIRST + 99, promised: { units: 1, gain: 1 } }),
    ]).flat();
    const review = await reviewed(hotel, {}, record);
    expect(review.counted.discount).toBe(25 * hotel.truth.units);
    expect(statementLines(review).map(({ promisedUnits, promisedGain }) => [promisedUnits, promisedGain])).toEqual([
      [70, 350],
      [70, 350],
      [140, 700],
    ]);
    const { rows, charts, printsOnOnePage } = statementLayout(review);
    const { row, column } = charts[0].data;
    expect([printsOnOnePage, valuesIn(rows[row]).slice(column, column + 3)]).toEqual([
      true,
      ["Week", "Sold", "Promised"],
    ]);
  });

  test("a promise that was replaced counts for the bookings that came before", async () => {
    const hotel = trialHotel({ weeks: 1, isOpen: () => true });
    const record = [offer(3), offer(3, { from: FIRST - 5, allotment: 2, promised: { units: 2, gain: 9 } })];
    const booked = hotel.bookedFor(iso(FIRST + 3)).filter((day) => day >= iso(FIRST - NOTICE));
    const early = booked.filter((day) => day < iso(FIRST - 5)).length / booked.length;
    const oneNight = { ...hotel, dates: { firstDate: iso(FIRST + 3), lastDate: iso(FIRST + 3) } };
    expect((await reviewed(oneNight, {}, record)).promised).toMatchObject({
      units: expect.closeTo(10 * early + 2),
      gain: expect.closeTo(50 * early + 9),
    });
  });

  test("an offer that sells far less than was promised is behind", async () => {
    const record = listOf(14, (night) => offer(night, { promised: { units: 40, gain: 200 } }));
    const review = await reviewed(trialHotel({ weeks: 2, isOpen: () => true }), {}, record);
    expect([isOnTrack(review), reviewWords(review).sentence]).toEqual([
      false,
      expect.stringMatching(/Behind: .* 560 were promised.* weeks/),
    ]);
  });

  test("a pilot whose control weeks were left open compares nothing", async () => {
    const record = listOf(28, (night) =>
      offer(night, night < 14 ? { group: "Test" } : { ...CLOSED, group: "Control" }),
    );
    const review = await reviewed(trialHotel({ weeks: 4, isOpen: () => true }), {}, record);
    expect(reviewWords(review).facts).toContainEqual({
      term: "Open against closed",
      text: "Not compared: the closed weeks sold it too.",
    });
  });

  test("the record names the rate code, and without it nothing is said to have failed", async () => {
    const hotel = trialHotel({ weeks: 2, isOpen: () => true });
    const saver = {
      ...hotel,
      files: { ...hotel.files, "list.csv": hotel.files["list.csv"].replaceAll("ROH", "SAVER") },
    };
    const [named, unnamed] = ["SAVER", undefined].map((rateCode) => listOf(14, (night) => offer(night, { rateCode })));
    expect((await reviewed(saver, {}, named)).counted.units).toBe(hotel.truth.units);
    const review = await reviewed(saver, {}, unnamed);
    expect([review.outcome, reviewWords(review).verdict]).toEqual([
      "keepRunning",
      expect.stringMatching(/^No verdict: No booking/),
    ]);
  });

  test("a pilot that has just ended is reviewed unless other dates are asked for", async () => {
    const record = listOf(28, (night) => offer(night, { group: "Test" }));
    const { dates } = await reviewed({ ...trialHotel({ weeks: 6 }), dates: {} as never }, {}, record);
    expect([dates[0].name, dates.length]).toEqual([iso(FIRST), 28]);
  });

  test("only changes are entered, and a morning's last plan replaces its earlier ones", () => {
    const record = [offer(0), offer(1), offer(2, { from: FIRST })];
    const today = [offer(0), offer(1, CLOSED), offer(2, { price: 99 }), offer(3, CLOSED), offer(4)].map((each) => ({
      ...each,
      from: FIRST,
    }));
    expect([...entriesFor(record, today)]).toEqual([
      [3, today[1]],
      [2, today[2]],
      [4, today[4]],
    ]);
    expect(entriesFor(record, [offer(5)]).size).toBe(0);
  });

  test("its sheet reads back whole, and grows below a row of the user's own", () => {
    const record = [
      offer(0, { pool: ["King, sea view", "Twin"], group: "Test" }),
      offer(1, { ...CLOSED, group: "Control" }),
    ];
    const grid = { origin: { row: 0, column: 0 }, rows: [...recordLayout(record).rows.map(valuesIn), ["Total"]] };
    expect(readRecord(grid)).toEqual(record);
    expect(readRecord({ ...grid, rows: [["Our record"], [], ...grid.rows] })).toEqual(record);
    expect(new Set(recordEdits(grid, [offer(2)]).map(({ row }) => row))).toEqual(new Set([4]));
    expect(() => readRecord({ ...grid, rows: grid.rows.with(1, grid.rows[1].with(1, "soon")) })).toThrow(/B2.*no date/);
  });
});

test("with stays a pilot is made of whole weeks, promises less than the plan, and says how long it would take", async () => {
  const jobs = new JobClient();
  const settings = { salesLost: 0.2, recapture: 0.7, averageStay: 3 };
  const run = await planRun(resolveRun({ markets: marketsOf(stayHotel(2, { nights: 31 })), settings }), {
    jobs,
    locate: (fault) => fault,
  });
  const pilot = await planPilot(run, undefined, { jobs });
  const marks = pilot.days.map(({ isTest }) => (isTest ? "T" : "C")).join("");
  expect(marks).toMatch(/^(T{7}C{7}|C{7}T{7}){2}$/);
  // About a third of the nights of three-night stays belong to stays that cross a week's end.
  const planned = pilot.days.reduce((sum, { isTest, view }) => sum + (isTest ? view.report.opaque.units : 0), 0);
  expect(pilot.prospects.promises.reduce((sum, { units }) => sum + units, 0)).toBeLessThan(0.9 * planned);
  expect(pilotPlanWords(pilot).sentence).toMatch(
    /^Pilot: open in 2 weeks and closed in 2 like them. It can settle little.* weeks/,
  );
});

test("the time that it takes to tell goes by the calendar", () => {
  const [daily, weekly] = [1, 7].map((gap) => listOf(8, (at) => marketNamed({ date: FIRST + gap * at })));
  expect([daily, weekly].map((dates) => lengthOf(28, dates, "date").count)).toEqual([4, 28]);
});
