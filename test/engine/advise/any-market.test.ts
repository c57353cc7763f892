import fc from "fast-check";
import { expect, test } from "vitest";
import { advise } from "../../../src/engine/advise/advice";
import { indexesOf } from "../../../src/engine/model/choice-model";
import { poolMembers } from "../../../src/engine/model/problem";
import { sumOf } from "../../../src/engine/numerics/statistics";
import { finish } from "../../../src/engine/numerics/work";
import { OPTIONS } from "../../../src/pricing/options";
import { studyOf } from "../../../src/pricing/study";
import { proofSentence, verdictSentence } from "../../../src/pricing/wording/verdict-sentences";
import { warningsText } from "../../../src/pricing/wording/warning-sentences";
import { expectClose } from "../../support/expect-close";
import { marketStudy } from "./studies";

const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const ordinary = fc.integer({ min: 0, max: 80 }).map((tenths) => tenths / 10);

function studies(amount: fc.Arbitrary<number>, scale: fc.Arbitrary<number>) {
  return fc.integer({ min: 1, max: 5 }).chain((size) => {
    const each = <T>(arbitrary: fc.Arbitrary<T>) => fc.array(arbitrary, { minLength: size, maxLength: size });
    const count = maybe(fc.integer({ min: 1, max: 3 }));
    const market = fc.record({
      prices: each(amount),
      valuations: each(amount),
      scale,
      costs: maybe(each(amount)),
      k: count,
    });
    const rest = fc.record({
      decide: fc.constantFrom("pool" as const, "assortment" as const),
      rules: fc.record({
        eligible: maybe(each(fc.boolean())),
        minPool: count,
        maxProducts: count,
        floor: maybe(amount),
      }),
      shoppers: fc.constantFrom(0.5, 1, 30),
      capacity: maybe(each(fc.option(fc.nat(9)))),
      sampling: fc.constant({ samples: 300, seed: 0 }),
    });
    return fc.tuple(market, rest).map((parts) => marketStudy(...parts));
  });
}

test("advice holds only finite numbers and whole sentences, even at absurd amounts", () => {
  const extreme = fc.oneof(ordinary, fc.constantFrom(0, 1e-9, 500, 1e15));
  const property = fc.property(studies(extreme, fc.constantFrom(1e-9, 1, 67, 1e15)), (study) => {
    const advice = finish(advise(study));
    JSON.stringify(advice, (key, value) => {
      if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
      return value;
    });
    const words = [verdictSentence(advice), proofSentence(advice), warningsText(advice.warnings)].join(" ");
    expect(words).not.toMatch(/NaN|undefined|∞|\b0 products/);
  });
  fc.assert(property, { seed: 11, numRuns: 250 });
});

test("the parts of the advice agree with each other and with Theorem 3.1", () => {
  const property = fc.property(studies(ordinary, fc.constantFrom(0.5, 1, 2)), (study) => {
    const { profit, uplift, sensitivity, strategies, curve, offer, verdict } = finish(advise(study));
    const rounding = { absolute: 1e-6 };
    const profitOf = Object.fromEntries(strategies.map((strategy) => [strategy.name, strategy.profit]));
    expectClose(sensitivity[0].uplift, uplift, rounding);
    expectClose(profitOf[study.decide === "pool" ? "bestPool" : "bestAssortment"], profit, rounding);
    expect(profitOf.bestByRepricing).toBeGreaterThanOrEqual(profitOf.bestWithoutOpaque - rounding.absolute);
    if (verdict.kind === "goAhead") expect(Math.min(...sensitivity.map((each) => each.uplift))).toBeGreaterThan(0);
    if (!offer.opaque) return void expect(uplift).toBe(0);
    const [atPlan] = curve.filter(({ opaquePrice }) => opaquePrice === offer.opaque.price);
    expectClose(atPlan.profit, profit, rounding);
  });
  fc.assert(property, { seed: 12, numRuns: 400 });
});

test("under stock and any limits, figures are finite, keep the rules and use no more than the stock", () => {
  const amount = fc.oneof({ weight: 8, arbitrary: ordinary }, fc.constantFrom(0, 1e-9, 500, 1e15));
  const share = (most: number) => maybe(fc.integer({ min: 1, max: most }).map((percent) => percent / 100));
  const inputs = fc.integer({ min: 1, max: 7 }).chain((size) => {
    const each = <T>(arbitrary: fc.Arbitrary<T>) => fc.array(arbitrary, { minLength: size, maxLength: size });
    const count = maybe(fc.integer({ min: 1, max: 3 }));
    return fc.record({
      columns: fc.record({
        prices: each(amount),
        valuations: each(amount),
        costs: maybe(each(ordinary)),
        salvage: maybe(each(fc.option(ordinary))),
        capacity: maybe(each(fc.option(fc.oneof(fc.nat(9), fc.nat(400))))),
        mustPool: maybe(each(fc.nat(5).map((roll) => roll === 0))),
      }),
      settings: fc.record({
        scale: fc.constantFrom(1e-9, 0.5, 1, 2, 1e15),
        shoppers: fc.constantFrom(0.5, 7, 30.4, 900),
        stock: fc.constant("plan" as const),
        decide: fc.constantFrom(...OPTIONS.decide.choices),
        search: maybe(fc.constantFrom(...OPTIONS.search.choices)),
        upgrades: fc.boolean(),
        k: count,
        minPool: count,
        flexible: share(99),
        commission: share(50),
        minDiscount: share(20),
        maxDiscount: share(80).map((limit) => limit && limit + 0.2),
        minGain: share(3),
        step: maybe(fc.constantFrom(0.25, 1)),
        samples: fc.constant(500),
      }),
    });
  });
  const property = fc.property(inputs, ({ columns, settings }) => {
    const advice = finish(advise(studyOf({ columns, settings })));
    JSON.stringify(advice, (key, value) => {
      if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
      return value;
    });
    expect([verdictSentence(advice), proofSentence(advice), warningsText(advice.warnings)].join(" ")).not.toMatch(
      /NaN|undefined|∞|\b0 products/,
    );

    const { offer, products, opaque } = advice;
    const inStock = columns.prices.map((_, product) => columns.capacity?.[product] ?? Infinity);
    const used = products.map(({ planned, filled }) => planned.units + filled);
    if (settings.upgrades) expect(sumOf(used)).toBeLessThanOrEqual(sumOf(inStock) + 1e-6);
    else used.forEach((units, product) => expect(units).toBeLessThanOrEqual(inStock[product] + 1e-6));
    expectClose(sumOf(products.map(({ filled }) => filled)), opaque.units, { absolute: 1e-6 });
    if (!offer.opaque) return;
    expect(advice.uplift).toBeGreaterThanOrEqual(
      (settings.minGain ?? 0) * Math.abs(advice.bestWithoutOpaque.profit) * (1 - 1e-9),
    );
    expect(poolMembers(offer)).toEqual(expect.arrayContaining(indexesOf(columns.mustPool ?? [])));
    expect(poolMembers(offer).length).toBeGreaterThanOrEqual(settings.minPool ?? 1);
    const lowest = Math.min(...poolMembers(offer).map((member) => columns.prices[member]));
    expect(offer.opaque.price).toBeGreaterThanOrEqual(lowest * (1 - (settings.maxDiscount ?? 1) - 1e-12));
    if (settings.minDiscount)
      expect(offer.opaque.price).toBeLessThanOrEqual(lowest * (1 - settings.minDiscount + 1e-12));
    if (settings.step) expect(offer.opaque.price % settings.step).toBe(0);
  });
  fc.assert(property, { seed: 13, numRuns: 150 });
});
