import { fitHistory } from "../../engine/estimate/fit";
import { scaleFromPriceRise } from "../../engine/estimate/scale";
import { valuationsFromSales } from "../../engine/estimate/valuations";
import { ModelError } from "../../engine/model/model-error";
import type { Work } from "../../engine/numerics/work";
import { historyGrid } from "../arguments/history-grid";
import { amountsIn, readLine, readLineBeside } from "../arguments/line";
import { isOmitted, loneCell } from "../arguments/matrix";
import { readOptions } from "../arguments/option-list";
import { findProductRows } from "../arguments/product-rows";
import { readSingleNumber } from "../arguments/single-number";
import type { Scalar } from "../cell";
import { InputError } from "../input-error";
import { OPTIONS } from "../options/options";
import { findTable } from "../tables/find-table";
import { locateHistoryFault, readHistory } from "../tables/history";
import { labelOf } from "../values/label";
import { atItsRow, besideRows } from "./beside-rows";
import { fitRows } from "./fit-rows";

export function valuationCells(given: Record<"prices" | "sales" | "scale" | "shoppers", unknown>): Scalar[][] {
  const prices = readLine(given.prices, "prices");
  const sales = readLineBeside(given.sales, "sales", prices);
  const rows = findProductRows(prices, sales);
  const areShares = isOmitted(given.shoppers) || loneCell(given.shoppers) === 0;
  const period = {
    prices: amountsIn(prices, rows.included),
    sales: amountsIn(sales, rows.included),
    scale: readSingleNumber(given.scale, "scale", OPTIONS.scale.bounds),
    shoppers: areShares ? undefined : readSingleNumber(given.shoppers, "shoppers", OPTIONS.shoppers.bounds),
  };
  try {
    return besideRows(rows, valuationsFromSales(period));
  } catch (error) {
    throw atItsRow(error, rows);
  }
}

export function scaleCell(given: Record<"price_rise" | "sales_lost" | "buy_rate", unknown>): number {
  // The engine words the bounds of these three, as it does for the pane.
  return scaleFromPriceRise({
    priceRise: readSingleNumber(given.price_rise, "price_rise"),
    salesLost: readSingleNumber(given.sales_lost, "sales_lost"),
    buyRate: readSingleNumber(given.buy_rate, "buy_rate"),
  });
}

export function* fitCells(given: Record<"history" | "options", unknown>): Work<Scalar[][]> {
  const { buyRate, covariates } = readOptions(given.options, "FIT").settings;
  const table = yield* findTable(yield* historyGrid(given.history), { kinds: ["history"] });
  const { history, productLabels } = yield* readHistory(table, covariates);
  // A product numbered 101 stays a number, so that a lookup by the history's own cell finds its row.
  const names = productLabels.map((label) => (typeof label === "number" ? label : labelOf(label)));
  try {
    return fitRows(yield* fitHistory(history, { buyRate }), names);
  } catch (error) {
    throw error instanceof ModelError ? new InputError(locateHistoryFault(error.fault, table)) : error;
  }
}
