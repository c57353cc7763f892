import { expect, test } from "vitest";
import { Meter } from "../../../src/engine/numerics/meter";
import { finish } from "../../../src/engine/numerics/work";
import { Completions } from "../../../src/engine/optimize/bound/completions";
import { FamilyBound } from "../../../src/engine/optimize/bound/family-bound";
import { Grid } from "../../../src/engine/optimize/bound/grid";
import { StretchBound } from "../../../src/engine/optimize/bound/stretch-bound";
import { termsOf } from "../../../src/engine/optimize/terms";
import { bestProfitOf, paperCurve, subsetsOf } from "../../support/enumeration";
import { between, seeded } from "../../support/markets";
import { randomProblem } from "../../support/problems";

/** A family with products settled at random, and each of its choices as the products on sale and the pool. */
function randomFamily(seed, mostProducts) {
  const problem = randomProblem(seed, mostProducts);
  const [terms, random] = [termsOf(problem), seeded(-seed - 1)];
  const fates = terms.optional.map(() => random.uniform());
  const inside = [...terms.forced, ...terms.optional.filter((_, place) => fates[place] < 0.3)].slice(
    0,
    terms.mostChosen,
  );
  const open = terms.optional.filter((_, place) => fates[place] > 0.4);
  const needsMore = open.length > 0 && random.uniform() < 0.5;
  const choices = subsetsOf(open)
    .slice(needsMore ? 1 : 0)
    .map((added) => [...inside, ...added])
    .filter((chosen) => chosen.length <= terms.mostChosen)
    .map((chosen) => ({
      offered: problem.decide === "pool" ? [...problem.market.prices.keys()] : chosen,
      pool: chosen.filter((product) => terms.eligible[product]),
    }));
  const slack = 1e-11 * Math.max(...problem.market.prices);
  return { problem, terms, random, family: { inside, open, needsMore }, choices, slack };
}

test("over a stretch of prices, wide or a single one, no completion earns more than the bound", () => {
  let checked = 0;
  for (let seed = 0; seed < 2500; seed++) {
    const { terms, random, family, choices, slack } = randomFamily(seed, 7);
    const { market } = terms;
    const [grid, meter] = [new Grid(market, Math.max(...market.prices)), new Meter()];
    const completions = new Completions(terms, family, grid, meter);
    if (completions.fewest > completions.most) continue;
    const high = market.prices[seed % market.prices.length] * Math.min(1, between(random, 0.2, 1.2));
    const low = high * [1, 0.99, 0.8, 0][Math.floor(4 * random.uniform())];
    const bound = finish(new StretchBound(terms, grid, meter).over(completions, low, high, -Infinity));

    for (const { offered, pool } of choices.filter((choice) => choice.pool.length >= terms.minPool)) {
      const profit = Math.max(...[low, (low + high) / 2, high].map(paperCurve(market, offered, pool)));
      expect(profit, `seed ${seed}, pool ${pool}`).toBeLessThanOrEqual(bound + slack);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(5000);
});

test.each(["quick", "tight"] as const)("a %s bound never rules out a family that beats the target", (care) => {
  let ruledOut = 0;
  for (let seed = 0; seed < 500; seed++) {
    const { problem, terms, family, choices, slack } = randomFamily(seed, 6);
    if (choices.length === 0) continue;
    const rules = { ...problem.rules, minPool: terms.minPool };
    const best = Math.max(...choices.map(({ offered, pool }) => bestProfitOf(terms.market, rules, offered, pool)));
    const bounds = new FamilyBound(terms, new Meter());
    const boundAgainst = (target) => finish(bounds.of(family, bounds.everything, target, care)).bound;

    for (const shortfall of [1e-7, 0.01, 0.5]) {
      expect(boundAgainst(best - shortfall * Math.abs(best) - 2 * slack), `seed ${seed}`).toBeGreaterThanOrEqual(
        best - slack,
      );
    }
    const outOfReach = best + 0.1 * Math.abs(best);
    if (boundAgainst(outOfReach) <= outOfReach) ruledOut++;
  }
  // A bound of infinity would pass all of the above.
  expect(ruledOut).toBeGreaterThan(300);
});
