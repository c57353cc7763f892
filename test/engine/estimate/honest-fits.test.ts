import { expect, test } from "vitest";
import { fitHistory } from "../../../src/engine/estimate/fit";
import { finish } from "../../../src/engine/numerics/work";
import { expectClose } from "../../support/expect-close";
import { historyOf, type Row, SEASONS, seasonalHistory, seasonalRecord, TRUTH } from "./histories";

test.each(Object.entries(SEASONS))("%s: the scale is unbiased, and its interval holds the truth", (_, season) => {
  const { median, covered } = seasonalRecord(season, 60);
  expectClose(median, 1, { absolute: 0.1 });
  // Of 60 sound intervals, fewer than 51 hold the truth about once in a thousand runs.
  expect(covered).toBeGreaterThanOrEqual(0.85);
});

test("steady demand keeps the fit of all choices", () => {
  expect(seasonalRecord(SEASONS["Steady demand"], 30).within).toBe(0);
});

test("shares give the scale of the units, and errors from their own scatter", () => {
  const units = seasonalHistory({ seed: 1, swing: 0 });
  const shares = {
    ...units,
    sold: units.sold.map((sold) => sold / 150),
    shoppers: units.shoppers?.map(() => 1),
    inShares: true,
  };
  const [ofUnits, ofShares] = [units, shares].map((history) => finish(fitHistory(history)).scale);
  expectClose(ofShares.estimate, TRUTH.scale, { absolute: 3 * ofUnits.standardError });
  expectClose(ofShares.standardError, ofUnits.standardError, { relative: 0.4 });
});

test("a covariate of the whole day shifts the mix, where only purchases are known", () => {
  // On busy days B is worth 50 more, and costs 45 more. The scale is 25.
  const rows = [0, 1].flatMap((busy) =>
    [0, 5, 10].flatMap((rise): Row[] => {
      const odds = Math.exp((5 * busy - rise) / 25);
      return [
        [`${busy} ${rise}`, "A", 100, 1000, busy],
        [`${busy} ${rise}`, "B", 100 + rise + 45 * busy, 1000 * odds, busy],
      ];
    }),
  );
  const fit = finish(fitHistory(historyOf(rows, { covariates: ["Busy"] }), { buyRate: 0.5 }));
  expect(fit).toMatchObject({
    scale: { estimate: expect.closeTo(25, 5) },
    covariates: [{ name: "Busy, for B", estimate: expect.closeTo(50, 5) }],
  });
});
