import { expect, test } from "vitest";
import { AS_GIVEN, assumptionsAt, DOUBTS, drawsOf, drawsOn } from "../../../src/engine/estimate/doubts";
import { shoppersFor } from "../../support/by-hand";
import { correlation, covariance, mean } from "../../support/correlation";
import { listOf } from "../../support/markets";

const draws = drawsOf(200, 3);

test("each doubt is beyond either end of its range in one draw of twenty, whatever the others are", () => {
  const columns = DOUBTS.map((doubt) => draws.map((draw) => draw[doubt]));
  for (const [at, scores] of columns.entries()) {
    expect([-1, 1].map((side) => scores.filter((score) => side * score > 1.645).length)).toEqual([10, 10]);
    // Two standard errors of a plain shuffle.
    for (const other of columns.slice(0, at)) expect(Math.abs(correlation(scores, other))).toBeLessThan(0.14);
  }
});

test("dates share 22% of the doubt in their level, each with its whole range, and all of the other doubts", () => {
  const dates = listOf(60, (day) => drawsOn(20_820 + day, draws, 3));
  const levels = dates.map((own) => own.map(({ level }) => level));
  // Both means have a standard error of under 0.01.
  expect(mean(levels.map((own) => covariance(own, own)))).toBeCloseTo(1, 1);
  expect(mean(levels.slice(1).map((own, before) => correlation(own, levels[before])))).toBeCloseTo(0.22, 1);
  expect(dates[0]).toEqual(draws.map((draw) => ({ ...draw, level: expect.any(Number) })));
});

const [PRICES, UNITS] = [
  [100, 120, 150],
  [30, 20, 10],
];

// The odds of 20% are 1 to 4, and those of 60% are 3 to 2.
test.for([
  { doubt: "price", side: 1, salesLost: 1 / 3 },
  { doubt: "price", side: -1, salesLost: 1 / 9 },
  { doubt: "recapture", side: 1, recapture: 3 / 4 },
  { doubt: "level", side: 1, level: 1.2 },
  { doubt: "level", side: -1, level: 1 / 1.2 },
])("at an end of its range a draw has the shoppers of that answer: %j", (row) => {
  const { doubt, side, salesLost = 0.2, recapture = 0.6, level = 1 } = row;
  const forecast = { units: UNITS, recapture: 0.6, sensitivity: { salesLost: 0.2 } };
  const given = { ...shoppersFor(PRICES, UNITS, 0.2, 0.6), forecast };
  const { valuations, scale, shoppers } = shoppersFor(PRICES, UNITS, salesLost, recapture);
  expect(assumptionsAt(PRICES, given, { ...AS_GIVEN, [doubt]: side * 1.6448536 })).toMatchObject({
    valuations: valuations.map((valuation) => expect.closeTo(valuation, 6)),
    scale: expect.closeTo(scale, 6),
    shoppers: expect.closeTo(level * shoppers, 6),
  });
});
