import type { PlanReport, Sales } from "../../engine/advise/reports";
import type { Cell } from "../cell";
import type { Product } from "../tables/product";
import type { Column } from "./blocks";
import { OPAQUE_PRODUCT } from "./product-columns";
import { byRow, planByRow } from "./row-plan";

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
