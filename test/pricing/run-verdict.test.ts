// The words that a run of many dates leads with.
import { expect, test } from "vitest";
import { JobClient } from "../../src/jobs/job-client";
import { solvedAmong } from "../../src/pricing/outcomes";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { studyOf } from "../../src/pricing/study";
import { marketsFacts, marketsWarnings, tallyOf } from "../../src/pricing/wording/markets-summary";
import { headlineOfRun } from "../../src/pricing/wording/run-verdict";
import { drawShoppers, NO_OFFER, playLiterally } from "../support/literal-period";
import { madeUpNights } from "../support/made-up-nights";
import { ANSWERS } from "../support/planned-runs";
import { tableFrom } from "../tables/support";

/** Three nights with the same rooms, each given as name, rate, forecast and rooms left. */
async function headlineOf(rooms: string[], settings = {}) {
  const rows = ["04", "05", "06"].flatMap((day) => rooms.map((room) => `2027-01-${day},${room}`));
  const { markets } = tableFrom({ Table: ["Date,Room type,Rate,Forecast,Stock", ...rows].join("|") });
  const run = resolveRun({ markets, settings: { ...ANSWERS, opaqueName: "Run of house", ...settings } });
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  const solved = solvedAmong(outcomes);
  return { ...headlineOfRun(tallyOf(outcomes, run.settings)), solved, warnings: marketsWarnings(solved, false) };
}

const SHORT_OF_STANDARD = ["Standard,100,30,10", "King,130,10,60", "Twin,130,10,60"];

test("names the product once, with the discounts and the gain that its dates have", async () => {
  const { product, sentence, solved } = await headlineOf(SHORT_OF_STANDARD);
  const [, least, most = least] =
    /^Run of house: King or Twin, (\d+)%(?: to (\d+)%)? off their rate, never under Standard\.$/.exec(product ?? "") ??
    [];
  const discounts = solved.map(({ view }) => Math.round(100 - (100 * Number(view.opaquePrice)) / 130));
  expect([+least, +most]).toEqual([Math.min(...discounts), Math.max(...discounts)]);
  const [, gain] = /^(?:Go ahead|Test first): open on 3 of 3 dates, it should add ([\d,.]+) /.exec(sentence) ?? [];
  const gains = solved.map(({ view: { report } }) => report.profit - report.today.profit);
  expect(Number(gain.replace(",", ""))).toBeCloseTo(gains[0] + gains[1] + gains[2], 0);
});

test("does not promise a floor that the plan goes under", async () => {
  const { product, solved } = await headlineOf(["Standard,100,30,10", "King,106,10,60", "Twin,106,10,60"], {
    undercut: true,
    upgrades: false,
    flexible: 0,
  });
  expect(solved.some(({ view }) => view.status === "Open" && Number(view.opaquePrice) < 100)).toBe(true);
  expect(product).not.toContain("never under");
});

test("says plainly that a house that fills has no use for it, and what would earn more", async () => {
  const { product, verdict, sentence } = await headlineOf(["Standard,100,60,10", "King,130,40,8", "Twin,130,40,8"]);
  expect([product, verdict]).toEqual([undefined, "notWorthIt"]);
  expect(sentence).toMatch(/^Not worth it: keep Run of house closed on all 3 dates, as most dates should sell out/);
  expect(sentence).toContain("(up on 3 dates)");
});

test("gives the advice on list prices once, with its direction", async () => {
  const { warnings } = await headlineOf(["Standard,100,30,90", "King,130,10,60", "Twin,130,10,60"], { salesLost: 0.3 });
  expect(warnings.filter((text) => /list prices/i.test(text))).toEqual([expect.stringContaining("(down on 3 dates)")]);
});

test("a price set by hand is named as the cause of undercutting", async () => {
  const { product } = await headlineOf(SHORT_OF_STANDARD, { override: 95 });
  expect(product).toMatch(/under Standard only where the price was set by hand\.$/);
});

test("a run that is sure enough and still no go-ahead names its doubt", async () => {
  const { verdict, sentence } = await headlineOf(["Standard,100,30,10", "King,250,4,60", "Twin,250,4,60"], {
    flexible: 0.3,
    minDiscount: 0.4,
    maxDiscount: 0.6,
  });
  expect(verdict).toBe("testFirst");
  expect(sentence).toMatch(/chance of gain of (over )?9\d% on the answers given, but /);
});

test("promises what moved list prices earn when forecasts miss, and not what they earn when none does", async () => {
  const markets = madeUpNights(28);
  const run = resolveRun({ markets, settings: { ...ANSWERS, maxPriceChange: 0.1, minPool: 7 } });
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  const { sentence } = headlineOfRun(tallyOf(outcomes, run.settings));
  const [promised, asForecast] = [/should add ([\d,]+)/, /add up to ([\d,]+)/].map((pattern) =>
    Number(pattern.exec(sentence)?.[1].replaceAll(",", "")),
  );

  // Literal nights, whose demand is off by up to a factor of 1.6 in 9 cases of 10.
  const levels = [-1.28, -0.52, 0, 0.52, 1.28].map((score) => 1.6 ** (score / 1.645));
  const byLevel = levels.map(() => 0);
  for (const [night, { view }] of solvedAmong(outcomes).entries()) {
    const { products } = markets[night];
    const [{ valuations, scale, shoppers }] = studyOf({ products, settings: ANSWERS }).assumptions;
    const stock = products.map(({ capacity }) => Number(capacity));
    for (const [at, level] of levels.entries()) {
      const prices = products.map(({ price }) => price);
      const shop = { prices, valuations, scale, stock, shoppers: Math.round(level * shoppers), upgrades: true };
      const draws = drawShoppers(shop, 4000, night);
      const moved = playLiterally({ ...shop, prices: view.report.offer.prices }, NO_OFFER, draws);
      byLevel[at] += moved.profit - playLiterally(shop, NO_OFFER, draws).profit;
    }
  }
  const real = byLevel.reduce((a, b) => a + b) / levels.length;
  expect(Math.abs(promised / real - 1)).toBeLessThan(0.2);
  expect(Math.abs(asForecast / byLevel[2] - 1)).toBeLessThan(0.1);
  expect(asForecast / real).toBeGreaterThan(1.25);
});

test("says at which place the offer is, and on how many dates each list price moves there", async () => {
  const rows = ["04", "05", "06"].flatMap((day) => [
    ...SHORT_OF_STANDARD.map((room) => `Mill,2027-01-${day},${room},130,130`.replace("10,130,130", "10,100,100")),
    `Quay,2027-01-${day},Single,80,90,10,${day === "04" ? "80,80" : ","}`,
    `Quay,2027-01-${day},Double,120,90,10,120,120`,
  ]);
  const { markets } = tableFrom({
    Table: ["Market,Date,Room type,Rate,Forecast,Stock,Min price,Max price", ...rows].join("|"),
  });
  const run = resolveRun({ markets, settings: { ...ANSWERS, maxPriceChange: 0.1 } });
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  const tally = tallyOf(outcomes, run.settings);
  expect(headlineOfRun(tally).product).toMatch(/^Opaque product, only at Mill: King or Twin, /);
  expect(marketsFacts(tally).find(({ term }) => term === "New list prices")?.text).toContain(
    "at Quay, Single +10% on 2 dates.",
  );
});
