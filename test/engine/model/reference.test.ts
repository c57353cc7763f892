import { expect, test } from "vitest";
import { exactOutcome } from "../../../src/engine/model/outcome";
import { finish } from "../../../src/engine/numerics/work";
import { earningsAt } from "../../../src/engine/evaluate/model-evaluation";
import { DEFAULT_EVALUATION } from "../../../src/engine/evaluate/monte-carlo";
import cases from "../../fixtures/reference-revenue.json";
import { expectClose } from "../../support/expect-close";

// The fixture holds the paper's closed form in decimal arithmetic of 60 digits or more, with no quadrature.
test.each(cases.map((reference: any, index) => ({ ...reference, index })))("$kind case $index", (reference) => {
  const copied = (values) => values.flatMap((value, index) => Array(reference.copies?.[index] ?? 1).fill(value));
  const prices = copied(reference.prices);
  const market = { prices, valuations: copied(reference.valuations), scale: reference.scale, k: reference.k };
  const offered = prices.map(() => true);
  const offer = { offered, pool: reference.pool ? copied(reference.pool).map(Boolean) : offered };
  const money = { absolute: 1e-9 * Math.max(...reference.prices) };

  const outcome = finish(exactOutcome(market, { ...offer, opaquePrice: reference.rho }));
  const errors = copied(reference.shares).map((share, product) => Math.abs(outcome.shares[product] - share));
  expect(errors.reduce((worst, error) => Math.max(worst, error))).toBeLessThan(1e-9);
  expectClose(outcome.opaqueShare, reference.opaque, { absolute: 1e-9 });
  expectClose(outcome.noPurchaseShare, reference.none, { absolute: 1e-9 });
  expectClose(outcome.revenue, reference.revenue, money);

  const [earnings] = finish(earningsAt(market, offer, [reference.rho], { ...DEFAULT_EVALUATION, method: "exact" }));
  expectClose(earnings.revenue, reference.revenue, money);
});
