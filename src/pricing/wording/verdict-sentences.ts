import { counted } from "../../cells/cell";
import { isReal, isWorthwhile } from "../../engine/advise/earnings";
import type { NoGain, PlanReport, RuleInTheWay, SensitivityCase } from "../../engine/advise/reports";
import { chancesOf, isSeldomReached } from "../../engine/advise/risk";
import { NEARLY_SOLD_OUT } from "../../engine/advise/verdict";
import { indexesOf } from "../../engine/model/choice-model";
import { discountOf, poolMembers } from "../../engine/model/problem";
import { meanOf, sumOf } from "../../engine/numerics/statistics";
import type { Settings } from "../options";
import {
  formatChance,
  formatGap,
  formatMoney,
  formatPercent,
  formatUnits,
  formatWholePercent,
  inCurrency,
} from "./amounts";
import { CASE_CONDITIONS, isRuledOut, listNames, listProducts, type Names, planLabel } from "./labels";
import { type Trade, tradeIn } from "./trade";

/** The one sentence that a manager can forward. */
export function verdictSentence(
  report: PlanReport,
  names?: Names,
  words: Pick<Settings, "currency" | "trade"> = {},
): string {
  const sentence = `${planLabel(report)}: ${groundsOf(report, names, words.currency)}.${allowanceFor(report)}`;
  const stays =
    throughStaysSentence(report, tradeIn(words)) ?? (isMovedByOthers(report) && movedSentence(report, words));
  return stays ? `${sentence} ${stays}` : sentence;
}

/** A night of a season has only its share of the season's draws, so the run's headline speaks for it. */
function allowanceFor({ profit, today, risk, stays, verdict }: PlanReport): string {
  const gain = profit - today.profit;
  if (!risk || stays || verdict.kind === "overruled") return "";
  if (!isWorthwhile(gain, today.profit) || !isSeldomReached(gain, risk.gains)) return "";
  const expected = againstToday(today.profit + meanOf(risk.gains), today.profit);
  return ` Allowing for errors in the forecast and the answers, expect ${expected}.`;
}

/** Whether a closed night of a season earns more or less because other nights are open. */
export function isMovedByOthers({ stays, offer, uplift }: PlanReport): boolean {
  return stays !== undefined && offer.opaque === null && Math.abs(uplift) >= 0.005;
}

/** The clause that explains why a closed night's earnings change. */
export function movedByOthers({ stay }: Trade): string {
  return `opaque sales on nearby dates change which longer ${stay}s you can take`;
}

function movedSentence({ uplift }: PlanReport, words: Pick<Settings, "currency" | "trade">): string {
  const amount = inCurrency(formatMoney(Math.abs(uplift), 1), words.currency);
  return `Though closed, it should earn ${amount} ${uplift < 0 ? "less" : "more"}, as ${movedByOthers(tradeIn(words))}.`;
}

/** Why a night of a season is open where, by itself, it would not be. */
function throughStaysSentence(
  { stays, offer, products, uplift, verdict }: PlanReport,
  { stay }: Trade,
): string | undefined {
  const longer = Math.round(stays?.longer ?? 0);
  if (longer === 0 || verdict.kind === "overruled") return undefined;
  const [start, left] = (["start", "leftToday"] as const).map((part) =>
    sumOf(products.map(({ stock }) => stock?.[part] ?? Infinity)),
  );
  const although = 1 - left / start >= NEARLY_SOLD_OUT ? "it is nearly full" : uplift <= 0 && "it adds nothing itself";
  if (!although) return undefined;
  const discount = formatWholePercent(discountOf(offer) ?? 0);
  return `Open at ${discount} off although ${although}: closing it would turn away ${counted(longer, `longer ${stay}`)} at the opaque price.`;
}

/** False where no plan of this kind can be proven or bounded, so that saying so tells a seller nothing. */
export function hasProofToTell({ verdict, stopReason, upperBound }: PlanReport): boolean {
  return !isRuledOut(verdict) && (stopReason !== "heuristic" || upperBound !== null);
}

/** What "proven best" does and does not mean for this plan. */
export function proofSentence({
  stopReason,
  profit,
  upperBound,
  verdict,
  isUnderStock,
  levers,
  byType,
}: PlanReport): string {
  if (isRuledOut(verdict)) return "Your rules leave nothing to search.";
  if (stopReason === "proven") {
    return "No plan within your rules earns more on these figures, but the figures themselves are estimates.";
  }
  if (upperBound === null && stopReason === "heuristic") {
    if (verdict.kind === "notWorthIt" && verdict.reason === "leastChance")
      return "This is the best plan found that is sure enough.";
    const cause = isUnderStock
      ? "limited stock"
      : levers
        ? "list prices that may move"
        : byType
          ? "several shopper types and this search or this many products"
          : "shoppers who just take the cheapest";
    return `This is the best plan found. With ${cause}, no plan can be proven best.`;
  }
  const why = {
    heuristic: "This search does not try every plan",
    workLimit: "The search reached its work limit",
    cancelled: "The search was cancelled",
  }[stopReason];
  if (upperBound === null) return `${why}, so this is only the best plan found by then.`;
  return `${why}, so on these figures a better plan could earn up to ${formatGap(upperBound - profit, profit)} more.`;
}

function groundsOf(report: PlanReport, names: Names, currency?: string): string {
  const { verdict } = report;
  if (report.stays && (verdict.kind === "goAhead" || verdict.kind === "testFirst")) {
    const { profit, today, risk } = report;
    const chance = risk
      ? `. Over all dates here, the opaque product has a chance of gain of ${formatChance(risk.ofOpaque.chance)}`
      : "";
    const doubt =
      "doubt" in verdict ? `, but ${DOUBTS[verdict.doubt]}` : "runDoubt" in verdict ? `, but ${verdict.runDoubt}` : "";
    return `${offerPhrase(report, names, currency)}. With the whole plan, this date should earn ${againstToday(profit, today.profit)}${chance}${doubt}`;
  }
  if (verdict.kind === "goAhead") {
    const chance = report.risk && formatChance(report.risk.ofOpaque.chance);
    return `${gainOf(report, names, currency)}, ${chance ? `with a chance of gain of ${chance}` : "and gains in every case tried"}`;
  }
  if (verdict.kind === "overruled") {
    const decision = report.offer.opaque ? offerPhrase(report, names, currency) : "no opaque product";
    if (report.stopReason === "cancelled") return decision;
    const cost = isWorthwhile(verdict.cost, report.profit)
      ? `about ${inCurrency(formatMoney(verdict.cost), currency)} less than`
      : "about as much as";
    return `${decision}, which should earn ${cost} OPQ's own plan${report.stays ? ", counting this date and those around it together" : ""}`;
  }
  if (verdict.kind === "cancelled") return "the search was cancelled before it found an opaque product that pays";
  if (verdict.kind === "notWorthIt")
    return report.repriced.length > 0
      ? `${gainByRepricing(report, names)}; ${whyNot(verdict, report)}`
      : whyNot(verdict, report) + gainWithoutOpaque(report, names);
  if ("chance" in verdict)
    return `${gainOf(report, names, currency)}, but its chance of gain is ${formatChance(verdict.chance)}, short of the 90% for a go-ahead`;
  if ("doubt" in verdict) return `${gainOf(report, names, currency)}, but ${DOUBTS[verdict.doubt]}`;
  if ("runDoubt" in verdict) return `${gainOf(report, names, currency)}, but ${verdict.runDoubt}`;
  const misleads = report.warnings.some(({ code }) => code === "rarelyDelivered");
  return `${gainOf(report, names, currency)}, but ${downsideOf(verdict.worstCase)}${misleads ? `, and ${DOUBTS.rarelyDelivered}` : ""}`;
}

export const DOUBTS = {
  cutShort: "the search was cancelled, so this is only the best plan found by then",
  stockShort: "it needs more than your stock",
  rarelyDelivered: "part of its pool would almost never be delivered, which could mislead customers",
  untriedPrice: "its price is far below its pool's list prices, where your data says nothing of shoppers",
  stockUntested: "it takes the number of shoppers to tell whether your stock is enough",
};

function whyNot(verdict: NoGain, { uplift, bestWithoutOpaque, offer, upperBound }: PlanReport): string {
  switch (verdict.reason) {
    case "noGain":
      return "no opaque product within your rules adds to profit";
    case "noneFound":
      return upperBound === null
        ? "no opaque product that was tried brings in more than it takes from full-price sales"
        : "the search found no opaque product that adds to profit, though it did not try them all";
    case "notSearched":
      return "this search looked only at plans without an opaque product";
    case "tinyGain": {
      const gap = formatGap(uplift, bestWithoutOpaque.profit);
      return `the best opaque product found adds ${offer.opaque && /[1-9]/.test(gap) ? `only ${gap}` : "next to nothing"}`;
    }
    case "leastGain": {
      const [gain, least] = [formatGap(verdict.gain, bestWithoutOpaque.profit), formatPercent(verdict.minGain)];
      return `the best opaque product found adds ${gain === least ? "just under" : `about ${gain}, short of`} your least gain of ${least}`;
    }
    case "leastChance":
      return `the best opaque product found has a chance of gain of ${formatChance(verdict.chance)}, short of your least of ${formatPercent(verdict.minChance)}`;
    case "listPrices":
      return `${verdict.isMarkdown ? "a markdown does" : "new list prices do"} the job as well as an opaque product`;
    case "sellsOut":
      return `${formatWholePercent(verdict.sellThrough)} of the stock should sell without a discount`;
    case "noHonestPool":
      return "no pool that was tried, and whose products would all be delivered, brings in more than it takes from full-price sales";
    case "smallChange":
      return `opening it might add ${verdict.gain === undefined ? "something" : formatGap(verdict.gain, bestWithoutOpaque.profit)}, which is too little or too unsure to change the load sheet for`;
    case "noDemand":
      return "nothing is forecast to sell";
    case "ruledOut":
      return ruleSentence(verdict);
  }
}

export function ruleSentence(inTheWay: RuleInTheWay): string {
  if (inTheWay.rule === "step") return "no price in your steps lies within the allowed discounts";
  if (inTheWay.rule === "undercut")
    return "the least discount would take every pool under the price of a cheaper product";
  if (inTheWay.rule === "floor") {
    return `the lowest opaque price of ${formatMoney(inTheWay.floor)} is above ${formatMoney(inTheWay.highest)}, the most that any pool could be sold for`;
  }
  const { rule, available, minPool, isEveryProduct } = inTheWay;
  if (available === 0)
    return rule === "soldOut" ? "all that could go in the pool is sold out" : "no product may be in the pool";
  const limit = { pool: "may be in it", soldOut: "that may be in it are left in stock", maxProducts: "may be on sale" }[
    rule
  ];
  const cause = rule !== "pool" ? "" : isEveryProduct ? ", as there are no more" : " (a blank under Pool means no)";
  return `the pool must have at least ${counted(minPool, "product")}, and only ${available} ${available === 1 ? limit.replace(" are ", " is ") : limit}${cause}`;
}

function offerPhrase({ offer }: PlanReport, names: Names, currency?: string): string {
  const discount = discountOf(offer) ?? 0;
  const off = discount >= 0.005 ? ` (${formatWholePercent(discount)} off)` : "";
  return `an opaque product at ${inCurrency(formatMoney(offer.opaque?.price ?? 0), currency)}${off} from ${listProducts(poolMembers(offer), names)}`;
}

function gainOf(report: PlanReport, names: Names, currency?: string): string {
  const { profit, uplift, today, bestWithoutOpaque } = report;
  const closed = closedIn(report);
  const changes = [
    closed.length > 0 && `${listProducts(closed, names)} closed`,
    report.repriced.length > 0 && `${listProducts(report.repriced, names)} repriced`,
  ].filter(Boolean);
  const closing = changes.length > 0 ? `, with ${changes.join(" and ")},` : "";
  const product = offerPhrase(report, names, currency);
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
  const gap = formatGap(uplift, profitWithoutOpaque);
  return `${isWorthwhile(-uplift, profitWithoutOpaque) ? `would lose ${gap}` : "would gain nothing"} if ${CASE_CONDITIONS[name]}`;
}

function gainByRepricing({ repriced, profit, today, risk }: PlanReport, names: Names): string {
  const chance = risk ? `, with a chance of gain of ${formatChance(chancesOf(risk.gains).chance)}` : "";
  return `repricing ${listProducts(repriced, names)} should earn ${againstToday(profit, today.profit)}${chance}`;
}

/** What closing products alone would earn. They are named only where the plan itself has no opaque product. */
function gainWithoutOpaque(report: PlanReport, names: Names): string {
  const { offer, today, bestWithoutOpaque, uplift } = report;
  const gain = bestWithoutOpaque.profit - today.profit;
  const closed = offer.opaque === null && uplift >= 0 ? closedIn(report) : undefined;
  if (!isWorthwhile(gain, today.profit) || closed?.length === 0) return "";
  return `; closing ${closed ? listProducts(closed, names) : "products"} should earn ${formatGap(gain, today.profit)} more than today`;
}

function closedIn({ offer }: PlanReport): number[] {
  return indexesOf(offer.offered.map((offered) => !offered));
}

/** Why an open opaque product gains: where its buyers come from, and what it does to the stock. */
export function openSentence({ opaque, products }: PlanReport, unit = "unit"): string {
  if (opaque.units === 0) return "Nobody is expected to take it.";
  const movedOf = (fills: boolean): number =>
    Math.round(
      sumOf(products.map(({ stock, filled }) => (stock && filled > 0 === fills ? stock.leftToday - stock.left : 0))),
    );
  const [moved, left] = [movedOf(true), -movedOf(false)];
  const buyers = `Of its buyers, ${formatWholePercent(opaque.newDemand / opaque.units)} would otherwise buy nothing`;
  const others =
    left > 0
      ? `. In return, about ${counted(left, `more ${unit}`)} outside the pool should go unsold, as some buyers switch to it`
      : "";
  // Where they round to the same, the two figures would read as no gain.
  return moved > Math.max(0, left)
    ? `${buyers}, and it should move about ${formatUnits(moved)} of the pool's ${unit}s that would be left over${others}.`
    : `${buyers}.`;
}

/** For products that the table itself takes off sale. */
export function neverOfferedSentence(names: readonly string[]): string {
  const [verb, them] = names.length === 1 ? ["is", "it"] : ["are", "them"];
  return `${listNames(names)} ${verb} off sale, as your table says, and today's figures are without ${them} too.`;
}
