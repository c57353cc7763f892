import { yesOrNo } from "../cells/blocks";
import { labelOf } from "../cells/cell";
import type { Offer } from "../engine/model/market";
import { NO_OPAQUE_PRICE } from "../functions/argument-cells";
import { type SalesLine, salesLines, totalLine } from "../pricing/plan-view";
import { formatMoney, formatMoneyChange, formatUnits } from "../pricing/wording/amounts";
import { listProducts, VERDICT_LABELS } from "../pricing/wording/labels";
import { proofSentence, verdictSentence } from "../pricing/wording/verdict-sentences";
import { warningSentence } from "../pricing/wording/warning-sentences";
import { basisSentence } from "../sheets/input-blocks";
import type { MarketOutcome } from "../sheets/markets-sheets";
import { namesIn, type Solved, solvedAmong } from "./optimize-command";
import { type TextRow, textTable } from "./terminal";

/** For a terminal: one market in full, or a line for each of many. */
export function plansText(outcomes: readonly MarketOutcome[]): string[] {
  return outcomes.length === 1 ? marketText(solvedAmong(outcomes)[0]) : marketsText(outcomes);
}

/** One market's warnings. Of many markets, one sentence for each kind, from the first market that has it. */
export function warningsOf(outcomes: readonly MarketOutcome[]): string[] {
  const kinds = new Map<string, { first: string; sentence: string; markets: number }>();
  for (const market of solvedAmong(outcomes)) {
    for (const warning of market.report.warnings) {
      const kind = kinds.get(warning.code);
      if (kind) kind.markets++;
      else
        kinds.set(warning.code, {
          first: labelOf(market.label),
          sentence: warningSentence(warning, namesIn(market)),
          markets: 1,
        });
    }
  }
  return [...kinds.values()].map(({ first, sentence, markets }) =>
    outcomes.length === 1
      ? sentence
      : `${first}${markets > 1 ? ` (and ${markets - 1} more like it)` : ""}: ${sentence}`,
  );
}

function marketText(market: Solved): string[] {
  const { label, products, report } = market;
  const lines = salesLines(products, report);
  const header = ["Product", "Price", "On sale", "In the pool", "Units today", "Units with plan"];
  const figures = [
    ["Opaque price", priceText(report.offer)],
    ["Revenue", formatMoney(report.revenue)],
    ["Profit", formatMoney(report.profit)],
    ["Today", formatMoney(report.today.profit)],
    ["Best without opaque", formatMoney(report.bestWithoutOpaque.profit)],
    ["Uplift", formatMoneyChange(report.uplift)],
    ["Proven best", yesOrNo(report.provenBest)],
  ];
  return [
    ...(label === null ? [] : [labelOf(label)]),
    verdictSentence(report, namesIn(market)),
    "",
    ...textTable(figures, "lr"),
    "",
    ...textTable([header, ...[...lines, totalLine(lines)].map(salesRow)], "lrllrr"),
    "",
    basisSentence(report.shoppers),
    proofSentence(report),
  ];
}

function salesRow({ label, price, onSale, inPool, today, planned }: SalesLine): TextRow {
  return [
    labelOf(label),
    price === null ? "" : formatMoney(price),
    yesOrNo(onSale),
    yesOrNo(inPool),
    formatUnits(today.units),
    formatUnits(planned.units),
  ];
}

function marketsText(outcomes: readonly MarketOutcome[]): string[] {
  const header = ["Market", "Verdict", "Opaque price", "Today", "Profit", "Uplift", "On sale", "Proven best", "Pool"];
  const solved = solvedAmong(outcomes);
  const totals = solved.map(moneyOf).reduce((sums, amounts) => sums.map((sum, at) => sum + amounts[at]));
  const total = ["Total", `${solved.length} of ${outcomes.length} solved`, "", ...moneyTexts(totals)];
  const rows = outcomes.map(({ label, products, result }) =>
    result.status === "solved" ? marketRow({ label, products, report: result.report }) : [labelOf(label), "Not solved"],
  );
  return textTable([header, ...rows, total], "llrrrrrll");
}

function marketRow(market: Solved): TextRow {
  const { verdict, offer, provenBest } = market.report;
  const members = offer.pool.flatMap((flag, product) => (flag ? product : []));
  return [
    labelOf(market.label),
    VERDICT_LABELS[verdict.kind],
    priceText(offer),
    ...moneyTexts(moneyOf(market)),
    `${offer.offered.filter(Boolean).length} of ${offer.offered.length}`,
    yesOrNo(provenBest),
    members.length > 0 ? listProducts(members, namesIn(market)) : "",
  ];
}

function moneyOf({ report }: Solved): number[] {
  return [report.today.profit, report.profit, report.uplift];
}

function moneyTexts([today, profit, uplift]: readonly number[]): string[] {
  return [formatMoney(today), formatMoney(profit), formatMoneyChange(uplift)];
}

function priceText({ opaquePrice }: Offer): string {
  return opaquePrice === null ? NO_OPAQUE_PRICE : formatMoney(opaquePrice);
}
