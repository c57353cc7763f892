import { describe, expect, test } from "vitest";
import { summarize } from "../../../src/engine/advise/summary";
import { DEFAULT_EVALUATION } from "../../../src/engine/evaluate/monte-carlo";
import type { ChoiceModel, ModelOffer } from "../../../src/engine/model/choice-model";
import { offerAt } from "../../../src/engine/model/problem";
import { finish } from "../../../src/engine/numerics/work";
import { expectClose } from "../../support/expect-close";
import { CARS, type Extras, logitProfit, logitShares, marketStudy, offerOf } from "./studies";

const summaryOf = (market: ChoiceModel, offer: ModelOffer, rest: Extras = {}, evaluation = DEFAULT_EVALUATION) =>
  finish(summarize(marketStudy(market, rest), offerAt(market.prices, offer), evaluation));

test("money is for all shoppers, and shares stay fractions", () => {
  const summary = summaryOf(CARS, offerOf(CARS, 38.71), { shoppers: 1000 });
  expect(summary).toMatchObject({
    revenue: expect.closeTo(25_511, 0),
    profitWithoutOpaque: expect.closeTo(24_847, 0),
    method: "exact",
    standardError: 0,
  });
  expectClose(summary.uplift, 25_511 - 24_847, { absolute: 1 });
  expectClose(summary.newDemand + summary.takenFromProducts, summary.opaqueShare, { relative: 1e-12 });
  const buyRateToday = logitShares(CARS).reduce((sum, share) => sum + share);
  expectClose(summary.buyRate, buyRateToday + summary.newDemand, { relative: 1e-12 });
});

test("with no opaque product the uplift is 0, not a trace of rounding", () => {
  for (const scale of [7, 20, 33, 67]) expect(summaryOf({ ...CARS, scale }, offerOf(CARS, null)).uplift).toBe(0);
});

test("a simulated summary has the error of the revenue of all shoppers", () => {
  const simulated = { ...DEFAULT_EVALUATION, method: "montecarlo" as const };
  const { revenue, standardError, method } = summaryOf(CARS, offerOf(CARS, 38.71), { shoppers: 1000 }, simulated);
  expect(method).toBe("montecarlo");
  expectClose(revenue, 25_511, { absolute: 4 * standardError });
  expect(standardError).toBeLessThan(200);
});

describe("warnings", () => {
  // Two products at Theorem 3.1's best price, r = 1 + W(2e^(v − 1)) = 2, where each sells to a quarter of shoppers.
  const WELL_PRICED: ChoiceModel = { prices: [2, 2], valuations: [2 - Math.LN2, 2 - Math.LN2], scale: 1 };
  const warningsOf = (
    change: Partial<ChoiceModel>,
    opaquePrice: number | null,
    rest: Extras = {},
    members?: number[],
  ) => summaryOf({ ...WELL_PRICED, ...change }, offerOf(WELL_PRICED, opaquePrice, members), rest).warnings;
  const codesOf = (...given: Parameters<typeof warningsOf>) => warningsOf(...given).map(({ code }) => code);

  test("a sound offer has none", () => {
    expect(warningsOf({}, 2, { shoppers: 100, capacity: [25, null] })).toEqual([]);
  });

  test("the scale was left out", () => {
    expect(codesOf({}, null, { scaleGiven: false })).toEqual(["scaleMissing"]);
  });

  test("the opaque price is 0", () => {
    expect(codesOf({}, 0)).toContain("freeOpaque");
  });

  test("a pool of one, only where an opaque product is sold", () => {
    expect(warningsOf({}, 2, {}, [1])).toEqual([{ code: "poolOfOne", product: 1 }]);
    expect(warningsOf({}, null, {}, [1])).toEqual([]);
  });

  test("products over capacity, the worst by name", () => {
    expect(warningsOf({}, null, { shoppers: 100, capacity: [20, 3] })).toEqual([
      { code: "overCapacity", product: 1, otherProducts: 1, needed: expect.closeTo(25, 9), left: 3 },
    ]);
  });

  test("opaque orders that the pool's spare units cannot fill", () => {
    // Product 1's buyers all take it as the opaque product, and product 0's spare units are no help.
    expect(warningsOf({}, 2, { shoppers: 100, capacity: [90, 10] }, [1])).toContainEqual({
      code: "poolOverCapacity",
      needed: expect.closeTo(25, 6),
      left: expect.closeTo(10, 6),
    });
  });

  test("a dearer member that is assumed never to be delivered", () => {
    const costs = [0.2, 0.5];
    expect(warningsOf({ costs }, 1.5)).toContainEqual({
      code: "dearerMember",
      product: 1,
      cost: 0.5,
      assumedCost: 0.2,
    });
    expect(codesOf({ costs, opaqueCost: 0.35 }, 1.5)).not.toContain("dearerMember");
    expect(codesOf({ costs: [0.5, 0.5] }, 1.5)).not.toContain("dearerMember");
  });

  test("repricing alone would earn more", () => {
    const prices = [4, 3];
    expect(warningsOf({ prices }, null, { shoppers: 10 })).toEqual([
      {
        code: "repricing",
        markup: expect.closeTo(2, 9),
        hasCosts: false,
        profit: expect.closeTo(10, 9),
        offerProfit: expect.closeTo(10 * logitProfit({ ...WELL_PRICED, prices }), 9),
      },
    ]);
  });
});
