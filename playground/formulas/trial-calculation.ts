// Works a file's formulas out in a grid that is never drawn, to see which give the values that were saved with them.
import { type IRange, LifecycleService, LifecycleStages, LocaleType, LogLevel, Univer } from "@univerjs/core";
import { UniverFormulaEnginePlugin } from "@univerjs/engine-formula";
import { UniverSheetsPlugin } from "@univerjs/sheets";
import { UniverSheetsFormulaPlugin } from "@univerjs/sheets-formula";
import type { IFunction } from "custom-functions-metadata";
import { type Cell, type Extent, isErrorCell, isFormattedCell, type Scalar } from "../../src/cells/cell";
import { asStyled, type SheetLayout } from "../../src/cells/layout";
import { tokensOf } from "../../src/files/xlsx/formula-text";
import { toWorkbookData } from "../grid/layout-conversion";
import { SheetCells } from "../grid/sheet-cells";
import { toRange } from "../grid/sheet-geometry";
import { type FormulaConfig, Spreadsheet } from "../grid/spreadsheet";
import type { CustomFunction } from "./custom-functions";
import { callsOpq, type FormulaCell, formulaCellsIn, replaceCells } from "./formula-cells";

/** A formula that gives something else in the grid than it gave where it was saved. */
export interface Difference {
  readonly at: FormulaCell;
  /** The cells that it fills, in the file or in the grid. */
  readonly range: IRange;
  /** Whether it fills other cells than in the file, as one from before formulas spilled may. */
  readonly spillsOtherwise: boolean;
}

/** Functions whose results are meant to change, and so are not compared. */
const VOLATILE = new Set(["NOW", "TODAY", "RAND", "RANDARRAY", "RANDBETWEEN"]);
/** Programs round differently, and the grid rounds a result to 12 digits or so. */
const TOLERANCE = 1e-7;
const ONE_CELL: Extent = { rows: 1, columns: 1 };

/** Whether a formula is left out of the trial. OPQ's functions are the same code everywhere, and may take long. */
function isTrusted(at: FormulaCell): boolean {
  const tokens = tokensOf(at.cell.formula.toUpperCase());
  return callsOpq(at) || tokens.some((token, index) => tokens[index + 1] === "(" && VOLATILE.has(token));
}

function hasSavedValue({ cell }: FormulaCell): boolean {
  return cell.value !== null && !isErrorCell(cell.value);
}

function scalarOf(cell: Cell): Scalar {
  if (isFormattedCell(cell)) return cell.value;
  return isErrorCell(cell) ? cell.text : (cell ?? "");
}

function isSame(saved: Scalar, result: Scalar): boolean {
  if (typeof saved !== "number" || typeof result !== "number") return saved === result;
  return Math.abs(saved - result) <= TOLERANCE * Math.max(1, Math.abs(saved));
}

function savedBlock(sheets: readonly SheetLayout[], { sheet, row, column, cell }: FormulaCell): Scalar[][] {
  const { rows, columns } = cell.spill ?? ONE_CELL;
  // A file may claim a block far larger than the cells that it has.
  const lines = sheets[sheet].rows.slice(row, row + rows).map((line) => line.slice(column, column + columns));
  return lines.map((line) => lines[0].map((_, across) => scalarOf(asStyled(line[across] ?? null).value)));
}

export function startHeadless(config: FormulaConfig): Univer {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { enUS: {} }, logLevel: LogLevel.ERROR });
  univer.registerPlugin(UniverFormulaEnginePlugin, config);
  univer.registerPlugin(UniverSheetsPlugin);
  univer.registerPlugin(UniverSheetsFormulaPlugin, config);
  return univer;
}

/** A grid in which the trusted formulas give their saved values. Those that spill still do, for the sake of `A1#`. */
async function openTrialGrid(
  sheets: readonly SheetLayout[],
  trusted: readonly FormulaCell[],
  signal?: AbortSignal,
): Promise<Spreadsheet> {
  const saved: CustomFunction = {
    name: "OPQ.SAVED",
    metadata: { parameters: [{ name: "index" }] } as IFunction,
    run: (index) => savedBlock(sheets, trusted[Number(index)]),
  };
  const trial = replaceCells(sheets, trusted, ({ cell }, index) => ({
    ...cell,
    formula: cell.spill && `=${saved.name}(${index})`,
  }));
  const spreadsheet = new Spreadsheet(await toWorkbookData(trial, { signal }), [saved], startHeadless);
  // In a browser, the grid calculates nothing until it has been drawn.
  spreadsheet.injector.get(LifecycleService).stage = LifecycleStages.Rendered;
  return spreadsheet;
}

function compare(sheets: readonly SheetLayout[], at: FormulaCell, cells: SheetCells): Difference[] {
  const { row, column, cell } = at;
  const [before, now] = [cell.spill ?? ONE_CELL, cells.spillAt(row, column) ?? ONE_CELL];
  const spillsOtherwise =
    before.rows !== now.rows || before.columns !== now.columns || scalarOf(cells.valueAt(row, column)) === "#SPILL!";
  const agrees = (line: Scalar[], down: number): boolean =>
    line.every((saved, across) => isSame(saved, scalarOf(cells.valueAt(row + down, column + across))));
  if (!spillsOtherwise && savedBlock(sheets, at).every(agrees)) return [];
  const [rows, columns] = [Math.max(before.rows, now.rows), Math.max(before.columns, now.columns)];
  return [{ at, range: toRange({ row, column, rows, columns }), spillsOtherwise }];
}

/** The formulas whose saved values the grid does not arrive at. */
export async function findDifferences(sheets: readonly SheetLayout[], signal?: AbortSignal): Promise<Difference[]> {
  const [trusted, checked]: FormulaCell[][] = [[], []];
  for (const at of formulaCellsIn(sheets)) {
    if (isTrusted(at)) trusted.push(at);
    else if (hasSavedValue(at)) checked.push(at);
  }
  if (checked.length === 0) return [];
  const spreadsheet = await openTrialGrid(sheets, trusted, signal);
  try {
    await spreadsheet.calculation.finished(signal);
    signal?.throwIfAborted();
    const results = spreadsheet.book.getSheets().map((sheet) => new SheetCells(spreadsheet, sheet));
    return checked.flatMap((at) => compare(sheets, at, results[at.sheet]));
  } finally {
    spreadsheet.dispose();
  }
}
