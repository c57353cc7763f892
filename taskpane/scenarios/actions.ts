// What the panel's buttons do. Each runs as one of the desk's tasks, which shows whatever it throws.
import type { Advice } from "../../src/engine/advise/reports";
import { InputError } from "../../src/sheet/input-error";
import { modelLayout, type ModelSheet } from "../../src/sheet/layouts/model";
import type { Inputs } from "../../src/sheet/layouts/product-columns";
import { planByRow } from "../../src/sheet/layouts/row-plan";
import { comparisonLayout } from "../../src/sheet/scenarios/comparison";
import { namePosition } from "../../src/sheet/scenarios/read";
import { isStale, planOf, scenarioOf } from "../../src/sheet/scenarios/scenario";
import { scenarioLayout } from "../../src/sheet/scenarios/write";
import { quoted } from "../../src/sheet/values/label";
import type { Area, SheetInfo, Workbook } from "../../src/workbook/workbook";
import type { Desk, Task } from "../state/desk";
import { findNamed, readShelf, reread } from "./shelf";

/** What the panel needs from the pane around it. */
export interface Surroundings {
  readonly workbook: Workbook;
  readonly desk: Desk;
  /** The table as it is now, with its best plan. */
  solve(task: Task): Promise<Inputs & { readonly advice: Advice }>;
  /** Makes the table in an area the one that the pane works on. */
  open(area: Area): Promise<void>;
}

export async function buildModel(pane: Surroundings, task: Task): Promise<void> {
  const { products, settings, advice } = await pane.solve(task);
  task.signal.throwIfAborted();
  const sheet = await openModel(pane, { products, settings, plan: planByRow(products, advice.offer) }, task);
  const chart = pane.workbook.drawsCharts ? "" : " Its chart is left out, as charts cannot be drawn here.";
  succeed(pane, `The model is on the sheet ${sheet.name}.${chart}`);
}

/** Resolves to whether it was saved. */
export async function save(pane: Surroundings, name: string, task: Task): Promise<boolean> {
  const { workbook, desk } = pane;
  const older = findNamed(await readShelf(workbook), name);
  const body = `There is already a scenario named ${quoted(name)}. Its sheet will be deleted, which cannot be undone.`;
  if (older && !(await desk.confirm({ title: "Replace the scenario?", body, action: "Replace" }))) return false;

  const { advice, ...inputs } = await pane.solve(task);
  task.signal.throwIfAborted();
  // The new sheet goes in before the old one goes, so that a failure between the two loses neither.
  const sheet = await workbook.addSheet(scenarioLayout(scenarioOf(name, inputs, advice, new Date())), {
    ...task,
    show: false,
  });
  if (older) await workbook.deleteSheet(older.sheet.id);
  succeed(pane, `Saved ${quoted(name)} on the sheet ${sheet.name}.`);
  return true;
}

/** A scenario comes back on a new sheet, so no cell of the user's is ever in its way. */
export async function restore(pane: Surroundings, from: SheetInfo, task: Task): Promise<void> {
  const { scenario } = await reread(pane.workbook, from);
  const { name, products, settings } = scenario;
  const sheet = await openModel(pane, { name: `${name} model`, products, settings, plan: planOf(scenario) }, task);
  const next = isStale(scenario) ? " Save it again under the same name to bring its result up to date." : "";
  succeed(pane, `Restored ${quoted(name)} on the new sheet ${sheet.name}.${next}`);
}

export async function rename(pane: Surroundings, sheet: SheetInfo, name: string): Promise<void> {
  const namesake = findNamed(await readShelf(pane.workbook), name);
  if (namesake && namesake.sheet.id !== sheet.id) {
    const problem = `There is already a scenario named ${quoted(name)}.`;
    throw new InputError({ code: "scenarioNameTaken", problem, cure: "Choose another name." });
  }
  const { grid } = await reread(pane.workbook, sheet);
  await pane.workbook.write([{ sheetId: sheet.id, ...namePosition(grid), values: [[name]] }]);
  succeed(pane, `The scenario is now named ${quoted(name)}.`);
}

export async function remove(pane: Surroundings, from: SheetInfo): Promise<void> {
  const { scenario, sheet } = await reread(pane.workbook, from);
  const body = `${quoted(scenario.name)} and its sheet ${sheet.name} will be deleted, which cannot be undone.`;
  if (!(await pane.desk.confirm({ title: "Delete the scenario?", body, action: "Delete" }))) return;
  await pane.workbook.deleteSheet(sheet.id);
  succeed(pane, `Deleted ${quoted(scenario.name)}.`);
}

export async function compare(pane: Surroundings, sheetIds: readonly string[], task: Task): Promise<void> {
  const { saved } = await readShelf(pane.workbook);
  const scenarios = saved.filter(({ sheet }) => sheetIds.includes(sheet.id)).map(({ scenario }) => scenario);
  if (scenarios.length < sheetIds.length) {
    const problem = "One of these scenarios has just been changed or deleted.";
    throw new InputError({ code: "missingScenario", problem, cure: "Check the list, and compare again." });
  }
  const sheet = await pane.workbook.addSheet(comparisonLayout(scenarios), task);
  succeed(pane, `The comparison is on the sheet ${sheet.name}.`);
}

async function openModel(pane: Surroundings, model: ModelSheet, task: Task): Promise<SheetInfo> {
  task.begin("Building the model");
  const sheet = await pane.workbook.addSheet(modelLayout(model), task);
  if (sheet.used) await pane.open(sheet.used);
  return sheet;
}

function succeed({ desk }: Surroundings, text: string): void {
  desk.tell({ intent: "success", text });
}
