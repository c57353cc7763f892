// Each job that planning adds pauses often, and stops when it is cancelled midway.
import { expect, test } from "vitest";
import { JobClient } from "../../src/jobs/job-client";
import { studyOf } from "../../src/pricing/study";
import { openSellers, pilotOf } from "../engine/advise/sellers";
import { randomShop, shopStudy } from "../engine/shops";
import { countSlicesInSteps } from "../support/counted-slices";
import { listOf } from "../support/markets";

function cancelledAt(point: number) {
  countSlicesInSteps();
  const [controller, fractions] = [new AbortController(), [] as number[]];
  const onProgress = ({ fraction }: { fraction: number }) => {
    fractions.push(fraction);
    if (fraction >= point) controller.abort("cancelled");
  };
  return { signal: controller.signal, onProgress, fractions };
}

test.each(["prospects", "review"] as const)("the %s of a pilot", async (kind) => {
  const [{ seller }] = openSellers(1, 70);
  const { dates } = pilotOf(seller, 1, 8);
  const designed = dates.map(({ offered, isOpen }) => ({ ...offered, isTest: isOpen, gain: 1, gains: [] }));
  const input = { dates: kind === "review" ? dates : designed, seasons: [], hasAnswers: true, isTyped: true };
  const run = cancelledAt(0.1);
  await expect(new JobClient().run({ kind, input }, run)).rejects.toBe("cancelled");
  expect(run.fractions.at(-1)).toBeLessThan(1);
});

const { prices, valuations, scale } = randomShop(1, 10);
const types = listOf(10, (at) => ({ weight: 0.1, valuations, scale: scale + at }));

test.each([
  ["list prices", shopStudy(randomShop(1, 20), { maxPriceChange: 0.1 }), 0.2],
  ["a mixture's proof", studyOf({ columns: { prices, valuations }, settings: { decide: "pool" }, types }), 0.27],
])("a search of %s keeps a plan that is no worse than today, and does not call it proven", async (_, study, point) => {
  const run = cancelledAt(point);
  const advice = await new JobClient().advise(study, run);
  expect([run.signal.aborted, run.fractions.at(-1) < 0.6, advice.provenBest]).toEqual([true, true, false]);
  expect(advice.profit).toBeGreaterThanOrEqual(advice.today.profit);
});
