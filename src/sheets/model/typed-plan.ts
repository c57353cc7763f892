import { isBlank, labelOf } from "../../cells/cell";
import type { Table } from "../../tables/table";
import { readFlag } from "../../cells/flag";
import { cellAt, placeOf } from "../../cells/grid";
import { checkAmount, readNumber } from "../../cells/number";
import type { RowPlan } from "../../pricing/plan-view";
import type { Product } from "../../pricing/product-fields";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import type { TableColumn } from "../../tables/table";

/** The plan that stands beside a table, with Offer and Pool applied as a model applies them. Undefined if none does. */
export function typedPlanIn(table: Table, products: readonly Product[]): RowPlan | undefined {
  const { grid, columns, settings } = table;
  const at = settings.opaquePrice;
  if (!at) return undefined;
  const flag = (column: TableColumn | undefined, { row }: Product): boolean =>
    !column || readFlag(cellAt(grid, row, column.column), placeOf(grid, { row, column: column.column }));
  const included = products.map((product) =>
    product.offer ? product.offer === "must" : flag(columns.include, product),
  );
  const inPool = products.map(
    (product, row) => included[row] && product.pool !== false && flag(columns.inPool, product),
  );
  const [cell, place] = [cellAt(grid, at.row, at.column), placeOf(grid, at)];
  const isNone = isBlank(cell) || labelOf(cell).toLowerCase() === NO_OPAQUE_PRICE;
  const price = isNone ? null : checkAmount(readNumber(cell, place) ?? 0, place);
  return { included, inPool, opaquePrice: inPool.includes(true) ? price : null };
}

/** Whether two plans offer the same, to the digits that a sheet keeps of a price. */
export function isSameOffer(a: RowPlan, b: RowPlan): boolean {
  const agree = (key: "included" | "inPool"): boolean => a[key].every((flag, row) => flag === b[key][row]);
  if (a.opaquePrice === null || b.opaquePrice === null) return a.opaquePrice === b.opaquePrice && agree("included");
  return Math.abs(a.opaquePrice - b.opaquePrice) <= 1e-9 * a.opaquePrice && agree("included") && agree("inPool");
}
