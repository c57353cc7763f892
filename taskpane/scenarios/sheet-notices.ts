// A message about a sheet must not outlive the sheet, which Undo can take away without a word.
import { quoted } from "../../src/cells/cell";
import { type SheetInfo, type Workbook } from "../../src/workbook/workbook";
import type { Notice, TaskRunner } from "../state/task-runner";

const QUIET_MILLISECONDS = 300;

/** The way to stop watching each sheet, by its id. */
const WATCHES = new WeakMap<Workbook, Map<string, () => void>>();

/** Tells of a success, and takes it back if the sheet goes. The loss of a sheet with a `scenario` is always told. */
export function tellOfSheet(
  { workbook, runner }: { readonly workbook: Workbook; readonly runner: TaskRunner },
  { id }: SheetInfo,
  text: string,
  scenario?: string,
): void {
  const notice: Notice = { intent: "success", text };
  runner.tell(notice);
  const watches = WATCHES.get(workbook) ?? new Map<string, () => void>();
  WATCHES.set(workbook, watches);
  watches.get(id)?.();

  let timer: ReturnType<typeof setTimeout> | undefined;
  const isOnShow = (): boolean => runner.store.getState().notice === notice;
  const lookSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => (runner.isBusy ? lookSoon() : void look()), QUIET_MILLISECONDS);
  };
  const unsubscribe = workbook.subscribe((event, sheetId) => {
    if (event === "change" && (sheetId ?? id) === id) lookSoon();
  });
  const stop = (): void => {
    clearTimeout(timer);
    unsubscribe();
    watches.delete(id);
  };
  watches.set(id, stop);

  async function look(): Promise<void> {
    if (scenario === undefined && !isOnShow()) return stop();
    if ((await isStillThere(workbook, id)) || watches.get(id) !== stop) return;
    stop();
    if (scenario !== undefined) {
      const loss = `The scenario ${quoted(scenario)} is no longer saved: its sheet was removed, by Undo or by hand.`;
      runner.tell({ intent: "warning", text: `${loss} Save it again if you need it.` });
    } else if (isOnShow()) runner.tell(undefined);
  }
}

/** Deletes a sheet at the user's request, without the warning that a lost sheet would get. */
export async function deleteOnPurpose(workbook: Workbook, { id }: SheetInfo): Promise<void> {
  await workbook.deleteSheet(id);
  WATCHES.get(workbook)?.get(id)?.();
}

async function isStillThere(workbook: Workbook, id: string): Promise<boolean> {
  try {
    return (await workbook.sheets()).some((sheet) => sheet.id === id && sheet.used);
  } catch {
    // This check runs in the background, so a busy or closed workbook is not reported.
    return true;
  }
}
