import { expect, test } from "vitest";
import { marketNamed } from "../../../src/pricing/market-key";
import { idleRules } from "../../../taskpane/state/idle-rules";

const nights = (prices: number[]) =>
  [20_822, 20_823].map((date) => ({
    ...marketNamed({ date }),
    settings: {},
    products: prices.map((price, row) => ({ name: `${row}`, label: row, row, price, forecast: 5, capacity: 9 })),
  }));

test.each([
  ["a hotel", [100, 130, 130], 1, []],
  ["a hotel with stays", [100, 130, 130], 3, ["samePool", "effort"]],
  ["colours at one price", [9, 9, 9, 9], 1, ["undercut"]],
  ["two products", [40, 60], 1, ["undercut", "decide", "samePool"]],
])("the rules that cannot matter for %s", (_, prices, averageStay, idle) => {
  expect(idleRules(nights(prices), { averageStay })).toEqual(idle);
});
