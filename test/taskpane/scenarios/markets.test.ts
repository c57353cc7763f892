import fc from "fast-check";
import { expect, test } from "vitest";
import type { Cell } from "../../../src/cells/cell";
import { InputError } from "../../../src/cells/input-error";
import { HOTEL } from "../../support/undercutting-hotel";
import { modelLayout } from "../../../src/sheets/model/model-sheet";
import { comparisonLayout } from "../../../src/sheets/scenarios/comparison";
import type { MarketsScenario } from "../../../src/sheets/scenarios/markets-scenario";
import { readAnyScenario } from "../../../src/sheets/scenarios/read-scenario";
import { fingerprintOf, isStale, type Scenario } from "../../../src/sheets/scenarios/scenario";
import { buildModel, type PaneServices, remove, restore, save, solveTable } from "../../../taskpane/scenarios/actions";
import { currentInputs } from "../../../taskpane/scenarios/current-inputs";
import { readScenarioList } from "../../../taskpane/scenarios/scenario-list";
import { fillTable } from "../../../taskpane/state/fill";
import { optimize } from "../../../taskpane/state/commands";
import { readLoadSheet } from "../../../taskpane/state/own-sheets";
import { formOf } from "../../../taskpane/state/pane-state";
import { editForm } from "../../../taskpane/state/session";
import type { Task } from "../../../taskpane/state/task-runner";
import { recalculate } from "../../support/headless-grid";
import { openPane, soon } from "../../support/pane-session";
import { withSettings } from "../../support/pane-tables";
import { beside, FLEET, gridOf, HOSTILE_NAMES, locate, scenarioFor, valuesOf } from "../../support/sheets";

const night = (day: number): Cell => ({
  kind: "formatted",
  value: 46387 + day,
  format: "d mmm",
  text: `2027-01-0${day}`,
});
const rooms = (label: Cell, demand: number, own: Cell = null): Cell[][] => [
  [label, "King", 150, 10 * demand, 40, own],
  [label, "Twin", 150, 8 * demand, 40, null],
  [label, "Deluxe", 180, 3 * demand, 30, null],
];
const HEADER = ["Stay Date", "Room Type", "BAR", "Forecast Pickup", "Rooms Left", "Sales lost"];
const NIGHTS = [
  HEADER,
  ...rooms(night(4), 1),
  ...rooms(night(5), 2, 0.4),
  ...rooms(night(6), 1.5),
  ...rooms(night(7), 1),
];
const ANSWERS = {
  sales_lost: 0.3,
  recapture: 0.6,
  flexible: 0.1,
  samples: 4000,
  average_stay: 1,
  last_date: "2027-01-06",
};

async function open(rows: Cell[][]) {
  const pane = await openPane({ name: "Table", rows });
  const { session } = pane;
  const { workbook, runner } = session;
  runner.confirm = async () => true;
  const services: PaneServices = {
    workbook,
    runner,
    solve: (task) => solveTable(session, task),
    open: async (area) => void (await session.tables.reread({}, { ...area, rows: 1, columns: 1 })),
  };
  const run = async (action: (task: Task) => Promise<unknown>) => {
    await runner.run("", async (task) => void (await action(task)));
    return pane.runner().notice;
  };
  const saveAs = async (name: string) => {
    expect(await run((task) => save(services, name, task))).toMatchObject({ intent: "success" });
    const { saved } = await readScenarioList(workbook);
    return saved[saved.length - 1];
  };
  return { ...pane, services, run, saveAs };
}

async function savedNights() {
  const pane = await open(withSettings(ANSWERS, NIGHTS));
  editForm(pane.session, (form) => ({
    ...form,
    overrides: new Map([["2027-01-06", 131]]),
    barred: new Set(["Deluxe"]),
  }));
  const saved = await pane.saveAs("January");
  return { pane, ...saved, scenario: saved.scenario as MarketsScenario, result: pane.state().result as any };
}

const unplaced = (markets: readonly any[]) =>
  markets.map((market) => ({ ...market, products: market.products.map((product: any) => ({ ...product, row: 0 })) }));

test("many dates are read back whole, and restored as a table that gives the same plans", async () => {
  const { pane, sheet, grid, scenario, result } = await savedNights();
  expect(beside(grid.rows, "Format version")[0]).toBe(3);
  expect([unplaced(scenario.markets), scenario.settings]).toEqual([unplaced(result.markets), result.settings]);
  expect(scenario.markets.map(({ label, settings }) => [label, settings])).toEqual([
    [night(4), {}],
    [night(5), { salesLost: 0.4 }],
    [night(6), { override: 131 }],
    [night(7), {}],
  ]);
  expect(scenario.result.markets.map((record) => record.result?.planned.profit ?? record.reason)).toEqual([
    ...result.outcomes.map((outcome: any) => outcome.result.report.profit),
    "It is outside the dates to plan.",
  ]);
  expect(scenario.result.markets[2].result?.opaquePrice).toBe(131);
  expect([isStale(scenario), scenario.fingerprint]).toEqual([false, fingerprintOf(result)]);

  await pane.run((task) => restore(pane.services, sheet, task));
  expect(pane.state().source?.sheetName).toBe("January table");
  const again = (await pane.saveAs("Again")).scenario;
  expect([again.fingerprint, again.result]).toEqual([scenario.fingerprint, scenario.result]);
});

test("a season is stored with its stays and restored to the same plan, and its model says that it is of one date", async () => {
  const stays = { average_stay: 2.2, stay_lengths: "30, 20, 50", lead_times: "0, 1, 2, 4, 6, 9, 14, 20, 30" };
  const pane = await open(withSettings({ ...ANSWERS, ...stays, min_chance: 0 }, NIGHTS));
  const { sheet, scenario } = await pane.saveAs("Stays");
  expect(scenario.settings).toMatchObject({ averageStay: 2.2, stayLengths: ["30", "20", "50"] });
  expect(pane.state().result.outcomes.map(({ result }: any) => result.report.stays)).not.toContain(undefined);

  await pane.run((task) => restore(pane.services, sheet, task));
  const again = (await pane.saveAs("Again")).scenario;
  expect([again.fingerprint, again.result]).toEqual([scenario.fingerprint, scenario.result]);

  await pane.run((task) => buildModel(pane.services, task, "2027-01-05"));
  const cells = (await pane.read(pane.state().source.sheetName, "A1:H40")).flat().join("|");
  expect(cells).toContain("A live model is of one date");
  expect(cells).not.toMatch(/average stay/i);
});

test.for([1, 2.2])("what is typed on the load sheet is stored and restored, at an average stay of %d", async (stay) => {
  // With so high a least gain, only the nights on which she types Open are open.
  const pane = await open(withSettings({ ...ANSWERS, average_stay: stay, min_gain: 0.5 }, NIGHTS));
  const { anchor } = pane.state().source;
  await optimize(pane.session, anchor);
  const untouched = (await pane.saveAs("Untouched")).scenario;
  await pane.write("Table load", "C2", [["Open"], ["Open"]]);
  await pane.write("Table load", "F2", [[2]]);
  await optimize(pane.session, anchor);
  const { sheet, grid, scenario } = await pane.saveAs("Typed");
  expect(beside(grid.rows, "Format version")[0]).toBe(3);
  expect((scenario as MarketsScenario).markets.map(({ settings }) => settings)).toEqual([
    { opaqueAllotment: 2, opaqueOpen: true },
    { salesLost: 0.4, opaqueOpen: true },
    {},
    {},
  ]);
  const source: any = pane.state().source;
  const { last } = await readLoadSheet(pane.session.workbook, source, {});
  const now = fingerprintOf(currentInputs(source, formOf(pane.state()), last));
  expect([scenario.fingerprint === now, untouched.fingerprint === now]).toEqual([true, false]);

  await pane.run((task) => restore(pane.services, sheet, task));
  const again = (await pane.saveAs("Again")).scenario;
  expect([again.fingerprint, again.result]).toEqual([scenario.fingerprint, scenario.result]);
  const [first, second, third] = pane.state().result.outcomes.map(({ result }: any) => result.report);
  expect([first.opaque.allotment, second.verdict.kind, third.offer.opaque]).toEqual([2, "overruled", null]);
});

test("an allotment of her own is refused for a single market", async () => {
  const pane = await open(withSettings({ ...ANSWERS, opaque_allotment: 2 }, NIGHTS.slice(0, 4)));
  await optimize(pane.session);
  expect(pane.runner().notice).toMatchObject({ intent: "error", text: expect.stringContaining("one of many dates") });
});

test("an edit of any market's input makes it stale, sorting does not, and damage is a clear error", async () => {
  const { grid } = await savedNights();
  const edited = (edit: (rows: Cell[][]) => unknown) => {
    const rows = grid.rows.map((row) => [...row]);
    edit(rows);
    return readAnyScenario(gridOf(rows));
  };
  const under = (header: string, heading: string, value: Cell) => (rows: Cell[][]) => {
    const { row, column } = locate(rows, header, locate(rows, heading).row);
    rows[row + 2][column] = value;
  };
  expect(isStale(edited(under("Forecast", "Products", 9)))).toBe(true);
  expect(isStale(edited(under("Market", "Products", night(8))))).toBe(true);
  expect(isStale(edited(under("Opaque override", "Markets", "closed")))).toBe(true);
  expect(isStale(edited((rows) => rows.push(...rows.splice(-12).reverse())))).toBe(false);
  expect(() => edited(under("Market", "Markets", night(4)))).toThrow(/A\d+: This market is listed twice/);

  const cell = fc.oneof(fc.string(), fc.double(), fc.boolean(), fc.constant(null));
  const property = fc.property(fc.nat(), fc.nat(16), cell, (row, column, value) => {
    let scenario;
    try {
      scenario = edited((rows) => (rows[row % rows.length][column] = value));
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    expect(comparisonLayout([scenario]).rows.length).toBeGreaterThan(10);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("scenarios of many dates are compared with each other and with one of a single market", async () => {
  const { pane, scenario, result } = await savedNights();
  pane.type("maxDiscount", "10");
  editForm(pane.session, (form) => ({ ...form, overrides: new Map([["2027-01-06", "closed"]]) }));
  await pane.write("Table", `C${withSettings(ANSWERS, NIGHTS).length - 11}`, [[155]]);
  const other = (await pane.saveAs("Careful")).scenario;
  const rows = valuesOf(comparisonLayout([scenario, other]));
  const reports = result.outcomes.map((outcome: any) => outcome.result.report);
  const sum = (amount: (report: any) => number) => reports.reduce((total: number, it: any) => total + amount(it), 0);
  expect(beside(rows, "Dates planned")).toEqual([null, 3, null, 3]);
  // Stock is ample, so today sells the forecast: 4.5 times 10 + 8 + 3 rooms, of 3 times 110.
  expect(beside(rows, "Revenue").slice(0, 2)).toEqual([
    expect.closeTo(4.5 * 3240, -3),
    expect.closeTo(
      sum((it) => it.revenue),
      6,
    ),
  ]);
  expect(beside(rows, "Sell-through of what is left")[0]).toBeCloseTo((4.5 * 21) / 330, 2);
  expect(beside(rows, "Average rate")[0]).toBeCloseTo(3240 / 21, 0);
  expect(rows[locate(rows, "The plans by date").row + 5]).toEqual([night(6), 131, expect.any(Number), "Closed", 0]);
  const from = locate(rows, "Settings that differ").row;
  expect(rows.slice(from + 2).filter(([label]) => label && label !== "Scenario")).toEqual([
    ["Deepest discount", null, 0.3, null, 0.1],
    ["Opaque override by date, where it differs"],
    [night(6), null, 131, null, "closed"],
    ["Table cells that differ"],
    ["2027-01-04 · King · Price", null, 150, null, 155],
  ]);

  const fleet = scenarioFor("Fleet", FLEET);
  const mixed = valuesOf(comparisonLayout([fleet, scenario]));
  expect(beside(mixed, "Profit").slice(0, 2)).toEqual([fleet.result.today.profit, fleet.result.planned.profit]);
  expect(beside(mixed, "(one market)")).toEqual([fleet.result.opaquePrice, expect.any(Number), null, null]);
});

test("markets may have any name, and one that cannot be read is named as missing", async () => {
  const names = [...HOSTILE_NAMES, "Products", "Markets", "Settings"];
  const table = [
    ["Market", "Product", "Price", "Valuation"],
    ...[...names, "Broken"].flatMap((name) => [
      [name, "Markets", name === "Broken" ? "ask" : 74, 35],
      [name, "Products", 75, 33],
    ]),
  ];
  const pane = await open(withSettings({ scale: 20 }, table));
  const scenario = (await pane.saveAs("Odd")).scenario as MarketsScenario;
  expect(pane.runner().notice?.text).toMatch(/It lacks the rows of 'Broken', which could not be read\.$/);
  expect([scenario.markets.map(({ name }) => name), isStale(scenario)]).toEqual([names, false]);
  expect(scenario.result.markets.at(-1)?.reason).toMatch(/'ask' is not a number/);
});

test("a model is of the date that she chose, with that date's own answers", async () => {
  const { pane } = await savedNights();
  const build = (name: string) => pane.run((task) => buildModel(pane.services, task, name));
  expect((await build("2027-01-07"))?.text).toMatch(/is not among those that are planned/);
  await build("2027-01-05");
  expect(pane.state().source).toMatchObject({
    kind: "markets",
    table: { kind: "forecast", settings: { values: { salesLost: 0.4 } } },
    markets: [{ products: [{ forecast: 20 }, { forecast: 16 }, { forecast: 6, pool: false }] }],
  });
});

test("the marks on a load sheet outlast her work on a model, and are against what she last loaded", async () => {
  const pane = await open(withSettings(ANSWERS, NIGHTS));
  const plan = async (price: number | "closed") => {
    editForm(pane.session, (form) => ({ ...form, overrides: new Map([["2027-01-06", price]]) }));
    await optimize(pane.session);
    return Object.fromEntries((pane.state().result as any).since?.marks ?? []);
  };
  await plan(131);
  expect(await plan(135)).toEqual({ "2027-01-06": expect.stringMatching(/^Price was 131/) });
  const marks = await plan(138);
  expect(marks).toEqual({ "2027-01-06": expect.stringMatching(/^Price was 131/) });

  const { anchor } = pane.state().source;
  await pane.run((task) => buildModel(pane.services, task, "2027-01-06"));
  expect(pane.state().source.table.settings.values).not.toHaveProperty("override");
  await optimize(pane.session);
  expect(pane.state().result.single).toBeDefined();
  await pane.services.open({ ...anchor, rows: 1, columns: 1 });
  expect(await plan(138)).toEqual(marks);
  expect(await plan(131)).toEqual({ "2027-01-06": expect.stringMatching(/^Price was 138|; price was 138/) });
});

test("trying new list prices and going back leaves one more load sheet, and the old one says that it is old", async () => {
  const pane = await open(withSettings({ ...ANSWERS, max_price_change: "none" }, NIGHTS));
  const row = locate(withSettings({ ...ANSWERS, max_price_change: "none" }, NIGHTS), "max_price_change").row + 1;
  for (const change of ["none", 0.1, "none"]) {
    await pane.write("Table", `B${row}`, [[change]]);
    await optimize(pane.session);
  }
  const names = (await pane.session.workbook.sheets()).map(({ name }) => name);
  expect(names.filter((name) => name.includes("load"))).toEqual(["Table load", "Table load (2)"]);
  expect((await pane.read("Table load", "H2:H4")).flat()).toEqual(Array(3).fill("Out of date: see Table load (2)"));
  expect(await pane.read("Table load (2)", "H1:H2")).toEqual([["King list price"], [150]]);
});

test("a load sheet that replaces one with an edited price keeps that price, at its own discount", async () => {
  const rows = withSettings({ ...ANSWERS, max_price_change: "none", override: 135 }, NIGHTS);
  const pane = await open(rows);
  await optimize(pane.session);
  await pane.write("Table load", "D2", [[120]]);
  await pane.write("Table", `B${locate(rows, "max_price_change").row + 1}`, [[0.001]]);
  await optimize(pane.session);
  const [names, first] = await pane.read("Table load (2)", "A1:K2");
  const cell = (name: string) => first[names.indexOf(name)];
  // The pool has a room at 150.
  expect([cell("Price"), cell("Discount"), cell("Changed")]).toEqual([
    120,
    0.2,
    expect.stringMatching(/^Price is 120\b/),
  ]);
});

test("a scenario of one date's model says which date that is", async () => {
  const { pane } = await savedNights();
  await pane.run((task) => buildModel(pane.services, task, "2027-01-05"));
  const { scenario } = await pane.saveAs("Base");
  expect(scenario.source).toBe("Model Tue 5 Jan 2027");
  expect(valuesOf(comparisonLayout([scenario])).flat()).toContain("Base, from Model Tue 5 Jan 2027");
});

test("a plan that she typed into a model is saved beside the best one, compared and restored", async () => {
  const rows = valuesOf(modelLayout(HOTEL));
  const pane = await open(rows);
  expect((await pane.saveAs("Untouched")).scenario).not.toHaveProperty("own");
  await pane.write("Table", `B${locate(rows, "Opaque price").row + 1}`, [[229]]);
  const { sheet, scenario } = await pane.saveAs("Mine");
  const { own, result } = scenario as Scenario;
  expect([own?.plan.opaquePrice, result.opaquePrice]).toEqual([229, expect.closeTo(264.5, 2)]);
  const [typed] = await recalculate([modelLayout({ ...HOTEL, plan: own?.plan })]);
  expect(own?.revenue).toBeCloseTo(beside(valuesOf(typed), "Total revenue")[1], 9);
  const compared = valuesOf(comparisonLayout([scenario]));
  const totals = beside(valuesOf(typed), "Total revenue")
    .slice(0, 2)
    .map((amount) => expect.closeTo(amount, 6));
  expect(beside(compared, "Opaque price")).toEqual(["none", 229]);
  expect(beside(compared, "Revenue")).toEqual(totals);
  expect(beside(compared, "Opaque product")[1]).toBeCloseTo(beside(valuesOf(typed), "Opaque product")[3], 6);
  expect(beside(compared, "OPQ's opaque price")).toEqual([null, result.opaquePrice]);
  expect(compared.flat()).toContainEqual(expect.stringMatching(/^Your own plan: .* less than OPQ's\.$/));
  await pane.run((task) => restore(pane.services, sheet, task));
  expect(beside(await pane.read("Mine model", "A1:B40"), "Opaque price")).toEqual([229]);
});

test("a scenario whose sheet goes is no longer called saved, unless she deleted it in the pane", async () => {
  const pane = await open(valuesOf(modelLayout(HOTEL)));
  const [first, second] = [await pane.saveAs("First"), await pane.saveAs("Second")];
  await pane.run(() => remove(pane.services, first.sheet));
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(pane.runner().notice?.text).toBe("Deleted 'First'.");
  await pane.session.workbook.deleteSheet(second.sheet.id);
  await soon(() => pane.runner().notice?.text).toMatch(/^The scenario 'Second' is no longer saved/);
});

test("Fill says so where a model's formulas do not follow its table", async () => {
  const { rows, ...layout } = modelLayout(HOTEL);
  const last = locate(valuesOf({ ...layout, rows }), HOTEL.products[9].name).row;
  const added = rows.with(last + 1, ["Loft", 300, 310, ...rows[last + 1].slice(3)]);
  const pane = await open(valuesOf((await recalculate([{ ...layout, rows: added }]))[0]));
  await optimize(pane.session);
  await fillTable(pane.session, pane.plan());
  expect(pane.runner().notice).toEqual({
    intent: "warning",
    text: expect.stringMatching(/^The plan is filled in .* leave out a product that was added\. Press Build model/),
  });
});

test("list prices that she has filled in are stored as her usual ones, and filled in again when they go back", async () => {
  const pane = await open(withSettings({ ...ANSWERS, max_price_change: 0.1 }, NIGHTS));
  const { anchor, table } = pane.state().source;
  const [top, rates] = [table.area.row + 1, table.area.column + 2];
  const shown = () =>
    pane
      .state()
      .source.table.grid.rows.slice(top, top + 9)
      .map((cells) => cells[rates]);
  const planAndFill = async () => {
    await optimize(pane.session, anchor);
    await fillTable(pane.session, pane.state().result);
    await optimize(pane.session, anchor);
  };
  const usual = shown();
  await optimize(pane.session, anchor);
  const before = (await pane.saveAs("Before")).scenario;
  await planAndFill();
  expect(shown()).not.toEqual(usual);
  const after = (await pane.saveAs("After")).scenario as MarketsScenario;
  expect(after.markets.slice(0, 3).flatMap(({ products }) => products.map(({ price }) => price))).toEqual(usual);
  expect(after.fingerprint).toBe(before.fingerprint);

  // A limit of 0.1% allows no other whole price.
  pane.type("maxPriceChange", "0.1%");
  await planAndFill();
  expect(shown()).toEqual(usual);
});
