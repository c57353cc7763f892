import { expect, onTestFinished } from "vitest";
import { parseAddress } from "../../src/cells/address";
import type { Cell } from "../../src/cells/cell";
import type { SheetLayout } from "../../src/cells/layout";
import { JobClient } from "../../src/jobs/job-client";
import type { AdvisedMarket } from "../../src/pricing/plan-run";
import type { FieldKey } from "../../taskpane/state/fields";
import { sheetSettingsOf, withText } from "../../taskpane/state/form";
import { formOf } from "../../taskpane/state/pane-state";
import { freshnessOf, type Result } from "../../taskpane/state/result";
import { createSession, editForm } from "../../taskpane/state/session";
import { openFakeExcel } from "./fake-excel/index";

export const soon = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000, interval: 10 });

/** The pane without its page, on the Excel adapter, once it has read the last of these sheets. */
export async function openPane(...sheets: SheetLayout[]) {
  const { workbook, host } = openFakeExcel();
  for (const sheet of sheets) await workbook.addSheet(sheet);
  const session = createSession(workbook, new JobClient());
  onTestFinished(session.tables.start());
  const state = () => session.store.getState();
  await soon(() => state().isReading).toBe(false);

  const areaOf = (sheet: string, address: string) => {
    const block = parseAddress(address);
    if (!block) throw new Error(`${address} is not an address.`);
    return { sheetId: host.book.sheet(sheet).id, ...block };
  };
  return {
    session,
    host,
    state,
    runner: () => session.runner.store.getState(),
    plan: () => ({ ...state().result, ...state().result?.single }) as Result & AdvisedMarket,
    freshness: () => freshnessOf(state().result as Result, state().source, formOf(state())),
    sheetNames: () => host.book.sheets.map(({ name }) => name).slice(1),
    select: (sheet: string, address: string) => workbook.select(areaOf(sheet, address)),
    read: async (sheet: string, address: string) => (await workbook.read(areaOf(sheet, address))).rows,
    write: (sheet: string, address: string, values: Cell[][]) =>
      workbook.write([{ ...areaOf(sheet, address), values }]),
    type: (key: FieldKey, text: string) =>
      editForm(session, (form) => withText(form, sheetSettingsOf(state().source), key, text)),
  };
}
