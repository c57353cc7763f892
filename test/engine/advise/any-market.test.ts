import fc from "fast-check";
import { expect, test } from "vitest";
import { advise } from "../../../src/engine/advise/advice";
import { finish } from "../../../src/engine/numerics/work";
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
