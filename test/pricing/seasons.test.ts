import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chancesOf } from "../../src/engine/advise/risk";
import { JobClient } from "../../src/jobs/job-client";
import type { TableMarket } from "../../src/pricing/inputs";
import { marketNamed } from "../../src/pricing/market-key";
import type { Settings } from "../../src/pricing/options";
import { solvedAmong } from "../../src/pricing/outcomes";
import { type Draft, planRun, type RunProgress } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { tallyOf } from "../../src/pricing/wording/markets-summary";
import storedPlans from "../fixtures/season-plans.json";
import { countSlicesInSteps } from "../support/counted-slices";
import { closedPlan, drawSeasons, playSeasons, sum } from "../support/literal-season";
import { ANSWERS, fillShares, gainOf, planned } from "../support/planned-runs";
import { plannedStays, seasonPlanOf } from "../support/planned-stays";
import { fingerprintOf, geometricHotels, marketsOf, stayHotel } from "../support/stay-hotels";

const STAYS = { averageStay: 3 };
const hotel = stayHotel(2, { nights: 10, meanStay: 3 });
const nights = marketsOf(hotel);
const usual = planned(nights, STAYS);
const edited = (night: number, change: (market: TableMarket) => Partial<TableMarket>) =>
  nights.map((market, at) => (at === night ? { ...market, ...change(market) } : market));
const runOf = (markets: TableMarket[], settings: Settings) =>
  resolveRun({ markets, settings: { ...ANSWERS, ...settings } });
const planning = { jobs: new JobClient(), locate: (fault) => fault };

test("the stored plans of the slow search are for today's made-up hotels", () => {
  expect(storedPlans.slice(0, 24).map(({ fingerprint }) => fingerprint)).toEqual(geometricHotels().map(fingerprintOf));
});

test.for([4, 15, 19])(
  "hotel %i earns what it claims in the literal season, and nearly what a slow search finds",
  async (number) => {
    const own = geometricHotels()[number - 1];
    const views = await plannedStays(own);
    const draws = drawSeasons(own, 500, 99);
    const [today, real, slow] = [closedPlan(own), seasonPlanOf(views), storedPlans[number - 1].plan].map(
      (plan) => playSeasons(own, plan, draws).profit,
    );
    const claimedToday = sum(views.map(({ report }) => report.today.profit));
    expect(Math.abs(claimedToday / today - 1)).toBeLessThan(0.01);
    expect(Math.abs(gainOf(views) / claimedToday - (real / today - 1))).toBeLessThan(0.002);
    expect((real - today) / (slow - today)).toBeGreaterThan(0.85);
  },
);

test("the chance and the range are the season's, and the same on every open night", async () => {
  const views = await usual;
  const gains = views[0].report.risk.gains.map((_, draw) => sum(views.map(({ report }) => report.risk.gains[draw])));
  const { chance, low, high } = chancesOf(gains);
  expect(new Set(views.map(({ report }) => report.risk.ofOpaque.chance))).toEqual(new Set([chance]));
  expect(low < gainOf(views) && gainOf(views) < high).toBe(true);
});

test("every rule holds on every night", async () => {
  const rules = fc.record(
    {
      minDiscount: fc.constantFrom(0.08, 0.1),
      maxDiscount: fc.constantFrom(0.12, 0.15),
      floor: fc.constant(Math.round(0.9 * hotel.prices[0][1])),
      step: fc.constantFrom(2, 5),
      minPool: fc.constant(3),
      commission: fc.constant(0.05),
      flexible: fc.constant(0.2),
      upgrades: fc.constant(false),
    },
    { requiredKeys: [] },
  );
  let open = 0;
  await fc.assert(
    fc.asyncProperty(rules, async (settings) => {
      const views = await planned(nights.slice(0, 7), { ...STAYS, ...settings, minChance: 0, minGain: 0 });
      const { minDiscount = 0.05, maxDiscount = 0.3, floor = 0, step = 1, minPool = 2 } = settings;
      const sold = views.filter(({ status }) => status === "Open");
      open += sold.length;
      for (const { opaquePrice, discount, pool, rows, fillers, report } of sold) {
        const lowest = Math.min(...fillers.map(({ price }) => price));
        const cheaper = rows.filter(({ price }) => price < lowest).map(({ price }) => price);
        expect(discount >= minDiscount - 1e-9 && discount <= maxDiscount + 1e-9).toBe(true);
        expect([opaquePrice % step, opaquePrice >= floor, opaquePrice > Math.max(...cheaper)]).toEqual([0, true, true]);
        expect([pool, pool.length >= minPool]).toEqual([sold[0].pool, true]);
        expect(report.opaque.allotment).toBeLessThanOrEqual(sum(fillers.map(({ stock }) => stock.start)));
        expect(report.opaque.units).toBeLessThanOrEqual(report.opaque.allotment);
      }
      for (const share of fillShares(views).values()) expect(share).toBeGreaterThan(0.047);
    }),
    { seed: 22, numRuns: 12 },
  );
  expect(open).toBeGreaterThan(20);
});

test("a product that is barred or required, and a least gain or chance, hold for the whole season", async () => {
  const [member] = (await usual).find(({ pool }) => pool.length > 0).pool;
  const ruled = (name: string, pool: false | "must") =>
    nights.map((market) => ({
      ...market,
      products: market.products.map((each) => (each.name === name ? { ...each, pool } : each)),
    }));
  const loose = { ...STAYS, minGain: 0, minChance: 0, honestPool: false };
  expect([...fillShares(await planned(ruled(member, false), loose)).keys()]).not.toContain(member);
  expect([...fillShares(await planned(ruled(hotel.roomTypes.at(-1), "must"), loose)).keys()]).toContain(
    hotel.roomTypes.at(-1),
  );
  const reasonsWith = async (rule: Settings) =>
    (await planned(nights, { ...STAYS, ...rule })).map(({ report }) => (report.verdict as any).reason);
  expect(await reasonsWith({ minGain: 0.2 })).toEqual(nights.map(() => expect.stringMatching(/leastGain|sellsOut/)));
  expect(await reasonsWith({ minChance: 0.999, salesLostRange: 8 })).toContain("leastChance");
});

test("a season stays closed where its only gain comes from a pool with a member that is hardly delivered", async () => {
  const own = stayHotel(6, { nights: 4 });
  const costly = marketsOf(own).map((market) => ({
    ...market,
    products: market.products.map((each) =>
      each.name === own.roomTypes.at(-1) ? { ...each, pool: "must" as const, cost: 60 } : each,
    ),
  }));
  const loose = { ...STAYS, minGain: 0, minChance: 0 };
  expect(Math.min(...fillShares(await planned(costly, { ...loose, honestPool: false })).values())).toBeLessThan(0.05);
  expect((await planned(costly, loose)).map(({ report }) => report.verdict)).toMatchObject(
    costly.map(() => ({ reason: "noHonestPool" })),
  );
});

test("closing one night costs the stays across it too, and a price of her own holds", async () => {
  const before = await usual;
  const closed = await planned(
    edited(4, () => ({ settings: { override: "closed" } })),
    STAYS,
  );
  expect([closed[4].status, closed[4].report.opaque.units]).toEqual(["Closed", 0]);
  for (const night of [3, 5])
    expect(closed[night].report.opaque.units).toBeLessThan(0.7 * before[night].report.opaque.units);
  const { cost } = closed[4].report.verdict as any;
  expect(cost).toBeGreaterThan(1.3 * before[4].report.uplift);
  expect(Math.abs(cost / (gainOf(before) - gainOf(closed)) - 1)).toBeLessThan(0.35);

  const fixed = await planned(
    edited(4, () => ({ settings: { override: 99.5 } })),
    STAYS,
  );
  expect([fixed[4].opaquePrice, fixed[4].pool, fixed[4].report.verdict.kind]).toEqual([
    99.5,
    before[4].pool,
    "overruled",
  ]);
});

test("a night that is nearly full stays open for the stays across it, and says so", async () => {
  const tight = edited(4, ({ products }) => ({
    products: products.map((each) => ({ ...each, capacity: Math.ceil(each.forecast) })),
  }));
  const view = (await planned(tight, { averageStay: 4 }))[4];
  expect(view.verdict).toMatch(
    /Open at \d+% off although it is nearly full: closing it would turn away \d+ longer stays/,
  );
  expect((await planned(tight, { averageStay: 1 }))[4].status).toBe("Closed");
});

test("with list prices that may move, the plan earns what it claims, and no less than either lever alone", async () => {
  const views = await planned(nights, { ...STAYS, maxPriceChange: 0.1 });
  const {
    levers,
    today,
    planned: all,
  } = tallyOf(
    views.map((view, at) => ({ ...nights[at], result: { status: "solved", report: view.report } })),
    {},
  );
  expect(views.some(({ repriced }) => repriced.length > 0)).toBe(true);
  for (const { rows } of views) {
    const prices = rows.map(({ price, newPrice = price }) => newPrice);
    rows.forEach(({ price }, at) => expect(Math.abs(prices[at] / price - 1)).toBeLessThanOrEqual(0.1 + 1e-9));
    rows.forEach(
      ({ price }, at) =>
        at > 0 && price > rows[at - 1].price && expect(prices[at]).toBeGreaterThanOrEqual(prices[at - 1]),
    );
  }
  expect(all.profit / Math.max(levers.pricesOnly.profit, levers.opaqueOnly.profit)).toBeGreaterThan(0.998);
  const draws = drawSeasons(hotel, 800, 4);
  const [real, before] = [seasonPlanOf(views), closedPlan(hotel)].map((plan) => playSeasons(hotel, plan, draws).profit);
  expect(Math.abs(all.profit / today.profit - real / before)).toBeLessThan(0.003);
});

test("a limit on the products on sale holds", async () => {
  const views = await planned(nights.slice(0, 5), { ...STAYS, decide: "assortment", maxProducts: 3 });
  expect(Math.max(...views.map(({ onSale }) => onSale.length))).toBe(3);
  expect(views.flatMap(({ pool, onSale }) => pool.filter((name) => !onSale.includes(name)))).toEqual([]);
});

test("a type that never sees the offer buys none of it", async () => {
  const typed = nights.map((market) => ({
    ...market,
    products: market.products.map((each) => ({
      ...each,
      types: [0.3, 0.7].map((share, at) => ({
        name: `Type ${at}`,
        seesOpaque: at > 0,
        settings: {},
        forecast: share * each.forecast,
      })),
    })),
  }));
  const views = await planned(typed, STAYS);
  const bought = (type: number) => sum(views.map(({ types }) => types[type].opaque));
  expect([bought(0), bought(1)]).toEqual([0, expect.closeTo(sum(views.map(({ report }) => report.opaque.units)), 6)]);
  expect(bought(1)).toBeGreaterThan(10);
});

test("each place is planned as it would be alone, whatever the order of its rows", async () => {
  const at = (place: string, markets: TableMarket[]) =>
    markets.map((market) => ({ ...market, ...marketNamed({ ...market.key, place }) }));
  const views = await planned(
    [...at("North", nights.toReversed()), ...at("South", marketsOf(stayHotel(4, { nights: 4 })))],
    STAYS,
  );
  // The doubt that a verdict names is the whole run's.
  const own = ({ report }) => ({ ...report, verdict: { ...report.verdict, runDoubt: undefined } });
  expect(views.slice(0, 10).map(own)).toEqual((await usual).map(own).toReversed());
  expect(views.length).toBe(14);
});

test("a night may lack a product, have no demand or no stock, or be missing", async () => {
  const odd = nights.flatMap((market, night) => {
    const products = market.products.map((each) => ({
      ...each,
      ...(night === 3 && { forecast: 0 }),
      ...(night === 5 && { capacity: 0 }),
      ...(night === 9 && { capacity: undefined }),
    }));
    return night === 7 ? [] : { ...market, products: night === 1 ? products.slice(1).toReversed() : products };
  });
  const views = await planned(odd, { ...STAYS, minGain: 0, minChance: 0 });
  expect(views.map(({ report }) => Number.isFinite(report.profit + report.uplift))).toEqual(odd.map(() => true));
  expect([3, 5].map((night) => [views[night].status, views[night].report.revenue])).toEqual([
    ["Closed", 0],
    ["Closed", 0],
  ]);
  for (const { stocked } of views) for (const { stock } of stocked) expect(stock.left).toBeLessThanOrEqual(stock.start);
});

test.for([0, 0.3, 0.7])("a cancel at %d of the way keeps the best plan so far", async (fraction) => {
  countSlicesInSteps();
  const controller = new AbortController();
  const onProgress = (progress) => progress.fraction > fraction && controller.abort();
  const { outcomes } = await planRun(runOf(marketsOf(stayHotel(2)), STAYS), {
    ...planning,
    signal: controller.signal,
    onProgress,
  });
  const views = solvedAmong(outcomes).map(({ view }) => view);
  expect(views.map(({ report }) => report.stopReason)).toEqual(Array(28).fill("cancelled"));
  // The slow search finds 3%.
  const gain = gainOf(views) / sum(views.map(({ report }) => report.today.profit));
  expect(gain).toBeGreaterThanOrEqual(fraction > 0 ? 0.02 : 0);
  expect(views.some(({ report }) => report.verdict.kind === "goAhead")).toBe(false);
});

test("the drafts that are shown meanwhile are what a cancel keeps", async () => {
  countSlicesInSteps();
  const controller = new AbortController();
  let drafts: Draft[] = [];
  const onProgress = (progress: RunProgress) => {
    if (controller.signal.aborted) return;
    drafts = progress.drafts?.() ?? [];
    if (drafts.length > 0) controller.abort();
  };
  const run = runOf(marketsOf(stayHotel(2)), STAYS);
  const { outcomes } = await planRun(run, { ...planning, signal: controller.signal, onProgress });
  const reports = solvedAmong(outcomes).map(({ name, view }) => ({ name, ...view.report }));
  expect(reports[0].stopReason).toBe("cancelled");
  expect(drafts.some(({ opaquePrice }) => opaquePrice !== null)).toBe(true);
  expect(drafts.map(({ market, opaquePrice }) => [market.name, opaquePrice])).toEqual(
    reports.map(({ name, offer }) => [name, offer.opaque?.price ?? null]),
  );
});

describe("what is refused before any search", () => {
  const refusal = (markets: TableMarket[], settings: Settings) =>
    planRun(runOf(markets, settings), { ...planning, jobs: undefined }).catch(({ fault }) => fault);
  const many = (count: number) => [...Array(count).keys()];

  test("consecutive dates with stock and no average stay", async () => {
    expect(await refusal(nights, { averageStay: undefined })).toMatchObject({
      field: "average_stay",
      cure: expect.stringContaining("1 plans the dates apart"),
    });
  });

  test("but not dates that are apart, or have no stock", async () => {
    const unstocked = nights
      .slice(0, 2)
      .map((market) => ({ ...market, products: market.products.map((each) => ({ ...each, capacity: undefined })) }));
    for (const markets of [[nights[0], nights[2]], unstocked])
      expect(await planned(markets, { averageStay: undefined })).toHaveLength(2);
  });

  test("31 products, 751 dates, a pool for each date, and lengths that are no numbers", async () => {
    const products = many(31).map((row) => ({ ...nights[0].products[0], name: `Room ${row}`, row }));
    const dates = many(751).map((night) => ({ ...nights[0], ...marketNamed({ date: 20_000 + night }) }));
    expect(
      (
        await refusal(
          nights.map((market) => ({ ...market, products })),
          STAYS,
        )
      ).problem,
    ).toMatch(/limit is 30 products.*31/);
    expect((await refusal(dates, STAYS)).problem).toMatch(/limit is 750 dates.*751/);
    expect(await refusal(nights, { ...STAYS, samePool: false })).toMatchObject({ field: "same_pool" });
    expect(await refusal(nights, { ...STAYS, stayLengths: ["3", "few"] })).toMatchObject({ field: "stay_lengths" });
  });
});
