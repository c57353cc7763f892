import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { type CustomFunction, loadCustomFunctions } from "../../playground/formulas/custom-functions";
import { errorMessageIn } from "../../playground/formulas/grid-functions";
import { startHeadless } from "../../playground/formulas/trial-calculation";
import { GridWorkbook } from "../../playground/grid/grid-workbook";
import { copyWorkbook, toWorkbookData } from "../../playground/grid/layout-conversion";
import { Spreadsheet } from "../../playground/grid/spreadsheet";
import { blockAt } from "./block-at";
import type { Cell } from "../../src/cells/cell";
import { asStyled, type LayoutCell, type SheetLayout } from "../../src/cells/layout";
import { cellsFromA1 } from "./cells-from-a1";

/** Does to the source what the build does: generates the metadata, and associates each function with its id. */
async function loadSourceFunctions(): Promise<CustomFunction[]> {
  const { metadataJson, associate } = await generateCustomFunctionsMetadata("src/functions/functions.ts");
  return loadCustomFunctions(JSON.parse(metadataJson), async () => {
    const source: Record<string, any> = await import("../../src/functions/functions");
    for (const { id, functionName } of associate) CustomFunctions.associate(id, source[functionName]);
  });
}

let sourceFunctions: Promise<CustomFunction[]> | undefined;

/** The playground's grid in Node, with its formulas worked out. It has the OPQ functions unless given others. */
export async function openHeadlessGrid(
  sheets: readonly SheetLayout[],
  { functions, isEditing = () => false }: { functions?: CustomFunction[]; isEditing?: () => boolean } = {},
) {
  functions ??= await (sourceFunctions ??= loadSourceFunctions());
  const spreadsheet = new Spreadsheet(await toWorkbookData(sheets), functions, startHeadless);
  const { calculation } = spreadsheet;
  const workbook = new GridWorkbook(spreadsheet, isEditing);
  await calculation.finished();

  function sheetNamed(name: string) {
    const sheet = spreadsheet.book.getSheetBySheetName(name);
    if (!sheet) throw new Error(`There is no sheet named ${name}.`);
    return sheet;
  }

  /** Every value of a sheet, from A1, once the formulas have their results. */
  async function cells(sheet: string): Promise<Cell[][]> {
    await calculation.finished();
    return cellsFromA1(await workbook.read({ sheetId: sheetNamed(sheet).getSheetId(), ...blockAt("A1:XFD1048576") }));
  }

  async function cell(sheet: string, address: string): Promise<Cell> {
    const { row, column } = blockAt(address);
    return (await cells(sheet))[row]?.[column] ?? null;
  }

  function messageAt(sheet: string, address: string): string | undefined {
    const { row, column } = blockAt(address);
    return errorMessageIn(sheetNamed(sheet).getCellRaw(row, column));
  }

  return { spreadsheet, workbook, cells, cell, messageAt, dispose: () => spreadsheet.dispose() };
}

function withResult(given: LayoutCell | undefined, result: LayoutCell): LayoutCell {
  const { value, spill } = asStyled(result);
  if (typeof given !== "object" || given?.kind !== "styled") return value;
  const cell = { ...given, value, spill };
  if (!spill) delete cell.spill;
  return cell;
}

/** The same layouts with the results that their formulas give: cached values, spills and spilled cells. */
export async function recalculate(sheets: readonly SheetLayout[]): Promise<SheetLayout[]> {
  const grid = await openHeadlessGrid(sheets);
  const copies = (await copyWorkbook(grid.spreadsheet)).sheets;
  grid.dispose();
  return sheets.map((sheet, index) => ({
    ...sheet,
    rows: copies[index].rows.map((row, down) =>
      row.map((cell, across) => withResult(sheet.rows[down]?.[across], cell)),
    ),
  }));
}
