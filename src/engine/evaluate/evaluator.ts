import type { Market } from "../model/market";
import { type Catalog, type Demand, marketOf, marketOfferOf, type Offer } from "../model/problem";
import type { Work } from "../numerics/work";
import { type Earnings, earningsAt, type Estimate, evaluateOffer } from "./market-evaluation";
import { DEFAULT_EVALUATION, type Evaluation } from "./monte-carlo";

/** Tells what an offer brings, per shopper. Searches and reports need not know how. */
export interface Evaluator {
  outcome(offer: Offer): Work<Estimate>;
  /** Only the money, which may take far less time: of the offer at each of these opaque prices. Null is none. */
  earnings(offer: Offer, opaquePrices: readonly (number | null)[]): Work<Earnings[]>;
}

/** Searches and advice compare amounts that are close together, so they never simulate what they can compute. */
export const EXACT: Evaluation = { ...DEFAULT_EVALUATION, method: "exact" };

/** Shoppers who always find what is offered in stock: the weighted sum over their types. */
export function evaluatorOf(catalog: Catalog, { types }: Demand, evaluation = EXACT): Evaluator {
  const weighted = <Part>(parts: readonly Part[], amount: (part: Part) => number): number =>
    parts.reduce((sum, part, type) => sum + types[type].weight * amount(part), 0);

  function* forEachType<Part>(offer: Offer, work: (market: Market) => Work<Part>): Work<Part[]> {
    const parts: Part[] = [];
    for (const type of types) parts.push(yield* work(marketOf(catalog, type, offer.prices)));
    return parts;
  }

  return {
    *outcome(offer) {
      const parts = yield* forEachType(offer, (market) => evaluateOffer(market, marketOfferOf(offer), evaluation));
      if (parts.length === 1) return parts[0];
      const sum = (amount: (part: Estimate) => number): number => weighted(parts, amount);
      return {
        shares: offer.prices.map((_, product) => sum(({ shares }) => shares[product])),
        takenFrom: offer.prices.map((_, product) => sum(({ takenFrom }) => takenFrom[product])),
        opaqueShare: sum(({ opaqueShare }) => opaqueShare),
        noPurchaseShare: sum(({ noPurchaseShare }) => noPurchaseShare),
        newDemand: sum(({ newDemand }) => newDemand),
        revenue: sum(({ revenue }) => revenue),
        profit: sum(({ profit }) => profit),
        standardError: sum(({ standardError }) => standardError),
        method: parts[0].method,
      };
    },

    *earnings(offer, opaquePrices) {
      const parts = yield* forEachType(offer, (market) =>
        earningsAt(market, marketOfferOf(offer), opaquePrices, evaluation),
      );
      if (parts.length === 1) return parts[0];
      return opaquePrices.map((_, at) => ({
        revenue: weighted(parts, (part) => part[at].revenue),
        profit: weighted(parts, (part) => part[at].profit),
      }));
    },
  };
}

export function* earningsOf(evaluator: Evaluator, offer: Offer): Work<Earnings> {
  const [earnings] = yield* evaluator.earnings(offer, [offer.opaque?.price ?? null]);
  return earnings;
}
