import { labelOf, type Scalar } from "../cells/cell";
import { InputError } from "../cells/input-error";
import { fitHistory } from "../engine/estimate/fit";
import { scaleFromPriceRise, valuationsFromSales } from "../engine/estimate/one-period";
import { ModelError } from "../engine/model/model-error";
import type { Work } from "../engine/numerics/work";
import { OPTIONS } from "../pricing/options";
import { fitRows } from "../pricing/wording/fit-rows";
import { findTable } from "../tables/find-table";
import { locateHistoryFault, readHistory } from "../tables/read-history";
import { historyGrid, isOmitted, loneCell, readSingleNumber } from "./argument-cells";
import { readOptions } from "./option-list";
import { amountsIn, atItsRow, besideRows, findProductRows, readLine, readLineBeside } from "./product-ranges";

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
