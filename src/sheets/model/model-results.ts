import { addressOf } from "../../cells/address";
import { figureHeaders, hint, live, nameHeader, type Row, spilled } from "../../cells/blocks";
import type { Position } from "../../cells/cell";
import { type ChartLayout, type LayoutCell, styled } from "../../cells/layout";
import { changeFormat, PERCENT, PERCENT_CHANGE } from "../../cells/number-formats";
import type { Product } from "../../pricing/product-fields";
import { OPAQUE_PRODUCT } from "../../pricing/wording/labels";
import { type ModelCells, numberOrError } from "./model-cells";

/** What the live parts of a model sheet are made from. */
export interface Model {
  readonly products: readonly Product[];
  readonly cells: ModelCells;
  readonly hasCosts: boolean;
  /** A seller with a forecast in units never counted shoppers, and so is shown only totals. */
  readonly isInUnits: boolean;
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
  const nameOf = (aim: string): "PROFIT" | "REVENUE" => (aim === "Profit" ? "PROFIT" : "REVENUE");
  const totals = (name: "PROFIT" | "REVENUE"): string[] =>
    [cells.today(name), cells.planned(name)].map((call) => `${call}*${cells.shoppers}`);
  for (const aim of model.isInUnits ? [] : aims) {
    add(`${aim} per shopper`, cells.today(nameOf(aim)), cells.planned(nameOf(aim)), formats.perShopper);
  }
  aims.forEach((aim, index) => {
    const [today, planned] = model.isInUnits
      ? totals(nameOf(aim))
      : [1, 2].map((column) => `${within(at, 1 + index, column)}*${cells.shoppers}`);
    add(`Total ${aim.toLowerCase()}`, today, planned, formats.total, aim === "Profit" ? "total" : undefined);
  });
  const todaysTotal = within(at, rows.length - 1, 1);
  // A commission may be typed in at any time, and the best plan is net of it.
  if (!model.hasCosts) add("After any commission", todaysTotal, totals("PROFIT")[1], formats.total, "total");
  rows.push([]);
  add("Best plan OPQ can find", todaysTotal, `VLOOKUP("Profit",${cells.bestPlan},2,FALSE)`, formats.total);
  rows.push(["Best price for this pool", null, live(cells.bestOpaquePrice, { format: formats.price, align: "right" })]);
  return { rows, bestOpaquePrice: within(at, rows.length - 1, 2, "$") };
}

const NOBODY_BUYS =
  "Nobody buys the opaque product. It needs products with stock under In pool, and a price no higher than theirs. ";

export function warningsRow({ cells, products }: Model, span: number): Row {
  const opaqueShare = within(cells.map.at.sales, 2 + products.length, 2);
  const idle = `IF(AND(ISNUMBER(${cells.opaquePrice}),N(${opaqueShare})=0),"${NOBODY_BUYS}","")`;
  return [live(`${idle}&VLOOKUP("Warnings",${cells.summary},2,FALSE)`, { style: "warning", span })];
}

/** Two rows of headers, a row beside each product, and rows for the opaque product, no purchase and the total. */
export function salesRows({ products, cells, formats }: Model, at: Position): Row[] {
  const choices = products.length + 2;
  const shares = (index: number): LayoutCell[] =>
    [cells.today("SHARES"), cells.planned("SHARES")].map((call) => spilled(call, index, choices, { format: PERCENT }));
  const sales = (index: number, ...prices: string[]): LayoutCell[] => [
    ...[1, 2].map((share) => live(`N(${within(at, 2 + index, share)})*${cells.shoppers}`, { format: formats.units })),
    ...prices.map((price, when) => {
      const units = within(at, 2 + index, 3 + when);
      return live(`IF(${units}=0,0,${units}*${price})`, { format: formats.total });
    }),
  ];
  const stock = cells.range("Capacity");
  const hasStock = stock !== "";
  const left = (index: number): LayoutCell[] =>
    (hasStock ? [3, 4] : []).map((units) => {
      const start = cells.cell("Capacity", index);
      return live(`IF(ISNUMBER(${start}),${start}-${within(at, 2 + index, units)},"")`, { format: formats.units });
    });
  const column = (offset: number): string => addressOf({ row: at.row + 2, column: at.column + offset, rows: choices });
  // Deleting the first product's row takes the formula of the shares with it, and a total of 0 would hide that.
  const totals = [PERCENT, formats.units, formats.total]
    .flatMap((format) => [format, format])
    .map((format, index) =>
      live(`IF(SUM(${column(1 + (index % 2))})>0,SUM(${column(1 + index)}),NA())`, { format, style: "total" }),
    );
  // An opaque order may be filled from a product without a limit, so the sum holds only where all have one.
  const allLeft = (hasStock ? [3, 4] : []).map((units) =>
    live(`IF(COUNT(${stock})<ROWS(${stock}),"",SUM(${stock})-SUM(${column(units)}))`, {
      format: formats.units,
      style: "total",
    }),
  );
  const groups = ["Share of shoppers", "Units bought", "Revenue", ...(hasStock ? ["Stock left"] : [])];
  return [
    [null, ...groups.flatMap((group) => [styled(group, { style: "total", align: "right", span: 2 }), null])],
    [nameHeader("Shoppers choose"), ...groups.flatMap(() => figureHeaders("Today", "With plan"))],
    ...products.map(({ label }, index) => [
      live(cells.cell("Product", index), {
        align: "left",
        format: typeof label === "object" && label?.kind === "formatted" ? label.format : undefined,
      }),
      ...shares(index),
      ...sales(index, numberOrError(cells.cell("Price", index)), cells.plannedPrice(index)),
      ...left(index),
    ]),
    [OPAQUE_PRODUCT, ...shares(choices - 2), ...sales(choices - 2, "0", numberOrError(cells.opaquePrice))],
    ["No purchase", ...shares(choices - 1)],
    [styled("All shoppers", { style: "total" }), ...totals, ...allLeft],
    ...(hasStock
      ? [
          [
            hint(
              "A product's stock left is before opaque orders and upgrades are filled from it. The total counts them.",
            ),
          ],
        ]
      : []),
  ];
}

/** The trial prices, in percent of the best one: from 70 to 130. */
const PERCENTAGES = Array.from({ length: 21 }, (_, point) => 70 + 3 * point);
const CHART_ROWS = 18;

/**
 * What the plan gains at other opaque prices, with its chart under the product table. The prices move with the best
 * one, so the peak stays in view whatever the inputs become.
 */
export function curveOf(model: Model, at: Position, bestOpaquePrice: string): { rows: Row[]; chart: ChartLayout } {
  const { cells, formats } = model;
  const aim = model.hasCosts ? "Profit" : "Revenue";
  const [basis, times, format] = model.isInUnits
    ? ["for the period", `*${cells.shoppers}`, formats.total]
    : ["per shopper", "", formats.perShopper];
  const first = 2;
  const middle = first + PERCENTAGES.indexOf(100);
  const prices = addressOf({ row: at.row + first, column: at.column, rows: PERCENTAGES.length }, "$");
  const best = `IF(ISNUMBER(${bestOpaquePrice}),${bestOpaquePrice},MIN(${cells.range("Price")}))`;
  const today = within(at, first, 3, "$");
  const points = PERCENTAGES.map((percentage, point): Row => [
    live(percentage === 100 ? best : `${within(at, middle, 0, "$")}*${percentage / 100}`, { format: formats.price }),
    live(`${within(at, first + point, 2)}-${today}`, { format: changeFormat(format) }),
    spilled(cells.planned("PROFIT", prices) + times, point, PERCENTAGES.length, { format }),
    live(point === 0 ? cells.today("PROFIT") + times : today, { format }),
  ]);
  const heading = styled(`${aim} ${basis} at other opaque prices, after any commission`, { style: "heading" });
  return {
    rows: [[heading], figureHeaders("Trial price", "Gain", "With plan", "Today"), ...points],
    chart: {
      title: "Gain over today, by opaque price",
      xTitle: "Opaque price",
      yTitle: `${aim} gained ${basis}`,
      data: { row: at.row + 1, column: at.column, rows: points.length + 1, columns: 2 },
      at: { row: at.row - 2, column: 0, rows: CHART_ROWS, columns: at.column - 1 },
    },
  };
}
