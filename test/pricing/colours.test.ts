// A shop whose colours all cost the same, so that none is better than another.
import { expect, test } from "vitest";
import { JobClient } from "../../src/jobs/job-client";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { tallyOf } from "../../src/pricing/wording/markets-summary";
import { marketsSentence } from "../../src/pricing/wording/run-verdict";
import { tableFrom } from "../tables/support";

/** Made up: the forecast and the stock of two colours that run short, and two that are left over. */
const COLOURS = ["White,30,25", "Black,24,20", "Orange,5,40", "Lime,4,40"];

async function shop(markets: string[], more: Record<string, number>, flags = {}, colours = COLOURS) {
  const rows = markets.flatMap((market) => colours.map((colour) => [market, colour, 20, ...Object.values(more)]));
  const header = ["Market", "Product", "Forecast", "Stock", "Price", ...Object.keys(more)];
  const data = tableFrom({ Table: [header, ...rows].join("|") });
  const run = resolveRun(data, { flags: { salesLost: 0.3, recapture: 0.7, ...flags } });
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  return tallyOf(outcomes, run.settings);
}

test.for([1, 2])("a markdown makes no colour an upgrade of another, with stays of %d", async (averageStay) => {
  const plan = (upgrades: boolean) =>
    shop(["2027-01-01", "2027-01-02", "2027-01-03"], {}, { averageStay, upgrades, maxPriceChange: 0.2 });
  const [given, refused] = [await plan(true), await plan(false)];
  expect(given.repriced).toBe(3);
  for (const { view } of given.solved)
    for (const { planned, stock } of view.report.products) expect(planned.units).toBeLessThan(stock.start + 1e-6);
  expect(given.planned.profit / refused.planned.profit).toBeCloseTo(1, 2);
});

test("a closed offer is explained in the shop's terms, and asks what leftovers are worth", async () => {
  const sentence = marketsSentence(await shop(["Mugs", "Cups"], { Cost: 17 }, { salesLost: 0.5, minGain: 0.5 }));
  expect(sentence).toMatch(/^Not worth it.*column Salvage/);
  const known = marketsSentence(
    await shop(["Mugs", "Cups"], { Cost: 17, Salvage: 17 }, { minGain: 0.5, maxPriceChange: 0.01 }),
  );
  expect(known).toMatch(/^Not worth it.*go unsold while others run short/);
  expect(known).not.toContain("Salvage");
});

test("a market with one product does not blame a column", async () => {
  const { solved } = await shop(["Mugs", "Cups"], {}, {}, COLOURS.slice(0, 1));
  expect(solved[0].view.verdict).toContain("and only 1 may be in it, as there are no more.");
});
