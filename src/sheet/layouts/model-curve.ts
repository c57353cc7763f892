import { addressOf } from "../address";
import type { Position } from "../cell";
import { styled, type ChartLayout } from "../layout";
import { figureHeaders, type Row } from "./blocks";
import { changeFormat } from "./formats";
import { live, spilled } from "./formulas";
import { within, type Model } from "./model-results";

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
  const first = 2;
  const middle = first + PERCENTAGES.indexOf(100);
  const prices = addressOf({ row: at.row + first, column: at.column, rows: PERCENTAGES.length }, "$");
  const best = `IF(ISNUMBER(${bestOpaquePrice}),${bestOpaquePrice},MIN(${cells.range("Price")}))`;
  const today = within(at, first, 3, "$");
  const points = PERCENTAGES.map((percentage, point): Row => [
    live(percentage === 100 ? best : `${within(at, middle, 0, "$")}*${percentage / 100}`, { format: formats.price }),
    live(`${within(at, first + point, 2)}-${today}`, { format: changeFormat(formats.perShopper) }),
    spilled(cells.planned("PROFIT", prices), point, PERCENTAGES.length, { format: formats.perShopper }),
    live(point === 0 ? cells.today("PROFIT") : today, { format: formats.perShopper }),
  ]);
  const heading = styled(`${aim} per shopper at other opaque prices`, { style: "heading" });
  return {
    rows: [[heading], figureHeaders("Trial price", "Gain", "With plan", "Today"), ...points],
    chart: {
      title: "Gain over today, by opaque price",
      xTitle: "Opaque price",
      yTitle: `${aim} gained per shopper`,
      data: { row: at.row + 1, column: at.column, rows: points.length + 1, columns: 2 },
      at: { row: at.row - 2, column: 0, rows: CHART_ROWS, columns: at.column - 1 },
    },
  };
}
