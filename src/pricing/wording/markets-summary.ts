import { nameList } from "../../cells/blocks";
import { counted, labelOf } from "../../cells/cell";
import type { InputFault } from "../../cells/input-error";
import { getOrMake, groupBy } from "../../cells/maps";
import { isWorthwhile } from "../../engine/advise/earnings";
import type { Lever, LeverResult, PlanReport, ProductSales } from "../../engine/advise/reports";
import { chanceOfOpaque, totalRisk } from "../../engine/advise/risk";
import type { Earnings } from "../../engine/evaluate/model-evaluation";
import { breakEvenShare } from "../../engine/model/gain";
import { sumOf } from "../../engine/numerics/statistics";
import { hasCosts } from "../inputs";
import { areDates, marketTitle, placesAmong } from "../market-dates";
import type { Settings } from "../options";
import { failedAmong, type MarketOutcome, solvedAmong, type SolvedMarket } from "../outcomes";
import {
  formatExpectedUnits,
  formatGap,
  formatMoney,
  formatPercent,
  formatPercentChange,
  formatWholePercent,
  inCurrency,
} from "./amounts";
import { breakEvenOfPlan, factsOf, type PlanFact } from "./plan-facts";
import type { Spread } from "./risk-facts";
import { soldUnitOf, tradeIn } from "./trade";
import { LET_PRICES_MOVE } from "./warning-sentences";

/** The totals of a run of many markets. Money and units are summed over the solved ones. */
export interface MarketsTally {
  readonly solved: readonly SolvedMarket[];
  readonly failed: readonly { readonly name: string; readonly fault: InputFault }[];
  readonly cancelled: number;
  readonly open: number;
  /** The markets that the seller overrules, and the profit that this gives up, which is unknown after a cancel. */
  readonly overruled: { readonly count: number; readonly cost?: number };
  readonly today: Totals;
  readonly planned: Totals;
  /** The units of the products that have a limit. */
  readonly stock: number;
  readonly opaqueUnits: number;
  /** The opaque units whose buyers would have paid a list price. */
  readonly tradedDown: number;
  readonly breakEvenShare: number | null;
  /** The markets in which list prices move. */
  readonly repriced: number;
  /** The markets whose table shows list prices from the load sheet. */
  readonly loaded: number;
  /** The markets with a list price that the seller typed on the load sheet. */
  readonly typed: number;
  readonly levers?: PlanReport["levers"];
  readonly risk?: Spread;
  /** The chance that the opaque product itself gains, apart from new list prices and closed products. */
  readonly opaqueChance?: number;
  /** The word that sentences use for a market. */
  readonly noun: "date" | "market";
  readonly aim: "Profit" | "Revenue";
  readonly settings: Settings;
}

export interface Totals extends Earnings {
  readonly units: number;
  /** The units of stock that are left at the end. */
  readonly left: number;
}

export function tallyOf(outcomes: readonly MarketOutcome[], settings: Settings): MarketsTally {
  const solved = solvedAmong(outcomes, settings);
  const failed = failedAmong(outcomes).map(({ label, fault }) => ({ name: labelOf(label), fault }));
  const sum = (amount: (report: PlanReport) => number | boolean): number =>
    sumOf(solved.map(({ view }) => Number(amount(view.report))));
  const byProduct = (amount: (sales: ProductSales) => number | undefined): number =>
    sum(({ products }) => sumOf(products.map((sales) => amount(sales) ?? 0)));
  // Where all of a market's prices are locked, its plan is all that the levers can do.
  const lever = (name: Lever): LeverResult => {
    const isToday = name === "today" || name === "pricesOnly";
    const leftIn = ({ products }: PlanReport): number =>
      sumOf(products.map(({ stock }) => (isToday ? stock?.leftToday : stock?.left) ?? 0));
    const of = (report: PlanReport): LeverResult =>
      report.levers?.[name] ?? { ...(isToday ? report.today : report), left: leftIn(report) };
    return {
      revenue: sum((report) => of(report).revenue),
      profit: sum((report) => of(report).profit),
      left: sum((report) => of(report).left),
    };
  };
  return {
    solved,
    failed,
    cancelled: outcomes.length - solved.length - failed.length,
    open: sum(({ offer }) => offer.opaque !== null),
    overruled: {
      count: sum(({ verdict }) => verdict.kind === "overruled"),
      cost:
        sum(({ verdict, stopReason }) => verdict.kind === "overruled" && stopReason === "cancelled") > 0
          ? undefined
          : sum(
              ({ verdict, profit }) =>
                verdict.kind === "overruled" && isWorthwhile(verdict.cost, profit) && verdict.cost,
            ),
    },
    today: {
      revenue: sum(({ today }) => today.revenue),
      profit: sum(({ today }) => today.profit),
      units: byProduct(({ today }) => today.units),
      left: byProduct(({ stock }) => stock?.leftToday),
    },
    planned: {
      revenue: sum(({ revenue }) => revenue),
      profit: sum(({ profit }) => profit),
      units: byProduct(({ planned }) => planned.units) + sum(({ opaque }) => opaque.units),
      left: byProduct(({ stock }) => stock?.left),
    },
    stock: byProduct(({ stock }) => stock?.start),
    opaqueUnits: sum(({ opaque }) => opaque.units),
    tradedDown: sum(({ opaque }) => opaque.takenFromProducts),
    breakEvenShare: breakEvenShare(solved.map(({ view }) => view.opaqueMoney)),
    repriced: sum(({ repriced }) => repriced.length > 0),
    loaded: solved.filter(({ view }) => view.rows.some(({ product }) => product.loadedPrice)).length,
    typed: outcomes.filter(({ loaded }) => loaded?.typed.listPrices?.size).length,
    levers: solved.some(({ view }) => view.report.levers)
      ? { today: lever("today"), pricesOnly: lever("pricesOnly"), opaqueOnly: lever("opaqueOnly"), both: lever("both") }
      : undefined,
    risk: totalRisk(solved.flatMap(({ view }) => view.report.risk ?? [])),
    opaqueChance: chanceOfOpaque(solved.flatMap(({ view }) => view.report.risk ?? [])),
    noun: areDates(outcomes) ? "date" : "market",
    aim: outcomes.some(({ products }) => hasCosts({ products, settings })) ? "Profit" : "Revenue",
    settings,
  };
}

/** The totals with and without the plan, in the words of the seller's trade. */
export function marketsFacts({
  today,
  planned,
  stock,
  opaqueUnits,
  tradedDown,
  breakEvenShare: share,
  repriced,
  loaded,
  typed,
  solved,
  overruled,
  noun,
  settings,
}: MarketsTally): PlanFact[] {
  const money = (amount: number): string => inCurrency(formatMoney(amount), settings.currency);
  const total = (amount: number): string => inCurrency(formatMoney(amount, today.profit), settings.currency);
  const both = (figure: (totals: Totals) => string): string => `${figure(planned)}, against ${figure(today)} today`;
  const changes = planned.revenue !== today.revenue;
  const facts = {
    "Sell-through of what is left": changes && stock > 0 && both(({ left }) => formatPercent(1 - left / stock)),
    [noun === "date" ? "Average rate" : "Average price"]:
      changes && today.units > 0 && planned.units > 0 && both(({ revenue, units }) => money(revenue / units)),
    "Opaque sales":
      opaqueUnits > 0 &&
      `About ${formatExpectedUnits(opaqueUnits)}, or ${formatPercent(opaqueUnits / planned.units)} of all ${soldUnitOf(solved, tradeIn(settings))}s${noun === "date" ? " still to be sold" : ""}. ${formatWholePercent(tradedDown / opaqueUnits)} of those buyers would have bought anyway.`,
    "By place": placesAmong(solved).length > 1 && gainsByPlace(solved, total),
    "New list prices":
      repriced > 0 &&
      solved.length > 1 &&
      `They ${loaded > 0 ? "differ from your usual prices" : "change"} ${noun === "date" ? "on" : "in"} ${counted(repriced, noun)}: ${priceMovesByPlace(solved, noun)}. The load sheet has each price.`,
    "Already loaded":
      loaded > 0 &&
      `Your table has prices from the load sheet ${noun === "date" ? "on" : "in"} ${counted(loaded, noun)}. Today's figures, the forecast and the limit are those of the prices before them.`,
    "Decided by hand":
      overruled.count > 0 &&
      counted(overruled.count, noun) +
        (overruled.cost === undefined
          ? ""
          : `, which should cost ${overruled.cost > 0 ? `about ${total(overruled.cost)}` : "next to nothing"}`),
    "Your own list prices":
      typed > 0 && `They hold ${noun === "date" ? "on" : "in"} ${counted(typed, noun)}, and the figures include them.`,
    "Break-even share":
      share !== null &&
      solved.length > 1 &&
      breakEvenOfPlan(
        share,
        solved.map(({ view }) => view),
      ),
  };
  return factsOf(facts);
}

/** "Airport €1,200 more (open on 8 of 10 dates)", the largest gain first. */
function gainsByPlace(solved: readonly SolvedMarket[], money: (amount: number) => string): string {
  const places = [...groupBy(solved, ({ key }) => key.place ?? "")].map(([place, dates]) => ({
    place,
    gain: sumOf(dates.map(({ view: { report } }) => report.profit - report.today.profit)),
    open: `${dates.filter(({ view }) => view.status === "Open").length} of ${counted(dates.length, "date")}`,
  }));
  return nameList(
    places
      .sort((a, b) => b.gain - a.gain)
      .map(
        ({ place, gain, open }) => `${place} ${money(Math.abs(gain))} ${gain < 0 ? "less" : "more"} (open on ${open})`,
      ),
  );
}

/** More places than this are not described one by one. */
export const MOST_PLACES = 3;

function priceMovesByPlace(solved: readonly SolvedMarket[], noun: MarketsTally["noun"]): string {
  const moved = solved.filter(({ view }) => view.repriced.length > 0);
  const places = [...groupBy(moved, ({ key }) => key.place ?? "")];
  const hasPlaces = noun === "market" || placesAmong(solved).length > 1;
  return hasPlaces && places.length <= MOST_PLACES
    ? places.map(([place, own]) => `${noun === "date" ? "at" : "in"} ${place}, ${priceMoves(own, noun)}`).join("; ")
    : priceMoves(moved, noun);
}

/** "Twin −10% to +5% on 12" for each product whose price moves in any of these markets. */
function priceMoves(moved: readonly SolvedMarket[], noun: MarketsTally["noun"]): string {
  const text = (move: number): string => formatPercentChange(Math.round(100 * move) / 100);
  const byName = groupBy(
    moved.flatMap(({ view }) => view.repriced),
    ({ name }) => name,
  );
  return nameList(
    [...byName].map(([name, rows]) => {
      const moves = rows.map(({ product, newPrice }) => newPrice / product.price - 1).sort((a, b) => a - b);
      const band = [...new Set([moves[0], moves[moves.length - 1]].map(text))].join(" to ");
      if (noun === "market" && rows.length === 1) return `${name} ${band}`;
      return `${name} ${band} ${noun === "date" ? "on" : "in"} ${counted(rows.length, noun)}`;
    }),
  );
}

/** A warning names at most this many markets. The sheet of details has each market's own warnings. */
const MOST_NAMED = 8;

/** One market's warnings. Of many markets, one sentence for each kind, from the first market that has it. */
export function marketsWarnings(
  solved: readonly SolvedMarket[],
  isAlone: boolean,
  part: "warnings" | "findings" = "warnings",
): string[] {
  const kinds = new Map<string, { sentence: string; titles: string[] }>();
  for (const market of solved) {
    const { view } = market;
    view.report.warnings.forEach(({ code }, at) => {
      if (code === "listPrices" && !isAlone) return;
      getOrMake(kinds, code, () => ({ sentence: view[part][at], titles: [] })).titles.push(marketTitle(market));
    });
  }
  const sentences = [...kinds.values()].map(({ sentence, titles: [first, ...others] }) => {
    if (isAlone) return sentence;
    if (others.length === 0) return `${first}: ${sentence}`;
    const named = others.length > MOST_NAMED ? "" : `: ${others.join(", ")}`;
    return `${first} (and ${others.length} more like it${named}): ${sentence}`;
  });
  return isAlone ? sentences : [...sentences, ...listPricesInAll(solved, part === "warnings")];
}

/** What moving list prices would add to the whole run, and which way. One market's gain says little of all. */
export function listPriceMove(solved: readonly SolvedMarket[]): Record<"gain" | "where" | "more", string> | undefined {
  const moves = solved.flatMap(({ view: { report } }) =>
    [report.stays?.listPrices ?? report.warnings.filter((warning) => warning.code === "listPrices")]
      .flat()
      .map(({ gain, direction }) => ({ direction, gain: gain * report.today.profit })),
  );
  if (moves.length === 0) return undefined;
  const today = sumOf(solved.map(({ view }) => view.report.today.profit));
  const [on, noun] = areDates(solved) ? ["on", "date"] : ["in", "market"];
  const parts = [...groupBy(moves, ({ direction }) => direction)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(
      ([direction, { length }], at) =>
        `${direction === "up or down" ? "some up and some down" : direction} ${on} ${at > 0 ? length : counted(length, noun)}`,
    );
  // A season's check moves all of a night's prices by the same share.
  const isTogether = solved.some(({ view }) => view.report.stays);
  return {
    gain: formatGap(sumOf(moves.map(({ gain }) => gain)), today),
    where: `${isTogether ? "all together, " : ""}${parts.join(", ")}`,
    more: isTogether ? " Moving each by itself, up or down, may add more." : "",
  };
}

function listPricesInAll(solved: readonly SolvedMarket[], withCure: boolean): string[] {
  const move = listPriceMove(solved);
  // Where the opaque product is never open, the headline already says this.
  if (!move || solved.every(({ view }) => view.status === "Closed")) return [];
  const finding = `List prices deserve a review too: moving them by at most 10% (${move.where}), with no opaque product, could add about ${move.gain} to today's total, if demand is as forecast.${move.more}`;
  return [withCure ? `${finding} ${LET_PRICES_MOVE}` : finding];
}
