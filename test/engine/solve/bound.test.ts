import { expect, test } from "vitest";
import { finish, Meter } from "../../../src/engine/numerics/work";
import { CoarseQuadrature, Completions } from "../../../src/engine/solve/bound/completions";
import { IntervalBound } from "../../../src/engine/solve/bound/interval-bound";
import { NodeBounder } from "../../../src/engine/solve/bound/node-bound";
import { searchSpaceOf } from "../../../src/engine/solve/search-space";
import { bestProfitOf, paperCurve, subsetsOf } from "../../support/enumeration";
import { between, seeded } from "../../support/markets";
import { randomLimitedProblem } from "../../support/problems";

/** A node with products settled at random, and each of its choices as the products on sale and the pool. */
function randomNode(seed, mostProducts) {
  const problem = randomLimitedProblem(seed, mostProducts);
  const [space, random] = [searchSpaceOf(problem), seeded(-seed - 1)];
  const fates = space.optional.map(() => random.uniform());
  const inside = [...space.forced, ...space.optional.filter((_, place) => fates[place] < 0.3)].slice(
    0,
    space.mostChosen,
  );
  const open = space.optional.filter((_, place) => fates[place] > 0.4);
  const needsMore = open.length > 0 && random.uniform() < 0.5;
  const choices = subsetsOf(open)
    .slice(needsMore ? 1 : 0)
    .map((added) => [...inside, ...added])
    .filter((chosen) => chosen.length <= space.mostChosen)
    .map((chosen) => ({
      offered: problem.decide === "pool" ? [...problem.model.prices.keys()] : chosen,
      pool: chosen.filter((product) => space.eligible[product]),
    }));
  const slack = 1e-11 * Math.max(...problem.model.prices);
  return { problem, space, random, node: { inside, open, needsMore }, choices, slack };
}

test("over an interval of prices, wide or a single one, no completion earns more than the bound", () => {
  let checked = 0;
  for (let seed = 0; seed < 2500; seed++) {
    const { space, random, node, choices, slack } = randomNode(seed, 7);
    const { model } = space;
    const [grid, meter] = [new CoarseQuadrature(model, Math.max(...model.prices)), new Meter()];
    const completions = new Completions(space, node, grid, meter);
    if (completions.fewest > completions.most) continue;
    const high = model.prices[seed % model.prices.length] * Math.min(1, between(random, 0.2, 1.2));
    const low = high * [1, 0.99, 0.8, 0][Math.floor(4 * random.uniform())];
    const bound = finish(new IntervalBound(space, grid, meter).over(completions, low, high, -Infinity));

    for (const { offered, pool } of choices.filter((choice) => choice.pool.length >= space.minPool)) {
      const profit = Math.max(...[low, (low + high) / 2, high].map(paperCurve(model, offered, pool)));
      expect(profit, `seed ${seed}, pool ${pool}`).toBeLessThanOrEqual(bound + slack);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(5000);
});

test.each(["quick", "tight"] as const)("a %s bound never rules out a node that beats the target", (thoroughness) => {
  let ruledOut = 0;
  for (let seed = 0; seed < 500; seed++) {
    const { problem, space, node, choices, slack } = randomNode(seed, 6);
    if (choices.length === 0) continue;
    const rules = { ...problem.rules, minPool: space.minPool };
    const best = Math.max(...choices.map(({ offered, pool }) => bestProfitOf(space.model, rules, offered, pool)));
    const bounds = new NodeBounder(space, new Meter());
    const boundAgainst = (target) => finish(bounds.of(node, bounds.everything, target, thoroughness)).bound;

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
