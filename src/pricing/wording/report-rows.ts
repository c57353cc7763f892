import type { Scalar } from "../../cells/cell";
import type { Chances, PlanReport, Risk, SensitivityCase, Strategy, Summary } from "../../engine/advise/reports";
import type { Estimated, Fit } from "../../engine/estimate/fit-result";
import { countOf } from "../../engine/model/choice-model";
import { type Offer, poolMembers } from "../../engine/model/problem";
import { CASE_LABELS, type Names, NO_OPAQUE_PRICE, STRATEGY_LABELS } from "./labels";
import { mattersMostSentence } from "./risk-facts";
import { verdictSentence } from "./verdict-sentences";
import { warningsText } from "./warning-sentences";

// The reports that formulas spill. Workbooks look rows up by their labels, so labels never change, and new rows and
// columns go last.

export function summaryRows(summary: Summary, names: Names): Scalar[][] {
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
    ["Warnings", warningsText(summary.warnings, names)],
  ];
}

export function sensitivityRows(cases: readonly SensitivityCase[]): Scalar[][] {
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

export function reportRows(report: PlanReport, names: Names): Scalar[][] {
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
    ["Upper bound", report.upperBound ?? "none"],
    ["Warnings", warningsText(report.warnings, names)],
    ["Allotment", report.opaque.allotment ?? ""],
    ...chanceRows(report.offer.opaque ? report.risk?.ofOpaque : undefined),
  ];
}

export function riskRows(risk: Risk, hasOpaque: boolean): Scalar[][] {
  return [
    ...chanceRows(hasOpaque ? risk.ofOpaque : undefined),
    ["Matters most", hasOpaque ? mattersMostSentence(risk) : ""],
  ];
}

function chanceRows({ chance, low, high }: Chances = { chance: 0, low: 0, high: 0 }): Scalar[][] {
  return [
    ["Chance of gain", chance],
    ["Uplift low", low],
    ["Uplift high", high],
  ];
}

export function strategyRows(strategies: readonly Strategy[]): Scalar[][] {
  return [
    ["Strategy", "Profit", "Uplift", "Revenue", "Opaque price", "Products offered", "Products in pool", "Proven best"],
    ...strategies.map(strategyRow),
  ];
}

function strategyRow({ name, profit, uplift, revenue, offer, provenBest }: Strategy): Scalar[] {
  return [STRATEGY_LABELS[name], profit, uplift, revenue, ...offerCells(offer), provenBest ?? ""];
}

function offerCells(offer: Offer): [opaquePrice: Scalar, offered: number, inPool: number] {
  return [offer.opaque?.price ?? NO_OPAQUE_PRICE, countOf(offer.offered), poolMembers(offer).length];
}

export function fitRows(fit: Fit, names: readonly Scalar[] = fit.products.map(({ name }) => name)): Scalar[][] {
  const row = (label: Scalar, { estimate, standardError }: Estimated): Scalar[] => [label, estimate, standardError];
  return [
    ["Name", "Estimate", "Standard error"],
    ...fit.products.map(({ valuation }, product) => row(names[product], valuation)),
    row("Scale", fit.scale),
    ...fit.covariates.map((covariate) => row(covariate.name, covariate)),
    ["Log-likelihood", fit.logLikelihood, ""],
    ["Choices", fit.choices, ""],
    ["Warnings", warningsText(fit.warnings), ""],
  ];
}
