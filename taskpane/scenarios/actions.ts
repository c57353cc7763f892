// What the panel's buttons do. Each runs as one of the runner's tasks, which shows whatever it throws.
import { SHEET_SIZE } from "../../src/cells/address";
import { type Grid, isBusyCell, quoted } from "../../src/cells/cell";
import { InputError } from "../../src/cells/input-error";
import type { SheetLayout } from "../../src/cells/layout";
import { drive } from "../../src/jobs/drive";
import { marketTitle } from "../../src/pricing/market-dates";
import { withReleasedDefaults } from "../../src/pricing/recorded-settings";
import { evaluateOwnPlan } from "../../src/pricing/own-plan";
import type { PlannedRun } from "../../src/pricing/plan-run";
import { PlanView, todaysPlan } from "../../src/pricing/plan-view";
import { inputsOf } from "../../src/pricing/run";
import { modelLayout, type ModelSheet } from "../../src/sheets/model/model-sheet";
import { isSameOffer, typedPlanIn } from "../../src/sheets/model/typed-plan";
import { plainCopy } from "../../src/sheets/plain-copy";
import { productTableLayout } from "../../src/sheets/product-sheet";
import { comparisonLayout } from "../../src/sheets/scenarios/comparison";
import { type AnyScenario, marketsIn, marketsScenarioOf, recordsOf } from "../../src/sheets/scenarios/markets-scenario";
import { marketsTableLayout } from "../../src/sheets/scenarios/markets-table";
import { namePosition } from "../../src/sheets/scenarios/read-scenario";
import { isStale, savedPlanOf, type Scenario, scenarioOf } from "../../src/sheets/scenarios/scenario";
import { scenarioLayout } from "../../src/sheets/scenarios/scenario-sheet";
import type { Table } from "../../src/tables/table";
import type { Area, SheetInfo, Workbook } from "../../src/workbook/workbook";
import { currentResult } from "../state/commands";
import type { Session } from "../state/session";
import type { Task, TaskRunner } from "../state/task-runner";
import { findNamed, readScenarioList, reread } from "./scenario-list";
import { deleteOnPurpose, tellOfSheet } from "./sheet-notices";

/** What the panel needs from the pane around it. */
export interface PaneServices {
  readonly workbook: Workbook;
  readonly runner: TaskRunner;
  /** The table as it is now, with its best plan or plans. */
  solve(task: Task): Promise<SolvedTable>;
  /** Makes the table in an area the one that the pane works on. */
  open(area: Area): Promise<void>;
}

export interface SolvedTable extends PlannedRun {
  readonly source?: { readonly sheetName: string };
  readonly table?: Table;
}

/** A result outlasts a change to the plan on its sheet, so that plan is taken from the table as it is now. */
export async function solveTable(session: Session, task: Task): Promise<SolvedTable> {
  const result = await currentResult(session, task);
  // What the load sheet adds is among the inputs.
  const planned = new Map(result.outcomes.map((outcome) => [outcome.name, outcome]));
  const markets = result.markets.map((market) => {
    const outcome = planned.get(market.name);
    if (market.fault || !outcome) return market;
    // An outcome's products carry the pool that all dates share, which is no input.
    const products = outcome.products.map((product, at) => ({ ...product, pool: market.products[at].pool }));
    return { ...market, settings: outcome.settings, products };
  });
  return { ...result, markets, table: session.store.getState().source?.table };
}

/** A model is of one market. Among many, `market` names it. */
export async function buildModel(pane: PaneServices, task: Task, market = ""): Promise<void> {
  const solved = await pane.solve(task);
  task.signal.throwIfAborted();
  const model = modelOf(solved, market);
  if (model.products[0]?.types) {
    const problem = "A live model has one type of shopper, and this table has several.";
    throw new InputError({
      code: "noModel",
      problem,
      cure: "Save a scenario instead.",
    });
  }
  task.begin("Building the model");
  const sheet = await openSheet(pane, modelLayout(model), task);
  const chart = pane.workbook.drawsCharts ? "" : " Its chart is left out, as charts cannot be drawn here.";
  tellOfSheet(pane, sheet, `The model is on the sheet ${sheet.name}.${chart}`);
}

const ONE_DATE =
  " A live model is of one date, as if every booking were for just that one, so its figures differ from the plan's.";

function modelOf(run: PlannedRun, name: string): ModelSheet {
  const outcome = run.outcomes.find((each) => run.single || each.name === name);
  if (outcome?.result.status === "failed") throw new InputError(outcome.result.fault);
  if (outcome?.result.status !== "solved" || (!run.single && outcome.result.report.shoppers === 0)) {
    const why = outcome?.result.status === "solved" ? "has nothing forecast" : "is not among those that are planned";
    throw new InputError({
      code: "noModel",
      problem: `${quoted(name)} ${why}.`,
      cure: "Choose another for the model.",
    });
  }
  const { products, settings } = inputsOf(run, outcome);
  const title = marketTitle(outcome);
  // A pool that is honest over the whole run need not be so on each date.
  const { stays } = outcome.result.report;
  const alone = (outcome.sharedPool === "run" || stays) && { honestPool: false };
  return {
    products,
    // A decision of the seller's own stands on the model as its plan, beside which OPQ shows the best.
    settings: {
      ...settings,
      ...alone,
      override: undefined,
      opaqueAllotment: undefined,
      opaqueOpen: undefined,
      firstDate: undefined,
      lastDate: undefined,
      samePool: undefined,
      dateDraws: undefined,
      averageStay: undefined,
      stayLengths: undefined,
      leadTimes: undefined,
    },
    plan: new PlanView(products, outcome.result.report).plan,
    ...(!run.single && { name: `Model ${title}`, note: `For ${title} alone.${stays ? ONE_DATE : ""}` }),
  };
}

/** Resolves to whether it was saved. */
export async function save(pane: PaneServices, name: string, task: Task): Promise<boolean> {
  const { workbook, runner } = pane;
  const older = findNamed(await readScenarioList(workbook), name);
  const body = `There is already a scenario named ${quoted(name)}. Its sheet will be deleted, which cannot be undone.`;
  if (older && !(await runner.confirm({ title: "Replace the scenario?", body, action: "Replace" }))) return false;

  const solved = await pane.solve(task);
  task.signal.throwIfAborted();
  const { single, table } = solved;
  const scenario = single
    ? await withOwnPlan(scenarioOf(name, single, single.advice, new Date()), table, task)
    : marketsScenarioOf(name, solved, new Date());
  // The new sheet goes in before the old one goes, so that a failure between the two loses neither.
  const sheet = await workbook.addSheet(scenarioLayout({ ...scenario, source: solved.source?.sheetName }), {
    ...task,
    show: false,
  });
  if (older) await deleteOnPurpose(workbook, older.sheet);
  tellOfSheet(pane, sheet, `Saved ${quoted(name)} on the sheet ${sheet.name}.${leftOut(scenario)}`, name);
  return true;
}

/** Adds the plan typed on the user's sheet, unless it is today's offer or the best plan, which are already stored. */
async function withOwnPlan(scenario: Scenario, table: Table | undefined, { signal }: Task): Promise<Scenario> {
  const plan = table && typedPlanIn(table, scenario.products);
  const known = [todaysPlan(scenario.products), savedPlanOf(scenario)];
  if (!plan || known.some((other) => isSameOffer(plan, other))) return scenario;
  const { revenue, profit } = await drive(evaluateOwnPlan(scenario, plan), { signal });
  return { ...scenario, own: { plan, revenue, profit } };
}

/** A sentence on the markets whose rows could not be read, and so were not stored. */
function leftOut(scenario: AnyScenario): string {
  const kept = new Set(marketsIn(scenario).map(({ name }) => name));
  const [first, ...others] = recordsOf(scenario).filter(({ name }) => !kept.has(name));
  if (!first) return "";
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return ` It lacks the rows of ${quoted(first.name)}${more}, which could not be read.`;
}

/** A scenario comes back on a new sheet, so no cell of the user's is ever in its way. */
export async function restore(pane: PaneServices, from: SheetInfo, task: Task): Promise<void> {
  const { scenario } = await reread(pane.workbook, from);
  const { name } = scenario;
  const layout =
    "markets" in scenario
      ? marketsTableLayout(scenario)
      : scenario.products[0]?.types
        ? productTableLayout({ ...scenario, settings: withReleasedDefaults(scenario.settings) }, `${name} table`)
        : modelLayout({ ...scenario, name: `${name} model`, plan: savedPlanOf(scenario) });
  const sheet = await openSheet(pane, layout, task);
  const next = isStale(scenario) ? " Save it again under the same name to bring its result up to date." : "";
  tellOfSheet(pane, sheet, `Restored ${quoted(name)} on the new sheet ${sheet.name}.${leftOut(scenario)}${next}`);
}

export async function rename(pane: PaneServices, sheet: SheetInfo, name: string): Promise<void> {
  const namesake = findNamed(await readScenarioList(pane.workbook), name);
  if (namesake && namesake.sheet.id !== sheet.id) {
    const problem = `There is already a scenario named ${quoted(name)}.`;
    throw new InputError({ code: "scenarioNameTaken", problem, cure: "Choose another name." });
  }
  const { grid } = await reread(pane.workbook, sheet);
  await pane.workbook.write([{ sheetId: sheet.id, ...namePosition(grid), values: [[name]] }]);
  tellOfSheet(pane, sheet, `The scenario is now named ${quoted(name)}.`, name);
}

export async function remove(pane: PaneServices, from: SheetInfo): Promise<void> {
  const { scenario, sheet } = await reread(pane.workbook, from);
  const body = `${quoted(scenario.name)} and its sheet ${sheet.name} will be deleted, which cannot be undone.`;
  if (!(await pane.runner.confirm({ title: "Delete the scenario?", body, action: "Delete" }))) return;
  await deleteOnPurpose(pane.workbook, sheet);
  pane.runner.tell({ intent: "success", text: `Deleted ${quoted(scenario.name)}.` });
}

export async function compareScenarios(pane: PaneServices, sheetIds: readonly string[], task: Task): Promise<void> {
  const { saved } = await readScenarioList(pane.workbook);
  const scenarios = saved.filter(({ sheet }) => sheetIds.includes(sheet.id)).map(({ scenario }) => scenario);
  if (scenarios.length < sheetIds.length) {
    const problem = "One of these scenarios has just been changed or deleted.";
    throw new InputError({ code: "missingScenario", problem, cure: "Check the list, and compare again." });
  }
  const sheet = await pane.workbook.addSheet(comparisonLayout(scenarios), task);
  tellOfSheet(pane, sheet, `The comparison is on the sheet ${sheet.name}.`);
}

async function openSheet(pane: PaneServices, layout: SheetLayout, task: Task): Promise<SheetInfo> {
  const sheet = await pane.workbook.addSheet(layout, task);
  if (sheet.used) await pane.open(sheet.used);
  return sheet;
}

/** The waits before each new look at a sheet that is still being calculated: about a minute in all. */
const CALCULATION_WAITS = [250, 500, ...Array<number>(60).fill(1000)];

async function readWhenCalculated(workbook: Workbook, area: Area, task: Task): Promise<Grid> {
  let grid = await workbook.read(area, task);
  for (const milliseconds of CALCULATION_WAITS) {
    if (!grid.rows.some((row) => row.some(isBusyCell))) break;
    task.begin("Waiting for the formulas");
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    // A result may spill past the cells that were in use.
    grid = await workbook.read({ ...area, row: 0, column: 0, ...SHEET_SIZE }, task);
  }
  return grid;
}

export async function copyAsValues({ workbook, runner }: PaneServices, task: Task): Promise<void> {
  const { sheetId } = await workbook.selection();
  const used = (await workbook.sheets()).find(({ id }) => id === sheetId)?.used;
  if (!used)
    throw new InputError({
      code: "emptySheet",
      problem: "The sheet on show is empty.",
      cure: "Go to the one to copy.",
    });
  const { name } = await workbook.addSheet(plainCopy(await readWhenCalculated(workbook, used, task)), task);
  runner.tell({ intent: "success", text: `The sheet ${name} has the values as they are now. It follows no change.` });
}
