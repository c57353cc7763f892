import { expect, test, vi } from "vitest";
import { JobClient } from "../../src/jobs/job-client";
import type { Settings } from "../../src/pricing/options";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { madeUpNights } from "../support/made-up-nights";

async function nightsPlanned(more: Settings): Promise<number> {
  const jobs = new JobClient();
  const solving = vi.spyOn(jobs, "solveMarkets");
  const settings = { salesLost: 0.2, recapture: 0.7, averageStay: 1, ...more };
  await planRun(resolveRun({ markets: madeUpNights(14), settings }), { jobs, locate: (fault) => fault });
  return solving.mock.calls.flatMap(([studies]) => studies).length;
}

test("moving list prices do not make close rivals of pools that are far behind", async () => {
  expect(await nightsPlanned({ maxPriceChange: 0.1 })).toBeLessThanOrEqual(await nightsPlanned({}));
});
