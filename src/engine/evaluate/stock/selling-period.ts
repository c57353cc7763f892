import { indexesOf, type Outcome } from "../../model/market";
import { requireWithin } from "../../model/model-error";
import { type Catalog, type Demand, type Offer, poolMembers, type Problem } from "../../model/problem";
import { primeFrom, Random } from "../../numerics/random";
import { binomialNinthDecile, ninthDecile, spreadOf, sumOf } from "../../numerics/statistics";
import { Meter, stage, type Work } from "../../numerics/work";
import {
  type Accuracy,
  type Evaluator,
  EvaluatorWithoutStock,
  EXACT,
  type Measured,
  type OfferResult,
  salesByType,
  type StockUse,
  type TypeSales,
} from "../evaluator";
import type { Earnings } from "../market-evaluation";
import type { Evaluation, Sampling } from "../monte-carlo";
import { ChoiceCache, type Choices } from "./choice-cache";
import { Flow } from "./flow";
import { type Batch, OneByOne } from "./one-by-one";
import { emptyTally, Stockroom, type Supply, type Tally } from "./stockroom";

const PERIODS_KEPT = 8;

/** The evaluator for a market: under its stock, where it has any. */
export function evaluatorFor(
  { catalog, demand, sampling }: Pick<Problem, "catalog" | "demand"> & { readonly sampling: Sampling },
  evaluation: Evaluation = { ...EXACT, ...sampling },
): Evaluator {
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

/** The buyers that each accuracy simulates, as a part of `samples`, and in how many batches at least. */
const SAMPLING = {
  shortlist: { part: 0.04, batches: 1 },
  final: { part: 0.12, batches: 1 },
  report: { part: 0.6, batches: 8 },
};

/** Past this many buyers a period is played as a flow, which then differs from one by one by under 0.1% of profit. */
const MOST_ONE_BY_ONE = 250;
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
  private readonly batches = new Map<string, Batch>();
  /** Today's offer and the plan are asked for by every part of a report. */
  private readonly reported = new Map<string, OfferResult>();

  constructor(
    private readonly catalog: Catalog,
    private readonly demand: Demand,
    prices: readonly number[],
    private readonly sampling: Sampling,
    private readonly meter: Meter,
  ) {
    const { shoppers } = demand;
    this.cache = new ChoiceCache(catalog, demand, prices, meter);
    this.steady = new Flow(shoppers, prices.length);
    const shares = this.cache.usual;
    const limits = prices.map((_, product) => Math.floor(catalog.stock?.[product] ?? Infinity));
    // More stock than this changes nothing, and would swallow the digits of what is taken from it.
    const plenty = 4 * Math.ceil(shoppers) + 100;
    const isAmple = limits.every((units) => units >= shoppers);
    this.supply = {
      prices,
      costs: catalog.costs ?? prices.map(() => 0),
      stock: limits.map((units) => Math.min(units, 1000 * plenty) + (isAmple ? plenty : 0)),
      reserved: limits.map((units, product) => (units < Infinity ? shares[product] : 0)),
      upgrades: catalog.upgrades ?? false,
      hasOrderCost: catalog.opaqueCost !== undefined,
    };
  }

  *outcome(offer: Offer, accuracy: Accuracy): Work<OfferResult> {
    if (accuracy !== "report") return yield* this.play(offer, accuracy);
    const key = `${indexesOf(offer.offered)} ${poolMembers(offer)} ${offer.opaque?.price}`;
    const result = this.reported.get(key) ?? (yield* this.play(offer, accuracy));
    this.reported.set(key, result);
    return result;
  }

  private *play(offer: Offer, accuracy: Accuracy): Work<OfferResult> {
    const { meter, supply } = this;
    const room = new Stockroom(supply, this.cache, offer, this.demand.shoppers);
    const tally = emptyTally(supply.prices.length);
    if (accuracy === "report" && this.demand.types.length > 1) room.met = new Map();
    if (accuracy === "screen" || this.cannotRunOut(room)) {
      yield* this.steady.play(room, tally, meter);
      const result = this.resultOf(offer, tally, room);
      const allotment = accuracy === "report" ? binomialNinthDecile(this.demand.shoppers, result.opaqueShare) : 0;
      return { ...result, method: "exact", standardError: 0, stock: { ...this.useOf(tally), allotment } };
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
    return {
      ...this.resultOf(offer, tally, room),
      method: "montecarlo",
      standardError,
      batches,
      stock: { ...this.useOf(tally), allotment },
    };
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
  private sizeOf(accuracy: keyof typeof SAMPLING): { batchCount: number; periods: number } {
    const { length } = this.supply.prices;
    const { part, batches } = SAMPLING[accuracy];
    const forStates = length > FEW_PRODUCTS ? (length * Math.min(length, 100)) / 10 : 0;
    const each = Math.max(FEWEST_BUYERS, Math.min(this.buyers, MOST_ONE_BY_ONE), forStates);
    const periods = (part * this.sampling.samples) / each;
    const batchCount = Math.max(batches, Math.ceil(periods / MOST_PERIODS_IN_BATCH));
    return { batchCount, periods: periods / batchCount };
  }

  private batchAt(accuracy: Accuracy, index: number, periods: number): Batch {
    const key = `${accuracy} ${index}`;
    const kept = this.batches.get(key);
    if (kept) return kept;
    const { shoppers } = this.demand;
    const stream = Object.keys(SAMPLING).indexOf(accuracy) + 3 * index;
    const random = new Random(Math.floor(new Random(this.sampling.seed).uniform() * 2 ** 52) + stream);
    const batch =
      this.buyers <= MOST_ONE_BY_ONE
        ? new OneByOne(shoppers, this.cache.usual, primeFrom(periods), random)
        : new Flow(shoppers, this.supply.prices.length, { pairs: Math.ceil(periods / 2), random });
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

  private resultOf(offer: Offer, tally: Tally, { met }: Stockroom): Outcome & Pick<OfferResult, "byType"> {
    const [shares, takenFrom] = [this.perShopper(tally, tally.sold), this.perShopper(tally, tally.switched)];
    const opaqueShare = sumOf(takenFrom);
    const newDemand = takenFrom.pop() as number;
    const noPurchaseShare = Math.max(0, 1 - opaqueShare - sumOf(shares));
    return {
      shares,
      takenFrom,
      opaqueShare,
      newDemand,
      noPurchaseShare,
      ...this.moneyOf(offer, tally, tally.orders.length),
      ...(met && { byType: this.splitByType({ shares, takenFrom, newDemand }, met) }),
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

  private useOf(tally: Tally): Omit<StockUse, "allotment"> {
    return { used: this.perShopper(tally, tally.used), filled: this.perShopper(tally, tally.filled) };
  }

  /** A flow's noise can leave a product that hardly sells a trace below 0. */
  private perShopper({ orders }: Tally, units: readonly number[]): number[] {
    const shoppers = orders.length * this.demand.shoppers;
    return units.map((total) => Math.max(0, total / shoppers));
  }
}
