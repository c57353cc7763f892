import { describe, expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import type { SheetLayout } from "../../src/cells/layout";
import { finish } from "../../src/engine/numerics/work";
import { JobClient } from "../../src/jobs/job-client";
import { NO_CHOICES, readingChoicesOf } from "../../src/pricing/choices";
import type { Settings } from "../../src/pricing/options";
import { planRun } from "../../src/pricing/plan-run";
import { codesOf } from "../../src/pricing/previous-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { marketsFacts, tallyOf } from "../../src/pricing/wording/markets-summary";
import { trackRecordSentence } from "../../src/pricing/wording/outlook-words";
import { planFacts } from "../../src/pricing/wording/plan-facts";
import { headlineOfRun } from "../../src/pricing/wording/run-verdict";
import { tradeIn } from "../../src/pricing/wording/trade";
import { CAR_COUNTER } from "../../src/sheets/examples/example-inputs";
import { rentalsExample } from "../../src/sheets/examples/examples";
import { loadLayout } from "../../src/sheets/load-sheet";
import { fingerprintOf } from "../../src/sheets/scenarios/scenario";
import { summaryLayout } from "../../src/sheets/summary-sheet";
import { totalsFacts } from "../../src/tables/lists/list-totals";
import { readTables } from "../../src/tables/read-tables";
import type { Reading } from "../../src/tables/reading";
import { gridOf, valuesOf } from "../support/sheets";

function read(sheets: SheetLayout[], settings: Settings = {}): Reading {
  const grids = sheets.map((sheet) => ({ ...gridOf(valuesOf(sheet)), sheet: sheet.name }));
  const choices = { ...readingChoicesOf(NO_CHOICES, {}), settings };
  return finish(readTables(grids, choices, { aim: "to plan", areJoined: true }));
}

/** The plan, with every sentence and label of its result, its dates' pages, its summary and its load sheet. */
async function planned(reading: Reading, flags: Settings = {}) {
  const run = resolveRun(reading, { flags });
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  const tally = tallyOf(outcomes, run.settings);
  const sheets = [
    summaryLayout(outcomes, run.settings, { now: new Date(0) }),
    finish(loadLayout(outcomes, run.settings)),
  ];
  const facts = [...marketsFacts(tally), ...tally.solved.flatMap(({ view }) => planFacts(view))];
  const lines = [
    ...facts.map(({ term, text }) => `${term}: ${text}`),
    ...tally.solved.flatMap(({ view }) => [view.verdict, ...view.warnings]),
    ...sheets.flatMap((sheet) =>
      valuesOf(sheet).map((row) => row.filter((cell) => typeof cell === "string").join(": ")),
    ),
  ];
  return { tally, text: lines.join("\n") };
}

/** A product that "stays on sale" or stays "unsold" is no hotel word. */
const NOT_FOR_CARS = /.*\b(nights?|rooms?|guests?|arrivals?|occupancy|units?|stays?(?! on sale| unsold))\b.*/gi;

describe("the car counter's list of rentals", () => {
  const reading = read(rentalsExample(), { firstDate: "2027-02-08", lastDate: "2027-02-21" });

  test("is read with no question or warning, in cars and days", () => {
    const { settings, historyEstimates, totals, outlook, remarks, warnings } = reading;
    expect(warnings).toEqual([]);
    expect(settings).toMatchObject({ trade: "cars", currency: "€", upgrades: true, commission: 0.15 });
    // The generator's mean.
    expect(historyEstimates?.settings.averageStay).toBeCloseTo(3.5, 0);
    const text = [
      ...(totals ? totalsFacts(totals, settings) : []).map(({ term, text }) => `${term}: ${text}`),
      outlook && trackRecordSentence(outlook, tradeIn(settings)),
      ...remarks.map((remark) => remark.text),
      ...(historyEstimates?.sentences ?? []),
    ].join("\n");
    expect(text).toMatch(/^Rental days: .*^Average rental: 3\.\d days$.*^Utilisation in Dec.* cars a day/ms);
    expect(text.match(NOT_FOR_CARS)).toBeNull();
  });

  test("gains modestly from a pool of its idle classes, and says so with no hotel word", async () => {
    const { tally, text } = await planned(reading);
    expect(headlineOfRun(tally).product).toMatch(/^Mystery car: Estate or SUV/);
    const gain = tally.planned.profit / tally.today.profit - 1;
    expect(gain).toBeGreaterThan(0.01);
    expect(gain).toBeLessThan(0.06);
    for (const words of [/of all rental days/, /^Longer rentals: /m, /^Average rental: 3\.\d days/m, /\d cars, as a/])
      expect(text).toMatch(words);
    expect(text.match(NOT_FOR_CARS)).toBeNull();
  });
});

describe("a forecast", () => {
  const forecast = (header: string, dates: string[], above: Cell[][] = []): Reading => {
    const products = [
      ["Small", 40, 30, 20],
      ["Large", 70, 3, 20],
      ["Tall", 72, 3, 20],
    ];
    const rows = dates.flatMap((date) => products.map((product) => [date, ...product]));
    return read([{ name: "Forecast", rows: [...above, ["Date", header, "Price", "Forecast", "Stock"], ...rows] }]);
  };
  const DAILY = ["2027-03-01", "2027-03-02"];
  const ANSWERS = { salesLost: 0.2, recapture: 0.7, averageStay: 2 };

  test.each([
    ["Room type", "room nights", "rooms", "stay", "nights"],
    ["Car class", "rental days", "cars", "rental", "days"],
    ["Product", "units", "units", "stay", "days"],
  ])("headed %s counts %s", async (header, sold, units, stay, nights) => {
    const { text } = await planned(forecast(header, DAILY), ANSWERS);
    for (const words of [
      `of all ${sold} still to be sold.`,
      ` ${units}, as a safety stop`,
      `Longer ${stay}s:`,
      `Average ${stay}: 2 ${nights}`,
    ])
      expect(text).toContain(words);
  });

  test("by the week counts cars, and not rental days", async () => {
    const { text } = await planned(forecast("Car class", ["2027-03-01", "2027-03-08"]), ANSWERS);
    expect(text).toContain("of all cars still to be sold.");
  });

  test("takes the trade from its settings before its headers", () => {
    expect(forecast("Car class", DAILY, [["trade", "other"], []]).settings.trade).toBe("other");
  });
});

test("the trade is no change to a loaded row's rules or to a scenario's inputs", () => {
  const withTrade = { ...CAR_COUNTER, settings: { ...CAR_COUNTER.settings, trade: "cars" as const } };
  expect(codesOf(withTrade)).toEqual(codesOf(CAR_COUNTER));
  expect(fingerprintOf(withTrade)).toBe(fingerprintOf(CAR_COUNTER));
});
