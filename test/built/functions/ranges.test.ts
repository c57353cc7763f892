import { describe, expect, test } from "vitest";
import { column, errorCell, row } from "../../support/built-functions";
import { call, cells, PAPER, refusal, registered, value } from "./formulas";

const [PRICES, VALUATIONS] = PAPER;
const RHO = 1.80089;
const expectAllThree = (revenue: number) => expect(revenue).toBeCloseTo(1.13354, 5);
const expectLastTwo = async (...market: unknown[]) =>
  expect(await value("REVENUE", ...market, 1.99057)).toBeCloseTo(1.14581, 5);
const formatted = (basicValue: number) => ({ type: "FormattedNumber", basicValue, numberFormat: "$0.00" });

describe("what Excel may pass", () => {
  const revenue = async (...passed: unknown[]) => (await registered.get("REVENUE")?.(...passed))?.[0][0];

  test.each([[null], [undefined], [[]], [[null]], [[[null]]], [[[[null]]]], [[[""]]], [[[[0]]]]])(
    "%j is no options",
    async (options) => {
      expectAllThree(await revenue(PRICES, VALUATIONS, null, [[RHO]], null, options, {}));
    },
  );

  test.each([[undefined], [[]], [[null]], [[[null]]], [[[[null]]]], [[[""]]], [""]])(
    "%j is an omitted argument",
    async (skipped) => {
      expectAllThree(await revenue(PRICES, VALUATIONS, skipped, RHO, skipped));
      expect(await revenue(3, 3, skipped, skipped, skipped)).toBeCloseTo(1.5, 12);
    },
  );

  test("a single value may be bare or a matrix", async () => {
    expect(await revenue(3, 2, true, 2, 1, ["k", 2])).toBeCloseTo(1, 9);
    expect(await revenue([[3]], [[2]], [[true]], [[2]], [[1]], [[["k"]], [[2]]])).toBeCloseTo(1, 9);
  });

  test("numbers may be formatted, or kept as text", async () => {
    expectAllThree(
      await value(
        "REVENUE",
        column(formatted(7.8), "$3.50", " 3.1\u00a0"),
        column("1,2", "2", "1,80"),
        null,
        formatted(RHO),
        formatted(1),
      ),
    );
  });
});

describe("direction", () => {
  test("results take that of the first range", async () => {
    const shares = await cells("SHARES", PRICES, VALUATIONS, null, RHO);
    expect(await call("SHARES", row(...PRICES.flat()), VALUATIONS, null, RHO)).toEqual(row(...shares));
    expect(await call("SHARES", PRICES, row(...VALUATIONS.flat()), null, RHO)).toEqual(column(...shares));
    expect(await call("SHARES", 3, 3)).toEqual(column(0.5, 0, 0.5));
  });
});

describe.each([null, "", 0])("rows that are passed over, with %j for a blank", (blank) => {
  const market = [column("Price", 7.8, blank, 3.5, 3.1, blank), column("Valuation", 1.2, blank, 2, 1.8, blank)];

  test("they get an empty text, so that results stay beside their rows", async () => {
    const [first, second, third, ...rest] = await cells("SHARES", ...PAPER, null, RHO);
    expect(await cells("SHARES", ...market, null, RHO)).toEqual(["", first, "", second, third, "", ...rest]);
  });

  test("other ranges may hold anything there", async () => {
    await expectLastTwo(...market, column("Include", blank, "see note", 1, 1, errorCell()));
    const costs = column("Cost", blank, "n/a", blank, blank, -1);
    expectAllThree(
      await value("PROFIT", ...market, null, RHO, 1, "costs", costs, "pool", column("Pool", 1, 7, 1, 1, blank)),
    );
  });

  test("a whole column is no burden, and its empty rows count toward no limit", async () => {
    const whole = market.map((range) => Array.from({ length: 1_048_576 }, (_, at) => range[at] ?? [blank]));
    expectAllThree(await value("REVENUE", ...whole, null, RHO));
    expect((await call("ASSORTMENT", ...whole)).slice(0, 7)).toEqual(column("", 0, "", 1, 1, "", ""));
  });
});

describe("flags", () => {
  test.each([
    [1, 0],
    [true, false],
    ["TRUE", "false"],
    ["Yes", "NO"],
    ["y", "N"],
    ["X", null],
    ["1", ""],
  ])("%j is yes and %j is no", (yes, no) => expectLastTwo(...PAPER, column(no, yes, yes)));

  test.each(["call us", null, -5, errorCell()])("a product that is not included may hold %j", async (junk) => {
    const market = [column(3.5, junk, 3.1), column(2, "tbd", 1.8), column(1, 0, 1)];
    await expectLastTwo(...market);
    expect((await cells("SHARES", ...market, 2, 1, "costs", column(0, junk, 0), "pool", column(1, junk, 1)))[1]).toBe(
      0,
    );
  });
});

test.each([
  [[column(1, 2, 3, "call us"), column(1, 2, 3, 4)], "prices, row 4: 'call us' is not a number. Enter a number."],
  [[row(1, "call us"), row(1, 2)], "prices, column 2: 'call us' is not a number."],
  [[column("Price", 1), column(2, 2)], "prices, row 1: 'Price' is not a number."],
  [[column(1, "Price"), column(2, "Valuation")], "prices, row 2: 'Price' is not a number."],
  [[column(1, null), column(2, 2)], "prices, row 2: The cell is blank."],
  [[column(1, 2), column(2, "")], "valuations, row 2: The cell is blank."],
  [[column(1, -2), column(-2, -2)], "prices, row 2: -2 is negative."],
  [[column(1, true), column(2, 2)], "prices, row 2: 'TRUE' is not a number."],
  [[column(1, 1e16), column(2, 2)], "prices, row 2: 10000000000000000 is beyond the limit"],
  [[column(1, "1,234"), column(2, 2)], "prices, row 2: '1,234' could be 1234 or 1.234"],
  [[column(errorCell(), 1), column(errorCell(), 2)], "prices, row 1: The cell holds the error #N/A."],
  [[column("#REF!", 1), column("#REF!", 2)], "prices, row 1: The cell holds the error #REF!."],
  [[column(1, 0), column(2, errorCell("#DIV/0!"))], "valuations, row 2: The cell holds the error #DIV/0!."],
  [[column(1, "x".repeat(5000)), column(2, 2)], "prices, row 2: 'xxx"],
  [[column(null, 0), column(0, "")], "prices: There are no products"],
  [
    [
      [
        [1, 2],
        [3, 4],
      ],
      column(1, 2),
    ],
    "prices: The range is 2 rows by 2 columns. Give one column or one row.",
  ],
  [[PRICES, column(1, 2)], "valuations: Its length is 2, but the length of prices is 3."],
  [[...PAPER, column(1, 1)], "include: Its length is 2"],
  [[...PAPER, 3], "include: Its length is 1, but the length of prices is 3. To include all products, leave it empty"],
  [
    [...PAPER, 1],
    "include: Its length is 1, but the length of prices is 3. For a spilled result, add # to its first cell, as in K2#. To include all products, leave it empty",
  ],
  [[...PAPER, null, 3, 1, "opaque_cost", "10%"], "opaque_cost: '10%' is a percentage, where money should be."],
  [[...PAPER, column(1, 2, 1)], "include, row 2: '2' is neither yes nor no."],
  [[...PAPER, column(1, errorCell(), 1)], "include, row 2: The cell holds the error"],
  [[...PAPER, null, -1], "rho: -1 is negative."],
  [[...PAPER, null, errorCell()], "rho: The cell holds the error"],
  [
    [
      ...PAPER,
      null,
      [
        [1, 2],
        [3, "soon"],
      ],
    ],
    "rho, row 2, column 2: 'soon' is not a number.",
  ],
  [[...PAPER, null, 1, 0], "scale: 0 is not allowed here. Enter a number above 0."],
  [[...PAPER, null, 1, errorCell()], "scale: The cell holds the error"],
  [[...PAPER, null, 1, 1, "costs", column(0, -1, 0)], "costs, row 2: -1 is negative."],
  [[...PAPER, null, 1, 1, "costs", column(0, errorCell(), 0)], "costs, row 2: The cell holds the error"],
  [[...PAPER, null, 1, 1, "costs", 5], "costs: Its length is 1"],
])("bad input %# is refused with its place", async (written, start) => {
  expect((await refusal("REVENUE", ...written)).slice(0, start.length)).toBe(start);
});
