import { flexibleOutcome } from "../model/flexible";
import { countOf, leastFill, type ChoiceModel, type Outcome } from "../model/choice-model";
import {
  type Catalog,
  type Demand,
  choiceModelOf,
  modelOfferOf,
  type Offer,
  offerSeenBy,
  poolMembers,
} from "../model/problem";
import { spreadOf, sumOf } from "../numerics/statistics";
import { Meter, type Work } from "../numerics/work";
import { type Earnings, earningsAt, type Estimate, evaluateOffer } from "./model-evaluation";
import { DEFAULT_EVALUATION, type Evaluation } from "./monte-carlo";

/** Money per shopper. Where it is simulated, `batches` has the profit of each independent batch of the draws. */
export interface Measured extends Earnings {
  readonly batches?: readonly number[];
  readonly stock?: StockUse;
}

/** What one type of shopper buys, in fractions of all shoppers. */
export type TypeSales = Pick<Outcome, "shares" | "takenFrom" | "newDemand">;

/** What becomes of the stock, per shopper. */
export interface StockUse {
  /** By product: all that leaves its stock, and the part of that which fills opaque orders. */
  readonly used: readonly number[];
  readonly filled: readonly number[];
  /** The opaque units, for all shoppers, that nine periods in ten do not exceed. */
  readonly allotment: number;
}

export function rarelyDelivered(offer: Offer, { filled }: StockUse, margin = 1): number[] {
  const members = poolMembers(offer);
  const least = margin * leastFill(sumOf(filled), members.length);
  return members.filter((member) => filled[member] < least);
}

export interface OfferResult extends Estimate, Measured {
  /** Only in a report on several types. */
  readonly byType?: readonly TypeSales[];
}

/** How well an offer is worked out, the quickest first. No two share draws, so no search's luck is reported. */
export type Accuracy = "screen" | "shortlist" | "final" | "report";

/** Tells what an offer brings, per shopper. Searches and reports need not know how. */
export interface Evaluator {
  outcome(offer: Offer): Work<OfferResult>;
  /** Only the money, which may take far less time: of the offer at each of these opaque prices. Null is none. */
  earnings(offer: Offer, opaquePrices: readonly (number | null)[]): Work<Measured[]>;
  at(accuracy: Accuracy): Evaluator;
  /** Counts its work, at any accuracy. */
  readonly meter: Meter;
}

export function* earningsOf(evaluator: Evaluator, offer: Offer): Work<Measured> {
  const [earnings] = yield* evaluator.earnings(offer, [offer.opaque?.price ?? null]);
  return earnings;
}

/** What chance alone could put between two profits from one evaluator: two standard errors. */
export function noiseBetween(one: Measured, other: Measured): number {
  const batches = one.batches ?? other.batches;
  if (!batches) return 0;
  const gaps = batches.map(
    (_, batch) => (one.batches?.[batch] ?? one.profit) - (other.batches?.[batch] ?? other.profit),
  );
  return (2 * spreadOf(gaps)) / Math.sqrt(gaps.length);
}

/** Searches and advice compare amounts that are close together, so they never simulate what they can compute. */
export const EXACT: Evaluation = { ...DEFAULT_EVALUATION, method: "exact" };

/** About what one exact outcome takes, in the meter's units. */
export function workOfOutcome({ types }: Demand, products: number, members: number): number {
  let work = 0;
  for (const { k = 1 } of types) work += 1500 + 100 * products + 300 * members * Math.min(k, members);
  return work;
}

/** Shoppers who always find what is offered in stock: the weighted sum over their types. */
export class EvaluatorWithoutStock implements Evaluator {
  readonly meter = new Meter();

  constructor(
    private readonly catalog: Catalog,
    private readonly demand: Demand,
    private readonly evaluation = EXACT,
  ) {}

  at(): Evaluator {
    return this;
  }

  *outcome(offer: Offer): Work<OfferResult> {
    const { types, flexible = [] } = this.demand;
    const [models, given] = [this.modelsAt(offer), modelOfferOf(offer)];
    const parts: Estimate[] = [];
    for (const [type, model] of models.entries())
      parts.push(yield* evaluateOffer(model, offerSeenBy(types[type], given), this.evaluation));
    for (const part of flexible) {
      parts.push({
        method: "exact",
        standardError: 0,
        ...flexibleOutcome(models[part.type], part, offerSeenBy(types[part.type], given)),
      });
    }
    if (parts.length === 1) return parts[0];

    const sum = (amount: (part: Estimate) => number): number => this.weighted(parts, amount);
    return {
      method: parts[0].method,
      standardError: sum(({ standardError }) => standardError),
      shares: offer.prices.map((_, product) => sum(({ shares }) => shares[product])),
      opaqueShare: sum(({ opaqueShare }) => opaqueShare),
      noPurchaseShare: sum(({ noPurchaseShare }) => noPurchaseShare),
      newDemand: sum(({ newDemand }) => newDemand),
      takenFrom: offer.prices.map((_, product) => sum(({ takenFrom }) => takenFrom[product])),
      revenue: sum(({ revenue }) => revenue),
      profit: sum(({ profit }) => profit),
      ...(types.length > 1 && { byType: salesByType(this.demand, [[parts, 1]]) }),
    };
  }

  *earnings(offer: Offer, opaquePrices: readonly (number | null)[]): Work<Earnings[]> {
    const { demand } = this;
    const { types, flexible = [] } = demand;
    const [models, given] = [this.modelsAt(offer), modelOfferOf(offer)];
    const seenBy = (type: number): readonly (number | null)[] =>
      types[type].missesOpaque || !offer.opaque ? opaquePrices.map(() => null) : opaquePrices;
    const parts: Earnings[][] = [];
    for (const [type, model] of models.entries())
      parts.push(yield* earningsAt(model, given, seenBy(type), this.evaluation));
    for (const part of flexible)
      parts.push(
        seenBy(part.type).map((opaquePrice) => flexibleOutcome(models[part.type], part, { ...given, opaquePrice })),
      );
    const work = opaquePrices.length * workOfOutcome(demand, offer.prices.length, countOf(given.pool));
    if (this.meter.spend(work)) yield { fraction: 1 };
    if (parts.length === 1) return parts[0];
    return opaquePrices.map((_, at) => ({
      revenue: this.weighted(parts, (part) => part[at].revenue),
      profit: this.weighted(parts, (part) => part[at].profit),
    }));
  }

  private modelsAt({ prices }: Offer): ChoiceModel[] {
    return this.demand.types.map((type) => choiceModelOf(this.catalog, type, prices));
  }

  /** There is a part for each type, the flexible ones last. */
  private weighted<Part>(parts: readonly Part[], amount: (part: Part) => number): number {
    const { types, flexible = [] } = this.demand;
    return parts.reduce((sum, part, at) => sum + (types[at] ?? flexible[at - types.length]).weight * amount(part), 0);
  }
}

/** From the parts of some outcomes, each with the share of the shoppers who meet it. Flexible shoppers count with their type. */
export function salesByType(
  { types, flexible = [] }: Demand,
  met: Iterable<readonly [readonly TypeSales[], number]>,
): TypeSales[] {
  const none = (): number[] => types[0].valuations.map(() => 0);
  const sums = types.map(() => ({ shares: none(), takenFrom: none(), newDemand: 0 }));
  for (const [parts, share] of met) {
    parts.forEach((part, at) => {
      const [sum, weight] = [
        sums[flexible[at - types.length]?.type ?? at],
        share * (types[at] ?? flexible[at - types.length]).weight,
      ];
      part.shares.forEach((amount, product) => (sum.shares[product] += weight * amount));
      part.takenFrom.forEach((amount, product) => (sum.takenFrom[product] += weight * amount));
      sum.newDemand += weight * part.newDemand;
    });
  }
  return sums;
}
