import type { Cell, Grid, Scalar } from "../../cells/cell";
import { currencyShownBy } from "../../cells/currency";
import { formattedCell, inUsualDays } from "../../cells/dates";
import { type Area, requireReadable, type Transfer, usedPart } from "../workbook";
import { batch, inChunks, rangeAt } from "./requests";
import { describeSheet } from "./worksheets";

/** Excel's number for 1 January 2000 in the usual date system. */
const MILLENNIUM = 36_526;

/** 1,462 in a workbook that counts its dates from 1904, as those of old Macs do, and 0 in all others. */
export function dateShift(): Promise<number> {
  return batch(async (context) => {
    const millennium = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    return MILLENNIUM - millennium.value;
  });
}

/** Loads properties of an area chunk by chunk, and joins the rows that `rowsOf` makes of each. */
export async function readRows<Row>(
  area: Area,
  properties: (keyof Excel.Range)[],
  rowsOf: (range: Excel.Range) => Row[],
  transfer?: Transfer,
): Promise<Row[]> {
  requireReadable(area);
  const chunks: Row[][] = [];
  const readChunk = (chunk: Area): Promise<void> =>
    batch(async (context) => {
      const range = rangeAt(context, chunk).load(properties);
      await context.sync();
      chunks.push(rowsOf(range));
    });
  await inChunks(area, readChunk, transfer);
  return chunks.flat();
}

export async function readGrid(area: Area, shift: number, transfer?: Transfer): Promise<Grid> {
  const { name, used } = await batch((context) => describeSheet(context, area.sheetId));
  const part = usedPart(area, used);
  const formats = new Set<string>();
  let isAnyHidden = false;
  const cellsOf = ({ values, valueTypes, numberFormat, rowHidden }: Excel.Range): Cell[][] => {
    isAnyHidden ||= rowHidden !== false;
    return values.map((row, i) =>
      row.map((value, j) => {
        if (typeof value === "number") formats.add(numberFormat[i][j]);
        return cellOf(value, valueTypes[i][j], numberFormat[i][j], shift);
      }),
    );
  };
  const rows = part
    ? await readRows(part, ["values", "valueTypes", "numberFormat", "rowHidden"], cellsOf, transfer)
    : [];
  const { row, column } = part ?? area;
  const hiddenRows = part && isAnyHidden ? await hiddenRowsIn(part) : undefined;
  return {
    sheet: name,
    origin: { row, column },
    rows,
    ...currencyShownBy(formats),
    ...(hiddenRows?.size && { hiddenRows }),
  };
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

function cellOf(value: Scalar, type: string, format: string, shift: number): Cell {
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
