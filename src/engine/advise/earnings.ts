import type { Measured, OfferResult } from "../evaluate/evaluator";
import type { Earnings } from "../evaluate/model-evaluation";
import type { Outcome } from "../model/choice-model";
import { type Catalog, type Offer, poolMembers, type Problem } from "../model/problem";
import { kthLowest } from "../numerics/selection";
import { binomialNinthDecile, sumOf } from "../numerics/statistics";
import { NEGLIGIBLE } from "../solve/candidate";
import type { Levers } from "../solve/plan";
import type { Lever, LeverResult, OpaqueSales, ProductSales, Sales, Study, TypePurchases } from "./reports";

/** Under this part of the profit, a gain is not worth a manager's time, and is far below the error of the inputs. */
export const WORTHWHILE = 0.001;
const ROUNDING = 1e-13;

/** The same profit summed in two orders differs by rounding, which a cell would show as 2.8E-14. */
export function gainOver(baseline: number, profit: number): number {
  const gain = profit - baseline;
  return Math.abs(gain) > ROUNDING * Math.abs(baseline) ? gain : 0;
}

export function isWorthwhile(gain: number, baseline: number): boolean {
  return gain > WORTHWHILE * Math.abs(baseline);
}

export function isReal(gain: number, baseline: number): boolean {
  return gain > NEGLIGIBLE * Math.abs(baseline);
}

/** `added` is the opaque product's profit over the baseline, and `repriced` is the baseline's profit over today. */
export interface Gains {
  readonly added: number;
  readonly repriced: number;
  /** For the fit under stock. Otherwise it is left at 0. */
  readonly opaqueUnits: number;
}

/** For all shoppers, from two profits per shopper. 0 where they differ only by rounding. */
export function realGain(shoppers: number, to: number, from: number): number {
  return isReal(Math.abs(to - from), from) ? shoppers * (to - from) : 0;
}

/** From money per shopper to money for all of them. */
export function earningsFor(shoppers: number, { revenue, profit }: Earnings): Earnings {
  return { revenue: shoppers * revenue, profit: shoppers * profit };
}

export function takenFromProducts({ takenFrom }: Outcome): number {
  return takenFrom.reduce((total, share) => total + share, 0);
}

export function productSales(
  { catalog, demand: { shoppers } }: Problem,
  offer: Offer,
  today: OfferResult,
  planned: OfferResult,
): ProductSales[] {
  const filled = planned.stock?.filled ?? filledWithoutStock(catalog, offer, planned);
  return offer.prices.map((price, product) => {
    const start = catalog.stock?.[product] ?? null;
    const leftBy = ({ stock }: OfferResult): number =>
      Math.max(0, (start ?? 0) - shoppers * (stock?.used[product] ?? 0));
    return {
      today: salesAt(catalog.listPrices[product], shoppers * today.shares[product]),
      planned: salesAt(price, shoppers * planned.shares[product]),
      lostToOpaque: shoppers * planned.takenFrom[product],
      filled: shoppers * filled[product],
      ...(start !== null && { stock: { start, leftToday: leftBy(today), left: leftBy(planned) } }),
    };
  });
}

/** The members that are cheapest to deliver take turns. */
function filledWithoutStock({ costs, opaqueCost }: Catalog, offer: Offer, { opaqueShare }: Outcome): number[] {
  const fillCost = (product: number): number => opaqueCost ?? costs?.[product] ?? 0;
  const members = poolMembers(offer);
  const lowest = kthLowest(members.map(fillCost), 1);
  const cheapest = new Set(members.filter((member) => fillCost(member) === lowest));
  return offer.prices.map((_, product) => (cheapest.has(product) ? opaqueShare / cheapest.size : 0));
}

export function opaqueSales(
  { demand: { shoppers }, shoppersGiven }: Study,
  offer: Offer,
  outcome: OfferResult,
): OpaqueSales {
  const { units, revenue } = salesAt(offer.opaque?.price ?? 0, shoppers * outcome.opaqueShare);
  const stop = (): number => outcome.stock?.allotment ?? binomialNinthDecile(shoppers, outcome.opaqueShare);
  return {
    units,
    revenue,
    newDemand: shoppers * outcome.newDemand,
    takenFromProducts: shoppers * takenFromProducts(outcome),
    allotment: !offer.opaque ? 0 : shoppersGiven ? Math.max(1, stop()) : null,
  };
}

export function leverResults(
  { catalog: { stock = [] }, demand: { shoppers } }: Problem,
  today: Measured,
  plans: Levers,
): Record<Lever, LeverResult> {
  const resultOf = (plan: Measured): LeverResult => ({
    ...earningsFor(shoppers, plan),
    left: sumOf(stock.map((units, product) => Math.max(0, (units ?? 0) - shoppers * (plan.stock?.used[product] ?? 0)))),
  });
  const [before, alone, forced] = [today, plans.opaqueOnly, plans.forced ?? today].map(resultOf);
  // What a price that the seller has fixed adds is no gain of the opaque product's.
  const own = (figure: keyof LeverResult): number => alone[figure] + (before[figure] - forced[figure]);
  return {
    today: before,
    pricesOnly: resultOf(plans.pricesOnly),
    opaqueOnly: { revenue: own("revenue"), profit: own("profit"), left: Math.max(0, own("left")) },
    both: resultOf(plans.both),
  };
}

export function purchasesByType(
  shoppers: number,
  { byType: today = [] }: OfferResult,
  { byType }: OfferResult,
): TypePurchases[] | undefined {
  const units = (shares: readonly number[]): number[] => shares.map((share) => shoppers * share);
  return byType?.map(({ shares, takenFrom, newDemand }, type) => ({
    today: units(today[type].shares),
    planned: units(shares),
    opaque: shoppers * (sumOf(takenFrom) + newDemand),
    tradedDown: shoppers * sumOf(takenFrom),
  }));
}

function salesAt(price: number, units: number): Sales {
  return { units, revenue: price * units };
}
