// The headline of a run of many markets: the product, one verdict and one gain.
import { nameList } from "../../cells/blocks";
import { counted } from "../../cells/cell";
import { groupBy } from "../../cells/maps";
import { isWorthwhile } from "../../engine/advise/earnings";
import type { Verdict } from "../../engine/advise/reports";
import { chancesOf, isSeldomReached, mattersMost } from "../../engine/advise/risk";
import { SURE_ENOUGH } from "../../engine/advise/verdict";
import { highestAmount, kthLowest } from "../../engine/numerics/selection";
import { meanOf, sumBy } from "../../engine/numerics/statistics";
import { areDates, countedMarkets, placesAmong } from "../market-dates";
import type { Settings } from "../options";
import type { SolvedMarket } from "../outcomes";
import { type PlanRow, PlanView } from "../plan-view";
import { formatChance, formatGap, formatMoney, formatUnits, formatWholePercent, inCurrency } from "./amounts";
import { ANSWER_CONDITIONS } from "./answer-conditions";
import { CASE_CONDITIONS, isRuledOut, PRICES_ONLY, planLabel, VERDICT_LABELS } from "./labels";
import { listPriceMove, type MarketsTally, MOST_PLACES } from "./markets-summary";
import { DOUBTS, ruleSentence } from "./verdict-sentences";

export type RunVerdict = Extract<Verdict["kind"], "goAhead" | "testFirst" | "notWorthIt">;

export interface RunHeadline {
  /** The opaque product, described as a rate plan. Absent where it is never open. */
  readonly product?: string;
  readonly verdict: RunVerdict;
  /** The verdict, a colon, and its grounds. */
  readonly sentence: string;
}

export function headlineOfRun(tally: MarketsTally): RunHeadline {
  const verdict = verdictOfRun(tally);
  return { product: productSentence(tally), verdict, sentence: sentenceOf(tally, verdict) };
}

/** The whole headline as one text to forward. */
export function marketsSentence(tally: MarketsTally): string {
  const { product, sentence } = headlineOfRun(tally);
  return product ? `${product} ${sentence}` : sentence;
}

export function verdictOfRun(tally: MarketsTally): RunVerdict {
  const { solved, open, risk } = tally;
  const own = solved.length === 1 ? solved[0].view.report.verdict.kind : undefined;
  if (own && own !== "overruled" && own !== "cancelled") return own;
  if (open === 0) return "notWorthIt";
  return (risk ? chancesOf(risk.gains).chance : 1) >= SURE_ENOUGH && !doubtOf(tally) ? "goAhead" : "testFirst";
}

/** A run that was to be tested first must pass by this much to go ahead, or a close case would flip from day to day. */
const CLEARLY_SURE = { chance: 0.95, ofRange: 1.25 };

/**
 * Why the run should be tested first, if it should. Single dates' ups and downs even out over a run, so a wrong answer
 * counts only if it would wipe out the total gain.
 */
export function doubtOf({ solved, risk, opaqueChance = 1 }: MarketsTally): string | undefined {
  const verdicts = solved.map(({ view }) => view.report.verdict);
  for (const verdict of verdicts) {
    if ("doubt" in verdict) return DOUBTS[verdict.doubt];
    if ("worstCase" in verdict && (!risk || solved.length === 1))
      return `it may gain nothing if ${CASE_CONDITIONS[verdict.worstCase.name]}`;
  }
  // The answer that is said to matter most comes first, so that the headline names the same one.
  const [profiles, first] = [risk?.profiles ?? [], risk && mattersMost(risk).answer];
  const wasUnsure = solved.some(({ loaded }) => loaded?.wasUnsure);
  for (const profile of profiles.toSorted((a, b) => Number(b.answer === first) - Number(a.answer === first))) {
    const { answer, given, points } = profile;
    const distance = ({ value }: { value: number }): number => Math.abs(Math.log(value / given));
    // An answer may be off by a factor of two, as in one market's cases. The level of demand has a measured range.
    const likely = points.filter((point) => point.isInRange || (answer !== "level" && distance(point) <= Math.LN2));
    const [loss] = likely.filter(({ gain }) => gain <= 0).sort((a, b) => distance(a) - distance(b));
    const even = mattersMost({ profiles: [profile] }).breakEven;
    const isBeside = ({ value }: { value: number }): boolean => even !== null && even > given === value > given;
    const reach = CLEARLY_SURE.ofRange * highestAmount(likely.filter(isBeside).map(distance));
    if (!loss && !(wasUnsure && even !== null && distance({ value: even }) <= reach)) continue;
    const value = even !== null && (!loss || isBeside(loss)) ? even : loss.value;
    // Dates mostly miss their forecasts each in its own way, so this is far rarer than its range suggests.
    const atOnce = answer === "level" && solved.length > 1 && areDates(solved) ? " on all dates at once" : "";
    return `it would gain nothing if ${ANSWER_CONDITIONS[answer](value, given)}${atOnce}`;
  }
  const chance = risk ? chancesOf(risk.gains).chance : 0;
  if (chance < SURE_ENOUGH) return undefined;
  if (opaqueChance < SURE_ENOUGH) return "the opaque product by itself is less sure";
  const isClose = wasUnsure && Math.min(chance, opaqueChance) < CLEARLY_SURE.chance;
  return isClose ? "it was less sure when last planned" : undefined;
}

function productSentence({ solved, noun, settings }: MarketsTally): string | undefined {
  const open = solved.filter(({ view }) => view.status === "Open");
  if (open.length === 0) return undefined;
  const places = [...groupBy(open, ({ key }) => key.place ?? "")];
  const pools = new Set(places.map(([, own]) => membersOf(own).sort().join()));
  const name = settings.opaqueName ?? "Opaque product";
  const isInSome = noun === "date" && places.length <= MOST_PLACES && places.length < placesAmong(solved).length;
  if (pools.size === 1 || (noun === "date" && places.length > MOST_PLACES))
    return `${name}${isInSome ? `, only at ${nameList(placesAmong(open))}` : ""}: ${termsOf(open, settings)}.`;
  // The pools of different families must not read as one.
  if (places.length > MOST_PLACES) return `${name}: each market has its own pool, which the load sheet gives.`;
  return `${name}: ${places.map(([place, own]) => `${noun === "date" ? "at" : "in"} ${place}, ${termsOf(own, settings)}`).join("; ")}.`;
}

function membersOf(open: readonly SolvedMarket[]): string[] {
  return [...new Set(open.flatMap(({ view }) => view.pool))];
}

/** "Superior King or Twin, 5% to 15% off their rate, never under Standard". */
function termsOf(open: readonly SolvedMarket[], { undercut }: Settings): string {
  const members = membersOf(open);
  const priceOf = ({ newPrice, product }: PlanRow): number => newPrice ?? product.price;
  const lowestIn = (view: PlanView): number => Math.min(...view.fillers.map(priceOf));
  const isLowest = (name: string): boolean =>
    open.every(({ view }) => !view.pool.includes(name) || view.listPriceOf(name) === lowestIn(view));
  const isFixed = open.every(({ view }) =>
    view.rows.every((row) => row.inPool || !members.includes(row.name) || !row.onSale || (row.stock?.start ?? 1) < 1),
  );
  const base = members.filter(isLowest);
  const noun = areDates(open) ? "rate" : "price";
  const off =
    base.length === members.length
      ? `their ${noun}`
      : base.length > 0 && isFixed
        ? `the ${base[0]} ${noun}`
        : `the lowest of their ${noun}s`;

  const cheaper = open.flatMap(({ view }) =>
    view.included
      .filter((row) => row.onSale && !members.includes(row.name) && priceOf(row) < lowestIn(view))
      .map((row) => ({
        name: row.name,
        price: priceOf(row),
        isUndercut: (view.opaquePrice ?? 0) < priceOf(row),
        isSetByHand: view.report.verdict.kind === "overruled",
      })),
  );
  const dearest = cheaper.reduce((a, b) => (b.price > a.price ? b : a), cheaper[0])?.name;
  const under = cheaper.filter((each) => each.name === dearest && each.isUndercut);
  const causes = new Set(
    under.map(({ isSetByHand }) => (isSetByHand ? "where the price was set by hand" : "when that is sold out")),
  );
  const floor =
    under.length === 0
      ? `never under ${dearest}`
      : undercut
        ? `at times under ${dearest}`
        : `under ${dearest} only ${[...causes].join(" or ")}`;
  const names =
    members.length > 2 ? `${nameList(members.slice(0, -1))} or ${members[members.length - 1]}` : members.join(" or ");
  return `${names}${isFixed ? "" : " (the choice varies)"}, ${discountsOn(open, off)}${dearest === undefined ? "" : `, ${floor}`}`;
}

/** "5% to 15% off their rate". Only a price that was set by hand can be above `base`. */
function discountsOn(open: readonly SolvedMarket[], base: string): string {
  const discounts = open.flatMap(({ view: { discount } }) => ((discount ?? 0) < 0 ? [] : (discount ?? 0)));
  if (discounts.length === 0) return `at a price set by hand above ${base}`;
  const ends = [kthLowest(discounts, 1), highestAmount(discounts)];
  const above = discounts.length < open.length ? " (above it where the price was set by hand)" : "";
  return `${[...new Set(ends.map(formatWholePercent))].join(" to ")} off ${base}${above}`;
}

function sentenceOf(tally: MarketsTally, verdict: RunVerdict): string {
  const { solved, failed, cancelled, open, repriced, today, planned, risk, noun, aim, settings } = tally;
  const unsolved = failed.length + cancelled;
  if (solved.length === 0) return `No plan: none of the ${counted(unsolved, noun)} was planned.`;
  const money = (amount: number): string =>
    inCurrency(formatMoney(amount, Math.max(today.profit, amount)), settings.currency);
  const on = noun === "date" ? "on" : "in";
  const rest = unsolved > 0 ? ` ${counted(unsolved, `more ${noun}`)} could not be planned.` : "";
  const all = counted(solved.length, noun) + (placesAmong(solved).length > 1 ? ` (${countedMarkets(solved)})` : "");
  const asForecast = planned.profit - today.profit;
  const { gain, own } = fairGains(tally);
  const allowance =
    gain === asForecast
      ? ""
      : ` That allows for errors in the forecast and the answers. The ${noun}s' own figures assume none, and add up to ${money(asForecast)}.`;
  const change = `${money(Math.abs(gain))} (${formatGap(gain, today.profit)})`;
  const effect = `should ${gain < 0 ? `take ${change} off` : `add ${change} to`} ${aim.toLowerCase()} of ${money(today.profit)}${noun === "date" ? " still to come" : ""}`;
  if (open === 0) {
    const { label, why, instead } = whyClosed(tally);
    const closed = `${settings.opaqueName ?? "the opaque product"} closed ${on} all ${all}, as ${why}.`;
    if (repriced > 0) return `${PRICES_ONLY}: they ${effect}.${allowance} Keep ${closed}${rest}`;
    const other = isWorthwhile(gain, today.profit) ? `Closing products ${effect}.${allowance}` : instead;
    return `${label}: keep ${closed}${other ? ` ${other}` : ""}${rest}`;
  }
  const part = repriced > 0 && gain > 0 ? opaquePart(tally, own > 0 ? money(own) : undefined) : "";
  const chance = risk
    ? `, with a chance of gain of ${formatChance(chancesOf(risk.gains).chance)} on the answers given`
    : "";
  const doubt = verdict === "testFirst" && doubtOf(tally);
  return `${VERDICT_LABELS[verdict]}: open ${on} ${formatUnits(open)} of ${all}, it${repriced > 0 ? " and new list prices" : ""} ${effect}${chance}${doubt ? `, but ${doubt}` : ""}.${allowance}${part}${verdict === "goAhead" ? placesToTest(solved) : ""}${rest}`;
}

/** What the opaque product adds beside new list prices. `amount` is absent where it adds nothing. */
function opaquePart({ solved, settings, opaqueChance }: MarketsTally, amount: string | undefined): string {
  const name = settings.opaqueName ?? "the opaque product";
  const chance = opaqueChance === undefined ? "" : `, whose own chance of gain is ${formatChance(opaqueChance)}`;
  if (amount) return ` Of the gain, ${amount} is from ${name}${chance}.`;
  const isByHand = solved.every(({ view }) => view.status !== "Open" || view.report.verdict.kind === "overruled");
  return ` None of the gain is from ${name}${isByHand ? ", which is open only where that was decided by hand" : chance}.`;
}

/**
 * The gain to promise, and the opaque product's part of it. Prices are tuned to each date's forecast, so over many dates
 * the forecast's errors can take half of the gain. The mean of the draws then stands in for it.
 */
export function fairGains({ solved, today, planned, risk }: MarketsTally): { gain: number; own: number } {
  const reports = solved.map(({ view }) => view.report);
  const gain = planned.profit - today.profit;
  const isSeldom = risk && isSeldomReached(gain, risk.gains);
  return isSeldom && solved.length > 1 && isWorthwhile(gain, today.profit)
    ? { gain: meanOf(risk.gains), own: sumBy(reports, ({ risk }) => (risk ? meanOf(risk.added) : 0)) }
    : { gain, own: sumBy(reports, ({ uplift }) => uplift) };
}

/** Each place is a season of its own, which may be unsure where the total is not. */
function placesToTest(solved: readonly SolvedMarket[]): string {
  const unsure = solved.filter(({ view: { report } }) => report.stays && report.verdict.kind === "testFirst");
  return unsure.length > 0 ? ` Test it first at ${nameList(placesAmong(unsure))}, where it is less sure.` : "";
}

const FLEXIBLE_HINT = "This assumes that nobody just takes whatever is cheapest. If some do, say how many.";
const SALVAGE_HINT =
  "What is left over counts at its full cost here. If it is worth less, say how much in a column Salvage.";

function whenItPays(solved: readonly SolvedMarket[]): string {
  const isFlat = solved.every(({ view: { included } }) => included.every(({ price }) => price === included[0].price));
  return `It pays where two or more ${isFlat ? "products go unsold while others run" : "dearer products go unsold while the cheapest runs"} short.`;
}

function lacksSalvage(solved: readonly SolvedMarket[]): boolean {
  const rows = solved.flatMap(({ view }) => view.included);
  return (
    rows.some(({ product, stock }) => product.cost && stock) &&
    rows.every(({ product }) => product.salvage === undefined)
  );
}

/** The commonest reason among the markets, and what would earn more. */
function whyClosed({ solved, repriced, noun, settings }: MarketsTally): {
  label: string;
  why: string;
  instead?: string;
} {
  const reasonOf = ({ view: { report } }: SolvedMarket): string =>
    "reason" in report.verdict ? report.verdict.reason : report.verdict.kind;
  const [reason, alike] = [...groupBy(solved, reasonOf)].reduce((a, b) => (b[1].length > a[1].length ? b : a));
  const [{ view }] = alike;
  const { verdict } = view.report;
  if (verdict.kind === "notWorthIt" && verdict.reason === "ruledOut")
    return {
      label: planLabel(view.report),
      why: ruleSentence(verdict),
      instead: isRuledOut(verdict) ? "Loosen that rule to see what it would earn." : whenItPays(solved),
    };
  if (reason === "overruled") return { label: planLabel(view.report), why: "you have closed it" };
  const prices = listPriceMove(solved);
  const instead =
    prices &&
    `Moving list prices by at most 10% (${prices.where}) could add about ${prices.gain}, if demand is as forecast.${prices.more}`;
  const gainsLittle = solved.some((market) => ["leastGain", "tinyGain"].includes(reasonOf(market)));
  const beside = repriced > 0 ? "beside them " : "";
  const whys: Readonly<Record<string, string | undefined>> = {
    sellsOut: `most ${noun}s should sell out without a discount`,
    noDemand: "next to nothing is forecast to sell",
    leastChance: "it would lose too often",
    leastGain: `${beside}it would add less than your least gain`,
    tinyGain: `${beside}it would add next to nothing`,
    listPrices: "new list prices do the job as well",
  };
  return {
    label: VERDICT_LABELS.notWorthIt,
    why:
      (alike.length > solved.length / 2 ? whys[reason] : undefined) ??
      `it would ${gainsLittle ? "add too little, or " : ""}take more from full-price sales than it brings in`,
    instead: [
      ...(noun === "market" && lacksSalvage(solved)
        ? [instead ?? [], SALVAGE_HINT].flat()
        : [instead ?? whenItPays(solved)]),
      ...(noun === "market" && settings.flexible === undefined ? [FLEXIBLE_HINT] : []),
    ].join(" "),
  };
}
