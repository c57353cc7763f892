// Helpers for tests of the sheets that OPQ writes.
import type { Cell, Grid } from "../../src/cells/cell";
import { asStyled, type SheetLayout } from "../../src/cells/layout";
import { advise } from "../../src/engine/advise/advice";
import { finish } from "../../src/engine/numerics/work";
import type { Inputs } from "../../src/pricing/inputs";
import type { Product } from "../../src/pricing/product-fields";
import { studyOf } from "../../src/pricing/study";
import { scenarioOf } from "../../src/sheets/scenarios/scenario";
import { findTable } from "../../src/tables/find-table";
import { readMarkets, soundMarket } from "../../src/tables/read-markets";

export const HOSTILE_NAMES = ["=1+1", "+A1", "@x", "<img src=x>", "__proto__", "007", `O'Neil's "best"`];

export function productsOf(...rows: (Omit<Product, "label" | "row"> & { label?: Cell })[]): Product[] {
  return rows.map((product, row) => ({ label: product.name, row, ...product }));
}

/** Made up, with every optional column and several rules. */
export const FLEET: Inputs = {
  products: productsOf(
    { name: "Economy", price: 74, valuation: 35.08, cost: 10, capacity: 2, pool: true },
    { name: "Van", price: 60, valuation: 90, cost: 5, offer: "never", pool: true },
    { name: "Small sedan", price: 75, valuation: 33.22, cost: 11, offer: "must", pool: true },
    { name: "Medium sedan", price: 80, valuation: 34.88, cost: 12, capacity: 40, pool: true },
    { name: "Standard", price: 127, valuation: 58.98, cost: 20, pool: false },
  ),
  settings: { scale: 20, shoppers: 200, decide: "pool", minPool: 2, step: 5, ending: 4, stock: "check" },
};

/** What a model sheet spells out where its settings leave it open. */
export const RELEASED_DEFAULTS = {
  stock: "check",
  minDiscount: "none",
  maxDiscount: "none",
  minGain: 0,
  priceStep: "none",
  minChance: 0,
  upgrades: false,
  undercut: true,
  honestPool: false,
  step: "none",
} as const;

export function adviceFor(inputs: Inputs) {
  return finish(advise(studyOf(inputs)));
}

export function scenarioFor(name: string, inputs: Inputs) {
  return scenarioOf(name, inputs, adviceFor(inputs), new Date("2025-03-03T14:05:59Z"));
}

export function valuesOf({ rows }: SheetLayout): Cell[][] {
  return rows.map((row) => row.map((cell) => asStyled(cell).value));
}

export function gridOf(rows: readonly (readonly Cell[])[], sheet = "Sheet"): Grid {
  return { sheet, origin: { row: 0, column: 0 }, rows };
}

/** Where a text first stands, at or below a row. */
export function locate(rows: readonly (readonly Cell[])[], text: string, from = 0) {
  const row = rows.findIndex((cells, index) => index >= from && cells.includes(text));
  if (row < 0) throw new Error(`No cell holds "${text}".`);
  return { row, column: rows[row].indexOf(text) };
}

/** The cells to the right of a label, under a heading if one is given. */
export function beside(rows: readonly (readonly Cell[])[], label: string, heading?: string): any[] {
  const { row, column } = locate(rows, label, heading === undefined ? 0 : locate(rows, heading).row + 1);
  return rows[row].slice(column + 1);
}

/** What the table reader makes of a sheet of one market. */
export function readBack(rows: readonly (readonly Cell[])[]) {
  const table = finish(findTable(gridOf(rows)));
  const [market] = finish(readMarkets(table));
  return { table, products: soundMarket(market).products, settings: table.settings.values };
}

/** Inputs as they are wherever on a sheet they stand. */
export function unplaced({ products, settings }: Inputs) {
  return { products: products.map((product) => ({ ...product, row: 0 })), settings };
}
