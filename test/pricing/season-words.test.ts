// What a season's headline, rows and pages say, which must be one story.
import { describe, expect, test } from "vitest";
import { labelOf } from "../../src/cells/cell";
import { asStyled } from "../../src/cells/layout";
import { plansText } from "../../src/cli/plan-text";
import { finish } from "../../src/engine/numerics/work";
import { worthByNight } from "../../src/engine/season/blocks";
import { JobClient } from "../../src/jobs/job-client";
import type { TableMarket } from "../../src/pricing/inputs";
import type { Settings } from "../../src/pricing/options";
import { solvedAmong } from "../../src/pricing/outcomes";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { withVerdictOfRun } from "../../src/pricing/season-verdict";
import { ANSWER_CONDITIONS } from "../../src/pricing/wording/answer-conditions";
import { marketsFacts, marketsWarnings, tallyOf } from "../../src/pricing/wording/markets-summary";
import { planFacts } from "../../src/pricing/wording/plan-facts";
import { headlineOfRun } from "../../src/pricing/wording/run-verdict";
import { lineOf, loadLayout } from "../../src/sheets/load-sheet";
import { changeIn, changeText } from "../../src/sheets/row-changes";
import { countSlicesInSteps } from "../support/counted-slices";
import { ANSWERS } from "../support/planned-runs";
import { tableFrom } from "../tables/support";

/** Eight nights that lack only Standard rooms. The fifth is sold out. */
const nightsWith = (standardLeft = 10) =>
  tableFrom({
    Table: [
      "Date,Room type,Rate,Forecast,Stock",
      ...[1, 2, 3, 4, 5, 6, 7, 8].flatMap((day) =>
        [`Standard,100,30,${standardLeft}`, "King,130,10,60", "Twin,130,10,60"].map(
          (room) => `2027-01-0${day},${day === 5 ? room.replace(/\d+$/, "0") : room}`,
        ),
      ),
    ].join("|"),
  }).markets;

async function season(
  settings: Settings = {},
  own: Record<number, TableMarket["settings"]> = {},
  { nights = nightsWith(), ...more }: any = {},
) {
  const markets = nights.map((market, at) => ({ ...market, settings: own[at] ?? {} }));
  const run = resolveRun({ markets, settings: { ...ANSWERS, averageStay: 2.5, ...settings } });
  const planned = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault, ...more });
  const solved = solvedAmong(planned.outcomes, run.settings);
  return { ...planned, solved, views: solved.map(({ view }) => view), tally: tallyOf(planned.outcomes, run.settings) };
}

const usual = season();
const withReports = (outcomes, change: (report, at: number) => object) =>
  outcomes.map((outcome, at) => {
    const { report } = outcome.result;
    return { ...outcome, result: { status: "solved", report: { ...report, ...change(report, at) } } };
  });
const factOf = (facts, term: string) => facts.find((fact) => fact.term === term)?.text;

describe("list prices", () => {
  test("advice on them is given once, and on no night", async () => {
    const { solved, views, tally } = await season({ salesLost: 0.3 }, {}, { nights: nightsWith(90) });
    expect(views.flatMap(({ warnings }) => warnings).join()).not.toMatch(/list prices/i);
    const [advice, ...again] = [headlineOfRun(tally).sentence, ...marketsWarnings(solved, false)].filter((text) =>
      /moving (them|list prices) by at most/i.test(text),
    );
    expect([advice, again]).toEqual([expect.stringContaining("(all together, down on 7 dates)"), []]);
  });

  test("a sold-out night gets no new ones, and a plan of nothing else leads with them", async () => {
    const { views, tally } = await season({ salesLost: 0.5, maxPriceChange: 0.1, minPool: 4 });
    expect(views.map(({ repriced }) => repriced.length > 0)).toEqual(views.map((_, night) => night !== 4));
    expect(headlineOfRun(tally).sentence).toMatch(/^New list prices only: they should add .* Keep .* closed on all 8/);
    expect(factOf(marketsFacts(tally), "New list prices")).toMatch(/^They change on 7 dates: /);
  });

  test("their move is not put down to her decision", async () => {
    const { outcomes, settings } = await season({ salesLost: 0.5, maxPriceChange: 0.1 }, { 1: { override: "closed" } });
    const markAfter = (Status: string, touched: string[]) => {
      const last: any = { cells: new Map([["Status", Status]]), touched, typed: { status: "Closed" } };
      return changeText(changeIn(lineOf(outcomes[1], settings), outcomes[1], last));
    };
    expect(markAfter("Closed", ["Status"])).toMatch(
      /^Closed; list prices moved: your decision, with OPQ's list prices/,
    );
    expect(markAfter("Closed", [])).toMatch(/^List prices moved: (?!your decision|left to OPQ)/);
  });
});

describe("one verdict", () => {
  /** A gain of 100 a night in ten draws, of which the opaque product's part is a gain in so many. */
  async function withRisk(gainingDraws: number, gainAtHighDemand = 50, wasUnsure = false) {
    const points = [
      { value: 1, gain: 100, isInRange: true },
      { value: 1.6, gain: gainAtHighDemand, isInRange: true },
      { value: 2.6, gain: gainAtHighDemand - 100, isInRange: false },
    ];
    const risk = {
      gains: Array(10).fill(100),
      added: Array.from({ length: 10 }, (_, draw) => (draw < gainingDraws ? 10 : -10)),
      ofOpaque: { chance: gainingDraws / 10 },
      profiles: [{ answer: "level", given: 1, points }],
    };
    const made = withReports((await usual).outcomes, ({ offer, verdict }) => ({
      risk,
      repriced: [0],
      verdict: offer.opaque ? { kind: "goAhead" } : verdict,
    }));
    const outcomes = withVerdictOfRun(
      made.map((outcome) => ({ ...outcome, loaded: { typed: {}, wasUnsure } })),
      {},
    );
    const pages = solvedAmong(outcomes).flatMap(({ view }) => (view.status === "Open" ? view.verdict : []));
    expect(pages.length).toBeGreaterThan(3);
    return { headline: headlineOfRun(tallyOf(outcomes, {})).sentence, pages };
  }

  test("a sure plan is a go-ahead everywhere", async () => {
    const { headline, pages } = await withRisk(10);
    for (const text of [headline, ...pages]) expect(text).toMatch(/^Go ahead: /);
  });

  test("the run's doubt is every open night's", async () => {
    const { headline, pages } = await withRisk(10, -5);
    // The gain falls by 105 over a rise of 60%, so its 100 are gone at 57%.
    for (const text of [headline, ...pages])
      expect(text).toMatch(/^Test first: .*would gain nothing if demand is 57% higher than forecast/);
  });

  test("a run that was to be tested first goes ahead only once it passes clearly", async () => {
    // These gain nothing at 1.7 and at 2.1 times the forecast, where the range ends at 1.6.
    expect((await withRisk(10, 10)).headline).toMatch(/^Go ahead/);
    expect((await withRisk(10, 10, true)).headline).toMatch(/^Test first: .*if demand is 70% higher/);
    expect((await withRisk(10, 50, true)).headline).toMatch(/^Go ahead/);
    expect((await withRisk(9, 50)).headline).toMatch(/^Go ahead/);
    expect((await withRisk(9, 50, true)).headline).toMatch(/^Test first: .*less sure when last planned/);
  });

  test("sure list prices do not carry an unsure opaque product", async () => {
    const { headline, pages } = await withRisk(7);
    expect(headline).toMatch(/^Test first: .*chance of gain of over 99%.*whose own chance of gain is 70%/);
    expect(pages[0]).toContain("Over all dates here, the opaque product has a chance of gain of 70%");
  });

  test("a planned season's open nights have its headline's", async () => {
    for (const { views, tally } of [await usual, await season({ forecastRange: 6 })]) {
      const kinds = views.filter(({ status }) => status === "Open").map(({ report }) => report.verdict.kind);
      expect(new Set(kinds)).toEqual(new Set([headlineOfRun(tally).verdict]));
    }
  });
});

describe("her decisions", () => {
  const DECIDED = { 1: { override: "closed" }, 6: { override: 125 } } as const;
  const decided = season({}, DECIDED);

  test("their cost counts the nights around them, and a closed night says why its figure moves", async () => {
    const { views, outcomes, settings } = await decided;
    expect(views[6].verdict).toContain("OPQ's own plan, counting this date and those around it together");
    const [, moved] = withReports(outcomes, () => ({ uplift: -10.123 }));
    const { view, advice } = lineOf(moved, settings);
    expect(view.verdict).toContain("Though closed, it should earn 10.12 less, as opaque sales on nearby dates");
    expect(advice).toBe("Your decision; open dates nearby move its sales");
  });

  test("a slight one beside a grave one is not given half of their cost", async () => {
    const price = (await usual).views[1].opaquePrice - 1;
    const { views } = await season({}, { 1: { override: price }, 2: { override: "closed" } });
    const alone = (await season({}, { 2: { override: "closed" } })).views[2].report.verdict.cost;
    expect(views[1].report.verdict.cost).toBeLessThan(0.1 * alone);
    expect(views[2].report.verdict.cost).toBeGreaterThan(0.9 * alone);
  });

  test("after a cancel they have no cost", async () => {
    countSlicesInSteps();
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
    const { views, tally } = await season({}, DECIDED, { signal: controller.signal, onProgress });
    expect(factOf(marketsFacts(tally), "Decided by hand")).toBe("2 dates");
    expect(views[1].verdict).toMatch(/^Your decision: no opaque product\./);
  });

  test("the command's table has one number of decimals, a reason for closed nights, and no idle column", async () => {
    const run = await decided;
    const outcomes = withReports(run.outcomes, (_, night) => (night === 1 ? { uplift: 0.1816 } : {}));
    const text = plansText({ ...run, outcomes } as any).join("\n");
    expect(text).toMatch(/^2027-01-02 .* \+0\.18$/m);
    expect(text).toContain("A closed date can gain or lose too");
    expect(text).not.toMatch(/Proven best|On sale/);
    expect(plansText(run as any, true)[0]).toMatch(/On sale +Proven best/);
  });
});

test("neighbours share a worth by their size", () => {
  const playing = (revenue: number[]): any => ({ earned: { revenue, profit: revenue } });
  const worths = worthByNight(playing([110, 990]), playing([100, 900]), [0, 1], 1);
  expect([...worths.values()]).toEqual([expect.closeTo(10), expect.closeTo(90)]);
});

test("the load sheet shows a discount and a chance as the page does", async () => {
  const { outcomes, settings } = await usual;
  const [open] = withReports(outcomes, ({ offer, risk }) => ({
    offer: { ...offer, opaque: { pool: [false, true, true], price: 112 } },
    risk: { ...risk, ofOpaque: { chance: 0.985 } },
  }));
  const [header, row] = finish(loadLayout([open], settings)).rows.map((cells) => cells.map((it) => asStyled(it).value));
  const under = (name: string) => row[header.map(labelOf).indexOf(name)];
  const [{ view }] = solvedAmong([open]);
  // 18 off 130 is 13.846%.
  expect([under("Discount"), under("Chance of gain")]).toEqual([0.1384, 0.98]);
  expect(factOf(planFacts(view), "Discount")).toMatch(/^13\.8% /);
  expect(view.verdict).toContain("chance of gain of 98%");
});

test("sentences count whole bookings and rooms, and name an answer in her words", async () => {
  const withLonger = async (longer: number) => {
    const outcomes = withReports((await usual).outcomes, ({ products: [first, ...others] }) => ({
      stays: { longer },
      products: [{ ...first, filled: 0, stock: { start: 10, leftToday: 0, left: 1 } }, ...others],
    }));
    return planFacts(solvedAmong(outcomes, { trade: "hotel" }).find(({ view }) => view.status === "Open").view);
  };
  expect(factOf(await withLonger(0.3), "Longer stays")).toMatch(/^Hardly any opaque bookings should run over/);
  expect(factOf(await withLonger(2.6), "Longer stays")).toMatch(/^About 3 opaque bookings should run over/);
  expect(factOf(await withLonger(1), "Status")).toContain(". In return, about 1 more room outside the pool should go");
  expect(ANSWER_CONDITIONS.recapture(0.9, 0.7)).toBe(
    "90% of those whose first choice is sold out take another of your products, rather than 70%",
  );
});

describe("a decision that costs money", () => {
  const sentencesOf = async (change: (report, at: number) => object) => {
    const { outcomes, settings } = await usual;
    return headlineOfRun(tallyOf(withReports(outcomes, change), settings));
  };
  const priced = ({ offer }, price: number) => ({
    offer: { ...offer, opaque: offer.opaque && { ...offer.opaque, price } },
  });

  test("is never told as a discount below 0", async () => {
    // The pool's rate is 130.
    expect((await sentencesOf((report) => priced(report, 140))).product).toContain("set by hand above their rate");
    expect((await sentencesOf((report, at) => priced(report, at === 1 ? 140 : 117))).product).toContain(
      ", 10% off their rate (above it where the price was set by hand)",
    );
  });

  test("is not credited with the gain of new list prices", async () => {
    const { sentence } = await sentencesOf(({ today }) => ({
      repriced: [0],
      profit: today.profit + 100,
      uplift: -1,
      risk: undefined,
      verdict: { kind: "overruled", cost: 1 },
    }));
    expect(sentence).toContain(
      "None of the gain is from the opaque product, which is open only where that was decided",
    );
  });
});
