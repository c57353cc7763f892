import type { Scalar } from "../cells/cell";
import { reportPlan } from "../engine/advise/plan-report";
import type { Strategy } from "../engine/advise/reports";
import { compareStrategies } from "../engine/advise/strategies";
import { samplesNeeded } from "../engine/evaluate/monte-carlo";
import { countOf, type Flags, membersOf, type Offer } from "../engine/model/market";
import type { Work } from "../engine/numerics/work";
import { findPlan, nrvOffer } from "../engine/solve/market-search";
import { bestOpaquePrice } from "../engine/solve/opaque-price";
import { bestUniformPrice } from "../engine/solve/repricing";
import { evaluationFrom, marketFrom, rulesFrom, studyFrom } from "../pricing/inputs";
import { STRATEGY_LABELS } from "../pricing/wording/labels";
import { verdictSentence } from "../pricing/wording/verdict-sentences";
import { isOmitted, NO_OPAQUE_PRICE, readSingleNumber } from "./argument-cells";
import { type MarketArguments, readMarket, readUnpricedMarket } from "./market-arguments";
import { amountsIn, besideRows, findProductRows, type ProductRows, readLine, warningsCell } from "./product-ranges";

const DEFAULT_DELTA = 0.05;

export function* opaquePriceCell(given: MarketArguments): Work<Scalar> {
  const { columns, settings } = readMarket(given, "OPTRHO");
  const market = marketFrom(columns, settings);
  return (yield* bestOpaquePrice(market, rulesFrom(columns, settings), evaluationFrom(settings))) ?? NO_OPAQUE_PRICE;
}

export function uniformPriceCell(given: MarketArguments): number {
  const { valuations, costs, scale = 1 } = readUnpricedMarket(given);
  return bestUniformPrice({ valuations, costs, scale });
}

export function sampleCountCell(given: Record<"prices" | "epsilon" | "delta", unknown>): number {
  const line = readLine(given.prices, "prices");
  // Only the highest price counts, so a blank that arrives as 0 can be dropped with no harm.
  const priced = { ...line, cells: line.cells.map((cell) => (cell === 0 ? null : cell)) };
  const prices = amountsIn(priced, findProductRows(priced, undefined).included);
  const epsilon = readSingleNumber(given.epsilon, "epsilon", { above: 0 });
  const delta = isOmitted(given.delta) ? DEFAULT_DELTA : readSingleNumber(given.delta, "delta", { above: 0, below: 1 });
  return samplesNeeded(prices, epsilon, delta);
}

export function* nrvCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, columns, settings } = readMarket(given, "NRV");
  const offer = yield* nrvOffer(studyFrom(columns, settings), evaluationFrom(settings), settings.effort);
  return flagCells(rows, offer.offered);
}

export function* assortmentCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, columns, settings } = readMarket(given, "ASSORTMENT");
  const study = studyFrom(columns, settings);
  return flagCells(rows, (yield* findPlan(study, study)).offer.offered);
}

export function* poolCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, columns, settings } = readMarket(given, "POOL");
  const study = studyFrom(columns, { ...settings, decide: "pool" });
  return flagCells(rows, (yield* findPlan(study, study)).offer.pool);
}

function flagCells(rows: ProductRows, flags: Flags): Scalar[][] {
  return besideRows(rows, flags.map(Number));
}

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
