import type { Offer } from "../../engine/model/market";
import { NO_OPAQUE_PRICE } from "../arguments/opaque-prices";
import type { Cell, Position } from "../cell";
import { planCells } from "../tables/plan-cells";
import type { Product } from "../tables/product";
import type { Table } from "../tables/table";
import { PLAN_LABELS } from "./product-columns";
import { planByRow } from "./row-plan";

/** Values for a block of cells on the table's own sheet. */
export interface CellEdit extends Position {
  readonly values: readonly (readonly Cell[])[];
}

/** What to write so that a sheet's live formulas follow a plan. Rows between the products are not touched. */
export function planEdits(table: Table, products: readonly Product[], offer: Offer): CellEdit[] {
  const plan = planByRow(products, offer);
  const { include, inPool, opaquePrice } = planCells(table);
  const flagEdits = ({ column, isNew }: typeof include, header: string, flags: readonly boolean[]): CellEdit[] => {
    const cells = products.map(({ row }, index): [number, Cell] => [row, Number(flags[index])]);
    return runsOf(column, isNew ? [[table.area.row, header], ...cells] : cells);
  };
  const { row, column } = opaquePrice;
  const price = plan.opaquePrice ?? NO_OPAQUE_PRICE;
  return [
    ...flagEdits(include, PLAN_LABELS.include, plan.included),
    ...flagEdits(inPool, PLAN_LABELS.inPool, plan.inPool),
    opaquePrice.isNew
      ? { row, column: column - 1, values: [[PLAN_LABELS.opaquePrice, price]] }
      : { row, column, values: [[price]] },
  ];
}

/** One edit for each unbroken run of rows. */
function runsOf(column: number, cells: readonly (readonly [row: number, value: Cell])[]): CellEdit[] {
  const runs: { row: number; column: number; values: Cell[][] }[] = [];
  for (const [row, value] of cells) {
    const last = runs.at(-1);
    if (last && last.row + last.values.length === row) last.values.push([value]);
    else runs.push({ row, column, values: [[value]] });
  }
  return runs;
}
