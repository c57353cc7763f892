import fc from "fast-check";
import { expect, test } from "vitest";
import { fitHistory } from "../../../src/engine/estimate/fit";
import type { History } from "../../../src/engine/estimate/choice-sets";
import { ModelError } from "../../../src/engine/model/model-error";
import { finish } from "../../../src/engine/numerics/work";
import { historyOf, purchasesOf, simulateRows, type Row } from "./histories";

const { rows } = simulateRows({ occasions: 400 });
const purchases = purchasesOf(rows);
const priced = (some: Row[], price: (row: Row) => number) =>
  some.map((row): Row => [row[0], row[1], price(row), row[3]]);
const withCovariate = (some: Row[], value: (row: Row, at: number) => number) =>
  historyOf(
    some.map((row, at): Row => [row[0], row[1], row[2], row[3], value(row, at)]),
    { covariates: ["Extra"] },
  );
const listPrice = (row: Row) => row[1].charCodeAt(0) + 0.1;
/** Occasions of two products each, of which the first is bought. */
const duels = (...pairs: [string, number, string, number][]) =>
  pairs.flatMap(([winner, price, loser, otherPrice], at): Row[] => [
    [`duel ${at}`, winner, price, 1],
    [`duel ${at}`, loser, otherPrice, 0],
  ]);

function faultOf(history: History, buyRate?: number) {
  try {
    finish(fitHistory(history, { buyRate }));
  } catch (error) {
    if (error instanceof ModelError) return error.fault;
    throw error;
  }
}

test.each<[string, History, string, RegExp?]>([
  ["no rows", historyOf([]), "noSales"],
  ["no sales", historyOf([[1, "A", 5, 0]]), "noSales"],
  ["fixed prices", historyOf(priced(rows, listPrice)), "pricesNeverVary"],
  ["fixed prices, purchases only", historyOf(priced(purchases, listPrice)), "pricesNeverVary"],
  [
    "prices that move as one",
    historyOf(priced(purchases, (row) => listPrice(row) + (+row[0] % 7) / 3)),
    "pricesMoveTogether",
  ],
  ["sales that rise with price", historyOf(priced(rows, (row) => 200 - row[2])), "salesRiseWithPrice"],
  [
    "sales that ignore price",
    historyOf(
      [
        [1, "A", 5, 3],
        [2, "A", 9, 3],
      ],
      { shoppers: () => 10 },
    ),
    "salesRiseWithPrice",
  ],
  ["a dearer product that always wins", historyOf(duels(["A", 9, "B", 5], ["B", 8, "A", 4])), "salesRiseWithPrice"],
  ["a cheaper product that always wins", historyOf(duels(["A", 5, "B", 9], ["B", 4, "A", 8])), "priceDecidesAll"],
  [
    "choices that price settles but for ties",
    historyOf(duels(["A", 5, "B", 5], ["B", 5, "A", 5], ["A", 4, "B", 5], ["B", 3, "A", 5])),
    "priceDecidesAll",
  ],
  ["a product never sold", historyOf([...rows, [3, "Attic", 80, 0]]), "neverSold", /'Attic'/],
  ["a product listed twice", historyOf([...rows, rows[0]]), "productTwice", /'A'/],
  [
    "more sales than shoppers",
    historyOf(
      [
        [1, "A", 5, 3],
        [2, "A", 9, 11],
      ],
      { shoppers: () => 10 },
    ),
    "moreSalesThanShoppers",
  ],
  [
    "purchases of one product",
    historyOf([
      [1, "A", 5, 3],
      [2, "A", 9, 2],
    ]),
    "oneProduct",
  ],
  [
    "two groups",
    historyOf([...purchases, ...duels(["X", 5, "Y", 6], ["Y", 5, "X", 6])]),
    "neverMeet",
    /'X' or 1 other/,
  ],
  ["bookings without the other offers", historyOf(purchases.filter((row) => row[3] > 0)), "neverMeet"],
  ["a product that always wins", historyOf([...purchases, ...duels(["X", 5, "A", 90])]), "alwaysWins", /'X'/],
  ["a product that nobody turns down", historyOf([...rows, ["x", "X", 5, 1]]), "alwaysWins", /'X'/],
  [
    "a product sold only when alone",
    historyOf([...purchases, ...duels(["A", 90, "X", 5]), ["alone", "X", 5, 1]]),
    "alwaysLoses",
    /'X'/,
  ],
  ["a constant covariate", withCovariate(rows, () => 3), "idleCovariate", /'Extra'/],
  ["a covariate that is fixed by the product", withCovariate(rows, listPrice), "idleCovariate"],
  ["a covariate that follows from the price", withCovariate(rows, (row) => 1.19 * row[2] + 3), "idleCovariate"],
  ["a covariate that is the choice", withCovariate(rows, (row) => row[3]), "covariateDecidesAll", /'Extra'/],
  ["a rare covariate that never sells", withCovariate(rows, (row, at) => +(at < 9 && !row[3])), "covariateDecidesAll"],
  ["201 products", historyOf(Array.from({ length: 201 }, (_, at): Row => [1, `P${at}`, 5, 1])), "limit", /200/],
  ["21 covariates", historyOf(rows, { covariates: Array.from({ length: 21 }, (_, at) => `C${at}`) }), "limit", /20/],
])("refuses %s", (_, history, code, words = /./) => {
  expect(faultOf(history, 0.3)).toMatchObject({ code, problem: expect.stringMatching(words) });
});

test("a covariate of the day is fitted where those who left are counted", () => {
  expect(faultOf(withCovariate(rows, (row) => +row[0] % 7))).toBeUndefined();
});

test("purchases alone need a buy rate between 0 and 1, even with a count of shoppers who all bought", () => {
  expect(faultOf(historyOf(purchases))).toMatchObject({ code: "buyRateNeeded", field: "buy_rate" });
  expect(faultOf(historyOf(purchases, { shoppers: () => 1 }))?.code).toBe("buyRateNeeded");
  for (const buyRate of [0, 1, 20]) expect(faultOf(historyOf(purchases), buyRate)?.code).toBe("buyRateOutOfRange");
});

test("a fault points at its row, and stays short whatever the name", () => {
  const fault = faultOf(historyOf([...rows, [3, "x".repeat(5000), 80, 0]]));
  expect(fault?.index).toBe(rows.length);
  expect(`${fault?.problem} ${fault?.cure}`.length).toBeLessThan(200);
});

test("any small history gives finite numbers or a refusal", () => {
  const amount = fc.oneof(fc.integer({ min: 0, max: 9 }), fc.constantFrom(0, 1e-9, 0.5, 1e15));
  const row = fc.tuple(fc.nat(5), fc.constantFrom("A", "B"), amount, fc.nat(3), fc.nat(2));
  const table = fc.uniqueArray(row, { selector: ([at, name]) => `${at}${name}`, minLength: 6, maxLength: 12 });
  let fits = 0;
  const property = fc.property(table, fc.boolean(), fc.boolean(), (some, counted, covariate) => {
    const history = historyOf(some, {
      shoppers: counted ? () => 6 : undefined,
      covariates: covariate ? ["Extra"] : [],
    });
    if (faultOf(history, 0.3)) return;
    fits++;
    JSON.stringify(finish(fitHistory(history, { buyRate: 0.3 })), (key, value) => {
      if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
      return value;
    });
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
  expect(fits).toBeGreaterThan(200);
});
