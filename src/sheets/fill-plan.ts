import { type Cell, type Grid, isBlank, type Position } from "../cells/cell";
import { cellAt } from "../cells/grid";
import { PlanView, type RowPlan } from "../pricing/plan-view";
import type { Product } from "../pricing/product-fields";
import { NO_OPAQUE_PRICE } from "../pricing/wording/labels";
import type { Table, TableColumn } from "../tables/table";
import { PLAN_LABELS } from "./input-blocks";

/** Values for a block of cells on the table's own sheet. */
export interface CellEdit extends Position {
  readonly values: readonly (readonly Cell[])[];
}

/** What to write so that a sheet's live formulas follow a plan. Rows between the products are not touched. */
export function planEdits(table: Table, products: readonly Product[], plan: RowPlan): CellEdit[] {
  const { include, inPool, opaquePrice } = findPlanCells(table);
  const flagEdits = ({ column, isNew }: typeof include, header: string, flags: readonly boolean[]): CellEdit[] => {
    const cells = products.map(({ row }, index): [number, Cell] => [row, Number(flags[index])]);
    return runsOf(column, isNew ? [[table.area.row, header], ...cells] : cells);
  };
  const { row, column } = opaquePrice;
  const price = plan.opaquePrice ?? NO_OPAQUE_PRICE;
  return [
    ...flagEdits(include, PLAN_LABELS.include, plan.included),
    ...flagEdits(inPool, PLAN_LABELS.inPool, plan.inPool),
    ...newPriceEdits(table, products, plan),
    opaquePrice.isNew
      ? { row, column: column - 1, values: [[PLAN_LABELS.opaquePrice, price]] }
      : { row, column, values: [[price]] },
  ];
}

/** A model keeps today's prices, and has a column for those of its plan. */
function newPriceEdits({ columns: { newPrice } }: Table, products: readonly Product[], plan: RowPlan): CellEdit[] {
  const cells = products.map(({ row }, index) => [row, plan.newPrices?.[index] ?? null] as const);
  return newPrice ? runsOf(newPrice.column, cells) : [];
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

export interface PlanColumn {
  readonly column: number;
  /** Whether the table has no such column yet. Its cells are then blank, from the header to the last row. */
  readonly isNew: boolean;
}

/** Where a plan is filled in, so that live formulas follow it. */
export interface PlanCells {
  readonly include: PlanColumn;
  readonly inPool: PlanColumn;
  /** A new one is blank, and so is the cell to its left, which is for its label. */
  readonly opaquePrice: Position & { readonly isNew: boolean };
}

/** The cells that a table has for a plan, or else the nearest to its right that are free. */
export function findPlanCells(table: Table): PlanCells {
  const { area, columns, settings } = table;
  let next = area.column + area.columns;
  const claim = (width: number): number => {
    while (!Array.from({ length: width }, (_, step) => next + step).every((column) => isFree(table, column))) next++;
    next += width;
    return next - 1;
  };
  const columnFor = (present?: TableColumn): PlanColumn => ({ column: present?.column ?? claim(1), isNew: !present });

  const [include, inPool] = [columnFor(columns.include), columnFor(columns.inPool)];
  // A gap, the label and the price: the gap keeps them from looking like two more columns.
  const opaquePrice = settings.opaquePrice ?? { row: area.row, column: claim(3) };
  return { include, inPool, opaquePrice: { ...opaquePrice, isNew: !settings.opaquePrice } };
}

/** The blank beside a setting's name is not free, as what went there would become its value. */
function isFree({ grid, area, settings }: Table, column: number): boolean {
  const values = [...settings.cells.values(), settings.opaquePrice];
  if (values.some((at) => at?.column === column && at.row >= area.row && at.row < area.row + area.rows)) return false;
  return isEmptyBetween(grid, column, area.row, area.row + area.rows);
}

function isEmptyBetween(grid: Grid, column: number, top: number, end: number): boolean {
  for (let row = top; row < end; row++) if (cellAt(grid, row, column) !== null) return false;
  return true;
}

/** What to write so that a table has the list prices of these plans, in each row that gives a product's price. */
export function priceEdits({ grid, columns: { price } }: Table, views: readonly PlanView[]): CellEdit[] {
  const cells = views.flatMap(({ included }) =>
    included.flatMap(({ product, newPrice = product.price }) =>
      (newPrice === (product.loadedPrice ?? product.price) ? [] : (product.types ?? [product])).flatMap(({ row }) =>
        row === undefined || isBlank(cellAt(grid, row, price.column)) ? [] : [[row, newPrice] as const],
      ),
    ),
  );
  return runsOf(
    price.column,
    cells.sort(([a], [b]) => a - b),
  );
}
