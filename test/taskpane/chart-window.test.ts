import { expect, test } from "vitest";
import { chartWindow } from "../../taskpane/result/price-chart";

const curveOf = (...profits: number[]) =>
  profits.map((profit, step) => ({ opaquePrice: 100 * step, revenue: profit, profit }));

test("a gain of a few percent fills a good part of the chart, though the curve starts far below", () => {
  const { profits, prices } = chartWindow(curveOf(20, 120, 195, 208, 203, 200), 200, 208);
  const [low, high] = profits.domain;
  expect([low <= 200, high >= 208, (208 - 200) / (high - low) >= 0.15]).toEqual([true, true, true]);
  expect([prices.domain[0] <= 200, prices.domain[1] >= 500]).toEqual([true, true]);
});

test.each([
  ["a plan above the whole curve", curveOf(10, 20, 25), 19, 28],
  ["a plan below today", curveOf(5, 9, 8), 30, 9],
  ["nothing earned at all", curveOf(0, 0), 0, 0],
  ["losses", curveOf(-9, -3, -4), -4, -3],
])("%s: today and the plan are in view", (_, curve, today, plan) => {
  const [low, high] = chartWindow(curve, today, plan).profits.domain;
  expect([low < high, low <= Math.min(today, plan), high >= Math.max(today, plan)]).toEqual([true, true, true]);
});
