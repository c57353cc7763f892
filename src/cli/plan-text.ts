// Plans as text for a terminal.
import { yesOrNo } from "../cells/blocks";
import { type Cell, labelOf } from "../cells/cell";
import { type InputFault } from "../cells/input-error";
import { largestOf } from "../cells/number-formats";
import type { Lever, PlanReport } from "../engine/advise/reports";
import type { Offer } from "../engine/model/problem";
import type { Settings } from "../pricing/options";
import { failedAmong, type MarketOutcome, solvedAmong, type SolvedMarket } from "../pricing/outcomes";
import { offerSize, PlanView, type SalesLine, totalLine, upgradesTo } from "../pricing/plan-view";
import { inputsOf } from "../pricing/run";
import {
  basisSentence,
  formatChange,
  formatExpectedUnits,
  formatMoney,
  formatMoneyChange,
  formatUnits,
} from "../pricing/wording/amounts";
import {
  isRuledOut,
  LEVER_LABELS,
  LEVERS_NOTE,
  listNames,
  NO_OPAQUE_PRICE,
  planLabel,
  UPGRADES,
} from "../pricing/wording/labels";
import { marketsFacts, tallyOf } from "../pricing/wording/markets-summary";
import { planFacts } from "../pricing/wording/plan-facts";
import { riskFacts } from "../pricing/wording/risk-facts";
import { marketsSentence } from "../pricing/wording/run-verdict";
import {
  hasProofToTell,
  isMovedByOthers,
  movedByOthers,
  neverOfferedSentence,
  proofSentence,
} from "../pricing/wording/verdict-sentences";
import { tradeIn } from "../pricing/wording/trade";
import { atItsFlag } from "./option-flags";
import type { SolvedFile } from "./solve-file";
import { factLines, type TextRow, textTable } from "./terminal";

export function failuresOf(outcomes: readonly MarketOutcome[]): { label: Cell; fault: InputFault }[] {
  return failedAmong(outcomes).map(({ label, fault }) => ({ label, fault: atItsFlag(fault) }));
}

/** For a terminal: one market in full, or a line for each of many. The brief form leaves out the list of facts. */
export function plansText(run: SolvedFile, isBrief = false): string[] {
  const { outcomes, settings } = run;
  return outcomes.length === 1
    ? marketText(solvedAmong(outcomes, settings)[0], basisSentence(inputsOf(run, outcomes[0])), isBrief)
    : marketsText(outcomes, settings, isBrief);
}

export function headlineOf({ outcomes, settings }: SolvedFile): string {
  return outcomes.length === 1
    ? solvedAmong(outcomes, settings)[0].view.verdict
    : marketsSentence(tallyOf(outcomes, settings));
}

function marketText({ label, view }: SolvedMarket, basis: string, isBrief: boolean): string[] {
  const { report, lines } = view;
  const header = ["Product", "Price", "On sale", "In the pool", "Units today", "Units with plan"];
  const figures = [
    ["Opaque price", priceText(report.offer)],
    ["Revenue", formatMoney(report.revenue)],
    ...(!isBrief && report.profit === report.revenue ? [] : [["Profit", formatMoney(report.profit)]]),
    ["Today", formatMoney(report.today.profit)],
    ["Best without opaque", formatMoney(report.bestWithoutOpaque.profit)],
    ["Added by opaque", formatMoneyChange(report.uplift)],
    ...(!isRuledOut(report.verdict) && (isBrief || report.provenBest)
      ? [["Proven best", yesOrNo(report.provenBest)]]
      : []),
  ];
  return [
    ...(label === null ? [] : [labelOf(label)]),
    view.verdict,
    "",
    ...(isBrief ? [] : [...factLines([...planFacts(view), ...(report.risk ? riskFacts(report.risk) : [])]), ""]),
    ...textTable(figures, "lr"),
    "",
    ...textTable([header, ...[...lines, totalLine(lines)].map(salesRow)], "lrllrr"),
    "",
    ...leversText(report.levers, report.isUnderStock),
    ...typesText(view),
    ...stockText(view),
    ...(view.neverOffered.length > 0 && isBrief ? [neverOfferedSentence(view.neverOffered)] : []),
    basis,
    ...(isBrief || hasProofToTell(report) ? [proofSentence(report)] : []),
  ];
}

function leversText(levers: PlanReport["levers"], hasStock: boolean): string[] {
  if (!levers) return [];
  const rows = Object.entries(levers).map(([name, { profit, left }]) => [
    LEVER_LABELS[name as Lever],
    formatMoney(profit, levers.today.profit),
    name === "today" ? "" : formatChange(profit - levers.today.profit, levers.today.profit),
    hasStock ? formatExpectedUnits(left) : "",
  ]);
  return [
    ...textTable([["Strategy", "Earns", "Change", hasStock ? "Units left" : ""], ...rows], "lrrr"),
    LEVERS_NOTE,
    "",
  ];
}

function typesText({ types, included, opaqueLine }: PlanView): string[] {
  const header = ["Product", ...types.flatMap(({ name }) => [`${name} today`, "with plan"])];
  const rows = [...included, opaqueLine].map(({ label }, row) => [
    labelOf(label),
    ...types.flatMap(({ today, planned, opaque }) =>
      [today[row] ?? 0, planned[row] ?? opaque].map((units) => formatUnits(Number(units.toPrecision(3)))),
    ),
  ]);
  return types.length > 0 ? [...textTable([header, ...rows], "l".padEnd(header.length, "r")), ""] : [];
}

function stockText({ stocked, hasUpgrades }: PlanView): string[] {
  const header = [
    "Product",
    "Stock",
    "Opaque orders filled",
    "Left today",
    "Left with plan",
    ...(hasUpgrades ? [UPGRADES] : []),
  ];
  const rows = stocked.map((row) => {
    const { name, stock, filled } = row;
    const units = [stock.start, filled, stock.leftToday, stock.left, ...(hasUpgrades ? [upgradesTo(row)] : [])];
    return [name, ...units.map(formatExpectedUnits)];
  });
  return rows.length > 0 ? [...textTable([header, ...rows], "lrrrrr"), ""] : [];
}

function salesRow({ label, price, newPrice, onSale, inPool, today, planned }: SalesLine): TextRow {
  return [
    labelOf(label),
    price === null ? "" : formatMoney(newPrice ?? price),
    yesOrNo(onSale),
    yesOrNo(inPool),
    formatUnits(today.units),
    formatUnits(planned.units),
  ];
}

const ALIGNMENT = "llrrrrrll";

function marketsText(outcomes: readonly MarketOutcome[], settings: Settings, isBrief: boolean): string[] {
  const tally = tallyOf(outcomes, settings);
  const { solved } = tally;
  const header = [
    !isBrief && tally.noun === "date" ? "Date" : "Market",
    "Verdict",
    "Opaque price",
    "Today",
    isBrief ? "Profit" : `${tally.aim} with plan`,
    "Added by opaque",
    "On sale",
    "Proven best",
    "Pool",
  ];
  const totals = solved.map(moneyOf).reduce((sums, amounts) => sums.map((sum, at) => sum + amounts[at]));
  const beside = isBrief ? undefined : largestOf(solved.flatMap(moneyOf));
  const total = [
    "Total",
    isBrief || solved.length < outcomes.length ? `${solved.length} of ${outcomes.length} solved` : "",
    "",
    ...moneyTexts(totals, beside),
  ];
  const rows = outcomes.map(
    (outcome) => solvedAmong([outcome]).map((market) => marketRow(market, beside))[0] ?? [outcome.name, "Not solved"],
  );
  if (isBrief) return textTable([header, ...rows, total], ALIGNMENT);
  const reports = solved.map(({ view }) => view.report);
  const isIdle: Readonly<Record<string, boolean>> = {
    "On sale": reports.every(({ offer }) => offer.offered.every(Boolean)),
    "Proven best": !reports.some(({ provenBest }) => provenBest),
  };
  const telling = <Item>(row: readonly Item[]): Item[] => row.filter((_, at) => !isIdle[header[at]]);
  const table = textTable([header, ...rows, total].map(telling), telling([...ALIGNMENT]).join(""));
  return [
    marketsSentence(tally),
    "",
    ...factLines([...marketsFacts(tally), ...(tally.risk ? riskFacts(tally.risk, settings.currency) : [])]),
    "",
    ...leversText(tally.levers, tally.stock > 0),
    ...table,
    ...(reports.some(isMovedByOthers)
      ? [`A closed date can gain or lose too, as ${movedByOthers(tradeIn(settings))}.`]
      : []),
  ];
}

function marketRow(market: SolvedMarket, beside?: number): TextRow {
  const { offer, provenBest } = market.view.report;
  return [
    labelOf(market.label),
    planLabel(market.view.report),
    priceText(offer),
    ...moneyTexts(moneyOf(market), beside),
    `${offerSize(offer).onSale} of ${offer.offered.length}`,
    yesOrNo(provenBest),
    listNames(market.view.pool),
  ];
}

function moneyOf({ view: { report } }: SolvedMarket): number[] {
  return [report.today.profit, report.profit, report.uplift];
}

function moneyTexts([today, profit, uplift]: readonly number[], beside?: number): string[] {
  return [formatMoney(today, beside), formatMoney(profit, beside), formatMoneyChange(uplift, beside)];
}

function priceText({ opaque }: Offer): string {
  return opaque ? formatMoney(opaque.price) : NO_OPAQUE_PRICE;
}
