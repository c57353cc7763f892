// An opaque product that closes once its allotment is sold (docs/planning.md).
import type { Offer } from "../model/problem";
import { normalChance } from "../numerics/statistics";
import type { Meter, Work } from "../numerics/work";
import type { Accuracy, Evaluator, Measured, OfferResult, TypeSales } from "./evaluator";

/** Above this mean, a Poisson count is as good as normal. */
const NORMAL_FROM = 200;

/** The expected share of orders that fit within the allotment, where their number is Poisson with this mean. */
export function partWithin(mean: number, allotment: number): number {
  if (mean <= 0) return 1;
  if (mean > NORMAL_FROM) {
    const score = (allotment - mean) / Math.sqrt(mean);
    const excess = Math.exp(-(score ** 2) / 2) / Math.sqrt(2 * Math.PI) - score * normalChance(-score);
    return Math.max(0, 1 - excess / Math.sqrt(mean));
  }
  let [chance, above, sold] = [Math.exp(-mean), 1, 0];
  for (let count = 0; count < Math.min(allotment, 2 * NORMAL_FROM); count++) {
    sold += above -= chance;
    chance *= mean / (count + 1);
  }
  return Math.min(1, sold / mean);
}

/** Mixes two outcomes: shoppers see the offer until the allotment is sold, and no opaque product after that. */
export class AllottedEvaluator implements Evaluator {
  readonly meter: Meter;

  constructor(
    private readonly unlimited: Evaluator,
    private readonly shoppers: number,
    private readonly allotment: number,
  ) {
    this.meter = unlimited.meter;
  }

  at(accuracy: Accuracy): Evaluator {
    return new AllottedEvaluator(this.unlimited.at(accuracy), this.shoppers, this.allotment);
  }

  *outcome(offer: Offer): Work<OfferResult> {
    const open = yield* this.unlimited.outcome(offer);
    if (!offer.opaque) return open;
    const closed = yield* this.unlimited.outcome({ ...offer, opaque: null });
    return mixed(open, closed, partWithin(this.shoppers * open.opaqueShare, this.allotment));
  }

  *earnings(offer: Offer, opaquePrices: readonly (number | null)[]): Work<Measured[]> {
    const results: Measured[] = [];
    for (const price of opaquePrices)
      results.push(
        yield* this.outcome({ ...offer, opaque: price === null ? null : offer.opaque && { ...offer.opaque, price } }),
      );
    return results;
  }
}

function mixed(open: OfferResult, closed: OfferResult, part: number): OfferResult {
  const mix = (one: number, other: number): number => part * one + (1 - part) * other;
  const mixAll = (one: readonly number[], other: readonly number[] = one): number[] =>
    one.map((amount, at) => mix(amount, other[at]));
  const mixSales = (one: TypeSales, other: TypeSales = one): TypeSales => ({
    shares: mixAll(one.shares, other.shares),
    takenFrom: mixAll(one.takenFrom, other.takenFrom),
    newDemand: mix(one.newDemand, other.newDemand),
  });
  const { stock, batches, byType } = open;
  return {
    ...open,
    ...mixSales(open, closed),
    opaqueShare: part * open.opaqueShare,
    noPurchaseShare: mix(open.noPurchaseShare, closed.noPurchaseShare),
    revenue: mix(open.revenue, closed.revenue),
    profit: mix(open.profit, closed.profit),
    batches: batches && mixAll(batches, closed.batches ?? batches.map(() => closed.profit)),
    stock: stock && {
      ...stock,
      used: mixAll(stock.used, closed.stock?.used),
      filled: mixAll(stock.filled, closed.stock?.filled),
    },
    byType: byType?.map((sales, type) => mixSales(sales, closed.byType?.[type])),
  };
}
