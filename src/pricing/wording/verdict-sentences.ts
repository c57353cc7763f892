import { isReal, isWorthwhile } from "../../engine/advise/earnings";
import type { PlanReport, SensitivityCase } from "../../engine/advise/reports";
import { indexesOf } from "../../engine/model/market";
import { poolMembers } from "../../engine/model/problem";
import { formatGap, formatMoney } from "./amounts";
import { CASE_CONDITIONS, listProducts, type Names, VERDICT_LABELS } from "./labels";

/** The one sentence that a manager can forward. */
export function verdictSentence(report: PlanReport, names?: Names): string {
  return `${VERDICT_LABELS[report.verdict.kind]}: ${groundsOf(report, names)}.`;
}

/** What "proven best" does and does not mean for this plan. */
export function proofSentence({ stopReason, profit, upperBound }: PlanReport): string {
  if (stopReason === "proven") {
    return "No plan within your rules earns more on these figures, but the figures themselves are estimates.";
  }
  const why = {
    heuristic: "This search does not try every plan",
    workLimit: "The search reached its work limit",
    cancelled: "The search was cancelled",
  }[stopReason];
  return `${why}, so on these figures a better plan could earn up to ${formatGap(upperBound - profit, profit)} more.`;
}

function groundsOf(report: PlanReport, names: Names): string {
  const { verdict } = report;
  if (verdict.kind === "goAhead") return `${gainOf(report, names)}, and gains in every case tried`;
  if (verdict.kind === "testFirst") return `${gainOf(report, names)}, but ${downsideOf(verdict.worstCase)}`;
  const finding = {
    noGain: "no opaque product within your rules adds to profit",
    noneFound: "the search found no opaque product that adds to profit, though it did not try them all",
    notSearched: "this search looked only at plans without an opaque product",
    tinyGain: `the best opaque product found adds only ${formatGap(report.uplift, report.bestWithoutOpaque.profit)}`,
  }[verdict.reason];
  return finding + gainFromClosing(report, names);
}

function gainOf(report: PlanReport, names: Names): string {
  const { offer, profit, uplift, today, bestWithoutOpaque } = report;
  const closed = closedIn(report);
  const closing = closed.length > 0 ? `, with ${listProducts(closed, names)} closed,` : "";
  const product = `an opaque product at ${formatMoney(offer.opaque?.price ?? 0)} from ${listProducts(poolMembers(offer), names)}`;
  const isToday = !isReal(Math.abs(bestWithoutOpaque.profit - today.profit), today.profit);
  // Rules that close products can leave the best plan below today, which a forwarded sentence must not hide.
  const baseline = isToday ? "today" : `the best plan without one (${againstToday(profit, today.profit)})`;
  return `${product}${closing} should earn ${formatGap(uplift, bestWithoutOpaque.profit)} more than ${baseline}`;
}

/** "4.3% more than today" or "0.8% less than today". */
export function againstToday(profit: number, today: number): string {
  return `${formatGap(profit - today, today)} ${profit < today ? "less" : "more"} than today`;
}

function downsideOf({ name, uplift, profitWithoutOpaque }: SensitivityCase): string {
  const loses = isWorthwhile(-uplift, profitWithoutOpaque);
  return `${loses ? `${formatGap(uplift, profitWithoutOpaque)} less` : "no more"} if ${CASE_CONDITIONS[name]}`;
}

/** The plan's own closed products are the ones that pay only where it has no opaque product. */
function gainFromClosing(report: PlanReport, names: Names): string {
  const { offer, today, bestWithoutOpaque, uplift } = report;
  const gain = bestWithoutOpaque.profit - today.profit;
  const closed = offer.opaque === null && uplift >= 0 ? closedIn(report) : undefined;
  if (!isWorthwhile(gain, today.profit) || closed?.length === 0) return "";
  return `; closing ${closed ? listProducts(closed, names) : "products"} should earn ${formatGap(gain, today.profit)} more than today`;
}

function closedIn({ offer }: PlanReport): number[] {
  return indexesOf(offer.offered.map((offered) => !offered));
}
