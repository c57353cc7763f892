import { addressOf } from "../address";
import type { Position } from "../cell";
import { styled, type LayoutCell } from "../layout";
import type { Product } from "../tables/product";
import { figureHeaders, nameHeader, type Row } from "./blocks";
import { PERCENT, PERCENT_CHANGE, changeFormat } from "./formats";
import { live, spilled } from "./formulas";
import type { ModelCells } from "./model-cells";
import { OPAQUE_PRODUCT } from "./product-columns";

/** What the live parts of a model sheet are made from. */
export interface Model {
  readonly products: readonly Product[];
  readonly cells: ModelCells;
  readonly hasCosts: boolean;
  readonly formats: Readonly<Record<"price" | "perShopper" | "total" | "units", string>>;
}

/** The address of a cell of the block that starts at `at`. */
export function within(at: Position, row: number, column: number, anchor: "" | "$" = ""): string {
  return addressOf({ row: at.row + row, column: at.column + column }, anchor);
}

/** The main figures, today beside the plan, and the address of the one that the curve is drawn around. */
export function resultRows(model: Model, at: Position): { rows: Row[]; bestOpaquePrice: string } {
  const { cells, formats } = model;
  const rows: Row[] = [[nameHeader("Results"), ...figureHeaders("Today", "With plan", "Change, %", "Change")]];
  const add = (label: string, today: string, planned: string, format: string, style?: "total"): void => {
    const [from, to] = [within(at, rows.length, 1), within(at, rows.length, 2)];
    rows.push([
      styled(label, { style }),
      live(today, { format, style }),
      live(planned, { format, style }),
      live(`IF(${from}>0,${to}/${from}-1,"")`, { format: PERCENT_CHANGE, style }),
      live(`${to}-${from}`, { format: changeFormat(format), style }),
    ]);
  };

  const aims = model.hasCosts ? ["Revenue", "Profit"] : ["Revenue"];
  for (const aim of aims) {
    add(`${aim} per shopper`, cells.today(aim.toUpperCase()), cells.planned(aim.toUpperCase()), formats.perShopper);
  }
  aims.forEach((aim, index) => {
    const [today, planned] = [1, 2].map((column) => `${within(at, 1 + index, column)}*${cells.shoppers}`);
    add(`Total ${aim.toLowerCase()}`, today, planned, formats.total, index === aims.length - 1 ? "total" : undefined);
  });
  const todaysTotal = within(at, rows.length - 1, 1);
  rows.push([]);
  add("Best plan OPQ can find", todaysTotal, `VLOOKUP("Profit",${cells.bestPlan},2,FALSE)`, formats.total);
  rows.push(["Best price for this pool", null, live(cells.bestOpaquePrice, { format: formats.price, align: "right" })]);
  return { rows, bestOpaquePrice: within(at, rows.length - 1, 2, "$") };
}

export function warningsRow({ cells }: Model, span: number): Row {
  return [live(`VLOOKUP("Warnings",${cells.summary},2,FALSE)`, { style: "warning", span })];
}

/** Two rows of headers, a row beside each product, and rows for the opaque product, no purchase and the total. */
export function salesRows({ products, cells, formats }: Model, at: Position): Row[] {
  const choices = products.length + 2;
  const shares = (index: number): LayoutCell[] =>
    [cells.today("SHARES"), cells.planned("SHARES")].map((call) => spilled(call, index, choices, { format: PERCENT }));
  const sales = (index: number, price: string): LayoutCell[] => [
    ...[1, 2].map((share) => live(`N(${within(at, 2 + index, share)})*${cells.shoppers}`, { format: formats.units })),
    ...[3, 4].map((units) => live(`${within(at, 2 + index, units)}*${price}`, { format: formats.total })),
  ];
  const totals = [PERCENT, formats.units, formats.total]
    .flatMap((format) => [format, format])
    .map((format, index) => {
      const range = addressOf({ row: at.row + 2, column: at.column + 1 + index, rows: choices });
      return live(`SUM(${range})`, { format, style: "total" });
    });
  const groups = ["Share of shoppers", "Units bought", "Revenue"];
  return [
    [null, ...groups.flatMap((group) => [styled(group, { style: "total", align: "right", span: 2 }), null])],
    [nameHeader("Shoppers choose"), ...groups.flatMap(() => figureHeaders("Today", "With plan"))],
    ...products.map(({ label }, index) => [
      live(cells.cell("Product", index), {
        align: "left",
        format: typeof label === "object" && label?.kind === "formatted" ? label.format : undefined,
      }),
      ...shares(index),
      ...sales(index, cells.cell("Price", index)),
    ]),
    [OPAQUE_PRODUCT, ...shares(choices - 2), ...sales(choices - 2, `N(${cells.opaquePrice})`)],
    ["No purchase", ...shares(choices - 1)],
    [styled("All shoppers", { style: "total" }), ...totals],
  ];
}
