import { onSheet, parseAddress } from "../../src/cells/address";
import type { SheetLayout } from "../../src/cells/layout";
import { type Area, failures, type Transfer } from "../../src/workbook/workbook";
import type { Session } from "./session";
import { type Source, topOf } from "./source";
import { noticeOf } from "./task-runner";

const CELL_AT_END = /!([A-Z]+\d+)$/;

/** Whether a fault's place is a cell, such as "Rooms!C7", and not a field of the pane. */
export function isCell(place: string | undefined): place is string {
  return place !== undefined && CELL_AT_END.test(place);
}

export function goToCell(session: Session, place: string): Promise<void> {
  return goTo(session, async () => {
    const address = CELL_AT_END.exec(place)?.[1] ?? "";
    const sheet = (await session.workbook.sheets()).find(({ name }) => onSheet(name, address) === place);
    if (!sheet) throw failures.missingSheet();
    return { ...topOf(sheet.id), ...parseAddress(address) };
  });
}

export function goToArea(session: Session, area: Area): Promise<void> {
  return goTo(session, () => Promise.resolve(area));
}

/** Adds a sheet that holds a table, and makes that the pane's table. */
export async function openNewSheet(
  { workbook, tables }: Session,
  layout: SheetLayout,
  transfer: Transfer,
): Promise<Source | undefined> {
  const sheet = await workbook.addSheet(layout, transfer);
  return tables.reread(transfer, topOf(sheet.id));
}

/** Not a task, since it may be wanted during one, and should leave the message that offered it in place. */
async function goTo({ workbook, runner }: Session, findArea: () => Promise<Area>): Promise<void> {
  try {
    await workbook.select(await findArea());
  } catch (error) {
    runner.tell(noticeOf(error));
  }
}
