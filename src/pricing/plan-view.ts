import type { Column } from "../cells/blocks";
import type { Cell } from "../cells/cell";
import type { PlanReport, Sales } from "../engine/advise/reports";
import type { Offer } from "../engine/model/market";
import { OPAQUE_PRODUCT } from "../sheets/input-blocks";
import type { Product } from "./product-fields";

/** A plan as a sheet holds it: a flag for every row of the table, those never offered among them. */
export interface RowPlan {
  readonly included: readonly boolean[];
  readonly inPool: readonly boolean[];
  readonly opaquePrice: number | null;
}

/** Spreads the engine's values, one for each product that may be offered, over all the rows of the table. */
export function byRow<Value>(products: readonly Product[], values: readonly Value[], otherwise: Value): Value[] {
  let next = 0;
  return products.map(({ offer }) => (offer === "never" ? otherwise : values[next++]));
}

export function planByRow(products: readonly Product[], { offered, pool, opaquePrice }: Offer): RowPlan {
  const members = pool.map((flag, index) => flag && offered[index]);
  return { included: byRow(products, offered, false), inPool: byRow(products, members, false), opaquePrice };
}

/** Everything on sale as it is today, with the whole pool ready for an opaque price to be typed in. */
export function todaysPlan(products: readonly Product[]): RowPlan {
  const included = products.map(({ offer }) => offer !== "never");
  const inPool = products.map(({ eligible = true }, index) => eligible && included[index]);
  return { included, inPool, opaquePrice: null };
}

/** What sells before and after a plan: a product, the opaque product, or a total. */
export interface SalesLine {
  readonly label: Cell;
  readonly price: number | null;
  readonly onSale?: boolean;
  readonly inPool?: boolean;
  readonly today: Sales;
  readonly planned: Sales;
}

const NO_SALES: Sales = { units: 0, revenue: 0 };

/** A line for each row of the table, and one for the opaque product where the plan has it. */
export function salesLines(products: readonly Product[], report: PlanReport): SalesLine[] {
  const { included, inPool, opaquePrice } = planByRow(products, report.offer);
  const sales = byRow(products, report.products, { today: NO_SALES, planned: NO_SALES, lostToOpaque: 0 });
  const lines = products.map(({ label, price }, index): SalesLine => {
    const { today, planned } = sales[index];
    return { label, price, onSale: included[index], inPool: inPool[index], today, planned };
  });
  if (opaquePrice === null) return lines;
  return [
    ...lines,
    { label: OPAQUE_PRODUCT, price: opaquePrice, onSale: true, today: NO_SALES, planned: report.opaque },
  ];
}

export function totalLine(lines: readonly SalesLine[]): SalesLine {
  const sum = (when: "today" | "planned"): Sales => ({
    units: lines.reduce((units, line) => units + line[when].units, 0),
    revenue: lines.reduce((revenue, line) => revenue + line[when].revenue, 0),
  });
  return { label: "Total", price: null, today: sum("today"), planned: sum("planned") };
}

export function salesColumns(units: string, money: string): Column<SalesLine>[] {
  return [
    { header: "Units today", format: units, value: ({ today }) => today.units },
    { header: "Units with plan", format: units, value: ({ planned }) => planned.units },
    { header: "Revenue today", format: money, value: ({ today }) => today.revenue },
    { header: "Revenue with plan", format: money, value: ({ planned }) => planned.revenue },
  ];
}
