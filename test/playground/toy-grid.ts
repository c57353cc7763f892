import { onTestFinished } from "vitest";
import { CellError, type CustomFunction } from "../../playground/formulas/custom-functions";
import { type LayoutCell, styled } from "../../src/cells/layout";
import { openHeadlessGrid } from "../support/headless-grid";
import { blockAt } from "../support/block-at";

export const formula = (text: string) => styled(null, { formula: text });

const matrix = { name: "cells", type: "any", dimensionality: "matrix" };
const single = { name: "value", type: "any" };

const toy = (name: string, parameters: object[], run: (...values: any[]) => unknown) =>
  ({ name: `OPQ.${name}`, metadata: { id: name, name, parameters }, run }) as CustomFunction;

/** A sheet named Data, in a grid whose functions show what the grid does to a function, and nothing of the model. */
export async function openToyGrid(rows: LayoutCell[][]) {
  const calls = { started: 0, cancelled: 0 };
  const functions = [
    toy("ECHO", [matrix, single, { ...matrix, repeating: true }], (...all) => JSON.stringify(all.slice(0, -1))),
    toy("SAME", [matrix], async (cells) => cells),
    toy("THIRDS", [single], (count) => Array.from({ length: count }, (_, index) => [(index + 1) / 3])),
    toy("ROOT", [single], (value) => {
      if (value < 0) throw new CellError("#VALUE!", `${value} has no root.`);
      return Math.sqrt(value);
    }),
    // Never ends on 0, until it is cancelled.
    toy("STUCK", [single], (value, invocation) => {
      calls.started++;
      if (value !== 0) return value;
      return new Promise((_, reject) => (invocation.onCanceled = () => reject(calls.cancelled++)));
    }),
  ];
  const grid = await openHeadlessGrid([{ name: "Data", rows }], { functions });
  onTestFinished(grid.dispose);
  const sheetId = grid.spreadsheet.book.getActiveSheet().getSheetId();
  const area = (address: string) => ({ sheetId, ...blockAt(address) });
  return {
    ...grid,
    calls,
    area,
    value: (address: string) => grid.cell("Data", address),
    set: (address: string, value: any) => grid.workbook.write([{ ...area(address), values: [[value]] }]),
  };
}
