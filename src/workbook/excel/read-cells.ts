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
  const cellsOf = ({ values, valueTypes, numberFormat }: Excel.Range): Cell[][] =>
    values.map((row, i) =>
      row.map((value, j) => {
        if (typeof value === "number") formats.add(numberFormat[i][j]);
        return cellOf(value, valueTypes[i][j], numberFormat[i][j], shift);
      }),
    );
  const rows = part ? await readRows(part, ["values", "valueTypes", "numberFormat"], cellsOf, transfer) : [];
  const { row, column } = part ?? area;
  return { sheet: name, origin: { row, column }, rows, ...currencyShownBy(formats) };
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
