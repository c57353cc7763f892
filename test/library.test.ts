import { expect, test } from "vitest";
import { bestOpaquePrice, evaluateOffer, findPlan, finish, fitHistory, ModelError } from "../src/index";
import { CARS, offerOf } from "./engine/advise/studies";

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
