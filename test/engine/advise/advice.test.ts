import { describe, expect, test, vi } from "vitest";
import { advise, adviseAfterCancel } from "../../../src/engine/advise/advice";
import { reportPlan, solveMarkets } from "../../../src/engine/advise/plan-report";
import { compareStrategies } from "../../../src/engine/advise/strategies";
import { countOf, indexesOf, type ChoiceModel } from "../../../src/engine/model/choice-model";
import { finish } from "../../../src/engine/numerics/work";
import { searchModel } from "../../../src/engine/solve/model-search";
import { enumerate, highestProfit } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import { hardMarket, seeded } from "../../support/markets";
import { CARS, type Extras, HOTEL, logitProfit, logitShares, marketStudy } from "./studies";

vi.mock("../../../src/engine/solve/model-search", { spy: true });

const adviceOn = (model: ChoiceModel, rest?: Extras) => finish(advise(marketStudy(model, rest)));
const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

describe("the hotel's pool for 100 shoppers", () => {
  const advice = adviceOn(HOTEL, { decide: "pool", shoppers: 100 });

  test("has the published plan", () => {
    expect(indexesOf(advice.offer.opaque.pool)).toEqual([7, 9]);
    expect(advice).toMatchObject({
      offer: { opaque: { price: expect.closeTo(264.21, 2) } },
      profit: expect.closeTo(20_972.94, 2),
      today: { profit: expect.closeTo(20_105.05, 2) },
      bestWithoutOpaque: { profit: expect.closeTo(20_105.05, 2) },
      uplift: expect.closeTo(867.89, 1),
      provenBest: true,
      upperBound: expect.closeTo(20_972.94, 1),
    });
  });

  test("sets the strategies side by side", () => {
    const single = Math.max(
      ...Array.from({ length: 40_000 }, (_, cents) => logitProfit({ ...HOTEL, prices: Array(10).fill(cents / 100) })),
    );
    expect(advice.strategies.map(({ name, profit, provenBest }) => [name, profit / 100, provenBest])).toEqual([
      ["today", expect.closeTo(201.0505, 4), null],
      ["opaqueAdded", expect.closeTo(201.0532, 4), true],
      ["bestPool", expect.closeTo(209.7294, 4), true],
      ["bestAssortment", expect.closeTo(201.0532, 4), true],
      ["bestWithoutOpaque", expect.closeTo(201.0505, 4), true],
      ["bestByRepricing", expect.closeTo(single, 5), true],
    ]);
    for (const { profit, uplift } of advice.strategies) expectClose(uplift, profit - 20_105.05, { absolute: 0.005 });
  });

  test("is beaten by cutting every rate by 55, which earns 8.9% more than today, and warns of it", () => {
    const cut = 100 * logitProfit({ ...HOTEL, prices: HOTEL.prices.map((price) => price - 55) });
    expectClose(cut / advice.today.profit, 1.089, { absolute: 5e-4 });
    expect(advice.warnings).toEqual([expect.objectContaining({ code: "repricing" })]);
    expect(advice.strategies[5].profit).toBeGreaterThan(cut);
  });

  test("accounts for every unit and all revenue, before and after", () => {
    const { products, opaque } = advice;
    logitShares(HOTEL).forEach((share, room) => {
      expectClose(products[room].today.units, 100 * share, { relative: 1e-12 });
      expectClose(products[room].planned.units + products[room].lostToOpaque, 100 * share, { relative: 1e-12 });
    });
    expectClose(sum(products.map(({ today }) => today.revenue)), 20_105.05, { absolute: 0.005 });
    expectClose(sum(products.map(({ planned }) => planned.revenue)) + opaque.revenue, 20_972.94, { absolute: 0.005 });
    expectClose(sum(products.map(({ lostToOpaque }) => lostToOpaque)), opaque.takenFromProducts, { relative: 1e-12 });
    expectClose(opaque.newDemand + opaque.takenFromProducts, opaque.units, { relative: 1e-12 });
  });

  test("has a curve that peaks at the plan and ends at today's level", () => {
    const peak = advice.curve.reduce((best, point) => (point.profit > best.profit ? point : best));
    expect(peak.opaquePrice).toBe(advice.offer.opaque.price);
    expect(advice.curve.at(-1)).toMatchObject({ opaquePrice: 409, revenue: expect.closeTo(20_105.05, 2) });
    expect(advice.curve[0].revenue).toBeLessThan(advice.today.revenue);
  });

  test("is plain data", () => {
    expect(JSON.parse(JSON.stringify(advice))).toEqual(advice);
  });
});

describe("the verdict", () => {
  const FAR_OVERPRICED: ChoiceModel = { prices: [100, 100], valuations: [40, 40], scale: 10 };
  // The cheap product takes buyers from the dear one, and no discount pays.
  const UNDERPRICED: ChoiceModel = { prices: [1, 4], valuations: [6, 8], scale: 1 };

  test.each<[string, ChoiceModel, Extras, object]>([
    [
      "go ahead where every case gains",
      FAR_OVERPRICED,
      { decide: "pool", rules: { maxDiscount: 0.3 } },
      { kind: "goAhead" },
    ],
    [
      "test first at a price that no data has seen",
      FAR_OVERPRICED,
      { decide: "pool" },
      { kind: "testFirst", doubt: "untriedPrice" },
    ],
    [
      "test first where a case loses",
      HOTEL,
      { decide: "pool" },
      { kind: "testFirst", worstCase: { name: "buyOddsDoubled", uplift: expect.closeTo(-0.5, 2) } },
    ],
    [
      "test first where only scarce stock loses",
      FAR_OVERPRICED,
      { decide: "pool", shoppers: 1000, capacity: [2, 2] },
      { kind: "testFirst", worstCase: { name: "limitedStock" } },
    ],
    ["not worth it for a thousandth of a percent", HOTEL, {}, { kind: "notWorthIt", reason: "tinyGain" }],
    ["not worth it where the gain is all from closing", UNDERPRICED, {}, { kind: "notWorthIt", reason: "noGain" }],
    ["no finding from a search without one", CARS, { search: "traditional" }, { reason: "notSearched" }],
    ["a free market", { prices: [0, 0], valuations: [1, 2], scale: 1 }, {}, { kind: "notWorthIt" }],
    ["an empty market", { prices: [], valuations: [], scale: 1 }, { capacity: [] }, { kind: "notWorthIt" }],
  ])("%s, in a report as in the full advice", (_, model, rest, verdict) => {
    const advice = adviceOn(model, rest);
    expect(advice.verdict).toMatchObject(verdict);
    expect(advice).toMatchObject(finish(reportPlan(marketStudy(model, rest))));
    expect(JSON.parse(JSON.stringify(advice))).toEqual(advice);
  });

  test.each<[string, Extras, object]>([
    ["a least pool above the products", { rules: { minPool: 11 } }, { rule: "pool", available: 10, minPool: 11 }],
    ["a pool that bars all", { rules: { eligible: Array(10).fill(false) } }, { rule: "pool", available: 0 }],
    ["a floor above every price", { rules: { floor: 2500 } }, { rule: "floor", highest: 449 }],
    [
      "a floor above every discounted price",
      { rules: { floor: 430, minDiscount: 0.05 } },
      { rule: "floor", highest: 426.55 },
    ],
    ["steps that miss the band", { rules: { step: 500, minDiscount: 0.05, maxDiscount: 0.3 } }, { rule: "step" }],
    ["too few on sale", { decide: "assortment", rules: { minPool: 3, maxProducts: 2 } }, { rule: "maxProducts" }],
  ])("%s is named as what leaves no plan", (_, rest, rule) => {
    expect(adviceOn(HOTEL, { decide: "pool", ...rest }).verdict).toMatchObject({ reason: "ruledOut", ...rule });
  });

  test("a gain under the least one leaves the opaque product closed, and says how large it was", () => {
    const planAt = (minGain: number) => adviceOn(HOTEL, { decide: "pool", rules: { minGain } });
    expect(planAt(0.043).offer.opaque.price).toBeCloseTo(264.21, 2);
    expect(planAt(0.044)).toMatchObject({
      offer: { opaque: null },
      uplift: 0,
      verdict: { reason: "leastGain", gain: expect.closeTo(8.679, 3) },
    });
  });

  test("a pool with no stock gains exactly nothing, and ample stock changes nothing", () => {
    const costed = { ...CARS, costs: [5, 9, 12, 30, 14] };
    const stockCase = (capacity: number[]) => adviceOn(costed, { decide: "pool", shoppers: 200, capacity });
    const ample = stockCase(Array(5).fill(500));
    expectClose(ample.sensitivity[6].uplift, ample.uplift, { relative: 1e-9 });
    const empty = stockCase(ample.offer.opaque.pool.map((isMember) => (isMember ? 0 : 500)));
    expect(empty.sensitivity[6].uplift).toBe(0);
    expect(empty.verdict.kind).toBe("testFirst");
  });

  test("a plan that needs more than the stock, or was not tested against it, is never a go-ahead", () => {
    const model = { prices: [100, 100, 30], valuations: [40, 40, -30], scale: 10 };
    const rest = {
      decide: "pool",
      shoppers: 1000,
      rules: { eligible: [true, true, false], maxDiscount: 0.3 },
    } as const;
    expect(adviceOn(model, { ...rest, capacity: [900, 900, 9] }).verdict).toEqual({ kind: "goAhead" });
    expect(adviceOn(model, { ...rest, capacity: [900, 900, 0] }).verdict).toEqual({
      kind: "testFirst",
      doubt: "stockShort",
    });
    expect(adviceOn(model, { ...rest, shoppers: 1, shoppersGiven: false, capacity: [9, 9, 9] }).verdict).toEqual({
      kind: "testFirst",
      doubt: "stockUntested",
    });
  });

  test("either question gives the better of the two plans", () => {
    expect(adviceOn(HOTEL, { decide: "either" })).toMatchObject({
      profit: expect.closeTo(209.7294, 4),
      provenBest: true,
    });
    const closing = { prices: [7.8, 3.5, 3.1], valuations: [1.2, 2, 1.8], scale: 1 };
    const profits = (["pool", "assortment"] as const).map((decide) =>
      highestProfit(enumerate({ model: closing, decide })),
    );
    expectClose(adviceOn(closing, { decide: "either" }).profit, Math.max(...profits), { relative: 1e-8 });
    expect(countOf(adviceOn(HOTEL, { decide: "either", rules: { maxProducts: 4 } }).offer.offered)).toBeLessThanOrEqual(
      4,
    );
  });

  test("a gain from closing a product is not counted as the opaque product's", () => {
    const advice = adviceOn(UNDERPRICED);
    expectClose(advice.profit, logitProfit({ prices: [4], valuations: [8], scale: 1 }), { relative: 1e-12 });
    expect(advice.profit).toBeGreaterThan(2 * advice.today.profit);
    expect(advice.uplift).toBe(0);
  });

  test("a plan that closes a good product is measured against keeping it", () => {
    // The paper's example 4.2: the best plan closes the first product, which pays where there is no opaque product.
    const model = { prices: [7.8, 3.5, 3.1], valuations: [1.2, 2, 1.8], scale: 1 };
    const { offer, sensitivity } = adviceOn(model);
    expect(offer.offered).toEqual([false, true, true]);
    expectClose(sensitivity[0].uplift, 1.14581 - logitProfit(model), { absolute: 1e-5 });
  });

  test("today is no baseline where the rules forbid it", () => {
    const { sensitivity, today, strategies } = adviceOn(CARS, {
      rules: { maxProducts: 2, must: [false, true, false, false, false] },
    });
    expect(sensitivity[0].profitWithoutOpaque).toBeLessThan(today.profit);
    expect(indexesOf(strategies[5].offer.offered)).toEqual([1, 3]);
  });
});

describe("searches", () => {
  // "Opaque added" keeps every product, which leaves only a price to find.
  const decisionsSearched = (run: () => unknown) => {
    vi.mocked(searchModel).mockClear();
    run();
    return vi.mocked(searchModel).mock.calls.flatMap(([{ decide, rules }]) => (rules?.must ? [] : decide));
  };

  test("each question is searched once", () => {
    expect(decisionsSearched(() => adviceOn(CARS))).toEqual(["assortment", "pool"]);
    expect(decisionsSearched(() => adviceOn(CARS, { decide: "pool" }))).toEqual(["pool", "assortment"]);
    expect(decisionsSearched(() => finish(compareStrategies(marketStudy(CARS))))).toEqual(["pool", "assortment"]);
  });

  test("a heuristic's plan does not stand for the best assortment", () => {
    const advice = adviceOn({ prices: [25, 5.5, 3], valuations: [2, 2, 2], scale: 1 }, { search: "nrv" });
    expect(advice).toMatchObject({ profit: expect.closeTo(1.02996, 5), provenBest: false });
    expect(advice.strategies[3]).toMatchObject({ name: "bestAssortment", profit: expect.closeTo(1.04886, 5) });
  });

  test("a cancel before any plan gives today's, with a true bound and no search", () => {
    const study = marketStudy(HOTEL, { decide: "pool" });
    expect(decisionsSearched(() => finish(adviseAfterCancel(study)))).toEqual([]);
    const advice = finish(adviseAfterCancel(study));
    expect(advice).toMatchObject({ stopReason: "cancelled", verdict: { kind: "cancelled" }, uplift: 0 });
    expect(advice.upperBound).toBeGreaterThan(209.73);
    expect(advice.strategies.map(({ name }) => name)).not.toContain("bestAssortment");
  });

  test("after a cancel the sell-out simulation is short, however many shoppers and samples there are", () => {
    const casesFor = (shoppers: number) => {
      const rest = { shoppers, capacity: Array(10).fill(5), sampling: { samples: 1e9, seed: 0 } };
      return finish(adviseAfterCancel(marketStudy(HOTEL, rest))).sensitivity.length;
    };
    expect([casesFor(100), casesFor(1e6)]).toEqual([7, 7]);
  });

  test("progress never goes back, and its plan never gets worse", () => {
    const study = marketStudy(hardMarket(seeded(1), 25), { shoppers: 50, capacity: Array(25).fill(3) });
    const reports = [...advise(study)];
    expect(reports.at(-1)?.best?.plan.stopReason).toBe("proven");
    reports.slice(1).forEach(({ fraction, best }, at) => {
      expect(fraction).toBeGreaterThanOrEqual(reports[at].fraction - 1e-12);
      expect(best?.plan.profit ?? 0).toBeGreaterThanOrEqual((reports[at].best?.plan.profit ?? 0) - 1e-12);
    });
  });
});

test("among many markets, one that fails does not stop the rest", () => {
  const contradictory = marketStudy(CARS, { rules: { maxProducts: 1, must: Array(5).fill(true) } });
  expect(
    finish(solveMarkets([contradictory, { model: null } as any, marketStudy(HOTEL, { decide: "pool" })])),
  ).toMatchObject([
    { status: "failed", fault: { problem: expect.stringMatching(/must/) } },
    { status: "failed", fault: { code: "unexpected" } },
    { status: "solved", report: { profit: expect.closeTo(209.7294, 4) } },
  ]);
});
