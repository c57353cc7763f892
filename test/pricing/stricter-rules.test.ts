// Rules steer the search, so a stricter one never finds a clearly better plan.
import { expect, test } from "vitest";
import type { TableMarket } from "../../src/pricing/inputs";
import type { Settings } from "../../src/pricing/options";
import type { PlanView } from "../../src/pricing/plan-view";
import { fillShares, gainOf, houseFile, madeUpHotel, planned, revenueOf } from "../support/planned-runs";
import { tableFrom } from "../tables/support";

const RELEASED: Settings = {
  upgrades: false,
  undercut: true,
  honestPool: false,
  samePool: false,
  step: "none",
  forecastRange: 1.2,
};
const STRICTER: Settings[] = [
  { minChance: 0.9 },
  { honestPool: true },
  { undercut: false },
  { minGain: 0.015 },
  { maxDiscount: 0.12 },
  { minDiscount: 0.15 },
  { minPool: 3 },
  { discountStep: 0.05 },
];

const marketsIn = (file: string) => tableFrom({ Table: houseFile(file) }).markets as TableMarket[];
const withoutStandards = (markets: TableMarket[]) =>
  markets.map((market) => ({
    ...market,
    products: market.products.map((product) =>
      product.name.startsWith("Standard") ? { ...product, pool: false } : product,
    ),
  }));

/** A plan that is near a limit may pass it by luck, and a report's noise is about 0.2% of revenue. */
function expectNoClearlyBetter(strict: PlanView[], loose: PlanView[], what: unknown): void {
  const allowed =
    1.15 * gainOf(loose) + (loose.length > 1 ? 0.002 : gainOf(loose) > 0 ? 0.003 : 0.008) * revenueOf(loose);
  expect.soft(gainOf(strict), JSON.stringify(what)).toBeLessThanOrEqual(allowed);
}

test.for([1, 2, 3, 4, 5, 6])("made-up hotel %i", async (seed) => {
  const base = {
    honestPool: false,
    undercut: true,
    upgrades: seed % 2 === 0,
    minChance: seed % 3 ? 0.5 : 0.8,
    flexible: seed % 4 ? 0 : 0.3,
  };
  const nights = madeUpHotel(seed, 3);
  for (const markets of [nights, nights.slice(0, 1)]) {
    const loose = await planned(markets, base);
    for (const rule of STRICTER) expectNoClearlyBetter(await planned(markets, { ...base, ...rule }), loose, rule);
    expectNoClearlyBetter(await planned(withoutStandards(markets), base), loose, "no Standards");
  }
});

test.for(["2027-02-15", "2027-02-19", "2027-03-05", "2027-03-29"])("the quarter's %s", async (date) => {
  const night = marketsIn("hotel-quarter.csv").filter(({ name }) => name === date);
  const [loose, strict] = [await planned(night, RELEASED), await planned(withoutStandards(night), RELEASED)];
  expect(gainOf(strict)).toBeGreaterThan(250);
  expect(gainOf(loose)).toBeGreaterThan(0.9 * gainOf(strict));
});

test("a least chance of 90% opens 5 January at a smaller discount", async () => {
  const rules = { ...RELEASED, minChance: 0.9 };
  const [[, free], [, limited]] = [
    await planned(marketsIn("week.csv"), rules),
    await planned(marketsIn("week.csv"), { ...rules, maxDiscount: 0.15 }),
  ];
  expect(limited.status).toBe("Open");
  expect(free.report.risk?.ofOpaque.chance).toBeGreaterThanOrEqual(0.9);
  expect(free.report.uplift).toBeGreaterThan(0.9 * limited.report.uplift);
});

test.for([0.08, 0.1])("a pool whose suite is given just often enough is found at up to %f off", async (maxDiscount) => {
  const [nights, rules] = [marketsIn("rare-suite.csv"), { flexible: 0.3, maxDiscount }];
  const dearest = nights.map((night) => ({
    ...night,
    products: night.products.map((product) => ({ ...product, pool: /Deluxe|Suite/.test(product.name) })),
  }));
  const loose = await planned(nights, rules);
  expectNoClearlyBetter(await planned(dearest, rules), loose, rules);
  expect(Math.min(...fillShares(loose).values())).toBeGreaterThanOrEqual(0.05);
});

test("the least chance holds for the total too, where dates lose together", async () => {
  const views = await planned(marketsIn("rare-suite.csv"), { flexible: 0.3, minPool: 3, minChance: 0.55 });
  const draws = views.flatMap(({ report }) => (report.risk ? [report.risk.gains] : []));
  const gains = draws[0]?.map((_, at) => draws.reduce((sum, each) => sum + each[at], 0)) ?? [];
  expect(gains.filter((gain) => gain > 0).length).toBeGreaterThanOrEqual(0.55 * gains.length);
});

test("the least chance holds for the opaque product's total beside new list prices", async () => {
  const rooms = ["Standard,100,30,24", "Queen,120,9,25", "King,130,6,20"];
  const rows = [1, 2, 3, 4, 5].flatMap((day) => rooms.map((room) => `2027-01-0${day},${room}`));
  const nights = tableFrom({ Table: ["Date,Room type,Rate,Forecast,Stock", ...rows].join("|") }).markets;
  const withLeast = (minChance: number) =>
    planned(nights as TableMarket[], { salesLost: 0.3, recapture: 0.7, maxPriceChange: 0.1, minChance });
  const chanceOf = (views: PlanView[]) => {
    const draws = views.map(({ report }) => report.risk.added);
    return draws[0].filter((_, at) => draws.reduce((sum, each) => sum + each[at], 0) > 0).length / draws[0].length;
  };
  const [loose, strict] = [await withLeast(0.3), await withLeast(0.5)];
  expect(loose.map(({ status }) => status)).toEqual(Array(5).fill("Open"));
  expect(Math.min(...loose.map(({ report }) => report.risk.ofOpaque.chance))).toBeGreaterThan(0.5);
  expect(chanceOf(loose)).toBeLessThan(0.5);
  expect(strict.map(({ status, repriced }) => [status, repriced.length > 0])).toEqual(Array(5).fill(["Closed", true]));
});
