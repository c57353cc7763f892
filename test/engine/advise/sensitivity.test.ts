import { expect, test } from "vitest";
import { sensitivityOf } from "../../../src/engine/advise/sensitivity";
import type { ChoiceModel } from "../../../src/engine/model/choice-model";
import { offerAt } from "../../../src/engine/model/problem";
import { finish } from "../../../src/engine/numerics/work";
import { expectClose } from "../../support/expect-close";
import { HOTEL, logitProfit, marketStudy, offerOf } from "./studies";

const PLAN = offerOf(HOTEL, 264.21, [7, 9]);
const casesOf = (market: ChoiceModel, offer = PLAN, rest = {}) =>
  finish(sensitivityOf(marketStudy(market, rest), offerAt(market.prices, offer)));

test("with a pool of one, which is a price cut, every case is a plain logit", () => {
  // The product's odds are 1 at its price of 10, and the cut of 2 multiplies them by e^(2 / scale).
  const market = { prices: [10], valuations: [10], scale: 4, costs: [1] };
  const expected = (name: string, odds: number, scale: number) => {
    const cut = odds * Math.exp(2 / scale);
    const [profit, without] = [(100 * 7 * cut) / (1 + cut), (100 * 9 * odds) / (1 + odds)];
    const near = (amount: number) => expect.closeTo(amount, 6);
    return { name, profit: near(profit), profitWithoutOpaque: near(without), uplift: near(profit - without) };
  };
  expect(casesOf(market, offerOf(market, 8), { shoppers: 100 })).toEqual([
    expected("asGiven", 1, 4),
    expected("scaleHalved", 1, 2),
    expected("scaleDoubled", 1, 8),
    expected("buyOddsHalved", 0.5, 4),
    expected("buyOddsDoubled", 2, 4),
    expected("lessCautious", 1, 4),
  ]);
});

test("less cautious shoppers value a pool of two at its better member, as if both were cut to the opaque price", () => {
  const prices = HOTEL.prices.map((price, room) => (PLAN.pool[room] ? 264.21 : price));
  const [{ profit }] = casesOf(HOTEL).filter(({ name }) => name === "lessCautious");
  expectClose(profit, logitProfit({ ...HOTEL, prices }), { relative: 1e-8 });
});

test("another scale still explains today's sales", () => {
  const baselines = casesOf(HOTEL).map(({ profitWithoutOpaque }) => profitWithoutOpaque);
  for (const baseline of baselines.slice(0, 3)) expectClose(baseline, 201.0505, { absolute: 5e-5 });
});

test.each([
  [0.2, 4.3],
  [0.05, 11.5],
  [0.5, -3.5],
])("at a buy rate of %d the hotel's plan changes profit by %d percent", (buyRate, percent) => {
  const shift = HOTEL.scale * Math.log(buyRate / (1 - buyRate) / (0.2 / 0.8));
  const [asGiven] = casesOf({ ...HOTEL, valuations: HOTEL.valuations.map((valuation) => valuation + shift) });
  expectClose((100 * asGiven.uplift) / asGiven.profitWithoutOpaque, percent, { absolute: 0.05 });
});

test("the hotel's plan loses with five rooms of each type for 100 shoppers", () => {
  const cases = casesOf(HOTEL, PLAN, { shoppers: 100, capacity: Array(10).fill(5) });
  expect(cases).toHaveLength(7);
  expect(cases[6].name).toBe("limitedStock");
  expect(cases[6].uplift).toBeLessThan(0);
  expect(cases[6].profitWithoutOpaque).toBeLessThan(5 * HOTEL.prices.reduce((sum, price) => sum + price));
});

test("under stock, minding the surprise leaves today's figure as it is", () => {
  const study = marketStudy(HOTEL, { shoppers: 100 });
  const scarce = { ...study, catalog: { ...study.catalog, stock: HOTEL.prices.map(() => 5) } };
  const cases = finish(sensitivityOf(scarce, offerAt(HOTEL.prices, PLAN)));
  const [asGiven, lessCautious] = cases.filter(({ name }) => name === "asGiven" || name === "lessCautious");
  expect(lessCautious.profitWithoutOpaque).toBeCloseTo(asGiven.profitWithoutOpaque, 6);
  expect(lessCautious.profit).not.toBeCloseTo(asGiven.profit, 0);
});
