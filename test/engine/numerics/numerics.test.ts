import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { maximize } from "../../../src/engine/numerics/maximize";
import { oneLessExp } from "../../../src/engine/numerics/quadrature";
import { AliasTable, Random } from "../../../src/engine/numerics/random";
import { keepHighest, MaxHeap, resortByScore } from "../../../src/engine/numerics/selection";
import { finish } from "../../../src/engine/numerics/work";
import { lambertWOfExp } from "../../../src/engine/solve/repricing";
import { expectClose } from "../../support/expect-close";
import { listOf } from "../../support/markets";

const scores = fc.array(fc.integer({ min: -5, max: 5 }), { maxLength: 40 });
const falling = (values) => [...values].sort((a, b) => b - a);

test.each([-700, -37.5, -20, -1, 0, 1, 1.5, 30, 800, 1e15])("W(e^%d) solves w + ln w = x", (x) => {
  const root = lambertWOfExp(x);
  expectClose(root + Math.log(root), x, { absolute: 1e-15, relative: 1e-15 });
});

test.each([0, 1e-300, 1e-9, 0.0149, 0.0151, 0.0199, 1, 50, Infinity])(
  "1 − e^(−%d) is right to 1e-14 of itself",
  (x) => {
    expectClose(oneLessExp(x), -Math.expm1(-x), { relative: 1e-14 });
  },
);

describe("maximize", () => {
  const peakOf = (curve, xs) => {
    function* valueAt(x) {
      yield { fraction: 0 };
      return curve(x);
    }
    return finish(
      maximize(
        valueAt,
        xs.map((x) => ({ x, value: curve(x) })),
        1e-7,
      ),
    ).x;
  };

  test("finds a smooth peak", () =>
    expectClose(
      peakOf((x) => x * Math.exp(-x), [0, 3, 20]),
      1,
      { absolute: 1e-6 },
    ));

  test("finds a kink", () =>
    expectClose(
      peakOf((x) => -Math.abs(x - 2), [0, 1, 9]),
      2,
      { absolute: 1e-6 },
    ));

  test("comes back from a plateau on the right", () => {
    const curve = (x) => (x < 2 ? (x - 1) * (2 - x) : 0);
    expectClose(peakOf(curve, [0, 40, 100]), 1.5, { absolute: 1e-6 });
  });
});

test("keepHighest keeps what a sort would", () => {
  const property = fc.property(scores, fc.nat(45), (values, count) => {
    const items = [...values.keys()];
    keepHighest(items, values, count);
    expect(falling(items.map((item) => values[item]))).toEqual(falling(values).slice(0, count));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("resortByScore and the heap both give a falling order", () => {
  const property = fc.property(scores, (values) => {
    const items = [...values.keys()];
    resortByScore(items, values);
    expect(items.map((item) => values[item])).toEqual(falling(values));
    const heap = new MaxHeap();
    for (const bound of values) heap.push({ bound });
    expect(values.map(() => heap.pop()?.bound)).toEqual(falling(values));
    expect(heap.highest).toBe(-Infinity);
  });
  fc.assert(property, { seed: 2 });
});

describe("seeded draws", () => {
  const draws = (seed) => {
    const random = new Random(seed);
    return listOf(4, () => random.uniform());
  };

  test("repeat for a seed, and differ between seeds", () => {
    expect(draws(7)).toEqual(draws(7));
    expect(new Set([0, 1, -1, 2 ** 32, 2 ** 52].flatMap(draws)).size).toBe(20);
  });

  test("a Gumbel draw has Euler's constant as its mean", () => {
    const random = new Random(3);
    const mean = listOf(200_000, () => random.gumbel()).reduce((sum, draw) => sum + draw) / 200_000;
    expectClose(mean, 0.5772157, { absolute: 0.012 }); // four standard errors
  });

  test("an alias table draws with the given chances, and never an impossible option", () => {
    const chances = [0.02, 0, 0.5, 0.18, 0, 0.3];
    const [table, random] = [new AliasTable(chances), new Random(4)];
    const counts = chances.map(() => 0);
    for (let draw = 0; draw < 200_000; draw++) counts[table.draw(random)]++;
    chances.forEach((chance, option) => {
      expectClose(counts[option] / 200_000, chance, { absolute: 4 * Math.sqrt(chance / 200_000) });
    });
  });
});
