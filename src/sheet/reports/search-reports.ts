import { reportPlan } from "../../engine/advise/plan-report";
import type { Strategy } from "../../engine/advise/reports";
import { compareStrategies } from "../../engine/advise/strategies";
import { countOf, membersOf, type Offer } from "../../engine/model/market";
import type { Work } from "../../engine/numerics/work";
import { readMarket, type MarketArguments } from "../arguments/market-arguments";
import { NO_OPAQUE_PRICE } from "../arguments/opaque-prices";
import type { Scalar } from "../cell";
import { STRATEGY_LABELS } from "../sentences/labels";
import { verdictSentence } from "../sentences/verdict";
import { studyFrom } from "../study";
import { warningsCell } from "./beside-rows";

// Workbooks look rows up by their labels, so labels never change, and new rows and columns go last.

export function* planCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, columns, settings } = readMarket(given, "PLAN");
  const report = yield* reportPlan(studyFrom(columns, settings));
  const [opaquePrice, offered, inPool] = offerCells(report.offer);
  return [
    ["Verdict", verdictSentence(report)],
    ["Opaque price", opaquePrice],
    ["Revenue", report.revenue],
    ["Profit", report.profit],
    ["Today", report.today.profit],
    ["Best without opaque", report.bestWithoutOpaque.profit],
    ["Uplift", report.uplift],
    ["Products offered", offered],
    ["Products in pool", inPool],
    ["Proven best", report.provenBest],
    ["Upper bound", report.upperBound],
    ["Warnings", warningsCell(rows, report.warnings)],
  ];
}

export function* compareCells(given: MarketArguments): Work<Scalar[][]> {
  const { columns, settings } = readMarket(given, "COMPARE");
  const strategies = yield* compareStrategies(studyFrom(columns, settings));
  return [
    ["Strategy", "Profit", "Uplift", "Revenue", "Opaque price", "Products offered", "Products in pool", "Proven best"],
    ...strategies.map(strategyRow),
  ];
}

function strategyRow({ name, profit, uplift, revenue, offer, provenBest }: Strategy): Scalar[] {
  return [STRATEGY_LABELS[name], profit, uplift, revenue, ...offerCells(offer), provenBest ?? ""];
}

function offerCells(offer: Offer): [opaquePrice: Scalar, offered: number, inPool: number] {
  return [offer.opaquePrice ?? NO_OPAQUE_PRICE, countOf(offer.offered), membersOf(offer).length];
}
