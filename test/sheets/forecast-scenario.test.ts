import { expect, onTestFinished, test } from "vitest";
import { modelLayout } from "../../src/sheets/model/model-sheet";
import { comparisonLayout } from "../../src/sheets/scenarios/comparison";
import { readScenario } from "../../src/sheets/scenarios/read-scenario";
import { isStale, savedPlanOf, scenarioOf } from "../../src/sheets/scenarios/scenario";
import { scenarioLayout } from "../../src/sheets/scenarios/scenario-sheet";
import { optimize } from "../../taskpane/state/commands";
import { openHeadlessGrid } from "../support/headless-grid";
import { openPane } from "../support/pane-session";
import { WEEK, withSettings } from "../support/pane-tables";
import { beside, FLEET, gridOf, locate, scenarioFor, unplaced, valuesOf } from "../support/sheets";

const MORE_COLUMNS = [
  ["Salvage", "Pool"],
  [null, "yes"],
  [null, "no"],
  [null, "yes"],
  [4, "must"],
];

test.each([
  ["plain", {}, WEEK],
  [
    "with every option",
    { flexible: 0.2, flexible_scale: 5, upgrades: "yes", commission: 0.02, min_gain: 0, opaque_name: "Mystery" },
    WEEK.map((cells, row) => [...cells, ...MORE_COLUMNS[row]]),
  ],
])("a forecast, %s, is saved, compared, and restored as a model with the pane's figures", async (_, more, table) => {
  const pane = await openPane({
    name: "Week",
    rows: withSettings({ sales_lost: 0.2, recapture: 0.7, ...more }, table),
  });
  await optimize(pane.session);
  const { products, settings, advice } = pane.plan();
  expect(advice.offer.opaque).not.toBeNull();
  const profits = [advice.today.profit, advice.profit].map((profit) => expect.closeTo(profit, 4));

  const rows = valuesOf(scenarioLayout(scenarioOf("Week", { products, settings }, advice, new Date())));
  const saved = readScenario(gridOf(rows));
  expect([unplaced(saved), isStale(saved)]).toEqual([unplaced({ products, settings }), false]);
  expect(beside(rows, "Format version")).toEqual([3]);
  rows[locate(rows, "Mini").row][locate(rows, "Forecast").column] = 61;
  expect(isStale(readScenario(gridOf(rows)))).toBe(true);

  const compared = valuesOf(comparisonLayout([saved, scenarioFor("Fleet", FLEET)]));
  expect(beside(compared, "Profit").slice(0, 2)).toEqual(profits);
  expect(beside(compared, "Shoppers")).toEqual([null, null, 200, 200]);

  const grid = await openHeadlessGrid([modelLayout({ ...saved, name: "Model", plan: savedPlanOf(saved) })]);
  onTestFinished(grid.dispose);
  const model = await grid.cells("Model");
  expect(model.flat().filter((cell: any) => cell?.kind === "error")).toEqual([]);
  const shoppers = locate(model, "  The shoppers used  ");
  expect(model[shoppers.row][shoppers.column - 1]).toBeCloseTo(200 / 0.7, 9);
  expect(beside(model, "Total profit").slice(0, 2)).toEqual(profits);
  expect(beside(model, "Best plan OPQ can find").slice(0, 2)).toEqual(profits);
});
