import { describe, expect, test } from "vitest";
import { advise, adviseAfterCancel } from "../../../src/engine/advise/advice";
import { reportPlan } from "../../../src/engine/advise/plan-report";
import { shoppersFromForecast } from "../../../src/engine/estimate/demand";
import { countOf } from "../../../src/engine/model/choice-model";
import { discountOf, type Offer, poolMembers } from "../../../src/engine/model/problem";
import { sumOf } from "../../../src/engine/numerics/statistics";
import { finish } from "../../../src/engine/numerics/work";
import type { Solution } from "../../../src/engine/solve/plan";
import type { Settings } from "../../../src/pricing/options";
import type { ProductRanges } from "../../../src/pricing/product-fields";
import { enumerate, highestProfit, subsetsOf } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import {
  drawShoppers,
  everyOffer,
  NO_OFFER,
  playLiterally,
  type Shop,
  type ShopOffer,
} from "../../support/literal-period";
import { listOf } from "../../support/markets";
import { judge, randomShop, shopOfferOf, shopStudy } from "../shops";

const planFor = (shop: Shop, settings: Settings = {}, ranges: ProductRanges = {}) =>
  finish(reportPlan(shopStudy(shop, settings, ranges)));

/** A made-up night that is short of standard rooms, at 20% of sales lost and 70% recaptured. */
function nightWith(stock: number[]): Shop {
  const [prices, units] = [
    [180, 180, 210, 210, 250, 320],
    [50, 42, 16, 11, 6, 2],
  ];
  const { valuations, scale } = shoppersFromForecast(prices, {
    units,
    recapture: 0.7,
    sensitivity: { salesLost: 0.2 },
  });
  return { prices, valuations, scale, stock, shoppers: 181 };
}
const SHORT_OF_STANDARD = nightWith([30, 28, 40, 30, 25, 12]);

test("plans earn nearly what brute force's do, lose nowhere, and claim what they earn", () => {
  // The benchmark `plans` does the same on 120 markets of up to 8 products, and for longer.
  const judged = listOf(10, (seed) =>
    judge(
      randomShop(seed, 4 + (seed % 2)),
      [
        [4000, 12],
        [40_000, 1],
      ],
      300_000,
    ),
  );
  const total = (key: "real" | "possible") => sumOf(judged.map((each) => each[key]));
  expect(total("possible")).toBeGreaterThan(0.05);
  expect(total("real")).toBeGreaterThan(0.95 * total("possible"));
  for (const { claimed, real } of judged) {
    expect(real).toBeGreaterThan(-0.002);
    expectClose(claimed, real, { absolute: 0.005 });
  }
});

test.for([8, 13])("a climb reaches a pool as good as the best of all, where no start is one: shop %i", (seed) => {
  const shop = randomShop(seed, 8, { units: 60, load: 0.8 });
  const [climbed, best] = (["best", "exhaustive"] as const).map((search) =>
    shopOfferOf(planFor(shop, { search, samples: 20_000 }).offer),
  );
  const draws = drawShoppers(shop, 100_000, 1);
  const today = playLiterally(shop, NO_OFFER, draws).profit;
  const gainOf = (offer: ShopOffer) => playLiterally(shop, offer, draws).profit - today;
  expect(gainOf(best)).toBeGreaterThan(0);
  expect(gainOf(climbed)).toBeGreaterThan(0.95 * gainOf(best));
});

test("an assortment under stock earns nearly what the best of all does", () => {
  const shop = randomShop(7, 4, { load: 1.1, units: 60 });
  const draws = drawShoppers(shop, 40_000, 1);
  const closing = (offer: ShopOffer) => ({
    ...offer,
    closed: [0, 1, 2, 3].filter((product) => !offer.pool.includes(product)),
  });
  const offers = [
    ...everyOffer(shop).map(closing),
    ...subsetsOf([0, 1, 2, 3]).map((closed) => ({ ...NO_OFFER, closed })),
  ];
  const best = Math.max(...offers.map((offer) => playLiterally(shop, offer, draws).profit));
  const { offer } = planFor(shop, { decide: "assortment" });
  expect(playLiterally(shop, shopOfferOf(offer), draws).profit).toBeGreaterThan(0.997 * best);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])("honest pools only: each member is really delivered, in shop %d", (seed) => {
  const shop = randomShop(seed, 5, { load: 0.7 });
  const { offer, products, opaque, warnings } = planFor(shop, { honestPool: true, maxDiscount: 0.15 });
  const members = poolMembers(offer);
  expect(warnings.map(({ code }) => code)).not.toContain("rarelyDelivered");
  for (const member of members)
    expect(products[member].filled / opaque.units).toBeGreaterThanOrEqual(Math.min(0.05, 0.2 / members.length));
});

describe("a night", () => {
  test("with a tight discount pools a room that it cannot spare, unless its pool has to be honest", () => {
    const [any, honest] = [false, true].map((honestPool) =>
      planFor(SHORT_OF_STANDARD, { maxDiscount: 0.1, honestPool }),
    );
    expect(any.warnings).toContainEqual(expect.objectContaining({ code: "rarelyDelivered" }));
    expect(Math.min(...poolMembers(honest.offer))).toBeGreaterThanOrEqual(2);
    expect(honest.uplift).toBeGreaterThan(0.01 * honest.today.profit);
    expect(honest.warnings.map(({ code }) => code)).not.toContain("rarelyDelivered");
  });

  test("on which every room will sell out stays closed, and says why", () => {
    const { offer, verdict } = planFor(nightWith([30, 25, 10, 7, 4, 1]), { minGain: 0.005 });
    expect(offer.opaque).toBeNull();
    expect(verdict).toMatchObject({ reason: "sellsOut", sellThrough: expect.closeTo(1, 1) });
  });

  test("that is short of standard rooms pools dearer ones, and is the best found", () => {
    const report = planFor(SHORT_OF_STANDARD);
    expect(Math.min(...poolMembers(report.offer))).toBeGreaterThanOrEqual(2);
    expect(report.uplift / report.today.profit).toBeGreaterThan(0.04);
    expect(report).toMatchObject({ provenBest: false, upperBound: null, isUnderStock: true });
    expect(report.opaque.allotment).toBeGreaterThan(report.opaque.units);
  });

  test("has no pool where too few rooms are left", () => {
    expect(planFor(nightWith([0, 0, 0, 0, 3, 0])).verdict).toMatchObject({
      reason: "ruledOut",
      rule: "soldOut",
      available: 1,
    });
  });

  test("respects the stock in every strategy, case and point of the curve", () => {
    const shop = nightWith([12, 10, 9, 6, 5, 3]);
    const { strategies, sensitivity, curve } = finish(advise(shopStudy(shop)));
    const allSold = sumOf(shop.stock.map((units, room) => units * shop.prices[room]));
    const profits = [...strategies, ...sensitivity, ...curve].map(({ profit }) => profit);
    expect(profits.length).toBeGreaterThan(20);
    expect(Math.max(...profits)).toBeLessThanOrEqual(allSold + 1e-6);
  });

  test.each<[string, Settings, ProductRanges, (offer: Offer) => void]>([
    [
      "a member that must be in it",
      {},
      { mustPool: [true, false, false, false, false, false] },
      (offer) => expect(offer.opaque.pool[0]).toBe(true),
    ],
    [
      "a member that may not be",
      {},
      { pool: [true, true, true, true, false, true] },
      (offer) => expect(offer.opaque.pool[4]).toBe(false),
    ],
    ["steps and an ending", { step: 10, ending: 9 }, {}, (offer) => expect(offer.opaque.price % 10).toBe(9)],
    [
      "a narrow band",
      { minDiscount: 0.1, maxDiscount: 0.1 },
      {},
      (offer) => expectClose(discountOf(offer), 0.1, { absolute: 1e-12 }),
    ],
    ["a floor", { floor: 200 }, {}, (offer) => expect(offer.opaque.price).toBeGreaterThanOrEqual(200)],
    ["a least pool", { minPool: 4 }, {}, (offer) => expect(poolMembers(offer).length).toBeGreaterThanOrEqual(4)],
    [
      "a most on sale",
      { decide: "either", maxProducts: 4 },
      {},
      (offer) => expect(countOf(offer.offered)).toBeLessThanOrEqual(4),
    ],
  ])("keeps %s", (_, settings, ranges, check) => check(planFor(SHORT_OF_STANDARD, settings, ranges).offer));

  test("gains less from an opaque product where upgrades use the same idle rooms", () => {
    const [plain, upgraded] = [false, true].map((upgrades) => planFor({ ...SHORT_OF_STANDARD, upgrades }));
    expect(upgraded.today.profit).toBeGreaterThan(1.02 * plain.today.profit);
    expect(upgraded.uplift).toBeLessThan(plain.uplift);
  });
});

test.each([3, 6, 9, 12, 18, 24])("ample stock gives the plan without stock: shop %i", (seed) => {
  const shop = { ...randomShop(seed, 7, { load: 1, units: 500 }), flexible: undefined, upgrades: false };
  const cheap = { ...shop, valuations: shop.valuations.map((valuation) => valuation - 2 * shop.scale) };
  const rules = { minPool: 2, minDiscount: 0.05, maxDiscount: 0.3 };
  const best = highestProfit(enumerate({ model: cheap, rules, decide: "pool" }));
  for (const units of [shop.shoppers, shop.shoppers - 1]) {
    const report = planFor({ ...cheap, stock: Array(7).fill(units) });
    expectClose(report.profit, shop.shoppers * best, { relative: 1e-7 });
    expect(report.provenBest).toBe(units === shop.shoppers);
  }
});

describe("shoppers who take the cheapest", () => {
  /** Made up: six colours at one price, the last two overstocked. */
  const colours = (() => {
    const [prices, units] = [Array(6).fill(15), [400, 300, 200, 100, 30, 20]];
    return {
      prices,
      ...shoppersFromForecast(prices, { units, recapture: 0.7, sensitivity: { salesLost: 0.2 } }),
      costs: Array(6).fill(5),
      stock: [480, 370, 250, 130, 900, 800],
    } as Shop;
  })();
  const salvage = [null, null, null, null, 1, 1];

  test("make a pool of slow colours pay, with no colour in it that is never delivered", () => {
    const [picky, flexible] = [0, 0.3].map((share) =>
      planFor(colours, { flexible: share, minGain: 0.005 }, { salvage }),
    );
    expect(poolMembers(flexible.offer)).toEqual([4, 5]);
    expect(flexible.opaque.units).toBeGreaterThan(0.3 * 1050);
    expect(flexible.uplift).toBeGreaterThan(5 * picky.uplift);
    expect(flexible.warnings.map(({ code }) => code)).toEqual(["listPrices"]);
  });

  test("a member that she insists on is named if it is never delivered, and the plan is then no go-ahead", () => {
    const report = planFor(
      colours,
      { flexible: 0.3 },
      { salvage, mustPool: [true, false, false, false, false, false] },
    );
    expect(report.warnings).toContainEqual({ code: "rarelyDelivered", products: [0], share: 0, instead: null });
    expect(report.verdict.kind).toBe("testFirst");
  });

  test("with honest pools only, such a member closes the opaque product", () => {
    const mustPool = [true, false, false, false, false, false];
    const report = planFor(colours, { flexible: 0.3, honestPool: true }, { salvage, mustPool });
    expect(report.offer.opaque).toBeNull();
    expect(report.verdict).toEqual({ kind: "notWorthIt", reason: "noHonestPool" });
  });

  test("are won at exactly the lowest list price, where the profit jumps", () => {
    // Nobody wants the dear two for their own sake, and they cost far less to deliver.
    const shop = {
      prices: [10, 14, 14],
      valuations: [14, -20, -20],
      scale: 1,
      costs: [8, 1, 1],
      flexible: 0.5,
      stock: Array(3).fill(Infinity),
      shoppers: 100,
    };
    const { offer } = planFor(shop, { maxDiscount: "none" }, { pool: [false, true, true] });
    expect(offer.opaque.price).toBe(10);
  });
});

describe("a large search", () => {
  const shop = randomShop(2, 60, { units: 1500, load: 0.8 });

  test("stops at the work limit with a sound plan", () => {
    const report = planFor(shop, { effort: 0.01, samples: 10_000 });
    expect(report.stopReason).toBe("workLimit");
    expect(report.uplift).toBeGreaterThanOrEqual(0);
  });

  test("pauses often, and a cancel keeps its best plan so far", () => {
    const study = shopStudy(shop, { samples: 10_000 });
    let shown: Solution;
    for (const { best } of advise(study)) if ((shown = best)?.plan.offer.opaque) break;
    const advice = finish(adviseAfterCancel(study, shown));
    expect(advice.stopReason).toBe("cancelled");
    expect([shown.plan.offer, shown.baseline.offer]).toContainEqual(advice.offer);
  });

  test("is refused past 200 products, with the way out", () => {
    expect(() => reportPlan(shopStudy(randomShop(2, 201, { units: 900 }))).next()).toThrow(
      /200 products.*Set stock to "check"/,
    );
  });
});
