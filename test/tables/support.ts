import { expect } from "vitest";
import { type Cell, type Grid, labelOf } from "../../src/cells/cell";
import { InputError, type InputFault } from "../../src/cells/input-error";
import { finish } from "../../src/engine/numerics/work";
import { parseCsv } from "../../src/files/csv";
import type { Settings } from "../../src/pricing/options";
import { findPlanCells } from "../../src/sheets/fill-plan";
import { findTable, findTableAmong, type TableSearch } from "../../src/tables/find-table";
import { readHistory } from "../../src/tables/read-history";
import { readMarkets, soundMarket } from "../../src/tables/read-markets";
import { readTables, type TablesSearch } from "../../src/tables/read-tables";
import type { Reading } from "../../src/tables/reading";
import type { Table } from "../../src/tables/table";
import { understood } from "../../src/tables/understood";

export const _ = null;
export const HEADER = ["Product", "Price", "Valuation"];

export const date = (value: number, text: string): Cell => ({ kind: "formatted", value, format: "d mmm yyyy", text });
export const error = (text: string): Cell => ({ kind: "error", text });

export const gridOf = (rows: Cell[][], more: Partial<Grid> = {}): Grid => ({
  sheet: "Rooms",
  origin: { row: 0, column: 0 },
  rows,
  ...more,
});

export const tableOf = (rows: Cell[][], search?: TableSearch) => finish(findTable(gridOf(rows), search));
export const marketsOf = (table: Table) => finish(readMarkets(table));

/** The products of a table with one market, as name, price and valuation. */
export function productsOf(table: Table) {
  const [market, another] = marketsOf(table);
  if (another) throw new Error(`Expected one market, and found ${another.name} too.`);
  return soundMarket(market).products.map(({ name, price, valuation }) => [name, price, valuation]);
}

/** A history row by row: occasion number, product, price and units sold. */
export function historyRowsOf(table: Table) {
  const { occasions, products, productNames, prices, sold } = finish(readHistory(table)).history;
  return Array.from(occasions, (occasion, row) => [occasion, productNames[products[row]], prices[row], sold[row]]);
}

export function faultOf(action: () => unknown): InputFault {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof InputError) return thrown.fault;
    throw thrown;
  }
  throw new Error("Expected a refusal, and there was none.");
}

/** Reads whatever table there is to its end, and checks the figures or the message. Gives "read" or the fault's code. */
export function readOrRefuse(grids: () => Grid[], selection?: TableSearch["selection"]): string {
  try {
    const table = finish(selection ? findTable(grids()[0], { selection }) : findTableAmong(grids()));
    expect(figuresIn(table).filter((figure) => !Number.isFinite(figure))).toEqual([]);
    findPlanCells(table);
    return "read";
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    expect(thrown.message).toMatch(/^[^\n]{20,254}$/u);
    return thrown.fault.code;
  }
}

function figuresIn(table: Table): number[] {
  if (table.kind === "history") return historyRowsOf(table).flatMap((row) => row.slice(2) as number[]);
  return marketsOf(table).flatMap((market) =>
    soundMarket(market).products.flatMap((row) => [
      row.price,
      (table.kind === "forecast" ? (row.forecast ?? row.share) : row.valuation) ?? NaN,
    ]),
  );
}

/** A sheet from CSV with "|" between its rows. */
export function csvSheet(name: string, text: string): Grid {
  return { ...finish(parseCsv(text.replaceAll("|", "\n"))), sheet: name };
}

interface Said extends Partial<TablesSearch> {
  readonly columns?: Record<string, string>;
  readonly settings?: Settings;
}

/** The table that some sheets make, each given as for `csvSheet`. */
export function tableFrom(
  sheets: Record<string, string>,
  { columns = {}, settings = {}, ...search }: Said = {},
): Reading {
  const grids = Object.entries(sheets).map(([name, text]) => csvSheet(name, text));
  const choices = { columns: new Map(Object.entries(columns)), filters: [], settings };
  return finish(readTables(grids, choices, { aim: "to plan", ...search }));
}

/** Each row of a table as it was understood, with spaces between its cells. */
export function linesOf(reading: Reading): string[] {
  return finish(understood(reading))
    .rows.slice(1)
    .map((cells) => cells.map(labelOf).join(" ").trim());
}
