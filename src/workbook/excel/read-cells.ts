import type { Cell, Grid, Scalar } from "../../cells/cell";
import { currencyIn, currencyShownBy } from "../../cells/currency";
import { formattedCell, inUsualDays } from "../../cells/dates";
import { type Area, requireReadable, type Transfer, usedPart } from "../workbook";
import type { DateSystem } from "./date-system";
import { batch, inChunks, rangeAt } from "./requests";
import { type FormulasSeen, opqFunctionOf, Reach, reachOf } from "./sheet-formulas";
import { describeSheet } from "./worksheets";

/** Loads properties of an area chunk by chunk, and joins the rows that `rowsOf` makes of each. */
export async function readRows<Row>(
  area: Area,
  properties: (keyof Excel.Range)[],
  rowsOf: (range: Excel.Range, chunk: Area) => Row[] | Promise<Row[]>,
  transfer?: Transfer,
): Promise<Row[]> {
  requireReadable(area);
  const chunks: Row[][] = [];
  const readChunk = (chunk: Area): Promise<void> =>
    batch(async (context) => {
      const range = rangeAt(context, chunk).load(properties);
      await context.sync();
      chunks.push(await rowsOf(range, chunk));
    });
  await inChunks(area, readChunk, transfer);
  return chunks.flat();
}

export async function readGrid(
  area: Area,
  dates: DateSystem,
  transfer?: Transfer,
): Promise<{ grid: Grid; formulas: FormulasSeen }> {
  const { name, used } = await batch((context) => describeSheet(context, area.sheetId));
  const part = usedPart(area, used);
  // Each format of a number, with the first cell that has it.
  const formats = new Map<string, Area>();
  const seen = {
    reach: Reach.None,
    isBusy: false,
    calls: new Map<string, boolean>(),
    isWhole: part?.rows === used?.rows && part?.columns === used?.columns,
  };
  let isAnyHidden = false;
  const cellsOf = async (range: Excel.Range, chunk: Area): Promise<Cell[][]> => {
    const { values, formulas, numberFormat, rowHidden } = range;
    isAnyHidden ||= rowHidden !== false;
    const types = await typesIfNeeded(range);
    const shift = await dates.shiftFor(chunk, values, numberFormat);
    return values.map((row, i) =>
      row.map((value, j) => {
        if (typeof value === "number" && !formats.has(numberFormat[i][j]))
          formats.set(numberFormat[i][j], {
            ...chunk,
            row: chunk.row + i,
            column: chunk.column + j,
            rows: 1,
            columns: 1,
          });
        if (isFormula(formulas[i][j], value)) {
          if (seen.reach !== Reach.OtherSheets) seen.reach = reachOf(formulas[i][j]);
          seen.isBusy ||= value === "#BUSY!";
          const called = opqFunctionOf(formulas[i][j]);
          if (called && !seen.calls.get(called)) seen.calls.set(called, value !== "#NAME?");
        }
        return cellOf(value, types?.[i][j], numberFormat[i][j], shift);
      }),
    );
  };
  const rows = part ? await readRows(part, ["values", "formulas", "numberFormat", "rowHidden"], cellsOf, transfer) : [];
  const { row, column } = part ?? area;
  const hiddenRows = part && isAnyHidden ? await hiddenRowsIn(part) : undefined;
  const grid = {
    sheet: name,
    origin: { row, column },
    rows,
    ...(await currencyOf(formats)),
    ...(hiddenRows?.size && { hiddenRows }),
  };
  return { grid, formulas: seen };
}

/** A $ in a format can stand for the computer's own currency, so there the cell is asked what it shows. */
async function currencyOf(formats: ReadonlyMap<string, Area>): Promise<Pick<Grid, "currency">> {
  const [format, cell] = [...formats].find(([each]) => currencyShownBy([each]).currency) ?? [];
  const coded = currencyShownBy([format]);
  if (!cell || coded.currency !== "$") return coded;
  return batch(async (context) => {
    const range = rangeAt(context, cell).load(["text", "numberFormatLocal"]);
    await context.sync();
    const currency = currencyIn(range.text[0][0]);
    // A format may show no sign beside a zero.
    return currency ? { currency } : currencyShownBy([String(range.numberFormatLocal[0][0])]);
  });
}

/** Loads value types only if some text starts with "#". They are costly, and only tell an error from such text. */
async function typesIfNeeded(range: Excel.Range): Promise<string[][] | undefined> {
  if (!range.values.some((row) => row.some((value) => typeof value === "string" && value[0] === "#"))) return undefined;
  await range.load("valueTypes").context.sync();
  return range.valueTypes;
}

/** Excel tells only whether all, none or some of a range's rows are hidden, and which cells are in view. */
export async function hiddenRowsIn(area: Area): Promise<Set<number>> {
  const hidden = new Set<number>();
  const readChunk = (chunk: Area): Promise<void> =>
    batch(async (context) => {
      const range = rangeAt(context, chunk).load("rowHidden");
      await context.sync();
      if (range.rowHidden === false) return;
      for (let row = 0; row < chunk.rows; row++) hidden.add(chunk.row + row);
      if (range.rowHidden) return;
      const view = range.getVisibleView().load("cellAddresses");
      await context.sync();
      for (const [address] of view.cellAddresses) hidden.delete(Number(/\d+$/.exec(address)?.[0]) - 1);
    });
  await inChunks(area, readChunk);
  return hidden;
}

export function readFormulas(area: Area): Promise<(string | null)[][]> {
  return readRows(area, ["formulas", "values"], ({ formulas, values }) =>
    formulas.map((row, i) => row.map((formula, j) => (isFormula(formula, values[i][j]) ? formula : null))),
  );
}

function cellOf(value: Scalar, type: string | undefined, format: string, shift: number): Cell {
  if (typeof value === "number") return format === "General" ? value : numberCell(value, format, shift);
  // A picture or a linked data type has no plain value, and reads as "#VALUE!".
  if (type === "Error" || type === "RichValue") return { kind: "error", text: String(value) };
  return value === "" ? null : value;
}

/** A date's text names the true day, while its number stays the workbook's own, so that it goes back unchanged. */
function numberCell(value: number, format: string, shift: number): Cell {
  const cell = formattedCell(inUsualDays(value, format, shift), format);
  return typeof cell === "number" ? value : { ...cell, value };
}

/** Excel gives a constant as its own formula, so text that only looks like a formula equals its value. */
export function isFormula(formula: unknown, value: unknown): formula is string {
  return typeof formula === "string" && formula.startsWith("=") && formula !== value;
}
