// The fixture was saved by OPQ 0.1.0, as users' workbooks were. Never make it afresh: every release must open it as it is.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGrids } from "../../src/files/read-file";
import { modelLayout } from "../../src/sheets/model/model-sheet";
import { isScenarioSheet, readScenario } from "../../src/sheets/scenarios/read-scenario";
import { isStale, savedPlanOf } from "../../src/sheets/scenarios/scenario";
import { optimize } from "../../taskpane/state/commands";
import { setInPane } from "../../taskpane/state/result";
import { openPane } from "../support/pane-session";
import { RELEASED_DEFAULTS, valuesOf } from "../support/sheets";

const grids = await readGrids(readFileSync("test/fixtures/scenarios-format-1.xlsx"));
const scenarios = grids.filter(isScenarioSheet).map(readScenario);
const [hotel, fleet, odd] = scenarios;

test("all four scenarios open, and only the one that was edited is out of date", () => {
  expect(scenarios.map((scenario) => [scenario.name, scenario.version, isStale(scenario)])).toEqual([
    ["Hotel", "0.1.0", false],
    ["Made-up fleet", "0.1.0", false],
    ["=1+1", "0.1.0", false],
    ["Edited after saving", "0.1.0", true],
  ]);
});

test("the stored result is the hotel's reference plan", () => {
  expect(hotel.result).toMatchObject({
    opaquePrice: expect.closeTo(264.21, 2),
    today: { revenue: expect.closeTo(201.0505, 4) },
    planned: { profit: expect.closeTo(209.7294, 4) },
    provenBest: true,
  });
  const pool = hotel.products.filter((_, row) => hotel.result.products[row].inPool);
  expect(pool.map(({ name }) => name)).toEqual(["King Room 4", "Suite 2"]);
});

test("every kind of input comes back", () => {
  expect(fleet.settings).toEqual({ scale: 20, shoppers: 200, decide: "pool", minPool: 2, step: 5, ending: 4 });
  expect(fleet.products).toMatchObject([
    { name: "Economy", price: 74, valuation: 35.08, cost: 10, capacity: 2, pool: true },
    { offer: "never" },
    { offer: "must" },
    { capacity: 40 },
    { pool: false },
  ]);
  expect(odd.products.slice(-4).map(({ label }) => label)).toMatchObject([
    "007",
    `O'Neil's "best"`,
    "Größe 東京",
    { text: "2025-03-03" },
  ]);
  expect(odd.result.opaquePrice).toBeNull();
});

test.each([hotel, fleet])(
  "$name is restored with the released defaults, and the pane finds its plan again",
  async (saved) => {
    const model = modelLayout({ ...saved, plan: savedPlanOf(saved) });
    const pane = await openPane({ name: "Restored", rows: valuesOf(model) });
    await optimize(pane.session);
    expect(pane.plan().settings).toEqual({ ...RELEASED_DEFAULTS, ...saved.settings });
    expect(pane.plan().advice.profit).toBeCloseTo(saved.result.planned.profit, 6);
    expect(setInPane(pane.plan())).toEqual([]);
  },
);

test("a live model from before the seller's defaults means in the pane what it means to its formulas", async () => {
  const later = /^(Undercut|Honest pool)$/;
  const unset = /^(Upgrades|Step)$/;
  // Such a model has no row for some settings, and leaves others blank.
  const rows = valuesOf(modelLayout({ ...hotel, plan: savedPlanOf(hotel) })).map(([name, value, ...rest]) =>
    later.test(String(name))
      ? [name === "Undercut" ? "Seed" : "Effort", null, ...rest]
      : [name, unset.test(String(name)) ? null : value, ...rest],
  );
  const pane = await openPane({ name: "Model", rows });
  await optimize(pane.session);
  expect(pane.plan().settings).toMatchObject({ undercut: true, honestPool: false, upgrades: false, step: "none" });
  expect(pane.plan().advice.profit).toBeCloseTo(hotel.result.planned.profit, 6);
});
