// The scenarios of a workbook, one to a sheet. They are read afresh each time, since anyone may edit those sheets.
import { InputError, type InputFault } from "../../src/sheet/input-error";
import { isScenarioSheet, readScenario } from "../../src/sheet/scenarios/read";
import type { Scenario } from "../../src/sheet/scenarios/scenario";
import type { Grid } from "../../src/sheet/cell";
import type { SheetInfo, Workbook } from "../../src/workbook/workbook";

export interface Saved {
  readonly sheet: SheetInfo;
  readonly grid: Grid;
  readonly scenario: Scenario;
}

/** A scenario sheet that is damaged, or in a newer format. Nothing is ever done to it. */
export interface Unreadable {
  readonly sheet: SheetInfo;
  readonly fault: InputFault;
}

export interface Shelf {
  readonly saved: readonly Saved[];
  readonly unreadable: readonly Unreadable[];
}

export async function readShelf(workbook: Workbook): Promise<Shelf> {
  const shelf = { saved: [] as Saved[], unreadable: [] as Unreadable[] };
  for (const sheet of await workbook.sheets()) {
    if (!sheet.used || !isScenarioSheet(await workbook.read({ ...sheet.used, rows: 1, columns: 1 }))) continue;
    const grid = await workbook.read(sheet.used);
    try {
      shelf.saved.push({ sheet, grid, scenario: readScenario(grid) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      shelf.unreadable.push({ sheet, fault: error.fault });
    }
  }
  return shelf;
}

/** The scenario on a sheet as it is now, which may not be as the list last showed it. */
export async function reread(workbook: Workbook, { id, name }: SheetInfo): Promise<Saved> {
  const { saved, unreadable } = await readShelf(workbook);
  const found = saved.find(({ sheet }) => sheet.id === id);
  if (found) return found;
  const gone = {
    code: "missingScenario",
    problem: `The sheet ${name} no longer holds a scenario.`,
    cure: "Choose another.",
  };
  throw new InputError(unreadable.find(({ sheet }) => sheet.id === id)?.fault ?? gone);
}

export function findNamed({ saved }: Shelf, name: string): Saved | undefined {
  return saved.find(({ scenario }) => scenario.name.toLowerCase() === name.toLowerCase());
}
