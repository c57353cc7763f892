import { expect, test } from "vitest";
import { verdictSentence } from "../../src/pricing/wording/verdict-sentences";
import { madeUpHotel, planned } from "../support/planned-runs";

test("a date does not promise a gain that few of its draws reach, without saying what to expect", async () => {
  const [{ report }] = await planned(madeUpHotel(5, 2), { maxPriceChange: 0.1 });
  const sentenceWith = (gains: number[]) =>
    verdictSentence({ ...report, profit: 1100, today: { profit: 1000 }, risk: { ...report.risk, gains } } as any);
  expect(sentenceWith([-20, 10, 20, 30, 40, 50, 60, 70, 80, 160])).toMatch(
    /Allowing for .* expect 5% more than today\.$/,
  );
  expect(sentenceWith([-90, -60, -40, -30, -20, 0, 0, 10, 10, 20])).toMatch(/expect 2% less than today\.$/);
  expect(sentenceWith([40, 60, 80, 90, 95, 100, 110, 120, 130, 140])).not.toContain("Allowing");
});
