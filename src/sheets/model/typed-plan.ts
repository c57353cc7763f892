import { isBlank, labelOf, type Position } from "../../cells/cell";
import { readFlag } from "../../cells/flag";
import { cellAt, placeOf } from "../../cells/grid";
import { checkAmount, readNumber } from "../../cells/number";
import { type RowPlan, rowPlanOf } from "../../pricing/plan-view";
import type { Product } from "../../pricing/product-fields";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import type { Table, TableColumn } from "../../tables/table";

/** The plan that stands beside a table, with Offer and Pool applied as a model applies them. Undefined if none does. */
export function typedPlanIn(table: Table, products: readonly Product[]): RowPlan | undefined {
  const { grid, columns, settings } = table;
  const at = settings.opaquePrice;
  if (!at) return undefined;
  const flag = (column: TableColumn | undefined, { row }: Product): boolean =>
    !column || readFlag(cellAt(grid, row, column.column), placeOf(grid, { row, column: column.column }));
  const priceAt = (position: Position): number => {
    const place = placeOf(grid, position);
    return checkAmount(readNumber(cellAt(grid, position.row, position.column), place) ?? 0, place);
  };
  const rows = products.map((product) => {
    const onSale = product.offer ? product.offer === "must" : flag(columns.include, product);
    const price = onSale && columns.newPrice && priceAt({ row: product.row, column: columns.newPrice.column });
    return {
      onSale,
      inPool: onSale && product.pool !== false && flag(columns.inPool, product),
      newPrice: price && price !== product.price ? price : undefined,
    };
  });
  const cell = cellAt(grid, at.row, at.column);
  const price = isBlank(cell) || labelOf(cell).toLowerCase() === NO_OPAQUE_PRICE ? null : priceAt(at);
  return rowPlanOf(rows, rows.some(({ inPool }) => inPool) ? price : null);
}

/** Whether two plans offer the same, to the digits that a sheet keeps of a price. */
export function isSameOffer(a: RowPlan, b: RowPlan): boolean {
  const agree = (key: "included" | "inPool"): boolean => a[key].every((flag, row) => flag === b[key][row]);
  return (
    agree("included") &&
    a.included.every((_, row) => isSamePrice(a.newPrices?.[row], b.newPrices?.[row])) &&
    isSamePrice(a.opaquePrice, b.opaquePrice) &&
    (a.opaquePrice === null || agree("inPool"))
  );
}

function isSamePrice(one: number | null = null, other: number | null = null): boolean {
  return one === null || other === null ? one === other : Math.abs(one - other) <= 1e-9 * one;
}
