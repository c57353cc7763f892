import { expect, test } from "vitest";
import { JobClient } from "../../../src/jobs/job-client";
import type { Inputs } from "../../../src/pricing/inputs";
import { marketNamed } from "../../../src/pricing/market-key";
import { planRun } from "../../../src/pricing/plan-run";
import { resolveRun } from "../../../src/pricing/resolve-settings";
import { FOR_FORMULAS } from "../../../src/pricing/run";
import { CAR_COUNTER } from "../../../src/sheets/examples/example-inputs";
import {
  buildModel,
  compareScenarios,
  copyAsValues,
  remove,
  rename,
  restore,
  save,
} from "../../../taskpane/scenarios/actions";
import { readScenarioList } from "../../../taskpane/scenarios/scenario-list";
import { type Task, TaskRunner } from "../../../taskpane/state/task-runner";
import { openFakeExcel } from "../../support/fake-excel/index";
import { adviceFor, beside, FLEET, locate, readBack, RELEASED_DEFAULTS, unplaced } from "../../support/sheets";

/** The panel's actions on the Excel adapter. Every question gets the same answer. */
function openPane({ agrees = true } = {}) {
  const { workbook, host } = openFakeExcel();
  const runner = new TaskRunner();
  const questions: string[] = [];
  runner.confirm = async ({ title }) => (questions.push(title), agrees);
  const pane = {
    workbook,
    runner,
    inputs: FLEET as Inputs,
    opened: [] as any[],
    solve: () => {
      const { products, settings } = pane.inputs;
      const run = resolveRun({ markets: [{ ...marketNamed({}), products, settings: {} }], settings }, {}, FOR_FORMULAS);
      return planRun(run, { jobs: new JobClient(), locate: (fault) => fault, withAdvice: true });
    },
    open: async (area: any) => void pane.opened.push((await workbook.read(area)).rows),
  };
  const run = async (action: (task: Task) => Promise<unknown>) => {
    await runner.run("", async (task) => void (await action(task)));
    return runner.store.getState().notice;
  };
  const saved = async () => (await readScenarioList(workbook)).saved;
  const names = async () => (await saved()).map(({ scenario }) => scenario.name);
  return { pane, host, questions, run, saved, names, save: (name: string) => run((task) => save(pane, name, task)) };
}

test("a scenario is saved, renamed and restored on a new sheet with all its inputs", async () => {
  const { pane, run, save, saved, names, questions } = openPane();
  expect(await save("=1+1")).toEqual({ intent: "success", text: "Saved '=1+1' on the sheet OPQ scenario." });
  const [{ sheet }] = await saved();
  await run(() => rename(pane, sheet, "Q1: [draft]/2"));
  expect(await names()).toEqual(["Q1: [draft]/2"]);

  const before = await pane.workbook.sheets();
  await run((task) => restore(pane, sheet, task));
  expect((await pane.workbook.sheets()).slice(0, -1)).toEqual(before);
  expect(unplaced(readBack(pane.opened[0]))).toEqual(
    unplaced({ ...FLEET, settings: { ...RELEASED_DEFAULTS, ...FLEET.settings } }),
  );
  expect(beside(pane.opened[0], "Opaque price")[0]).toBe(adviceFor(FLEET).offer.opaque?.price);
  expect(questions).toEqual([]);
});

test.each([
  [true, ["base"], 5, 0],
  [false, ["Base"], 200, 1],
])("replacing and deleting wait for an answer: %s", async (agrees, kept, shoppers, left) => {
  const { pane, run, save, saved, names, questions } = openPane({ agrees });
  await save("Base");
  pane.inputs = { ...CAR_COUNTER, settings: { scale: 20, shoppers: 5 } };
  await save("base");
  expect(await names()).toEqual(kept);
  const [{ sheet, scenario }] = await saved();
  expect(scenario.settings.shoppers).toBe(shoppers);
  await run(() => remove(pane, sheet));
  expect(await names()).toHaveLength(left);
  expect(questions).toEqual(["Replace the scenario?", "Delete the scenario?"]);
});

test("a name that is taken is refused, and a save that fails keeps the scenario that it was to replace", async () => {
  const { pane, host, run, save, saved, names } = openPane();
  await save("One");
  await save("Two");
  const [, two] = await saved();
  expect((await run(() => rename(pane, two.sheet, "ONE")))?.text).toMatch(/already a scenario named 'ONE'/);
  host.refuse("Values");
  expect(await save("Two")).toMatchObject({ intent: "error" });
  expect(await names()).toEqual(["One", "Two"]);
});

test("a sheet that has turned out newer since it was listed is left untouched by every action", async () => {
  const { pane, run, save, saved } = openPane();
  await save("One");
  const [{ sheet, grid }] = await saved();
  await pane.workbook.write([
    { sheetId: sheet.id, row: locate(grid.rows, "Format version").row, column: 1, values: [[4]] },
  ]);
  const contents = async () =>
    Promise.all((await pane.workbook.sheets()).map(({ used }) => used && pane.workbook.read(used)));
  const before = await contents();

  for (const action of [
    (task: Task) => restore(pane, sheet, task),
    () => rename(pane, sheet, "Two"),
    () => remove(pane, sheet),
  ]) {
    expect(await run(action)).toMatchObject({ intent: "error", place: "'OPQ scenario'!B7" });
  }
  expect(await run((task) => compareScenarios(pane, [sheet.id], task))).toMatchObject({ intent: "error" });
  expect(await contents()).toEqual(before);
});

test("a model has its chart in Excel, and none is built after Cancel", async () => {
  const { pane, host, run } = openPane();
  const cancelled = await run((task) => (pane.runner.cancel(), buildModel(pane, task)));
  expect(cancelled?.text).toBe("Cancelled.");
  expect(pane.opened).toEqual([]);
  expect((await run((task) => buildModel(pane, task)))?.text).toBe("The model is on the sheet OPQ model.");
  expect(host.book.sheet("OPQ model").charts).toHaveLength(1);
});

test("shopper types and price limits come back from a scenario as they were saved", async () => {
  const { pane, run, save, saved } = openPane();
  const rows = [
    ["Product", "Shopper type", "Price", "Forecast", "Sales lost", "Sees opaque", "Min price"],
    ["A", "Work", 50, 10, 0.1, "no", 45],
    ["A", "Fun", 50, 30, 0.3, "yes", 45],
    ["B", "Work", 60, 20, 0.1, "no", null],
    ["B", "Fun", 60, 5, 0.3, "yes", null],
  ];
  pane.inputs = {
    products: readBack(rows).products,
    settings: { recapture: 0.7, maxPriceChange: 0.1, priceStep: 0.05 },
  };
  await save("Types");
  const [{ sheet }] = await saved();
  await run((task) => restore(pane, sheet, task));
  const { products, settings } = readBack(pane.opened[0]);
  expect(settings).toMatchObject(pane.inputs.settings);
  expect(products.map(({ minPrice }) => minPrice)).toEqual([45, undefined]);
  expect(products[1].types).toMatchObject([
    { name: "Work", forecast: 20, seesOpaque: false, settings: { salesLost: 0.1 } },
    { name: "Fun", forecast: 5, seesOpaque: true, settings: { salesLost: 0.3 } },
  ]);
});

test("a plain copy waits for a busy cell, and takes in its spill", async () => {
  const { pane, host, run } = openPane();
  const sheet = host.book.active;
  sheet.type(0, 0, "=OPQ.NRV(C1:C2, D1:D2)");
  const copying = run((task) => copyAsValues(pane, task));
  await expect.poll(() => pane.runner.store.getState().task?.label).toBe("Waiting for the formulas");
  sheet.spill(0, 0, [[1], [0]]);
  expect(await copying).toMatchObject({ intent: "success" });
  expect([0, 1].map((row) => host.book.sheet("Sheet1 values").at(row, 0).value)).toEqual([1, 0]);
});

test("a plain copy is not made of #NAME?, and the wait for one can be cancelled", async () => {
  const { pane, host, run } = openPane();
  host.book.active.type(2, 1, "#NAME?");
  expect(await run((task) => copyAsValues(pane, task))).toMatchObject({ intent: "error", place: "'Sheet1'!B3" });
  host.book.active.type(2, 1, "=OPQ.NRV(C1, D1)");
  const copying = run((task) => copyAsValues(pane, task));
  await expect.poll(() => pane.runner.store.getState().task?.label).toBe("Waiting for the formulas");
  pane.runner.cancel();
  expect([(await copying)?.text, host.book.sheets.length]).toEqual(["Cancelled.", 1]);
});
