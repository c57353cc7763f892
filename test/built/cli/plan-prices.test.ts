// List prices and shopper types, from the example tables to the sheets.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGrids } from "../../../src/files/read-file";
import { beside } from "../../support/sheets";
import { workplace } from "./workplace";

async function planOf(example: string, flags = "") {
  const { opq, path } = workplace();
  const { stdout } = await opq(`plan - --json --out plan.xlsx ${flags}`, readFileSync(`examples/${example}.csv`));
  const [load, results, summary] = (await readGrids(readFileSync(path("plan.xlsx")))).map(({ rows }) => rows);
  return { ...JSON.parse(stdout).markets[0], load, results, summary };
}

test("the notebooks' slow colours are marked down within their limit, and the load sheet has the new prices", async () => {
  const { prices, strategies, advice, load, summary } = await planOf(
    "notebooks",
    "--sales-lost 20% --recapture 70% --flexible 30%",
  );
  expect(advice).toMatch(/^New list prices only: .* with a chance of gain of .*; a markdown does the job as well/);
  expect(summary.flat().join()).toContain("Profit is not your gross margin here");
  expect([prices.Black, prices.Mustard < 14.99, prices.Mustard >= 10.49]).toEqual([14.99, true, true]);
  expect(load[1][load[0].indexOf("Mustard list price")]).toBe(prices.Mustard);
  for (const lever of ["pricesOnly", "opaqueOnly"]) {
    expect(strategies[lever].profit).toBeGreaterThan(strategies.today.profit);
    expect(strategies[lever].left).toBeLessThan(strategies.today.left);
  }
});

test("business and leisure get one price, their opaque sales add up, and the summary has each type's own answers", async () => {
  const { types, opaqueUnits, summary } = await planOf("business-and-leisure", "--sales-lost 50%");
  const [business, leisure] = types;
  expect(business.opaque + leisure.opaque).toBeCloseTo(opaqueUnits, 6);
  expect(business.tradedDown).toBeGreaterThan(0);
  expect(business.opaque).toBeLessThan(leisure.opaque / 5);
  // Odds of 1 to 9, halved and doubled, are 5% and 18%.
  expect(beside(summary, "Sales lost to a 10% rise")[0]).toMatch(/^Business 10% \(tried from 5% to 18%\); Leisure 30%/);
});
