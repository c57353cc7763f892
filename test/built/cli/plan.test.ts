import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { readGrids } from "../../../src/files/read-file";
import { PlanView } from "../../../src/pricing/plan-view";
import { HOTEL as HOTEL_INPUTS } from "../../support/undercutting-hotel";
import { optimize } from "../../../taskpane/state/commands";
import { bestInBand, shoppersFor } from "../../support/by-hand";
import { expectClose } from "../../support/expect-close";
import { openPane } from "../../support/pane-session";
import { CARS, HEADER, purchases, WEEK, withSettings } from "../../support/pane-tables";
import { hasShared, readShared } from "../../support/shared-data";
import { beside } from "../../support/sheets";
import { HOTEL } from "./tables";
import { workplace } from "./workplace";

// All tables here but the hotel are made up.

const ANSWERS = "--sales-lost 20% --recapture 70% --average-stay 1";
/** Enumeration knows neither of these rules. */
const ANY_PRICE = "--undercut yes --step none";
const csv = (rows) => rows.map((cells) => cells.join()).join("\n");
const records = (text: string) =>
  Papa.parse<any>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const sum = (amounts: any[]) => amounts.reduce((total, amount) => total + amount, 0);
const opq = (words: string, table: string) => workplace().opq(words, table);

async function json(words: string, table: string) {
  const { status, stdout, stderr } = await opq(`${words} - --json`, table);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
const planOf = async (flags: string, table: string) => (await json(`plan ${flags}`, table)).markets[0];

describe("without stock, the plan is that of enumeration", () => {
  test("the hotel stays within 30% off unless that limit is lifted", async () => {
    const [prices, valuations] = ["price", "valuation"].map((key) => HOTEL_INPUTS.products.map((room) => room[key]));
    // Its other rooms are barred only to keep the enumeration short.
    const best = bestInBand({ prices, valuations, scale: 67.33 }, { least: 0.05, most: 0.3, barred: [1, 2, 4] });
    expect(await planOf(`--scale 67.33 ${ANY_PRICE}`, HOTEL)).toMatchObject({
      pool: ["King Room 3", "Suite 2"],
      opaquePrice: expect.closeTo(best.price, 2),
      profit: expect.closeTo(best.profit, 6),
      provenBest: true,
    });
    expect((await planOf(`--scale 67.33 --max-discount none ${ANY_PRICE}`, HOTEL)).opaquePrice).toBeCloseTo(264.21, 2);
    // Closing rooms adds next to nothing, so the pool is still the answer.
    expect((await planOf(`--scale 67.33 --decide assortment ${ANY_PRICE}`, HOTEL)).profit).toBeCloseTo(best.profit, 6);
  });

  const prices = CARS.map(([, price]) => price);
  const forecast = [100, 90, 70, 25, 15];
  const rows = CARS.map(([name, price], car) => [name, price, forecast[car], car === 1 ? "must" : "yes"]);
  const table = [["Product", "Price", "Forecast", "Pool"], ...rows];
  const settings = { sales_lost: "40%", recapture: 0.3, min_discount: 0.1, max_discount: "25%", commission: 0.02 };
  const flags = Object.entries(settings).map(([name, value]) => `--${name} ${value}`);

  test.each([
    ["plan with flags", `plan ${flags.join(" ")}`, table],
    ["plan with a block", "plan", withSettings(settings, table)],
    ["plan with a flag over a block", "plan --commission 2%", withSettings({ ...settings, commission: 0.5 }, table)],
    ["optimize with flags", `optimize --decide pool ${flags.join(" ")}`, table],
  ])("%s", async (_, words, given) => {
    const { shoppers, ...market } = shoppersFor(prices, forecast, 0.4, 0.3);
    const best = bestInBand(market, { least: 0.1, most: 0.25, commission: 0.02, must: [1] });
    expect((await json(`${words} ${ANY_PRICE}`, csv(given))).markets[0]).toMatchObject({
      pool: best.pool.map((car) => CARS[car][0]),
      opaquePrice: expect.closeTo(best.price, 2),
      profit: expect.closeTo(shoppers * best.profit, 3),
      today: expect.closeTo(sum(forecast.map((units, car) => units * prices[car])), 6),
    });
  });
});

describe("a week with stock", () => {
  test("has the promised keys, and figures that add up within the stock", async () => {
    const { markets, ...rest } = await json(`plan ${ANSWERS} --upgrades no`, csv(WEEK));
    const [{ today, profit, opaquePrice, pool, opaqueUnits, filledFrom, products, allotment }] = markets;
    const lowest = Math.min(...WEEK.filter(([name]) => pool.includes(name)).map(([, price]) => Number(price)));
    const { chanceOfGain, upliftLow, upliftHigh } = markets[0];
    expect(rest).toEqual({
      failed: [],
      notes: [],
      total: {
        verdict: markets[0].verdict,
        breakEvenShare: markets[0].breakEvenShare,
        today,
        profit,
        uplift: profit - today,
        headlineUplift: profit - today,
        chanceOfGain,
        upliftLow,
        upliftHigh,
      },
    });
    expect([upliftLow < profit - today, profit - today < upliftHigh, chanceOfGain > 0.5]).toEqual([true, true, true]);
    expect(markets[0]).toMatchObject({
      market: null,
      status: "Open",
      provenBest: false,
      upperBound: null,
      uplift: profit - today,
      addedByOpaque: expect.closeTo(profit - today, 6),
      discount: expect.closeTo(1 - opaquePrice / lowest, 9),
      prices: { Mini: 40, Compact: 48, Estate: 60, Van: 80 },
    });
    expect(Object.keys(filledFrom).sort()).toEqual(pool.toSorted());
    expect(sum(Object.values(filledFrom))).toBeCloseTo(opaqueUnits, 6);
    expect(allotment).toSatisfy((units) => Number.isInteger(units) && units > opaqueUnits && units < 2 * opaqueUnits);

    let earned = opaquePrice * opaqueUnits;
    WEEK.slice(1).forEach(([name, price, , stock, cost]: any, at) => {
      const { units, left } = products[at];
      expect(left).toBeGreaterThanOrEqual(0);
      expectClose(units + (filledFrom[name] ?? 0) + left, stock, { relative: 0.005 }, name);
      earned += units * price - (units + (filledFrom[name] ?? 0)) * cost;
    });
    expectClose(profit, earned, { relative: 0.005 });
  });

  test("is told as text", async () => {
    const { stdout, stderr } = await opq(`plan - ${ANSWERS}`, csv(WEEK));
    expect(stderr).toBe("");
    for (const line of [
      /^(Go ahead|Test first): an opaque product at [\d.]+ \(\d+% off\) from .*Van/,
      /^Status +Open\. /m,
      /^Allotment +\d+ units, as a safety stop/m,
      /^Filled from +.*Van \d+%/m,
      /^Product +Stock +Opaque orders filled +Left today +Left with plan +Upgrades in /m,
      /^Money and units are for the whole period\./m,
    ])
      expect(stdout).toMatch(line);
    expect(stdout).not.toMatch(/proven best/i);
  });

  test.each([
    [{}],
    [{ flexible: "30%", flexible_scale: 4, upgrades: "yes", commission: "5%", min_gain: 0, step: 1 }],
    [{ stock: "check", decide: "assortment", max_discount: "none" }],
  ])("gets the pane's plan with %j", async (more) => {
    const settings = { sales_lost: 0.2, recapture: 0.7, ...more };
    const pane = await openPane({ name: "Week", rows: withSettings(settings, WEEK) });
    await optimize(pane.session);
    const view = new PlanView(pane.plan().products, pane.plan().advice);
    const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
    expect(await planOf(flags.join(" "), csv(WEEK))).toMatchObject({
      advice: view.verdict,
      warnings: view.warnings,
      opaquePrice: view.opaquePrice,
      profit: view.report.profit,
      allotment: view.report.opaque.allotment,
    });
  });

  test("earns more today with --upgrades, which needs no value", async () => {
    const [without, upgraded] = await Promise.all(
      [`--upgrades no ${ANSWERS}`, `--upgrades ${ANSWERS}`].map((it) => planOf(it, csv(WEEK))),
    );
    expect(upgraded.products[3].leftToday).toBeLessThan(without.products[3].leftToday);
    expect(upgraded.today).toBeGreaterThan(without.today);
  });
});

describe("many dates", () => {
  const dated = (date: string, change = (cells) => cells) => WEEK.slice(1).map((cells) => [date, ...change(cells)]);
  const DATES = csv([
    ["Date", ...WEEK[0]],
    ...dated("2027-03-01"),
    ...dated("2027-03-02", (cells) => cells.with(3, 0)),
    ...dated("2027-03-03", (cells) => cells.with(2, 0)),
    ...dated("2027-03-04", (cells) => cells.with(3, 3)),
  ]);

  test("with nothing left, nothing forecast or a sell-out ahead stay closed, and say why", async () => {
    const { markets, total } = await json(`plan ${ANSWERS}`, DATES);
    const closed = (today, why) => ({ opaquePrice: null, pool: [], today, advice: expect.stringContaining(why) });
    expect(markets).toMatchObject([
      { market: "2027-03-01", status: "Open" },
      closed(0, "is sold out"),
      closed(0, "nothing is forecast to sell"),
      closed(expect.closeTo(3 * (31 + 38 + 47 + 64), -1), "100% of the stock should sell"),
    ]);
    expect(total.profit).toBeCloseTo(sum(markets.map(({ profit }) => profit)), 6);
    const { stdout } = await opq(`plan - ${ANSWERS}`, DATES);
    expect(stdout).toMatch(/^Opaque product: .*: open on 1 of 4 dates, it should add /);
    expect(stdout).not.toMatch(/NaN|undefined/);
  });

  test("make a load sheet, as CSV or first in a workbook", async () => {
    const { opq, path } = workplace();
    const words = `plan - ${ANSWERS} --opaque-name ROH --json --out`;
    const [open] = JSON.parse((await opq(`${words} load.csv`, DATES)).stdout).markets;
    const rows = records(readFileSync(path("load.csv"), "utf8"));
    const header = ["Market", "Rate code", "Status", "Price", "Discount", "Allotment", "Pool"];
    expect(Object.keys(rows[0]).slice(0, 7)).toEqual(header);
    const first = ["ROH", "Open", +open.opaquePrice.toFixed(2), +open.discount.toFixed(4), open.allotment];
    const expected = [[...first, open.pool.join(", ")], ...Array(3).fill(["ROH", "Closed", null, null, 0, null])];
    expect(rows.map((row) => Object.values(row).slice(1, 7))).toEqual(expected);

    await opq(`${words} load.xlsx`, DATES);
    const sheets = await readGrids(readFileSync(path("load.xlsx")));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(["OPQ load sheet", "OPQ details", "OPQ summary"]);
    expect(sheets[0].rows.map((row) => row.slice(1, 7))).toEqual([header.slice(1), ...expected]);
  });

  test("may each have answers of their own, and one without fails alone", async () => {
    const rows = [0.2, 0.4, ""].flatMap((lost, at) => dated(`M${at}`, (cells) => [...cells.slice(0, 3), lost, 0.5]));
    const table = csv([["Market", "Product", "Price", "Forecast", "Sales lost", "Recapture"], ...rows]);
    const { status, stdout } = await opq(`plan - --json --min-gain 0 ${ANY_PRICE}`, table);
    const { markets, failed } = JSON.parse(stdout);
    expect([status, failed]).toMatchObject([2, [{ market: "M2", code: "salesLostMissing" }]]);
    const market = shoppersFor([40, 48, 60, 80], [60, 90, 40, 10], 0.4, 0.5);
    expect(markets[1].profit).toBeCloseTo(400 * bestInBand(market, { least: 0.05, most: 0.3 }).profit, 3);
  });
});

test("a history is fitted first, and gives the plan of its fitted table", async () => {
  const history = csv(purchases(400));
  const fitted = await planOf("", (await opq("fit - --buy-rate 30% --out -", history)).stdout);
  expect(await planOf("--buy-rate 30%", history)).toMatchObject({
    pool: fitted.pool,
    profit: expect.closeTo(fitted.profit, 6),
  });
  expect(fitted.pool).not.toEqual([]);
});

const STOCKED = ["Product,Price,Valuation,Capacity", "A,74,35,50", "B,75,33,50", "C,127,59,0"];
const IN_TWO_MARKETS = [
  `Market,${STOCKED[0]}`,
  ...["X", "Y"].flatMap((it) => STOCKED.slice(1).map((row) => `${it},${row}`)),
];

test.each([
  ["", csv(WEEK), /^opq: --sales-lost: This is needed first/],
  ["--sales-lost 20%", csv(WEEK), /^opq: --recapture: This is needed first/],
  ["", csv([HEADER, ...CARS]), /^opq: --scale: The scale is needed first/],
  ["", csv(purchases(40)), /^opq: --buy-rate: /],
  ["--scale 20", STOCKED.join("\n"), /^opq: --shoppers: .*needs the number of shoppers/],
  ["--scale 20", IN_TWO_MARKETS.join("\n"), /^opq: --shoppers: .*needs the number of shoppers/],
  ["--sales-lost 20 --recapture 70", csv(WEEK), /^opq: --sales-lost: .*For 20%, enter 20% or 0\.2\./],
  [`${ANSWERS} --max-discount 0`, csv(WEEK), /^opq: --max-discount: 0 is not allowed/],
  [`${ANSWERS} --min-discount 40%`, csv(WEEK), /^opq: --m(in|ax)-discount: /],
  [`${ANSWERS} --stock all`, csv(WEEK), /^opq: --stock: .*Use check or plan/],
  [`${ANSWERS} --upgrades=perhaps`, csv(WEEK), /^opq: --upgrades: 'perhaps'/],
  [ANSWERS, csv(withSettings({ commission: 15, k: 1 }, WEEK)), /^opq: B1: .*enter 15% or 0\.15/],
  [ANSWERS, "Product,Price,Forecast,Salvage\nA,5,5,-1", /^opq: D2: /],
  [ANSWERS, csv([WEEK[0], ...Array.from({ length: 201 }, (_, at) => [`P${at}`, 9, 5, 4, 1])]), /200 products.*check/],
  [ANSWERS, "Product,Price,Sold\nA,5,-5", /^opq: C2: /],
  [ANSWERS, "Product,Price,Forecast,Pool\nA,5,5,always", /^opq: D2: 'always'/],
])("plan %s is refused with its place, case %#", async (flags, table, message) => {
  expect(await opq(`plan - ${flags}`, table)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

describe("a verdict", () => {
  test.each(["optimize", "plan"])("of %s is the same with and without a workbook", async (command) => {
    const { opq, path } = workplace();
    const run = async (flags: string) => {
      const { stdout } = await opq(`${command} - --scale 20 --shoppers 100 --json ${flags}`, STOCKED.join("\n"));
      return JSON.parse(stdout).markets[0];
    };
    const plain = await run("");
    expect(await run("--out plan.xlsx")).toEqual(plain);
    const { rows } = (await readGrids(readFileSync(path("plan.xlsx")))).find(
      ({ sheet }) => sheet === "OPQ results",
    ) as any;
    expect(rows.flat()).toContain(plain.advice);
    expect(beside(rows, "Revenue")[1]).toBeCloseTo(plain.revenue, 9);
    expect(plain.pool.includes("C") && plain.verdict === "goAhead").toBe(false);
  });

  test("is not Go ahead where stock could not be tested", async () => {
    const { markets } = await json("optimize --scale 20 --decide pool", IN_TWO_MARKETS.join("\n"));
    expect(markets).toMatchObject(Array(2).fill({ verdict: "testFirst" }));
    expect(markets[0].warnings.join()).toContain("Give the number of shoppers");
  });

  test("that names a rule claims no proof", async () => {
    const { stdout } = await opq("plan - --scale 67.33 --min-pool 11", HOTEL);
    expect(stdout).toMatch(/^No plan within your rules: the pool must have at least 11 products, and only 10/);
    expect(stdout).not.toContain("Proven best");
  });

  test.each(["optimize", "plan"])("of %s says what is never offered", async (command) => {
    const table = csv([[...HEADER, "Offer"], ...CARS.map((car, at) => [...car, at === 0 ? "never" : ""])]);
    const { stdout } = await opq(`${command} - --scale 20 --decide pool`, table);
    expect(stdout).toContain("Economy is off sale, as your table says, and today's figures are without it too.");
    expect(stdout).not.toContain("every product stays on sale");
  });

  test("at a huge scale is for the best plan", async () => {
    const table = "Product,Price,Valuation,Cost,Scale\nA,82,209,0,1e13\nB,167,223,40,1e13";
    const [{ profit, provenBest }] = (await json("optimize --k 2 --decide pool", table)).markets;
    // Each choice has a third of the shoppers, and those of B pay 167 for an A that costs nothing.
    expect([profit, provenBest]).toEqual([expect.closeTo((82 + 167) / 3, 2), true]);
  });
});

describe.skipIf(!hasShared("exports/car-counter.csv"))("tables as their owners keep them", () => {
  test("a counter with idle minivans pools them", async () => {
    const { pool, filledFrom, opaqueUnits, uplift } = await planOf(
      `${ANSWERS} --undercut --upgrades no`,
      readShared("exports/car-counter.csv"),
    );
    expect(pool).toContain("Minivan");
    expect(filledFrom.Minivan).toBeGreaterThan(opaqueUnits / 4);
    expect(uplift).toBeGreaterThan(0);
  });

  test("a shop moves some 600 notebooks of its four slow colours", async () => {
    const lines = readShared("exports/notebooks.csv").trim().split(/\r?\n/);
    const table = lines.map((line, at) => `${line},${at === 0 ? "Salvage" : at > 8 ? 1 : ""}`).join("\n");
    const { products } = await planOf(`${ANSWERS} --flexible 30%`, table);
    expectClose(sum(products.slice(-4).map(({ leftToday, left }) => leftToday - left)), 600, { relative: 0.25 });
  });

  test("a hotel keeps a night closed that sells out anyway", async () => {
    const { markets, total } = await json(
      `plan ${ANSWERS} ${ANY_PRICE} --upgrades no --same-pool no --honest-pool no --forecast-range 1.2`,
      readShared("exports/hotel-forecast.csv"),
    );
    expect(markets).toHaveLength(90);
    expectClose(total.today, 1_761_000, { relative: 0.003 });
    // Brute force finds 1.1% where every gain above 0.1% is taken.
    expect(total.uplift / total.today).toSatisfy((gain) => gain > 0.007 && gain < 0.014);
    expect(markets.find(({ market }) => market === "2027-03-17")).toMatchObject({
      status: "Closed",
      opaquePrice: null,
    });
  });
});
