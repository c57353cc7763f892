import { type Area, failures, type SheetInfo } from "../workbook";
import { areaOfRange, batch, BOUNDS, codeOf, rangeAt } from "./requests";

/** Asks about a sheet. The answer can be had after the next sync. */
function loadSheetInfo(sheet: Excel.Worksheet): () => SheetInfo {
  sheet.load(["id", "name"]);
  const used = sheet.getUsedRangeOrNullObject(true).load(BOUNDS);
  return () => ({
    id: sheet.id,
    name: sheet.name,
    ...(used.isNullObject ? {} : { used: areaOfRange(sheet.id, used) }),
  });
}

export async function describeSheet(context: Excel.RequestContext, sheetId: string): Promise<SheetInfo> {
  const answer = loadSheetInfo(context.workbook.worksheets.getItem(sheetId));
  await context.sync();
  return answer();
}

export function listSheets(): Promise<SheetInfo[]> {
  return batch(async (context) => {
    const sheets = context.workbook.worksheets.load("items/id");
    await context.sync();
    const answers = sheets.items.map(loadSheetInfo);
    await context.sync();
    return answers.map((answer) => answer());
  });
}

export async function requireOpenStructure(context: Excel.RequestContext): Promise<void> {
  const protection = context.workbook.protection.load("protected");
  await context.sync();
  if (protection.protected) throw failures.protectedWorkbook();
}

export function deleteSheet(sheetId: string): Promise<void> {
  return batch(async (context) => {
    await requireOpenStructure(context);
    context.workbook.worksheets.getItem(sheetId).delete();
  });
}

/** Excel has no selected range while several blocks, or a chart, are selected. The nearest thing stands in. */
export function selectedArea(): Promise<Area> {
  const finders = [
    (workbook: Excel.Workbook) => workbook.getSelectedRange(),
    (workbook: Excel.Workbook) => workbook.getActiveCell(),
  ];
  return batch(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("id");
    await context.sync();
    for (const find of finders) {
      const range = find(context.workbook).load(BOUNDS);
      try {
        await context.sync();
        return areaOfRange(sheet.id, range);
      } catch (error) {
        if (["InvalidOperationInCellEditMode", "InactiveWorkbook"].includes(codeOf(error) ?? "")) throw error;
      }
    }
    return { sheetId: sheet.id, row: 0, column: 0, rows: 1, columns: 1 };
  });
}

export function selectArea(area: Area): Promise<void> {
  return batch(async (context) => {
    const sheet = context.workbook.worksheets.getItem(area.sheetId).load("visibility");
    await context.sync();
    // Only where needed: a change of visibility empties Excel's undo stack.
    if (sheet.visibility !== "Visible") sheet.visibility = "Visible";
    sheet.activate();
    rangeAt(context, area).select();
  });
}
