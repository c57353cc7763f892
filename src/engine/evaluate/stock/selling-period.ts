import { indexesOf } from "../../model/choice-model";
import { requireWithin } from "../../model/model-error";
import { type Catalog, type Demand, type Offer, poolMembers, type Problem } from "../../model/problem";
import { primeFrom, Random } from "../../numerics/random";
import { binomialNinthDecile, doublesOf, ninthDecile, spreadOf, sumOf, zeros } from "../../numerics/statistics";
import { Meter, stage, type Work } from "../../numerics/work";
import { AllottedEvaluator } from "../allotted";
import {
  type Accuracy,
  type Evaluator,
  EvaluatorWithoutStock,
  EXACT,
  type Measured,
  type OfferResult,
  salesByType,
  type TypeSales,
} from "../evaluator";
import type { Earnings } from "../model-evaluation";
import type { Evaluation, Sampling } from "../monte-carlo";
import { ChoiceCache, type Choices } from "./choice-cache";
import { Flow } from "./flow";
import { Arrivals, type Batch, OneByOne } from "./one-by-one";
import { emptyTally, Stockroom, type Supply, type Tally } from "./stockroom";

const PERIODS_KEPT = 8;

/** The evaluator for a market: under its stock, where it has any. */
export function evaluatorFor(
  { catalog, demand, sampling }: Pick<Problem, "catalog" | "demand"> & { readonly sampling: Sampling },
  evaluation: Evaluation = { ...EXACT, ...sampling },
): Evaluator {
  if (catalog.allotment !== undefined) {
    const unlimited = evaluatorFor({ catalog: { ...catalog, allotment: undefined }, demand, sampling }, evaluation);
    return new AllottedEvaluator(unlimited, demand.shoppers, catalog.allotment);
  }
  if (!catalog.stock || demand.shoppers === 0) return new EvaluatorWithoutStock(catalog, demand, evaluation);
  requireWithin("samples", evaluation.samples);
  const meter = new Meter();
  // A search of list prices meets a great many, each for a moment.
  const periods = new Map<readonly number[], SellingPeriod>();
  const periodAt = (prices: readonly number[]): SellingPeriod => {
    const period = periods.get(prices) ?? new SellingPeriod(catalog, demand, prices, evaluation, meter);
    periods.delete(prices);
    if (periods.set(prices, period).size > PERIODS_KEPT) periods.delete([...periods.keys()][0]);
    return period;
  };
  return new EvaluatorUnderStock(periodAt, meter, "report");
}

class EvaluatorUnderStock implements Evaluator {
  constructor(
    private readonly periodAt: (prices: readonly number[]) => SellingPeriod,
    readonly meter: Meter,
    private readonly accuracy: Accuracy,
  ) {}

  at(accuracy: Accuracy): Evaluator {
    return new EvaluatorUnderStock(this.periodAt, this.meter, accuracy);
  }

  outcome(offer: Offer): Work<OfferResult> {
    return this.periodAt(offer.prices).outcome(offer, this.accuracy);
  }

  *earnings(offer: Offer, opaquePrices: readonly (number | null)[]): Work<Measured[]> {
    const results: Measured[] = [];
    for (const price of opaquePrices) {
      const [from, to] = [results.length / opaquePrices.length, (results.length + 1) / opaquePrices.length];
      const opaque = offer.opaque && price !== null ? { pool: offer.opaque.pool, price } : null;
      results.push(yield* stage(this.outcome({ prices: offer.prices, offered: offer.offered, opaque }), from, to));
    }
    return results;
  }
}

/**
 * For each accuracy: the buyers that it simulates, as a part of `samples`, and in how many batches at least. Past
 * `flowsFrom` buyers a period is played as a flow in so many steps. A report's flow differs from one by one by under 0.1%
 * of profit. A search takes the flow sooner, since it ranks offers about as well in a third of the time.
 */
const SAMPLING = {
  shortlist: { part: 0.04, batches: 1, flowsFrom: 30, steps: 2 },
  final: { part: 0.16, batches: 1, flowsFrom: 30, steps: 2 },
  report: { part: 0.4, batches: 8, flowsFrom: 250, steps: 12 },
};
type Simulated = keyof typeof SAMPLING;

/** A period that is played as a flow counts as one with this many buyers. */
const BUYERS_IN_FLOW = 250;
/** Fewer would save no time, and would leave a report only a handful of periods. */
const FEWEST_SAMPLES = 10_000;
/** A period with hardly a buyer takes as long as one with this many. */
const FEWEST_BUYERS = 4;
/** Up to this many products the states of a period have mostly been met before, and cost nothing. */
const FEW_PRODUCTS = 12;
const MOST_PERIODS_IN_BATCH = 4000;
const BATCHES_KEPT = 16;

/** Demand exceeds its mean by this many standard deviations, and as many units, less than once in a billion periods. */
const SAFE_MARGIN = 7;

/** Shoppers who meet a limited stock, at one list of prices: docs/planning.md. */
class SellingPeriod {
  private readonly supply: Supply;
  private readonly cache: ChoiceCache;
  private readonly steady: Flow;
  private arrivals?: Arrivals;
  private readonly batches = new Map<string, Batch>();
  /** Today's offer and the best plans are simulated for one part of the advice after another. */
  private readonly simulated = new Map<string, OfferResult>();

  constructor(
    private readonly catalog: Catalog,
    private readonly demand: Demand,
    listPrices: readonly number[],
    private readonly sampling: Sampling,
    private readonly meter: Meter,
  ) {
    const { shoppers } = demand;
    const prices = doublesOf(listPrices);
    this.cache = new ChoiceCache(catalog, demand, prices, meter);
    this.steady = new Flow(shoppers, prices.length);
    const shares = this.cache.usual;
    const limits = prices.map((_, product) => Math.floor(catalog.stock?.[product] ?? Infinity));
    // More stock than this changes nothing, and would swallow the digits of what is taken from it.
    const plenty = 4 * Math.ceil(shoppers) + 100;
    const isAmple = limits.every((units) => units >= shoppers);
    this.supply = {
      prices,
      costs: catalog.costs ? doublesOf(catalog.costs) : zeros(prices.length),
      stock: doublesOf(limits.map((units) => Math.min(units, 1000 * plenty) + (isAmple ? plenty : 0))),
      reserved: doublesOf(limits.map((units, product) => (units < Infinity ? shares[product] : 0))),
      upgrades: catalog.upgrades ?? false,
      hasOrderCost: catalog.opaqueCost !== undefined,
    };
  }

  *outcome(offer: Offer, accuracy: Accuracy): Work<OfferResult> {
    if (accuracy === "screen") return yield* this.play(offer, accuracy);
    const key = `${accuracy} ${indexesOf(offer.offered)} ${poolMembers(offer)} ${offer.opaque?.price}`;
    const result = this.simulated.get(key) ?? (yield* this.play(offer, accuracy));
    this.simulated.set(key, result);
    return result;
  }

  private *play(offer: Offer, accuracy: Accuracy): Work<OfferResult> {
    const { meter, supply } = this;
    const { shoppers } = this.demand;
    const room = new Stockroom(supply, this.cache, offer, shoppers);
    const tally = emptyTally(supply.prices.length);
    if (accuracy === "report" && this.demand.types.length > 1) room.met = new Map();
    if (accuracy === "screen" || this.cannotRunOut(room)) {
      yield* this.steady.play(room, tally, meter);
      const opaqueShare = sumOf(tally.switched) / shoppers;
      const allotment = accuracy === "report" ? binomialNinthDecile(shoppers, opaqueShare) : 0;
      return this.resultOf(offer, tally, room, allotment);
    }

    const { batchCount, periods } = this.sizeOf(accuracy);
    const [revenues, batches]: number[][] = [[], []];
    let before = { revenue: 0, profit: 0 };
    for (let index = 0; index < batchCount; index++) {
      const batch = this.batchAt(accuracy, index, periods);
      yield* stage(batch.play(room, tally, meter), index / batchCount, (index + 1) / batchCount);
      const soFar = this.moneyOf(offer, tally, batch.periods);
      revenues.push(soFar.revenue - before.revenue);
      batches.push(soFar.profit - before.profit);
      before = soFar;
    }
    const allotment = accuracy === "report" ? Math.ceil(ninthDecile(tally.orders)) : 0;
    const standardError = spreadOf(revenues) / Math.sqrt(batchCount);
    return this.resultOf(offer, tally, room, allotment, { standardError, batches });
  }

  /** Then the steady flow is exact, and is the model without stock. */
  private cannotRunOut(room: Stockroom): boolean {
    const { shoppers } = this.demand;
    const { first, opaqueShare, members } = room.choices;
    return room.left.every((units, product) => {
      if (units <= 0) return !room.mayUpgrade;
      const orders = members.includes(product) ? opaqueShare : 0;
      const most = shoppers * (Math.max(first[product], this.supply.reserved[product]) + orders);
      return units >= most + SAFE_MARGIN * (Math.sqrt(most) + 1);
    });
  }

  private get buyers(): number {
    return this.demand.shoppers * sumOf(this.cache.usual.slice(0, -1));
  }

  /** By the number of buyers, since shoppers who leave add nothing to the accuracy, and take no time. */
  private sizeOf(accuracy: Simulated): { batchCount: number; periods: number } {
    const { length } = this.supply.prices;
    const { part, batches, flowsFrom } = SAMPLING[accuracy];
    const forStates = length > FEW_PRODUCTS ? (length * Math.min(length, 100)) / 10 : 0;
    const each = Math.max(FEWEST_BUYERS, this.buyers > flowsFrom ? BUYERS_IN_FLOW : this.buyers, forStates);
    const periods = (part * Math.max(FEWEST_SAMPLES, this.sampling.samples)) / each;
    const batchCount = Math.max(batches, Math.ceil(periods / MOST_PERIODS_IN_BATCH));
    return { batchCount, periods: periods / batchCount };
  }

  private batchAt(accuracy: Simulated, index: number, periods: number): Batch {
    const key = `${accuracy} ${index}`;
    const kept = this.batches.get(key);
    if (kept) return kept;
    const { shoppers } = this.demand;
    // Each date has draws of its own, so that a year's errors cancel. Sensitivity cases, at "final", share theirs.
    const { day = Math.round(Math.PI * shoppers) } = this.sampling;
    const date = accuracy === "final" ? 0 : Math.abs(day) % 2 ** 20;
    const stream = Object.keys(SAMPLING).indexOf(accuracy) + 3 * index + 2 ** 30 * date;
    const random = new Random(Math.floor(new Random(this.sampling.seed).uniform() * 2 ** 52) + stream);
    const { flowsFrom, steps } = SAMPLING[accuracy];
    const batch =
      this.buyers <= flowsFrom
        ? new OneByOne(shoppers, (this.arrivals ??= new Arrivals(this.cache.usual)), primeFrom(periods), random)
        : new Flow(shoppers, this.supply.prices.length, { pairs: Math.ceil(periods / 2), steps, random });
    if (index < BATCHES_KEPT) this.batches.set(key, batch);
    return batch;
  }

  private moneyOf({ opaque }: Offer, { sold, filled, used }: Tally, periods: number): Earnings {
    const { prices, costs } = this.supply;
    const { opaqueCost, commission = 0 } = this.catalog;
    const opaqueRevenue = sumOf(filled) * (opaque?.price ?? 0);
    let [revenue, cost] = [opaqueRevenue, commission * opaqueRevenue];
    for (let product = 0; product < prices.length; product++) {
      revenue += sold[product] * prices[product];
      cost += (used[product] - filled[product]) * costs[product] + filled[product] * (opaqueCost ?? costs[product]);
    }
    const shoppers = periods * this.demand.shoppers;
    return { revenue: revenue / shoppers, profit: (revenue - cost) / shoppers };
  }

  /** Without `sample` the figures are exact. It is one literal, since a spread here took as long as the whole flow. */
  private resultOf(
    offer: Offer,
    tally: Tally,
    { met }: Stockroom,
    allotment: number,
    sample?: Pick<OfferResult, "standardError" | "batches">,
  ): OfferResult {
    const shares = this.perShopper(tally, tally.sold);
    const takenFrom = this.perShopper(tally, tally.switched);
    const opaqueShare = sumOf(takenFrom);
    const newDemand = takenFrom.pop() as number;
    const { revenue, profit } = this.moneyOf(offer, tally, tally.orders.length);
    return {
      method: sample ? "montecarlo" : "exact",
      standardError: sample?.standardError ?? 0,
      batches: sample?.batches,
      shares,
      takenFrom,
      opaqueShare,
      newDemand,
      noPurchaseShare: Math.max(0, 1 - opaqueShare - sumOf(shares)),
      revenue,
      profit,
      stock: { used: this.perShopper(tally, tally.used), filled: this.perShopper(tally, tally.filled), allotment },
      byType: met && this.splitByType({ shares, takenFrom, newDemand }, met),
    };
  }

  /** The simulated sales, shared among the types as the states that were met would share them. */
  private splitByType(all: TypeSales, met: ReadonlyMap<Choices, number>): TypeSales[] {
    const expected = salesByType(
      this.demand,
      [...met].map(([{ parts = [] }, shoppers]) => [parts, shoppers] as const),
    );
    const part = (type: TypeSales, amount: (sales: TypeSales) => number): number =>
      (amount(all) * amount(type)) / (sumOf(expected.map(amount)) || 1);
    return expected.map((type) => ({
      shares: all.shares.map((_, product) => part(type, ({ shares }) => shares[product])),
      takenFrom: all.shares.map((_, product) => part(type, ({ takenFrom }) => takenFrom[product])),
      newDemand: part(type, ({ newDemand }) => newDemand),
    }));
  }

  /** A flow's noise can leave a product that hardly sells a trace below 0. The others then give that up. */
  private perShopper({ orders }: Tally, units: readonly number[]): number[] {
    const shares = zeros(units.length);
    for (let at = 0; at < units.length; at++) shares[at] = Math.max(0, units[at]);
    const kept = Math.max(0, sumOf(units)) / sumOf(shares) || 0;
    for (let at = 0; at < units.length; at++) shares[at] *= kept / (orders.length * this.demand.shoppers);
    return shares;
  }
}
