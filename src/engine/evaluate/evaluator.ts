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
  /** By product: `used` is all units taken from stock, and `filled` is those that fill opaque orders. */
  readonly used: readonly number[];
  readonly filled: readonly number[];
  /** The 90th percentile of the opaque units sold in a period. Unlike the rest, it is not per shopper. */
  readonly allotment: number;
}

export function rarelyDelivered(offer: Offer, { filled }: StockUse, margin = 1): number[] {
  const members = poolMembers(offer);
  const least = margin * leastFill(sumOf(filled), members.length);
  return members.filter((member) => filled[member] < least);
}

export interface OfferResult extends Estimate, Measured {
  /** Sales by shopper type. Set only at the accuracy "report", and only with several types. */
  readonly byType?: readonly TypeSales[];
}

/**
 * How precisely an offer is evaluated, quickest first. Each level has its own random draws, so that a report does not
 * inherit the sampling noise that made an offer win the search.
 */
export type Accuracy = "screen" | "shortlist" | "final" | "report";

/** Computes an offer's outcome per shopper. It hides from searches and reports whether that is exact or simulated. */
export interface Evaluator {
  outcome(offer: Offer): Work<OfferResult>;
  /** The offer's revenue and profit at each opaque price (null for no opaque product). Often faster than `outcome`. */
  earnings(offer: Offer, opaquePrices: readonly (number | null)[]): Work<Measured[]>;
  at(accuracy: Accuracy): Evaluator;
  /** Counts the evaluator's work, over all accuracies. */
  readonly meter: Meter;
}

export function* earningsOf(evaluator: Evaluator, offer: Offer): Work<Measured> {
  const [earnings] = yield* evaluator.earnings(offer, [offer.opaque?.price ?? null]);
  return earnings;
}

/** The sampling noise in the difference between two profits from one evaluator: two standard errors. */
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

/** The approximate work of one exact outcome, in the meter's units. */
export function workOfOutcome({ types }: Demand, products: number, members: number): number {
  let work = 0;
  for (const { k = 1 } of types) work += 1500 + 100 * products + 300 * members * Math.min(k, members);
  return work;
}

/** The evaluator where nothing runs out: a weighted sum over the shopper types. */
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

  /** The weighted sum of an amount over `parts`, which has one entry for each type, the flexible types last. */
  private weighted<Part>(parts: readonly Part[], amount: (part: Part) => number): number {
    const { types, flexible = [] } = this.demand;
    return parts.reduce((sum, part, at) => sum + (types[at] ?? flexible[at - types.length]).weight * amount(part), 0);
  }
}

/**
 * Sales by shopper type. Each entry of `met` has one state's sales by type, and the share of shoppers who meet that
 * state. Flexible shoppers are added to the type that they were split from.
 */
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
