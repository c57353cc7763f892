import { expect, test } from "vitest";
import { bestOpaquePrice, evaluateOffer, findPlan, finish, fitHistory, ModelError } from "../src/index";
import { CARS, offerOf } from "./engine/advise/studies";
import { bestInBand } from "./support/by-hand";
import { expectClose } from "./support/expect-close";

const faultOf = (run: () => unknown) => {
  try {
    run();
  } catch (error) {
    if (error instanceof ModelError) return error.fault;
    throw error;
  }
};

test("typed arrays give the plan of plain ones", () => {
  const market = { ...CARS, prices: Float64Array.from(CARS.prices), valuations: Float64Array.from(CARS.valuations) };
  expect(finish(findPlan({ market } as any))).toEqual(finish(findPlan({ market: CARS })));
});

test.each<[string, object, object]>([
  ["NaN", { prices: [74, NaN, 80, 127, 127] }, { field: "prices", index: 1 }],
  ["a short array", { valuations: [1, 2] }, { field: "valuations" }],
  ["no scale", { scale: undefined }, { field: "scale" }],
  ["a negative scale", { scale: -20 }, { field: "scale", problem: "scale is -20." }],
  ["a number as text", { costs: [1, 1, "1", 1, 1] }, { field: "costs", index: 2 }],
  ["half a rank", { k: 1.5 }, { field: "k" }],
])("%s in a market is refused by every function", (_, change, fault) => {
  const market = { ...CARS, ...change };
  const works = [findPlan({ market }), bestOpaquePrice(market), evaluateOffer(market, offerOf(CARS, 40))];
  for (const work of works) expect(faultOf(() => finish<unknown>(work))).toMatchObject({ code: "badInput", ...fault });
});

test.each<[string, () => unknown]>([
  ["search", () => finish(findPlan({ market: CARS }, { search: "fast" as any }))],
  ["eligible", () => finish(findPlan({ market: CARS, rules: { eligible: [true] } }))],
  ["step", () => finish(bestOpaquePrice(CARS, { step: 0 }))],
  ["opaquePrice", () => finish(evaluateOffer(CARS, offerOf(CARS, NaN)))],
  ["prices", () => finish(fitHistory({} as any))],
])("a bad %s is named", (field, run) => {
  expect(faultOf(run)).toMatchObject({ code: "badInput", field });
});

test("the seller's limits give the plan of enumeration", () => {
  const market = { ...CARS, costs: [10, 11, 12, 20, 25], salvage: [null, null, null, 0, 2], commission: 0.05 };
  const rules = { minDiscount: 0.1, maxDiscount: 0.45, mustPool: [false, true, false, false, false], minGain: 0.001 };
  const best = bestInBand(CARS, { least: 0.1, most: 0.45, must: [1], commission: 0.05, costs: [10, 11, 12, 0, 2] });
  expect(finish(findPlan({ market, rules, decide: "pool" }))).toMatchObject({
    offer: offerOf(CARS, expect.closeTo(best.price, 2), best.pool),
    profit: expect.closeTo(best.profit, 6),
  });
  expect(
    finish(findPlan({ market, rules: { ...rules, minGain: 0.9 }, decide: "either" })).offer.opaquePrice,
  ).toBeNull();
  expect(finish(bestOpaquePrice(CARS, { maxDiscount: 0.3 }))).toBeCloseTo(0.7 * 74, 9);
});

// Of two shoppers, each wants the first product with a chance of a half, and nobody wants the second.
const SCARCE = { prices: [10, 50], valuations: [10, 0], scale: 1, capacity: [1, null], shoppers: 2 };

test.each<[object, number | null, number]>([
  [{}, null, 5],
  [{ stock: "plan" }, null, (10 * 0.75) / 2],
  [{ stock: "plan", upgrades: true }, null, 5],
  // Picky shoppers expect the second product, and only the flexible 40% take the opaque one.
  [{ flexible: 0.4, flexibleScale: 2 }, 8, 0.6 * 5 + (0.4 * 8) / (1 + Math.exp(-1))],
])("a market with %j earns as worked out by hand", (options, price, revenue) => {
  const earned = finish(evaluateOffer({ ...SCARCE, ...options }, offerOf(SCARCE, price))).revenue;
  expectClose(earned, revenue, { relative: 0.01 });
});

test.each<[string, object, object?]>([
  ["stock", { stock: "all" }],
  ["shoppers", { stock: "plan", capacity: [1, 1, 1, 1, 1] }],
  ["capacity", { capacity: [1, -1, 1, 1, 1] }],
  ["salvage", { salvage: [1] }],
  ["commission", { commission: 1 }],
  ["upgrades", { upgrades: "no" }],
  ["flexible", { flexible: 30 }],
  ["flexibleScale", { flexibleScale: 0 }],
  ["minDiscount", {}, { minDiscount: NaN }],
  ["maxDiscount", {}, { maxDiscount: 30 }],
  ["minGain", {}, { minGain: -1 }],
  ["mustPool", {}, { mustPool: [true] }],
])("a bad %s of planning is named", (field, market, rules) => {
  expect(faultOf(() => finish(findPlan({ market: { ...CARS, ...market }, rules })))).toMatchObject({ field });
});
