import { describe, expect, test } from "vitest";
import hotelCsv from "../../../examples/hotel.csv?raw";
import { column, row } from "../../support/built-functions";
import { expectClose } from "../../support/expect-close";
import { call, CARS, cells, PAPER, refusal, report, table, value } from "./formulas";

const HOTEL_ROWS = hotelCsv
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(","));
const ROOMS = HOTEL_ROWS.map(([name]) => name);
const HOTEL = [1, 2].map((at) => HOTEL_ROWS.map((fields) => [Number(fields[at])]));
const EXAMPLE_4_8 = [column(25, 5.5, 3), column(2, 2, 2)];

describe("OPTRHO", () => {
  test("finds the paper's prices", async () => {
    expect(await call("OPTRHO", ...PAPER)).toBeCloseTo(1.80089, 4);
    expect(await call("OPTRHO", ...PAPER, column(0, 1, 1))).toBeCloseTo(1.99057, 4);
    expect(await call("OPTRHO", column(1000, 1000), column(1, 1))).toBeCloseTo(1.12187, 4);
  });

  test("gives the ceiling where no discount pays, and 'none' where that breaks a rule", async () => {
    const example = [column(3, 4, 9), column(6, 5, 3), null, 1];
    expect(await call("OPTRHO", ...example)).toBe(3);
    expect(await call("OPTRHO", ...example, "floor", 3.5)).toBe("none");
    expect(await call("OPTRHO", ...example, "min_pool", 4)).toBe("none");
  });

  test("its 'none' feeds rho", async () => {
    const none = await call("OPTRHO", ...CARS, null, 20, "pool", column(0, 0, 0, 0, 0));
    expect(none).toBe("none");
    expect(await value("REVENUE", ...CARS, null, none, 20)).toBeCloseTo(24.847, 3);
  });

  test("keeps to a floor, a step and an ending", async () => {
    expect(await call("OPTRHO", ...CARS, null, 20, "floor", 45)).toBe(45);
    expect(await call("OPTRHO", ...CARS, null, 20, "step", 10, "ending", 9)).toBe(39);
  });
});

describe("flags", () => {
  test("NRV falls short of ASSORTMENT on example 4.8", async () => {
    expect(await call("NRV", ...EXAMPLE_4_8)).toEqual(column(1, 1, 1));
    expect(await call("ASSORTMENT", ...EXAMPLE_4_8)).toEqual(column(0, 1, 1));
    expect(await call("ASSORTMENT", ...EXAMPLE_4_8, null, 1, "search", "nrv")).toEqual(column(1, 1, 1));
  });

  test("they stand beside their rows, and feed include as they are", async () => {
    const market = [row("Price", 7.8, null, 3.5, 3.1, 1), row("Valuation", 1.2, null, 2, 1.8, 9)];
    const best = await call("ASSORTMENT", ...market, row("Include", 1, null, 1, 1, 0));
    expect(best).toEqual(row("", 0, "", 1, 1, 0));
    expect(await value("REVENUE", ...market, best, await call("OPTRHO", ...market, best))).toBeCloseTo(1.14581, 5);
  });

  test("ASSORTMENT keeps must and max_products", async () => {
    expect(await cells("ASSORTMENT", ...PAPER, null, 1, "must", column("x", "", ""), "max_products", 1)).toEqual([
      1, 0, 0,
    ]);
  });

  test("POOL finds the hotel's two rooms, and feeds the option pool", async () => {
    const pool = await call("POOL", ...HOTEL, null, 67.33);
    expect(ROOMS.filter((_, at) => pool[at][0])).toEqual(["King Room 4", "Suite 2"]);
    const price = await call("OPTRHO", ...HOTEL, null, 67.33, "pool", pool);
    expect(price).toBeCloseTo(264.21, 2);
    expect(await value("REVENUE", ...HOTEL, null, price, 67.33, "pool", pool)).toBeCloseTo(209.7294, 4);
  });

  test("POOL is all 0 where no pool pays", async () => {
    expect(await cells("POOL", column(1, 1), column(1, 1))).toEqual([0, 0]);
  });
});

describe("rules that contradict each other are named", () => {
  test("must and max_products", async () => {
    const message = await refusal("PLAN", ...PAPER, null, 1, "must", column(1, 1, 0), "max_products", 1);
    expect(message).toMatch(/must.*max_products|max_products.*must/);
  });

  test("must and include, unless the search is for a pool", async () => {
    const written = [...PAPER, column(1, 0, 1), 1, "must", column(0, 1, 0)];
    expect(await refusal("ASSORTMENT", ...written)).toMatch(/^must, row 2: .*include/);
    expect((await report("PLAN", ...written, "decide", "pool"))["Products offered"]).toBe(2);
  });
});

test("PLAN has its rows in order", async () => {
  expect(await call("PLAN", ...HOTEL, null, 67.33, "decide", "pool", "shoppers", 10)).toEqual([
    ["Verdict", expect.stringMatching(/^Test first: .*264\.21.*\.$/)],
    ["Opaque price", expect.closeTo(264.21, 2)],
    ["Revenue", expect.closeTo(2097.294, 3)],
    ["Profit", expect.closeTo(2097.294, 3)],
    ["Today", expect.closeTo(2010.505, 3)],
    ["Best without opaque", expect.closeTo(2010.505, 3)],
    ["Uplift", expect.closeTo(86.789, 2)],
    ["Products offered", 10],
    ["Products in pool", 2],
    ["Proven best", true],
    ["Upper bound", expect.closeTo(2097.294, 2)],
    ["Warnings", expect.stringContaining("Repricing alone")],
    // Each of ten shoppers takes it with a chance of 0.188, and then three or fewer do so just under 90% of the time.
    ["Allotment", 4],
    // planning.test.ts has their values.
    ...["Chance of gain", "Uplift low", "Uplift high"].map((label) => [label, expect.any(Number)]),
  ]);
});

test("a search for a pool keeps everything on sale, whatever max_products says", async () => {
  const plan = await report("PLAN", ...HOTEL, null, 67.33, "decide", "pool", "max_products", 1);
  expect(plan).toMatchObject({ "Products offered": 10, "Products in pool": 2 });
});

test("PLAN says 'none' where an opaque product adds nothing", async () => {
  const plan = await report("PLAN", column(1, 1), column(1, 1), null, 1);
  expect(plan).toMatchObject({ "Opaque price": "none", "Products in pool": 0, Profit: expect.closeTo(2 / 3, 12) });
});

test("PLAN does not call a rule of thumb proven", async () => {
  const plan = await report("PLAN", ...EXAMPLE_4_8, null, 1, "search", "nrv");
  expect(plan).toMatchObject({ Profit: expect.closeTo(1.02996, 5), "Proven best": false });
  expect(plan["Upper bound"]).toBeGreaterThan(1.04885);
});

test("COMPARE sets the strategies side by side", async () => {
  const rows = await table("COMPARE", ...HOTEL, null, 67.33);
  expect(Object.keys(rows)).toEqual([
    "Today",
    "Opaque added",
    "Best pool",
    "Best assortment",
    "Best without opaque",
    "Best by repricing",
  ]);
  expect(Object.entries(rows["Best pool"])).toEqual([
    ["Strategy", "Best pool"],
    ["Profit", expect.closeTo(209.7294, 4)],
    ["Uplift", expect.closeTo(209.7294 - 201.0505, 3)],
    ["Revenue", expect.closeTo(209.7294, 4)],
    ["Opaque price", expect.closeTo(264.21, 2)],
    ["Products offered", 10],
    ["Products in pool", 2],
    ["Proven best", true],
  ]);
  expect(rows.Today).toMatchObject({ Profit: expect.closeTo(201.0505, 4), Uplift: 0, "Opaque price": "none" });
  expect(rows["Best assortment"]).toMatchObject({
    Profit: expect.closeTo(201.0532, 4),
    "Opaque price": expect.closeTo(238.29, 1),
  });
});

test.each([1e-4, 0.01, 100, 1e4, 1e6])("amounts times %d give the same plan", async (unit) => {
  const market = HOTEL.map((range) => range.map(([amount]) => [Number(amount) * unit]));
  const pool = await cells("POOL", ...market, null, 67.33 * unit);
  expect(ROOMS.filter((_, at) => pool[at])).toEqual(["King Room 4", "Suite 2"]);
  const plan = await report("PLAN", ...market, null, 67.33 * unit, "decide", "pool");
  expectClose(plan["Opaque price"] / unit, 264.21, { absolute: 0.005 });
  expectClose(plan.Profit / unit, 209.7294, { absolute: 5e-5 });
});

test("with nothing included, nothing is sold", async () => {
  const none = [...PAPER, column(0, 0, 0)];
  expect(await call("REVENUE", ...none, 2)).toEqual([[0]]);
  expect(await cells("SHARES", ...none, 2)).toEqual([0, 0, 0, 0, 1]);
  expect(await cells("SHARES", ...none, 2, 1, "method", "montecarlo")).toEqual([0, 0, 0, 0, 1]);
  expect(await call("OPTRHO", ...none)).toBe("none");
  for (const name of ["NRV", "ASSORTMENT", "POOL"]) expect(await cells(name, ...none)).toEqual([0, 0, 0]);
  for (const name of ["SUMMARY", "PLAN"]) expect((await report(name, ...none)).Profit).toBe(0);
  expect((await table("COMPARE", ...none))["Best by repricing"].Profit).toBe(0);
  expect(await refusal("UNIFORMPRICE", PAPER[1], none[2])).toMatch(/^include: No product/);
});
