import { sensitivityOf } from "../../engine/advise/sensitivity";
import { summarize } from "../../engine/advise/summary";
import type { Work } from "../../engine/numerics/work";
import type { MarketArguments } from "../arguments/market-arguments";
import { readOffer } from "../arguments/offer-arguments";
import type { Scalar } from "../cell";
import { CASE_LABELS } from "../sentences/labels";
import { circumstancesFrom, evaluationFrom } from "../study";
import { warningsCell } from "./beside-rows";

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
