import { describe, expect, test } from "vitest";
import { column, row } from "../../support/built-functions";
import { bestInBand, logit, shoppersFor } from "../../support/by-hand";
import { paperCurve } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import { call, CARS, cells, hardMarket, refusal, report, table, value } from "./formulas";

const MARKET = { prices: CARS[0].flat() as number[], valuations: CARS[1].flat() as number[], scale: 20 };
const ALL = [0, 1, 2, 3, 4];
const near = (amounts: number[], digits = 9) => amounts.map((amount) => expect.closeTo(amount, digits));
const plan = (...options: unknown[]) => report("PLAN", ...CARS, null, 20, "decide", "pool", ...options);

describe("DEMAND", () => {
  test.each([
    [[169, 199, 309], [30, 12.5, 2], 0.2, 0.7],
    [[14.99, 14.99], [420, 18], 0.05, 0.03],
    [[42], [95], 0.9, 0.99],
  ])("at the prices %j gives valuations, the scale and the shoppers", async (prices, forecast, lost, recapture) => {
    const { valuations, scale, shoppers } = shoppersFor(prices, forecast, lost, recapture);
    const expected = near([...valuations, scale, shoppers]);
    expect(await call("DEMAND", column(...prices), column(...forecast), lost, recapture)).toEqual(column(...expected));
    expect(await cells("DEMAND", row(...prices), row(...forecast), `${100 * lost}%`, recapture)).toEqual(expected);
  });

  test.each([0, null])("takes a forecast of %j as a very small share", async (none) => {
    const [first, second, scale] = await cells("DEMAND", column(50, 80), column(70, none), 0.2, 0.7);
    const shares = await cells("SHARES", column(50, 80), column(first, second), null, null, scale);
    expect(shares.slice(0, 2)).toEqual(near([0.7, 0], 5));
  });

  test.each([
    [[column(5, 3), 20, 0.7], /^sales_lost: .*For 20%, enter 20% or 0\.2\./],
    [[column(5, 3), 0.2, 1], /^recapture: 100% is not allowed/],
    [[column(5, 3), null, 0.7], /^sales_lost: /],
    [[column(5, 3), 0.2, 1e-300], /^recapture: .*below the limit/],
    [[column(5, 3), 0.2, 0], /^recapture: /],
    [[column(5, -3), 0.2, 0.7], /^forecast, row 2: /],
    [[column(5, 3, 1), 0.2, 0.7], /^forecast: /],
  ])("refuses %j", async (written, message) => {
    expect(await refusal("DEMAND", column(50, 80), ...written)).toMatch(message);
  });
});

describe("the seller's limits give the plan of enumeration", () => {
  const costs = [10, 11, 12, 20, 25];
  test.each<[string, unknown[], object]>([
    ["no limit", ["min_discount", "none", "max_discount", "none"], {}],
    ["max_discount", ["max_discount", "30%"], { most: 0.3 }],
    ["min_discount", ["min_discount", 0.65], { least: 0.65 }],
    ["must_pool", ["must_pool", column(0, 1, 0, 0, 0)], { must: [1] }],
    ["a Pool column as it is", ["pool", column("yes", "must", "yes", "no", "yes")], { must: [1], barred: [3] }],
    ["commission", ["commission", 0.15], { commission: 0.15 }],
    ["salvage", ["costs", column(...costs), "salvage", column(null, null, null, 0, 2)], { costs: [10, 11, 12, 0, 2] }],
    [
      "all of them in a block, with released rules",
      [
        Object.entries({ min_discount: 0.1, max_discount: 0.45, commission: "5%", min_pool: 3, min_gain: 0.001 }),
        ...["must_pool", column(0, 0, 1, 0, 0), "costs", column(...costs)],
      ],
      { least: 0.1, most: 0.45, commission: 0.05, minPool: 3, must: [2], costs },
    ],
  ])("%s", async (_, options, limits) => {
    const best = bestInBand(MARKET, limits);
    expect(await plan(...options)).toMatchObject({
      "Opaque price": expect.closeTo(best.price, 2),
      Profit: expect.closeTo(best.profit, 6),
      "Proven best": true,
    });
    const flags = ALL.map((car) => Number(best.pool.includes(car)));
    expect(await cells("POOL", ...CARS, null, 20, ...options)).toEqual(flags);
  });

  test("min_gain closes an opaque product that gains less, and says so", async () => {
    const gain = bestInBand(MARKET, {}).profit / paperCurve(MARKET, ALL, [])(null) - 1;
    expect((await plan("min_gain", gain - 0.001))["Products in pool"]).toBe(2);
    expect(await plan("min_gain", gain + 0.001)).toMatchObject({
      Verdict: expect.stringContaining("short of your least gain"),
      "Opaque price": "none",
      Uplift: 0,
    });
  });

  test("commission is a cost, and leaves revenue as it is", async () => {
    const earns = (name: string) => value(name, ...CARS, null, 40, 20, "commission", 0.25);
    expect(await earns("REVENUE")).toBeCloseTo(paperCurve(MARKET, ALL, ALL)(40), 8);
    expect(await earns("PROFIT")).toBeCloseTo(paperCurve({ ...MARKET, opaqueCost: 10 }, ALL, ALL)(40), 8);
  });
});

test.each([null, 5])("flexible shoppers of scale %j keep today's sales, and take the opaque product", async (own) => {
  const shares = await cells("SHARES", ...CARS, null, null, 20, "flexible", 0.3, "flexible_scale", own);
  const odds = MARKET.prices.map((price, car) => Math.exp((MARKET.valuations[car] - price) / 20));
  const total = odds.reduce((sum, each) => sum + each);
  expect(shares.slice(0, 5)).toEqual(near(odds.map((each) => each / (1 + total))));

  const weight = (0.3 * odds[0]) / total;
  const sold = odds.map((each, car) => (car === 0 ? 0.7 * each : each));
  const picky = shoppersFor(MARKET.prices, sold, 0.5, total / (1 + total), 20);
  const buying = 1 / (1 + Math.exp((60 - 74) / (own ?? 20) - logit(total / (1 + total))));
  const revenue = weight * buying * 60 + (1 - weight) * paperCurve({ ...MARKET, ...picky }, ALL, ALL)(60);
  const options = ["flexible", "30%", "flexible_scale", own];
  expect(await value("REVENUE", ...CARS, null, 60, 20, ...options)).toBeCloseTo(revenue, 8);
});

describe("stock", () => {
  const stock = (...units: unknown[]) => ["capacity", column(...units), "shoppers", 200];
  const costs = ["costs", column(10, 11, 12, 20, 35)];

  test("bounds revenue unless it is only checked, and upgrades keep a sold-out product on sale", async () => {
    // Of two shoppers, each wants the first product with a chance of a half, and nobody wants the second.
    const revenue = (...options: unknown[]) =>
      value(
        "REVENUE",
        column(10, 50),
        column(10, 0),
        null,
        null,
        1,
        "capacity",
        column(1, 9),
        "shoppers",
        2,
        ...options,
      );
    expect(await revenue("stock", "check")).toBeCloseTo(5, 9);
    expect(await revenue()).toBe(await revenue("stock", "plan"));
    expectClose(await revenue("stock", "plan"), (10 * 0.75) / 2, { relative: 0.01 });
    expectClose(await revenue("stock", "plan", "upgrades", true), 5, { relative: 0.01 });
  });

  test("that is ample changes nothing, at unequal costs too", async () => {
    const { profit, price } = bestInBand(MARKET, { costs: [10, 11, 12, 20, 35] });
    for (const use of ["check", "plan"]) {
      const found = await plan(...stock(500, 500, 500, 500, 500), ...costs, "stock", use);
      expect(found).toMatchObject({
        Profit: expect.closeTo(200 * profit, 4),
        "Opaque price": expect.closeTo(price, 2),
      });
      expect(found.Verdict).not.toContain("sell out");
    }
    const cases = await table(
      "SENSITIVITY",
      ...CARS,
      null,
      45,
      20,
      ...stock(500, 500, 500, 500, 500),
      ...costs,
      "stock",
      "check",
    );
    expect(Object.values(cases["Limited stock"]).slice(1)).toEqual(
      near(Object.values(cases["As given"]).slice(1) as number[], 6),
    );
  });

  test("a pool of cars that are gone is never a Go ahead, and is not planned", async () => {
    const gone = stock(200, 200, 200, 0, 0);
    expect(await plan(...gone, "stock", "check")).toMatchObject({
      Verdict: expect.stringMatching(/^Test first/),
      Warnings: expect.stringContaining('set stock to "plan"'),
    });
    expect((await cells("POOL", ...CARS, null, 20, ...gone)).slice(3)).toEqual([0, 0]);
  });

  test("every strategy and case stays within it", async () => {
    const options = [...stock(2, 2, 2, 1, 1), "stock", "plan"];
    const most = 2 * (74 + 75 + 80) + 2 * 127;
    const strategies = await table("COMPARE", ...CARS, null, 20, ...options);
    const cases = await call("SENSITIVITY", ...CARS, null, 60, 20, ...options);
    expect(strategies.Today.Revenue).toBeGreaterThan(0.9 * most);
    const amounts = [strategies.Today.Revenue, strategies["Best pool"].Revenue, ...cases.slice(1).map(([, it]) => it)];
    expect(Math.max(...amounts)).toBeLessThanOrEqual(most * (1 + 1e-9));
  });
});

test.each([
  [["stock", "yes"], /^stock: 'yes' is not one of the choices\. Use check or plan\./],
  [["stock", "plan", "capacity", column(1, 1, 1, 1, 1)], /^shoppers: .*needs the number of shoppers/],
  [["min_discount", -0.1], /^min_discount: -0\.1 is not allowed/],
  [["max_discount", 30], /^max_discount: .*For 30%, enter 30% or 0\.3\./],
  [["min_discount", 0.4, "max_discount", 0.2], /^m(in|ax)_discount: /],
  [["must_pool", column(1, 0)], /^must_pool: /],
  [["must_pool", column(1, 0, 0, 0, 0), "pool", column(0, 1, 1, 1, 1)], /^must_pool: .*keeps it out/],
  [["commission", 1], /^commission: 100% is not allowed/],
  [["upgrades", "perhaps"], /^upgrades: 'perhaps'/],
  [["salvage", column(1, -1, 1, 1, 1)], /^salvage, row 2: /],
  [["flexible", 1], /^flexible: 100% is not allowed/],
  [["flexible_scale", -2], /^flexible_scale: -2 is not allowed/],
  [["min_gain", "some"], /^min_gain: 'some' is not a number/],
  [["sales_lost", 1], /^sales_lost: 100% is not allowed/],
  [["recapture", 70], /^recapture: .*enter 70% or 0\.7/],
])("PLAN refuses %j", async (options, message) => {
  expect(await refusal("PLAN", ...CARS, null, 20, "decide", "pool", ...options)).toMatch(message);
});

test.each([
  [["min_pool", 6], "the pool must have at least 6 products, and only 5 may be in it"],
  [["floor", 2500], "the lowest opaque price of 2,500.00 is above 127.00"],
  [["pool", column(0, 0, 0, 0, 0)], "no product may be in the pool"],
  [["step", 1000, "max_discount", 0.3], "no price in your steps"],
])("the verdict names the rule %j that leaves no plan", async (options, words) => {
  expect((await plan(...options)).Verdict).toContain(`No plan within your rules: ${words}`);
});

test("either takes the better of both questions", async () => {
  expect((await plan("decide", "either", "min_pool", 2)).Profit).toBeCloseTo(bestInBand(MARKET, {}).profit, 6);
});

test("the work limit ends every search of COMPARE", async () => {
  expect(await table("COMPARE", ...hardMarket(400), null, 1, "k", 200, "effort", 0.01)).toHaveProperty("Best pool");
});

describe("just above the limit of the exact method", () => {
  const prices = Array.from({ length: 1001 }, (_, at) => 100 + (at % 7));
  const valuations = prices.map((_, at) => (at < 2 ? 70 : -40 - (at % 5)));
  const [market, ranges] = [{ prices, valuations, scale: 20 }, [column(...prices), column(...valuations)]];
  const curve = paperCurve(market, [...prices.keys()], [0, 1]);

  test("no opaque product is exact", async () => {
    expect(await report("SUMMARY", ...ranges, null, null, 20)).toMatchObject({
      Revenue: expect.closeTo(curve(null), 9),
      Uplift: 0,
    });
  });

  test("a pool of two gets nearly all of its gain", async () => {
    const options = ["pool", column(...prices.map((_, at) => at < 2))];
    const price = await value("OPTRHO", ...ranges, null, 20, ...options);
    const best = Math.max(...Array.from({ length: 101 }, (_, tried) => curve(tried)));
    expect(best).toBeGreaterThan(curve(null));
    expect(curve(price) - curve(null)).toBeGreaterThan(0.99 * (best - curve(null)));
    expectClose(await value("REVENUE", ...ranges, null, price, 20, ...options), curve(price), { relative: 1e-4 });
  });
});

describe("PRICES", () => {
  test("with no limits and no opaque product is the one price of UNIFORMPRICE", async () => {
    const uniform = await value("UNIFORMPRICE", CARS[1], null, 20);
    expect(await cells("PRICES", ...CARS, null, 20, "search", "traditional")).toEqual(
      near(
        ALL.map(() => uniform),
        5,
      ),
    );
  });

  test("keeps a locked price and the steps, and COMPARE then has its two strategies", async () => {
    const lock = column(74, null, null, null, null);
    const options = ["max_price_change", 0.1, "price_step", 0.05, "min_prices", lock, "max_prices", lock];
    // These cars are all priced far above the scale plus the profit, so each free price goes down as far as the order lets it.
    expect(await cells("PRICES", ...CARS, null, 20, ...options, "search", "traditional")).toEqual(
      near([74, 75, 76, 114.3, 114.3]),
    );
    const rows = await call("COMPARE", ...CARS, null, 20, ...options);
    expect(rows.slice(-2).map(([name]) => name)).toEqual(["Best prices", "Best prices with opaque"]);
    expect(rows.at(-1)[1]).toBeGreaterThanOrEqual(rows.at(-2)[1]);
  });
});

test("valuations with a column for each type give the weighted revenue", async () => {
  const types = [MARKET, { ...MARKET, valuations: MARKET.valuations.map((valuation) => valuation + 40), scale: 35 }];
  const valuations = ALL.map((at) => types.map((type) => type.valuations[at]));
  const revenue = await value(
    "REVENUE",
    CARS[0],
    valuations,
    null,
    60,
    null,
    "weights",
    row(300, 100),
    "scales",
    row(20, 35),
  );
  expect(revenue).toBeCloseTo(0.75 * paperCurve(types[0], ALL, ALL)(60) + 0.25 * paperCurve(types[1], ALL, ALL)(60), 7);
});

test("RISK and PLAN give the range that the two values of k leave, where nothing else is in doubt", async () => {
  const certain = ["scale_range", 1, "recapture_range", 1, "forecast_range", 1, "shoppers", 100];
  const best = await plan(...certain);
  const flags = await cells("POOL", ...CARS, null, 20);
  const pool = ALL.filter((at) => flags[at]);
  const gains = [1, 2]
    .map((k) => 100 * paperCurve({ ...MARKET, k }, ALL, pool)(best["Opaque price"]) - best.Today)
    .sort((a, b) => a - b);
  const [low, high] = near(gains, 5);
  const expected = {
    "Chance of gain": gains.filter((gain) => gain > 0).length / 2,
    "Uplift low": low,
    "Uplift high": high,
  };
  expect(best).toMatchObject(expected);
  expect(await report("RISK", ...CARS, null, best["Opaque price"], 20, "pool", column(...flags), ...certain)).toEqual({
    ...expected,
    "Matters most": expect.any(String),
  });
});
