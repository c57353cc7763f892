import { describe, expect, test } from "vitest";
import { chancesOf, totalRisk } from "../../src/engine/advise/risk";
import { type Draw, drawsOf, drawsOn } from "../../src/engine/estimate/doubts";
import type { TableMarket } from "../../src/pricing/inputs";
import type { PlanView } from "../../src/pricing/plan-view";
import { fillShares, gainOf, houseFile, madeUpHotel, planned } from "../support/planned-runs";
import { tableFrom } from "../tables/support";

const NIGHTS = madeUpHotel(5, 7);
const RULES = { upgrades: false };
const poolsOf = (views: PlanView[]) => [
  ...new Set(views.filter(({ pool }) => pool.length > 0).map(({ pool }) => String(pool))),
];
const withProducts = (markets: TableMarket[], change: (product: TableMarket["products"][0]) => object) =>
  markets.map((market) => ({
    ...market,
    products: market.products.map((product) => ({ ...product, ...change(product) })),
  }));
const only = (pool: string[]) => withProducts(NIGHTS, ({ name }) => ({ pool: pool.includes(name) && "must" }));

test.for([4, 6, 8, 9])(
  "hotel %i has one pool, and each member fills a real share of the run's orders",
  async (seed) => {
    const views = await planned(madeUpHotel(seed, 7), RULES);
    expect(poolsOf(views)).toHaveLength(1);
    const shares = fillShares(views);
    expect(Math.min(...shares.values())).toBeGreaterThanOrEqual(Math.min(0.05, 0.2 / shares.size));
    expect(views.filter(({ couldMislead }) => couldMislead)).toEqual([]);
  },
);

test("each place gets the pool that it would get alone", async () => {
  const [north, south] = [madeUpHotel(5, 4, "North"), madeUpHotel(8, 4, "South")];
  const barred = withProducts(south, ({ name }) => ({ pool: name !== "Superior King" }));
  const together = await planned([...north, ...barred], RULES);
  const apart = [...(await planned(north, RULES)), ...(await planned(barred, RULES))];
  expect(together.map(({ report }) => report)).toEqual(apart.map(({ report }) => report));
  expect(poolsOf(together)).toHaveLength(2);
});

test("among many products it finds a pool as good as among the few that matter", async () => {
  const suites = [0, 1, 2].map((at) => ({
    name: `Suite ${at}`,
    label: `Suite ${at}`,
    row: 6 + at,
    price: 600 + at,
    capacity: 1,
    forecast: 0.5,
  }));
  const more = NIGHTS.map((night) => ({ ...night, products: [...night.products, ...suites] }));
  const few = withProducts(more, ({ row }) => ({ pool: row < 6 }));
  expect(gainOf(await planned(more, RULES))).toBeGreaterThan(0.9 * gainOf(await planned(few, RULES)));
});

describe("the pool that is on sale", () => {
  const after = (pool: string[], markets = NIGHTS) => planned(markets, RULES, new Map([["", pool]]));

  test("stays unless another earns a tenth more", async () => {
    const best = await planned(NIGHTS, RULES);
    const [near, far] = [
      ["Superior King", "Deluxe King"],
      ["Superior Twin", "Deluxe King"],
    ];
    const bestOver = async (pool: string[]) => gainOf(best) / gainOf(await planned(only(pool), RULES));
    expect(await bestOver(near)).toSatisfy((times: number) => times > 1 && times < 1.1);
    expect(await bestOver(far)).toBeGreaterThan(1.1);
    expect(poolsOf(await after(near))).toEqual([String(near)]);
    expect(poolsOf(await after(far))).toEqual(poolsOf(best));
  });

  test("goes where a rule bars a member", async () => {
    const barred = withProducts(NIGHTS, ({ name }) => ({ pool: name !== "Superior King" }));
    expect(String(poolsOf(await after(["Superior King", "Superior Twin"], barred)))).not.toContain("Superior King");
  });
});

test.for([true, false])("fixing a date at OPQ's own price gives the same row (one pool: %s)", async (samePool) => {
  const march = tableFrom({ Table: houseFile("hotel-quarter.csv") }).markets.slice(56, 63) as TableMarket[];
  const rules = { ...RULES, samePool, maxDiscount: 0.15 };
  const rowsOf = (views: PlanView[]) =>
    views.map(({ pool, opaquePrice, report }) => [pool, opaquePrice, report.opaque, report.profit]);
  const own = await planned(march, rules);
  expect([march[0].name, own[0].status]).toEqual(["2027-03-01", "Open"]);
  const fixedAt = (override: number) => planned([{ ...march[0], settings: { override } }, ...march.slice(1)], rules);
  expect(rowsOf(await fixedAt(Number(own[0].opaquePrice)))).toEqual(rowsOf(own));
  const [near] = await fixedAt(Number(own[0].opaquePrice) + 1);
  expect(near.discount).toBeLessThanOrEqual(0.15);
  if (samePool) expect(near.pool).toEqual(own[0].pool);
});

describe("a forecast's error", () => {
  const CERTAIN = { ...RULES, salesLostRange: 1, recaptureRange: 1, minChance: 0, k: 6, honestPool: false };
  const alike = NIGHTS.map((night) => ({ ...night, products: only(["Superior King", "Superior Twin"])[0].products }));

  test("is 22% common to two dates, keeps its range, and leaves the other doubts shared", () => {
    const shared = drawsOf(4000, 0);
    const [one, other] = [20_820, 20_821].map((day) => drawsOn(day, shared, 0));
    const meanProduct = (a: Draw[], b: Draw[]) =>
      a.reduce((sum, { level }, at) => sum + level * b[at].level, 0) / a.length;
    // Three standard errors of 4,000 draws are 0.05.
    expect(meanProduct(one, one)).toBeCloseTo(1, 1);
    expect(meanProduct(one, other)).toBeCloseTo(0.22, 1);
    expect(one.map(({ price }) => price)).toEqual(shared.map(({ price }) => price));
  });

  test("partly cancels in a total, unless all dates miss alike", async () => {
    const widthOf = (gains: readonly number[]) => chancesOf(gains).high - chancesOf(gains).low;
    const shareOfSum = async (dateDraws: boolean) => {
      const risks = (await planned(alike, { ...CERTAIN, dateDraws })).flatMap(({ report }) => report.risk ?? []);
      return widthOf(totalRisk(risks)?.gains ?? []) / risks.reduce((sum, { gains }) => sum + widthOf(gains), 0);
    };
    // One error for 7 like nights gives 1. Their own give √(0.22 + 0.78/7) = 0.58 for a linear gain, and more for a skewed one.
    expect(await shareOfSum(false)).toBeCloseTo(1, 1);
    expect(await shareOfSum(true)).toBeLessThan(0.8);
  });

  test("has draws that go by the date, so a forecast that hardly moves leaves the gain as it is", async () => {
    const moved = withProducts(alike, ({ forecast = 0 }) => ({ forecast: 1.002 * forecast }));
    const [before, after] = [await planned(alike, CERTAIN), await planned(moved, CERTAIN)];
    expect(new Set(before.map(({ report }) => report.uplift)).size).toBe(7);
    const shifts = before.map(({ report }, at) => after[at].report.today.revenue / report.today.revenue - 1);
    // Revenue can rise by no more than demand does. Fresh draws would scatter it to both sides.
    expect(shifts.filter((shift) => shift < 0 || shift > 0.003)).toEqual([]);
  });
});
