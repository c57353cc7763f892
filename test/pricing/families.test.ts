// A made-up shop with three families of products.
import { expect, test } from "vitest";
import { JobClient } from "../../src/jobs/job-client";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { marketsFacts, tallyOf } from "../../src/pricing/wording/markets-summary";
import { marketsSentence } from "../../src/pricing/wording/run-verdict";
import { summaryLayout } from "../../src/sheets/summary-sheet";
import { beside, valuesOf } from "../support/sheets";
import { read } from "../tables/sheets";

const ROWS = Object.entries({ Pens: 3.5, Notebooks: 12, Backpacks: 59 }).flatMap(([family, price]) =>
  Object.entries({ black: [90, 60], blue: [30, 200], lime: [20, 200] }).map(([colour, [sold, stock]]) => [
    family,
    `${family} ${colour}`,
    price,
    sold,
    stock,
  ]),
);
const shop = (marketOf?: (family: unknown) => unknown) => {
  const rows = [
    ["Market", "Product", "Price", "Forecast", "Stock"],
    ...ROWS.map(([family, ...rest]) => [marketOf?.(family), ...rest]),
  ];
  return read({ shop: rows.map((row) => row.slice(marketOf ? 0 : 1).join()).join("|") }, { aim: "to plan" }).reading;
};
const tallyFor = async (flags: object) => {
  const run = resolveRun(
    shop((family) => family),
    { flags: { salesLost: 0.2, recapture: 0.7, ...flags } },
  );
  return tallyOf((await planRun(run, { jobs: new JobClient(), locate: (fault) => fault })).outcomes, run.settings);
};

test("families that no column tells apart are refused, and the cure works", () => {
  expect(() => shop()).toThrow(/costs 16 times as much.*column called Market/);
  expect([shop((family) => family), shop(() => "All")].map(({ markets }) => markets.length)).toEqual([3, 1]);
});

test("each family's pool is described by itself", async () => {
  expect(marketsSentence(await tallyFor({ flexible: 0.3 }))).toMatch(
    /^Opaque product: in Pens, Pens [^;]*; in Notebooks, Notebooks [^;]*; in Backpacks, /,
  );
});

test("a plan that gains with fewer new buyers than its break-even share says why", async () => {
  const tally = await tallyFor({ flexible: 0.3, commission: 0.1 });
  const { text } = marketsFacts({ ...tally, breakEvenShare: 0.99 }).find(({ term }) => term === "Break-even share");
  expect(text).toContain(`The plan gains with ${Math.round(100 - (100 * tally.tradedDown) / tally.opaqueUnits)}%`);
});

test("each family's new prices stand under its name", async () => {
  const { text } = marketsFacts(await tallyFor({ maxPriceChange: 0.3 })).find(({ term }) => term === "New list prices");
  expect(text).toMatch(/: in Pens, Pens [^;]*; in Notebooks, Notebooks [^;]*; in Backpacks, /);
});

test("one family's reason to stay closed is not given for all", async () => {
  const tally = await tallyFor({});
  const saying = (...reasons: string[]) => {
    const solved = tally.solved.map((market, at) => {
      const report = { ...market.view.report, verdict: { kind: "notWorthIt", reason: reasons[at] } };
      return { ...market, view: Object.create(market.view, { report: { value: report } }) };
    });
    return marketsSentence({ ...tally, solved, open: 0 });
  };
  expect(saying("leastChance", "leastChance", "noneFound")).toContain("as it would lose too often");
  expect(saying("leastChance", "leastGain", "noneFound")).toContain("as it would add too little, or take more");
});

test("the page for a manager names each family's own pool", async () => {
  const run = resolveRun(
    shop((family) => family),
    { flags: { salesLost: 0.2, recapture: 0.7, flexible: 0.3 } },
  );
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  const page = valuesOf(summaryLayout(outcomes, run.settings, {}));
  expect(beside(page, "Its buyers may get")[0]).toMatch(/^Pens: Pens [^.]*\. Notebooks: Notebooks [^.]*\. Backpacks: /);
});
