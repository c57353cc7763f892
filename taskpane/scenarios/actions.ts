// What the panel's buttons do. Each runs as one of the runner's tasks, which shows whatever it throws.
import { quoted } from "../../src/cells/cell";
import { InputError } from "../../src/cells/input-error";
import type { Advice } from "../../src/engine/advise/reports";
import type { Inputs } from "../../src/pricing/inputs";
import { PlanView } from "../../src/pricing/plan-view";
import { modelLayout, type ModelSheet } from "../../src/sheets/model/model-sheet";
import { comparisonLayout } from "../../src/sheets/scenarios/comparison";
import { namePosition } from "../../src/sheets/scenarios/read-scenario";
import { isStale, savedPlanOf, scenarioOf } from "../../src/sheets/scenarios/scenario";
import { scenarioLayout } from "../../src/sheets/scenarios/scenario-sheet";
import type { Area, SheetInfo, Workbook } from "../../src/workbook/workbook";
import type { Task, TaskRunner } from "../state/task-runner";
import { findNamed, readScenarioList, reread } from "./scenario-list";

/** What the panel needs from the pane around it. */
export interface PaneServices {
  readonly workbook: Workbook;
  readonly runner: TaskRunner;
  /** The table as it is now, with its best plan. */
  solve(task: Task): Promise<Inputs & { readonly advice: Advice }>;
  /** Makes the table in an area the one that the pane works on. */
  open(area: Area): Promise<void>;
}

export async function buildModel(pane: PaneServices, task: Task): Promise<void> {
  const { products, settings, advice } = await pane.solve(task);
  task.signal.throwIfAborted();
  const sheet = await openModel(pane, { products, settings, plan: new PlanView(products, advice).plan }, task);
  const chart = pane.workbook.drawsCharts ? "" : " Its chart is left out, as charts cannot be drawn here.";
  succeed(pane, `The model is on the sheet ${sheet.name}.${chart}`);
}

/** Resolves to whether it was saved. */
export async function save(pane: PaneServices, name: string, task: Task): Promise<boolean> {
  const { workbook, runner } = pane;
  const older = findNamed(await readScenarioList(workbook), name);
  const body = `There is already a scenario named ${quoted(name)}. Its sheet will be deleted, which cannot be undone.`;
  if (older && !(await runner.confirm({ title: "Replace the scenario?", body, action: "Replace" }))) return false;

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
export async function restore(pane: PaneServices, from: SheetInfo, task: Task): Promise<void> {
  const { scenario } = await reread(pane.workbook, from);
  const { name, products, settings } = scenario;
  const sheet = await openModel(pane, { name: `${name} model`, products, settings, plan: savedPlanOf(scenario) }, task);
  const next = isStale(scenario) ? " Save it again under the same name to bring its result up to date." : "";
  succeed(pane, `Restored ${quoted(name)} on the new sheet ${sheet.name}.${next}`);
}

export async function rename(pane: PaneServices, sheet: SheetInfo, name: string): Promise<void> {
  const namesake = findNamed(await readScenarioList(pane.workbook), name);
  if (namesake && namesake.sheet.id !== sheet.id) {
    const problem = `There is already a scenario named ${quoted(name)}.`;
    throw new InputError({ code: "scenarioNameTaken", problem, cure: "Choose another name." });
  }
  const { grid } = await reread(pane.workbook, sheet);
  await pane.workbook.write([{ sheetId: sheet.id, ...namePosition(grid), values: [[name]] }]);
  succeed(pane, `The scenario is now named ${quoted(name)}.`);
}

export async function remove(pane: PaneServices, from: SheetInfo): Promise<void> {
  const { scenario, sheet } = await reread(pane.workbook, from);
  const body = `${quoted(scenario.name)} and its sheet ${sheet.name} will be deleted, which cannot be undone.`;
  if (!(await pane.runner.confirm({ title: "Delete the scenario?", body, action: "Delete" }))) return;
  await pane.workbook.deleteSheet(sheet.id);
  succeed(pane, `Deleted ${quoted(scenario.name)}.`);
}

export async function compareScenarios(pane: PaneServices, sheetIds: readonly string[], task: Task): Promise<void> {
  const { saved } = await readScenarioList(pane.workbook);
  const scenarios = saved.filter(({ sheet }) => sheetIds.includes(sheet.id)).map(({ scenario }) => scenario);
  if (scenarios.length < sheetIds.length) {
    const problem = "One of these scenarios has just been changed or deleted.";
    throw new InputError({ code: "missingScenario", problem, cure: "Check the list, and compare again." });
  }
  const sheet = await pane.workbook.addSheet(comparisonLayout(scenarios), task);
  succeed(pane, `The comparison is on the sheet ${sheet.name}.`);
}

async function openModel(pane: PaneServices, model: ModelSheet, task: Task): Promise<SheetInfo> {
  task.begin("Building the model");
  const sheet = await pane.workbook.addSheet(modelLayout(model), task);
  if (sheet.used) await pane.open(sheet.used);
  return sheet;
}

function succeed({ runner }: PaneServices, text: string): void {
  runner.tell({ intent: "success", text });
}
