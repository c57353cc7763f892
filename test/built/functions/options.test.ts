import { describe, expect, test } from "vitest";
import { column, errorCell } from "../../support/built-functions";
import { call, CARS, refusal, value } from "./formulas";

const revenue = (...options: unknown[]) => value("REVENUE", ...CARS, null, 38.71, null, ...options);
const expectCars = (result: number) => expect(result).toBeCloseTo(25.511, 3);

const ALL_SETTINGS = [
  "opaque_cost",
  "k",
  "method",
  "exact_limit",
  "samples",
  "seed",
  "min_pool",
  "floor",
  "step",
  "ending",
  "max_products",
  "effort",
  "search",
  "decide",
  "shoppers",
  "buy_rate",
  "covariates",
  "costs",
  "pool",
  "must",
  "capacity",
  ..."stock min_discount max_discount must_pool commission upgrades salvage flexible flexible_scale".split(" "),
  ..."min_gain honest_pool opaque_name sales_lost recapture".split(" "),
];

test("pairs and blocks mix, names ignore case and spaces, and the last mention wins", async () => {
  expectCars(
    await revenue(
      "SCALE",
      5,
      [
        ["Scale ", 20],
        ["K", 3],
      ],
      "k",
      1,
    ),
  );
  expectCars(
    await revenue("k", "junk", "pool", column(1, 0, 0, 0, 0), [
      ["scale", 20],
      ["k", null],
      ["pool", "all"],
    ]),
  );
  expectCars(await revenue([["scale", 20]]));
});

test("the scale argument wins over the option", async () => {
  expectCars(await value("REVENUE", ...CARS, null, 38.71, 20, "scale", 5));
});

test("a block may have a header", async () => {
  expectCars(
    await revenue([
      ["Setting", "Value"],
      ["scale", 20],
    ]),
  );
});

describe.each([null, "", 0])("with %j for a blank", (blank) => {
  test("empty rows of a block and skipped arguments are passed over", async () => {
    expectCars(
      await revenue(
        [
          [blank, blank],
          ["scale", 20],
          [blank, blank],
        ],
        blank,
        blank,
        "k",
        1,
        blank,
      ),
    );
  });

  test.each(["REVENUE", "SHARES", "SUMMARY", "SENSITIVITY", "OPTRHO", "NRV", "ASSORTMENT", "POOL", "PLAN", "COMPARE"])(
    "%s takes every default from a block of names alone",
    async (name) => {
      const written = [...CARS, null, ...(/^(REV|S)/.test(name) ? [38.71] : []), 20];
      expect(
        await call(
          name,
          ...written,
          ALL_SETTINGS.map((option) => [option, blank]),
        ),
      ).toEqual(await call(name, ...written));
    },
  );
});

test.each([
  [
    "REVENUE",
    ["floor", "min_pool", "step", "must", "max_products", "effort", "search", "decide", "shoppers", "buy_rate"],
  ],
  ["SENSITIVITY", ["method", "exact_limit", "floor"]],
  ["OPTRHO", ["must", "max_products", "effort", "search", "decide", "shoppers"]],
  ["NRV", ["search", "decide", "capacity"]],
  ["ASSORTMENT", ["method", "samples", "decide"]],
  ["POOL", ["must", "max_products", "search", "decide", "method"]],
  ["COMPARE", ["search", "decide", "method"]],
])("%s passes over the options that are not for it", async (name, others) => {
  const written = [...CARS, null, ...(/^(REV|S)/.test(name) ? [38.71] : []), 20];
  expect(
    await call(
      name,
      ...written,
      others.map((option) => [option, errorCell()]),
    ),
  ).toEqual(await call(name, ...written));
});

test.each([
  [["sale", 20], `options: 'sale' is not the name of an option. Did you mean "scale"?`],
  [
    [
      [
        ["scale", 20],
        ["minpol", 2],
      ],
    ],
    `options, row 2: 'minpol' is not the name of an option. Did you mean "min_pool"?`,
  ],
  [["__proto__", 1], "options: '__proto__' is not the name of an option."],
  [[20], "options: '20' is not the name of an option. Give each option as a name and then its value"],
  [[errorCell(), 1], "options: The cell holds the error #N/A."],
  [["scale", 20, "k"], "k: This option has no value."],
  [
    [
      [
        ["scale", 20],
        [null, 2],
      ],
    ],
    "options, row 2: The value '2' has no name beside it.",
  ],
  [[column(1, 2, 3, 4, 5)], "options: A range of 5 rows by 1 column stands where the name of an option belongs."],
  [["k", column(1, 2)], "k: It takes one value here"],
  [["k", errorCell()], "k: The cell holds the error #N/A."],
  [["scale", 0], "scale: 0 is not allowed here."],
  [["method", "fast"], "method: 'fast' is not one of the choices. Use auto, exact or montecarlo."],
])("bad options %j are refused", async (options, start) => {
  expect((await refusal("REVENUE", ...CARS, null, 38.71, null, ...options)).slice(0, start.length)).toBe(start);
});

test.each([
  ["REVENUE", [...CARS, null, 38, "k", 2], "scale"],
  ["REVENUE", [...CARS, null, "k", 2], "rho"],
  ["PLAN", [...CARS, null, "k", 2], "scale"],
  ["PLAN", [...CARS, "k", 2], "include"],
  [
    "PLAN",
    [
      ...CARS,
      [
        ["k", 2],
        ["scale", 20],
      ],
    ],
    "include",
  ],
  ["UNIFORMPRICE", [CARS[1], null, "K", 2], "scale"],
])("%s shows the missing comma, case %#", async (name, written, place) => {
  expect(await refusal(name, ...written)).toMatch(
    new RegExp(`^${place}: 'k' is an option, so a comma is missing.*, , "k"`),
  );
});
