import type { Scalar } from "../cells/cell";
import { sensitivityOf } from "../engine/advise/sensitivity";
import { summarize } from "../engine/advise/summary";
import { earningsAt, evaluateOffer } from "../engine/evaluate/market-evaluation";
import { allOf } from "../engine/model/market";
import type { Work } from "../engine/numerics/work";
import { circumstancesFrom, evaluationFrom, marketFrom } from "../pricing/inputs";
import { CASE_LABELS } from "../pricing/wording/labels";
import { readOpaquePrices } from "./argument-cells";
import { type MarketArguments, readMarket, readOffer } from "./market-arguments";
import { besideRows, warningsCell } from "./product-ranges";

export function revenueCells(given: MarketArguments): Work<number[][]> {
  return earningsCells(given, "REVENUE");
}

export function profitCells(given: MarketArguments): Work<number[][]> {
  return earningsCells(given, "PROFIT");
}

export function* shareCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, market, offer, settings } = readOffer(given, "SHARES");
  const { shares, opaqueShare, noPurchaseShare } = yield* evaluateOffer(market, offer, evaluationFrom(settings));
  return besideRows(rows, shares, opaqueShare, noPurchaseShare);
}

/** A result in the shape of the range of opaque prices. */
function* earningsCells(given: MarketArguments, reader: "REVENUE" | "PROFIT"): Work<number[][]> {
  const { columns, settings } = readMarket(given, reader);
  const { prices, columns: width } = readOpaquePrices(given.rho);
  // Revenue is the profit of a market without costs, which is half the work of finding both.
  const costed = marketFrom(columns, settings);
  const market = reader === "PROFIT" ? costed : { ...costed, costs: undefined, opaqueCost: undefined };
  const offered = allOf(market);
  const selection = { offered, pool: columns.pool ?? offered };
  const earnings = yield* earningsAt(market, selection, prices, evaluationFrom(settings));
  const amounts = earnings.map(({ profit }) => profit);
  const cells: number[][] = [];
  for (let start = 0; start < amounts.length; start += width) cells.push(amounts.slice(start, start + width));
  return cells;
}

// Workbooks look rows up by their labels, so labels never change, and new rows and columns go last.

export function* summaryCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, market, offer, columns, settings } = readOffer(given, "SUMMARY");
  const summary = yield* summarize(market, offer, circumstancesFrom(columns, settings), evaluationFrom(settings));
  return [
    ["Revenue", summary.revenue],
    ["Profit", summary.profit],
    ["Profit without opaque", summary.profitWithoutOpaque],
    ["Uplift", summary.uplift],
    ["Opaque share", summary.opaqueShare],
    ["New demand", summary.newDemand],
    ["Taken from products", summary.takenFromProducts],
    ["Buy rate", summary.buyRate],
    ["Method", summary.method],
    ["Standard error", summary.standardError],
    ["Warnings", warningsCell(rows, summary.warnings)],
  ];
}

export function* sensitivityCells(given: MarketArguments): Work<Scalar[][]> {
  const { market, offer, columns, settings } = readOffer(given, "SENSITIVITY");
  const cases = yield* sensitivityOf(market, offer, circumstancesFrom(columns, settings));
  return [
    ["Case", "Profit", "Profit without opaque", "Uplift"],
    ...cases.map(({ name, profit, profitWithoutOpaque, uplift }) => [
      CASE_LABELS[name],
      profit,
      profitWithoutOpaque,
      uplift,
    ]),
  ];
}
