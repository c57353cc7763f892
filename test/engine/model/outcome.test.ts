import { expect, test } from "vitest";
import { allOf, indexesOf } from "../../../src/engine/model/choice-model";
import { exactOutcome } from "../../../src/engine/model/outcome";
import { finish } from "../../../src/engine/numerics/work";
import { earningsAt } from "../../../src/engine/evaluate/model-evaluation";
import { DEFAULT_EVALUATION } from "../../../src/engine/evaluate/monte-carlo";
import { paperCurve } from "../../support/enumeration";
import { expectClose } from "../../support/expect-close";
import { listOf } from "../../support/markets";
import { randomOffer } from "../../support/problems";

const EXACT = { ...DEFAULT_EVALUATION, method: "exact" as const };

test("revenue and profit match the paper's 2^n sum, with costs, a pool and any k", () => {
  for (let seed = 0; seed < 600; seed++) {
    const { model, offer } = randomOffer(seed, 8);
    const sets = [indexesOf(offer.offered), indexesOf(offer.pool).filter((product) => offer.offered[product])] as const;
    const profit = paperCurve(model, ...sets)(offer.opaquePrice);
    const revenue = paperCurve({ ...model, costs: undefined, opaqueCost: 0 }, ...sets)(offer.opaquePrice);
    const tolerance = { absolute: 1e-9 * Math.max(...model.prices) };

    const outcome = finish(exactOutcome(model, offer));
    for (const earnings of [outcome, ...finish(earningsAt(model, offer, [offer.opaquePrice]))]) {
      expectClose(earnings.profit, profit, tolerance, `seed ${seed}`);
      expectClose(earnings.revenue, revenue, tolerance, `seed ${seed}`);
    }
    const shares = [...outcome.shares, outcome.opaqueShare, outcome.noPurchaseShare];
    expectClose(
      shares.reduce((sum, share) => sum + share),
      1,
      { absolute: 1e-12 },
    );
    expect(Math.min(...shares)).toBeGreaterThanOrEqual(0);
  }
});

// With equal members, failures are an order statistic of exponentials, and q₀ = Π iβ/(1 + iβ) for i from k to n.
test.each([
  [1, 1],
  [3, 2],
  [30, 1],
  [31, 1],
  [66, 1],
  [100, 2],
  [100, 50],
  [300, 1],
  [400, 390],
  [1000, 1],
  [1000, 3],
  [1000, 40],
  [20_000, 2],
  [100_000, 1],
])("a pool of %d equal products with k = %d has the closed form's new demand", (size, k) => {
  const model = { prices: listOf(size, () => 1000), valuations: listOf(size, () => 10), scale: 1, k };
  const everything = { offered: allOf(model), pool: allOf(model) };
  for (const opaquePrice of size * k > 5000 ? [8, 9] : [0, 4, 6, 7, 7.5, 8, 8.5, 9, 9.5, 10, 12]) {
    const rate = Math.exp(10 - opaquePrice);
    const expected = listOf(size - k + 1, (index) => (k + index) * rate).reduce((q, sum) => (q * sum) / (1 + sum), 1);
    expectClose(finish(exactOutcome(model, { ...everything, opaquePrice })).newDemand, expected, { absolute: 2e-10 });
    const [{ revenue }] = finish(earningsAt(model, everything, [opaquePrice], EXACT));
    expectClose(revenue, opaquePrice * expected, { absolute: 2e-9 });
  }
});

test("a pool too large for one block of rows gives every equal member the same share", () => {
  const [size, k] = [900, 880];
  const model = { prices: listOf(size, () => 12), valuations: listOf(size, () => 4), scale: 1, k };
  const outcome = finish(exactOutcome(model, { offered: allOf(model), pool: allOf(model), opaquePrice: 8 }));
  const total = 1 + size * Math.exp(-8);
  const rate = (Math.exp(-4) - Math.exp(-8)) / total;
  const among = (members) =>
    listOf(members - k + 1, (index) => (k + index) * rate).reduce((q, sum) => (q * sum) / (1 + sum), 1);
  for (const taken of outcome.takenFrom)
    expectClose(taken, (Math.exp(-8) / total) * among(size - 1), { relative: 1e-8 });
});

test("a share far below 1e-9 is still right relative to its own size", () => {
  const model = { prices: [90], valuations: [-60], scale: 1 };
  const { opaqueShare } = finish(exactOutcome(model, { offered: [true], pool: [true], opaquePrice: 1 }));
  expectClose(opaqueShare, Math.exp(-61), { relative: 1e-9 });
});

test("a market past the limit is refused", () => {
  const model = { prices: listOf(100_001, () => 1), valuations: listOf(100_001, () => 1), scale: 1 };
  const offer = { offered: allOf(model), pool: allOf(model), opaquePrice: 0.5 };
  expect(() => finish(exactOutcome(model, offer))).toThrow("The limit is 100,000 products in a market");
});
