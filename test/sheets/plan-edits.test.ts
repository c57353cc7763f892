import { expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import type { ModelOffer } from "../../src/engine/model/choice-model";
import { offerAt } from "../../src/engine/model/problem";
import { PlanView } from "../../src/pricing/plan-view";
import { planEdits } from "../../src/sheets/fill-plan";
import { readBack } from "../support/sheets";

function filled(rows: Cell[][], offer: ModelOffer) {
  const { table, products } = readBack(rows);
  const result = rows.map((row) => [...row]);
  const { plan } = new PlanView(products, { offer: offerAt([], offer), products: [] } as any);
  for (const { row, column, values } of planEdits(table, products, plan)) {
    values.forEach((cells, down) => cells.forEach((cell, across) => (result[row + down][column + across] = cell)));
  }
  return result.map((row) => Array.from(row, (cell = null) => cell));
}

test("a bare table gets the plan beside it, and a product that is never offered gets 0", () => {
  const rows = [
    ["Product", "Price", "Valuation", "Offer"],
    ["A", 10, 9, null],
    ["B", 11, 9, "never"],
    ["C", 12, 9, null],
  ];
  expect(filled(rows, { offered: [true, true], pool: [false, true], opaquePrice: 8 })).toEqual([
    ["Product", "Price", "Valuation", "Offer", "Include", "In pool", null, "Opaque price", 8],
    ["A", 10, 9, null, 1, 0],
    ["B", 11, 9, "never", 0, 0],
    ["C", 12, 9, null, 1, 1],
  ]);
});

test("a table's own cells are used, and a row between its products is left alone", () => {
  const rows = [
    ["Opaque price", 7],
    [],
    ["In pool", "Product", "Price", "Valuation", "Include"],
    [1, "A", 10, 9, 1],
    ["mine", null, null, null, "mine too"],
    [1, "C", 12, 9, 1],
  ];
  expect(filled(rows, { offered: [false, true], pool: [false, false], opaquePrice: null })).toEqual([
    ["Opaque price", "none"],
    [],
    ["In pool", "Product", "Price", "Valuation", "Include"],
    [0, "A", 10, 9, 0],
    ["mine", null, null, null, "mine too"],
    [0, "C", 12, 9, 1],
  ]);
});
