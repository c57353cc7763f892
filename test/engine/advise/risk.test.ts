import { expect, test } from "vitest";
import { chanceOfOpaque, chancesOf, mattersMost, totalRisk } from "../../../src/engine/advise/risk";
import { reportPlan } from "../../../src/engine/advise/plan-report";
import { finish } from "../../../src/engine/numerics/work";
import { shoppersFor } from "../../support/by-hand";
import { paperCurve } from "../../support/enumeration";
import { sellersStudy } from "../../support/sellers-study";
import { shopOfferOf } from "../shops";
import { shareOf, statedChances } from "./sellers";

const [PRICES, FORECAST] = [
  [100, 104, 108],
  [30, 30, 30],
];
const products = PRICES.map((price, row) => ({
  name: `P${row}`,
  label: `P${row}`,
  row,
  price,
  forecast: FORECAST[row],
}));
const plan = (settings) =>
  finish(
    reportPlan(
      sellersStudy({
        products,
        settings: { salesLost: 0.3, recapture: 0.5, minChance: 0, minGain: 0, ...settings },
      }),
    ),
  );
const CERTAIN = { salesLostRange: 1, recaptureRange: 1, forecastRange: 1 };

/** By the paper's sum. */
function gainAt({ offer }, salesLost: number, k: number) {
  const { shoppers, ...market } = shoppersFor(PRICES, FORECAST, salesLost, 0.5);
  const { pool, price } = shopOfferOf(offer);
  const today = PRICES.reduce((sum, each, at) => sum + each * FORECAST[at], 0);
  return shoppers * paperCurve({ ...market, prices: PRICES, k }, [0, 1, 2], pool)(price) - today;
}

test("stated chances are about how often plans gain, and Go ahead gains nine times in ten", () => {
  const cases = statedChances(24, 10, 12_000);
  // Two standard errors of 240 cases are 5 points.
  expect(Math.abs(shareOf(cases, ({ chance, gains }) => chance - Number(gains)))).toBeLessThan(0.05);
  expect(
    shareOf(
      cases.filter(({ isGoAhead }) => isGoAhead),
      ({ gains }) => gains,
    ),
  ).toBeGreaterThanOrEqual(0.9);
  expect(cases.every(({ chance, isGoAhead }) => chance >= (isGoAhead ? 0.9 : 0.5))).toBe(true);
});

test("with no doubt in the answers, only the two values of k are left", () => {
  const report = plan(CERTAIN);
  const [low, high] = [1, 2].map((k) => gainAt(report, 0.3, k)).sort((a, b) => a - b);
  expect(chancesOf(report.risk.gains)).toMatchObject({ low: expect.closeTo(low, 5), high: expect.closeTo(high, 5) });
});

test("the answer that matters most is named with the value at which the plan gains nothing", () => {
  const report = plan({ ...CERTAIN, salesLostRange: 3 });
  const { answer, breakEven } = mattersMost(report.risk);
  expect(answer).toBe("salesLost");
  expect(gainAt(report, breakEven - 0.01, 1)).toBeLessThan(0);
  expect(gainAt(report, breakEven + 0.01, 1)).toBeGreaterThan(0);
});

test("a range runs from the 10th percentile to the 90th, and a draw that breaks even is no gain", () => {
  const gains = Array.from({ length: 101 }, (_, at) => ((37 * at) % 101) - 30);
  expect(chancesOf(gains)).toEqual({ chance: 70 / 101, low: -20, high: 60 });
});

test("the chance of several opaque products goes by their total in each draw, without what list prices add", () => {
  const added = [
    [5, 5, -1, -1],
    [-6, 1, 2, 2],
  ];
  expect(chanceOfOpaque(added.map((own) => ({ added: own, gains: own.map((gain) => gain + 100) })))).toBe(0.75);
});

test("markets share their draws, so ten alike have ten times the range", () => {
  const { low, high } = chancesOf(plan({}).risk.gains);
  const total = totalRisk(Array.from({ length: 10 }, () => plan({}).risk));
  expect(chancesOf(total.gains)).toMatchObject({
    low: expect.closeTo(10 * low, 6),
    high: expect.closeTo(10 * high, 6),
  });
});

test("a plan under her least chance stays closed, and says so", () => {
  expect(plan({ salesLostRange: 5, minChance: 0.99 })).toMatchObject({
    offer: { opaque: null },
    verdict: { reason: "leastChance" },
  });
});
