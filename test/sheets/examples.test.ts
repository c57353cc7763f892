import { expect, test } from "vitest";
import type { SheetLayout } from "../../src/cells/layout";
import { fitHistory } from "../../src/engine/estimate/fit";
import { finish } from "../../src/engine/numerics/work";
import { JobClient } from "../../src/jobs/job-client";
import { NO_CHOICES, readingChoicesOf } from "../../src/pricing/choices";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { tallyOf } from "../../src/pricing/wording/markets-summary";
import { headlineOfRun } from "../../src/pricing/wording/run-verdict";
import { CAR_COUNTER } from "../../src/sheets/examples/example-inputs";
import { exampleSheets, hotelSheet } from "../../src/sheets/examples/examples";
import { bookingsSheet, busyHotelSheet, forecastTable, marketsSheet } from "../../src/sheets/examples/made-up";
import { paperSheet } from "../../src/sheets/examples/paper";
import { isOpqOutput } from "../../src/sheets/output-sheets";
import { fitLayout } from "../../src/sheets/product-sheet";
import { findTable } from "../../src/tables/find-table";
import { readHistory } from "../../src/tables/read-history";
import { readMarkets, soundMarket } from "../../src/tables/read-markets";
import { readTables } from "../../src/tables/read-tables";
import { recalculate } from "../support/headless-grid";
import { adviceFor, gridOf, locate, readBack, valuesOf } from "../support/sheets";

const A1 = { row: 0, column: 0, rows: 1, columns: 1 };
const tableOf = (sheet: SheetLayout) => finish(findTable(gridOf(valuesOf(sheet)), { selection: A1 }));

test("each example of one sheet is read as the kind of table that it is, with nothing to remark on", async () => {
  const sheets = await recalculate(exampleSheets().slice(6, -2));
  const tables = sheets.map(tableOf);
  expect(tables.map(({ kind, rows }) => [kind, rows.length])).toEqual([
    ["forecast", 455],
    ["forecast", 35],
    ["products", 10],
    ["forecast", 7],
    ["forecast", 12],
    ["forecast", 10],
    ["history", 140],
    ["products", 5],
    ["products", 16],
    ["products", 30],
  ]);
  expect(tables.flatMap(({ remarks }) => remarks.filter(({ code }) => code !== "title"))).toEqual([]);
  expect(tables.filter(({ grid }) => isOpqOutput(grid))).toEqual([]);
  expect(tables[2].settings.values).toMatchObject({ scale: 67.33, decide: "pool", minPool: 2 });
});

test("the hotel shows its inputs and main figures in 900 pixels, beside the pane", () => {
  const sheet = hotelSheet();
  const { column } = locate(valuesOf(sheet), "Change, %");
  const rowNumbers = 46;
  const pixels = (sheet.columnWidths ?? [])
    .slice(0, column + 1)
    .reduce((sum, width) => sum + 7 * width + 5, rowNumbers);
  expect(pixels).toBeGreaterThan(600);
  expect(pixels).toBeLessThanOrEqual(920);
});

test("a search on the paper's sheet gives the paper's answers", () => {
  const table = tableOf(paperSheet());
  const revenues = finish(readMarkets(table))
    .map(soundMarket)
    .map(({ products }) => adviceFor({ products, settings: table.settings.values }).revenue);
  expect(revenues.slice(1)).toEqual([1.14581, 1.03161, 0.66667, 0.56714, 1.04886].map((it) => expect.closeTo(it, 5)));
});

test("the made-up history gives back the figures that made it, in a table that can be read", () => {
  const { history, productLabels } = finish(readHistory(tableOf(bookingsSheet())));
  const fit = finish(fitHistory(history, {}));
  const { products, settings } = readBack(
    valuesOf(fitLayout(fit, { labels: productLabels, settings: { minPool: 2 } })),
  );
  // Three standard errors.
  expect(Math.abs((settings.scale ?? NaN) - 20)).toBeLessThan(3 * fit.scale.standardError);
  expect(fit.scale.standardError).toBeLessThan(2);
  expect(settings.minPool).toBe(2);
  CAR_COUNTER.products.forEach(({ name, valuation }, at) => {
    expect(products[at].name).toBe(name);
    expect(Math.abs(Number(products[at].valuation) - valuation)).toBeLessThan(
      3 * fit.products[at].valuation.standardError,
    );
  });
});

test("the made-up forecast and markets can all be used", () => {
  const { products } = readBack(valuesOf({ name: "Forecast", rows: forecastTable() }));
  const settings = { salesLost: 0.2, recapture: 0.7 };
  // Where nothing sells out, today's sales are the forecast.
  expect(
    adviceFor({ products, settings: { ...settings, stock: "check" } }).products.map(({ today }) => today.units),
  ).toEqual([70, 120, 60, 35, 14, 8].map((units) => expect.closeTo(units, 9)));
  const markets = finish(readMarkets(tableOf(marketsSheet()))).map(soundMarket);
  expect(markets.map(({ settings }) => settings.scale)).toEqual([28, 22, 24, 20, 22, 18]);
});

test("the first example pays on the defaults, and the busy week does not", async () => {
  const headlineOf = async (sheets: SheetLayout[]) => {
    const grids = sheets.map((sheet) => ({ ...gridOf(valuesOf(sheet)), sheet: sheet.name }));
    const search = { aim: "to plan", areJoined: true } as const;
    const data = finish(readTables(grids, readingChoicesOf(NO_CHOICES, {}), search));
    const run = resolveRun({ ...data, markets: data.markets.slice(-7) });
    const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
    return headlineOfRun(tallyOf(outcomes, run.settings));
  };
  expect((await headlineOf(exampleSheets().slice(0, 3))).product).toMatch(
    /^Run of house: Superior King or Superior Twin/,
  );
  expect((await headlineOf([busyHotelSheet()])).sentence).toMatch(/^Not worth it: .* all 7 dates/);
});
