// The plans that a seller gets without asking for anything, and the rules that shape them.
import { describe, expect, test } from "vitest";
import { studyIn } from "../../src/pricing/run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import type { PlanView } from "../../src/pricing/plan-view";
import { openSentence } from "../../src/pricing/wording/verdict-sentences";
import { ANSWERS, gainAmongUpgraders, gainOf, houseFile, madeUpHotel, planned } from "../support/planned-runs";
import { tableFrom } from "../tables/support";

const marketsIn = (text: string) => tableFrom({ Table: text }).markets;
const open = (views: PlanView[]) => views.filter(({ status }) => status === "Open");
const lowestIn = (view: PlanView) => Math.min(...view.fillers.map(({ product }) => product.price));
const NIGHTS = madeUpHotel(5, 7);

test("the defaults follow the table", () => {
  const defaultsOf = (text: string) => resolveRun(tableFrom({ Table: text })).settings;
  const one = defaultsOf("Product,Price,Forecast|A,100,5|B,120,5");
  expect(one).toMatchObject({ upgrades: true, undercut: false, honestPool: true, step: 1 });
  expect([one.samePool, one.forecastRange]).toEqual([undefined, undefined]);
  expect(defaultsOf("Product,Price,Forecast|A,99.5,5|B,120,5").step).toBe(0.01);
  expect(defaultsOf("Product,Price,Forecast|A,100,5|B,120,5||Step,none").step).toBe("none");
  expect(defaultsOf(houseFile("week.csv"))).toMatchObject({ samePool: true, forecastRange: 1.6 });
  expect(defaultsOf("Market,Product,Price,Forecast|North,A,100,5|South,A,120,5").samePool).toBeUndefined();
  const historyEstimates = { settings: { forecastRange: 1.9 }, sentences: [] };
  expect(resolveRun({ markets: NIGHTS, settings: {}, historyEstimates }).settings.forecastRange).toBe(1.9);
});

describe("the opaque price", () => {
  test("is whole, and above any product that is cheaper than the whole pool", async () => {
    const isUnder = (view: PlanView) =>
      view.included.some(({ product: { price } }) => price < lowestIn(view) && price >= Number(view.opaquePrice));
    const quarter = marketsIn(houseFile("hotel-quarter.csv")).slice(0, 7);
    const safe = open(await planned(quarter, { upgrades: false }));
    expect(safe.length).toBeGreaterThan(0);
    expect(safe.filter(({ opaquePrice }) => !Number.isInteger(opaquePrice))).toEqual([]);
    const withStock = safe.filter((view) => view.stocked.every(({ stock }) => stock.start > 0));
    expect(withStock.filter(isUnder)).toEqual([]);
    expect(open(await planned(NIGHTS)).filter(isUnder)).toEqual([]);
    expect((await planned(quarter, { upgrades: false, undercut: true })).some(isUnder)).toBe(true);
  });

  test("says so where only undercutting would keep the least discount", async () => {
    const [view] = await planned(marketsIn("Product,Price,Forecast,Pool|A,100,9,no|B,104,5,yes|C,104,5,yes"));
    expect(view.report.verdict).toMatchObject({ reason: "ruledOut", rule: "undercut" });
  });

  test.for([{}, { stock: "check" }] as const)("is a whole number of discount steps off, rounded: %o", async (more) => {
    const views = open(await planned(NIGHTS, { discountStep: 0.05, upgrades: false, flexible: 0.3, ...more }));
    expect(views.length).toBeGreaterThan(0);
    for (const view of views) {
      const allowed = [95, 90, 85, 80, 75, 70].map((percent) => Math.round((lowestIn(view) * percent) / 100));
      expect(allowed).toContain(view.opaquePrice);
    }
  });

  test.for([{ ending: 9 }, { ending: 9, step: 1 }])("ends in 9 with %o", async (rules) => {
    const prices = open(await planned(NIGHTS, { upgrades: false, ...rules })).map(({ opaquePrice }) => opaquePrice);
    expect(new Set(prices.map((price) => Number(price) % 10))).toEqual(new Set([9]));
  });
});

test("a least discount above the deepest is refused before anything is planned", async () => {
  await expect(planned(NIGHTS, { minDiscount: 0.4 })).rejects.toMatchObject({ fault: { field: "max_discount" } });
});

test("a list price of 0 is asked about, at its cell", () => {
  const reading = tableFrom({ Rooms: "Product,Price,Forecast|A,100,9|B,0,5|C,120,5" });
  const run = resolveRun(reading, { flags: ANSWERS });
  const [{ products }] = reading.markets as any;
  expect.assertions(1);
  try {
    studyIn(run, { products, settings: run.settings });
  } catch (error: any) {
    expect(reading.locate(error.fault, products)).toMatchObject({ code: "zeroPrice", place: "Rooms!B3" });
  }
});

test.for([true, false])("a product with no stock and no forecast changes nothing (upgrades: %s)", async (upgrades) => {
  const text = houseFile("cheapest-not-on-sale.csv").trim();
  const settings = { flexible: 0.3, upgrades };
  const [[given], [without]] = await Promise.all(
    [text, text.replace(/\n.*Ghost.*/, "")].map((each) => planned(marketsIn(each), settings)),
  );
  expect(given.report).toEqual(without.report);
});

test("overstock in four colours: the plan says why two are left over, and the warning proposes the honest plan", async () => {
  const colours = marketsIn(
    "Product,Price,Forecast,Stock,Cost,Salvage|Black,20,400,480,5,|Blue,20,330,400,5,|" +
      "Lime,20,100,300,5,1|Pink,20,80,280,5,1|Teal,20,60,200,5,2|Plum,20,40,180,5,2",
  );
  const [[free], [honest]] = [await planned(colours, { honestPool: false }), await planned(colours)];
  expect([honest.pool, honest.couldMislead]).toEqual([["Lime", "Pink"], false]);
  expect(honest.stocked.slice(4).map(({ stock }) => stock.left > stock.leftToday)).toEqual([true, true]);
  expect(openSentence(honest.report)).toMatch(/go unsold, as some buyers switch/);
  expect(free.report.warnings[0]).toMatchObject({
    code: "rarelyDelivered",
    instead: { members: [2, 3], price: honest.opaquePrice },
  });
});

test.for([1, 2, 4, 6])("hotel %i gains too from guests who always take a better room for less", async (seed) => {
  const views = await planned(madeUpHotel(seed, 7));
  expect(gainOf(views)).toBeGreaterThan(0);
  for (const share of [0.5, 1]) expect(gainAmongUpgraders(views, share)).toBeGreaterThan(0);
});

test("without stock, an honest pool's orders cost what delivering its dearer member costs", async () => {
  const [view] = await planned(marketsIn("Product,Price,Forecast,Cost|Red,20,100,8|Blue,20,90,11"), { flexible: 0.3 });
  const { revenue, profit, warnings } = view.report;
  const [red, blue] = view.rows.map(({ planned }) => planned.units);
  const orders = (revenue - 20 * (red + blue)) / Number(view.opaquePrice);
  expect(orders).toBeGreaterThan(10);
  expect(revenue - profit).toBeCloseTo(8 * red + 11 * blue + orders * (0.95 * 8 + 0.05 * 11), 6);
  expect(warnings.map(({ code }) => code)).not.toContain("dearerMember");
});

test("a suite whose forecast is rounded to 0 is as good in a pool as one whose forecast is 0.2", async () => {
  const night = (suites: number) =>
    marketsIn(
      `Product,Price,Forecast,Stock,Pool|Standard,120,24,24,no|Superior,145,6,12,no|Deluxe,179,2,5,yes|Suite,269,${suites},3,yes`,
    );
  const [[none], [few]] = [await planned(night(0), { flexible: 0.3 }), await planned(night(0.2), { flexible: 0.3 })];
  expect(few.pool).toContain("Suite");
  expect(none.pool).toEqual(few.pool);
  expect(none.report.uplift).toBeGreaterThan(0.8 * few.report.uplift);
});
