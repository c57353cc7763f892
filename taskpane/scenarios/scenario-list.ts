import { useCallback, useEffect, useRef, useState } from "react";
import type { Grid } from "../../src/cells/cell";
import { InputError, type InputFault } from "../../src/cells/input-error";
import type { AnyScenario } from "../../src/sheets/scenarios/markets-scenario";
import { isScenarioSheet, readAnyScenario } from "../../src/sheets/scenarios/read-scenario";
import type { Area, SheetInfo, Workbook } from "../../src/workbook/workbook";
import { noticeOf } from "../state/task-runner";

// The scenarios of a workbook, one to a sheet. They are read afresh each time, since anyone may edit those sheets.

export interface Saved {
  readonly sheet: SheetInfo;
  readonly grid: Grid;
  readonly scenario: AnyScenario;
}

/** A scenario sheet that is damaged, or in a newer format. Nothing is ever done to it. */
export interface Unreadable {
  readonly sheet: SheetInfo;
  readonly fault: InputFault;
}

export interface ScenarioList {
  readonly saved: readonly Saved[];
  readonly unreadable: readonly Unreadable[];
}

export async function readScenarioList(workbook: Workbook): Promise<ScenarioList> {
  const list = { saved: [] as Saved[], unreadable: [] as Unreadable[] };
  for (const sheet of await workbook.sheets()) {
    if (!sheet.used || !isScenarioSheet(await workbook.read({ ...sheet.used, rows: 1, columns: 1 }))) continue;
    const grid = await workbook.read(sheet.used);
    try {
      list.saved.push({ sheet, grid, scenario: readAnyScenario(grid) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      list.unreadable.push({ sheet, fault: error.fault });
    }
  }
  return list;
}

/** The scenario on a sheet as it is now, which may not be as the list last showed it. */
export async function reread(workbook: Workbook, { id, name }: SheetInfo): Promise<Saved> {
  const { saved, unreadable } = await readScenarioList(workbook);
  const found = saved.find(({ sheet }) => sheet.id === id);
  if (found) return found;
  const gone = {
    code: "missingScenario",
    problem: `The sheet ${name} no longer holds a scenario.`,
    cure: "Choose another.",
  };
  throw new InputError(unreadable.find(({ sheet }) => sheet.id === id)?.fault ?? gone);
}

export function findNamed({ saved }: ScenarioList, name: string): Saved | undefined {
  return saved.find(({ scenario }) => scenario.name.toLowerCase() === name.toLowerCase());
}

/** Whether an edit could change the list: it is on a scenario sheet, or in a first row, which could make one. */
function mayAlter({ sheetId, row }: Area, { saved, unreadable }: ScenarioList): boolean {
  return row === 0 || [...saved, ...unreadable].some(({ sheet }) => sheet.id === sheetId);
}

/** Typing and pasting come in bursts, and one reading serves them all. */
export const QUIET_MILLISECONDS = 300;

export interface ScenarioListState {
  /** Absent until the first reading is in. */
  readonly list?: ScenarioList;
  /** Why the latest reading failed. */
  readonly failure?: string;
}

/** The workbook's scenarios, kept up with its changes, and the way to read them again at once. */
export function useScenarioList(workbook: Workbook): [ScenarioListState, () => Promise<void>] {
  const [state, setState] = useState<ScenarioListState>({});
  const latest = useRef(0);
  const listed = useRef<ScenarioList>();

  const refresh = useCallback(async () => {
    const reading = ++latest.current;
    listed.current = undefined;
    const next = await readScenarioList(workbook).then(
      (list) => ({ list: (listed.current = list), failure: undefined }),
      (error: unknown) => ({ failure: noticeOf(error).text }),
    );
    if (reading === latest.current) setState((before) => ({ ...before, ...next }));
  }, [workbook]);

  useEffect(() => {
    let timer = setTimeout(refresh, 0);
    const stop = workbook.subscribe((event, _, edited) => {
      if (event !== "change" || (edited && listed.current && !mayAlter(edited, listed.current))) return;
      clearTimeout(timer);
      timer = setTimeout(refresh, QUIET_MILLISECONDS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [workbook, refresh]);

  return [state, refresh];
}
