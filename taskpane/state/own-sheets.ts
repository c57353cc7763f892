// Finds the sheets that OPQ keeps up to date for a table.
import type { Grid } from "../../src/cells/cell";
import { productNames } from "../../src/pricing/inputs";
import { codeOfName } from "../../src/pricing/row-basis";
import { basesIn, isLoadSheet, type LastLoad, readLastLoad } from "../../src/sheets/last-load";
import { isNamed, sheetNameFor } from "../../src/sheets/output-sheets";
import { isRecordSheet } from "../../src/sheets/record-sheet";
import type { Formulas } from "../../src/sheets/row-checks";
import type { SheetInfo, Transfer, Workbook } from "../../src/workbook/workbook";
import type { SourceOf } from "./source";

export interface Written {
  readonly sheet: SheetInfo;
  readonly grid: Grid;
  readonly formulas: Formulas;
}

export interface WrittenLoad extends Written {
  readonly last: LastLoad;
}

async function written(
  workbook: Workbook,
  sheet: SheetInfo,
  isWanted: (grid: Grid) => boolean,
  transfer: Transfer,
): Promise<Written | undefined> {
  const grid = sheet.used && (await workbook.read(sheet.used, transfer));
  return sheet.used && grid && isWanted(grid)
    ? { sheet, grid, formulas: await workbook.formulas(sheet.used) }
    : undefined;
}

/** The last sheet of one of these names, if it is of the kind that is wanted. */
export async function sheetNamed(
  workbook: Workbook,
  names: readonly string[],
  isWanted: (grid: Grid) => boolean,
  transfer: Transfer,
): Promise<Written | undefined> {
  const sheet = (await workbook.sheets()).findLast((each) => names.some((name) => isNamed(each.name, name)));
  return sheet && written(workbook, sheet, isWanted, transfer);
}

/** A table's load sheet, even after either tab has been renamed. */
export async function findLoadSheet(
  workbook: Workbook,
  source: SourceOf<"markets">,
  transfer: Transfer,
): Promise<Written | undefined> {
  const named = await sheetNamed(workbook, [sheetNameFor(source.sheetName, "load")], isLoadSheet, transfer);
  if (named) return named;
  const sheets = await workbook.sheets();
  const found: Written[] = [];
  for (const sheet of sheets.filter(({ id }) => id !== source.anchor.sheetId)) {
    const load = await ifTopIs(isLoadSheet, workbook, sheet, transfer);
    if (load) found.push(load);
  }
  const isOrphan = (load: Written): boolean => !sheets.some(({ name }) => isFor(load, name)) && fits(load.grid, source);
  return found.findLast((load) => isFor(load, source.sheetName)) ?? found.findLast(isOrphan);
}

/** A table's record of what was loaded. Once either tab has been renamed, it is the one that no other table has. */
export async function findRecord(workbook: Workbook, table: string, transfer: Transfer): Promise<Written | undefined> {
  const named = await sheetNamed(workbook, [sheetNameFor(table, "record")], isRecordSheet, transfer);
  if (named) return named;
  const sheets = await workbook.sheets();
  for (const sheet of sheets.toReversed()) {
    if (sheets.some(({ name }) => isNamed(sheet.name, sheetNameFor(name, "record")))) continue;
    const found = await ifTopIs(isRecordSheet, workbook, sheet, transfer);
    if (found) return found;
  }
  return undefined;
}

/** The sheet of the table whose load sheet is on show, if one is. */
export async function tableOfShownLoad(workbook: Workbook): Promise<SheetInfo | undefined> {
  const [{ sheetId }, sheets] = [await workbook.selection(), await workbook.sheets()];
  const shown = sheets.find(({ id }) => id === sheetId);
  const load = shown && (await ifTopIs(isLoadSheet, workbook, shown, {}));
  return load && sheets.find(({ name }) => isFor(load, name));
}

/** Reads no more than the top of any other sheet. */
async function ifTopIs(
  isWanted: (grid: Grid) => boolean,
  workbook: Workbook,
  sheet: SheetInfo,
  transfer: Transfer,
): Promise<Written | undefined> {
  const top = sheet.used && (await workbook.read({ ...sheet.used, rows: Math.min(2, sheet.used.rows) }, transfer));
  return top && isWanted(top) ? written(workbook, sheet, isWanted, transfer) : undefined;
}

function isFor({ sheet, grid }: Written, table: string): boolean {
  return (
    isNamed(sheet.name, sheetNameFor(table, "load")) || basesIn(grid).some((basis) => basis.table === codeOfName(table))
  );
}

/** Whether a load sheet is about some of a table's markets, and about none but its products. */
function fits(grid: Grid, { markets }: SourceOf<"markets">): boolean {
  const products = productNames(markets);
  const codes = new Set([...products].map(codeOfName));
  const rows = readLastLoad(grid, { products }).rows;
  const shared = markets.flatMap(({ name }) => rows.get(name) ?? []);
  return (
    shared.length > 0 &&
    shared.every(({ basis, offer }) =>
      [...(basis?.products.keys() ?? offer?.pool.map(codeOfName) ?? [])].every((code) => codes.has(code)),
    )
  );
}

/** Throws an `InputError` for a cell of the sheet that cannot be understood. */
export async function readLoadSheet(
  workbook: Workbook,
  source: SourceOf<"markets">,
  transfer: Transfer,
): Promise<WrittenLoad | undefined> {
  const load = await findLoadSheet(workbook, source, transfer);
  return (
    load && {
      ...load,
      last: readLastLoad(load.grid, { formulas: load.formulas, products: productNames(source.markets) }),
    }
  );
}
