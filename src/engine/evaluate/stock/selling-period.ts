import { type Catalog, type Demand, haveSamePrices } from "../../model/problem";
import { primeFrom, Random } from "../../numerics/random";
import { binomialNinthDecile, doublesOf, ninthDecile, spreadOf, sumOf, zeros } from "../../numerics/statistics";
import { Meter, stage, type Work } from "../../numerics/work";
import { type OfferResult, salesByType, type TypeSales } from "../evaluator";
import type { Earnings } from "../model-evaluation";
import type { Sampling } from "../monte-carlo";
import { ChoiceCache, type Choices } from "./choice-cache";
import { Flow } from "./flow";
import { Arrivals, type Batch, OneByOne } from "./one-by-one";
import { emptyTally, Stockroom, type Supply, type Tally, type OfferTerms } from "./stockroom";

const PERIODS_KEPT = 8;
const RESULTS_KEPT = 2000;

/**
 * For each accuracy: the buyers to simulate, as a share of `samples`, and the least number of batches. With more than
 * `flowsFrom` buyers, a period is played as a flow in `steps` steps instead of buyer by buyer. In a report the two
 * differ by under 0.1% of profit. A search switches sooner, since the flow ranks offers about as well in a third of the
 * time.
 */
const SAMPLING = {
  shortlist: { part: 0.04, batches: 1, flowsFrom: 30, steps: 2 },
  final: { part: 0.16, batches: 1, flowsFrom: 30, steps: 2 },
  report: { part: 0.4, batches: 8, flowsFrom: 250, steps: 12 },
};
type Simulated = keyof typeof SAMPLING;

/** A period that is played as a flow counts as one with this many buyers. */
const BUYERS_IN_FLOW = 250;
/** Fewer samples would save no time, and would leave a report only a handful of periods. */
const FEWEST_SAMPLES = 10_000;
/** A period with hardly a buyer takes as long as one with this many. */
const FEWEST_BUYERS = 4;
/** Up to this many products, most stock states are already cached, so a period costs only its buyers. */
const FEW_PRODUCTS = 12;
const MOST_PERIODS_IN_BATCH = 4000;
const BATCHES_KEPT = 16;

/** Demand exceeds its mean by this many standard deviations, and as many units, less than once in a billion periods. */
const SAFE_MARGIN = 7;

/** A market's periods at any list prices, and all that they have in common. */
export class SellingPeriods {
  readonly meter = new Meter();
  readonly steady: Flow;
  /** The noise of a flow does not depend on the prices. */
  readonly flows = new Map<string, Batch>();
  private readonly supply: Omit<Supply, "prices" | "reserved">;
  /** A search of list prices tries many price lists, each briefly, so only the latest are cached. */
  private readonly recent: SellingPeriod[] = [];
  /** Cached results, since several parts of the search and the advice evaluate the same offers. */
  private readonly simulated = new Map<string, OfferResult>();

  constructor(
    readonly catalog: Catalog,
    readonly demand: Demand,
    readonly sampling: Sampling,
  ) {
    const { shoppers } = demand;
    const { length } = catalog.listPrices;
    const stock = zeros(length);
    for (let product = 0; product < length; product++)
      stock[product] = Math.floor(catalog.stock?.[product] ?? Infinity);
    // Stock is capped, since a huge amount changes nothing and would lose precision when units are subtracted.
    const plenty = 4 * Math.ceil(shoppers) + 100;
    const added = stock.every((units) => units >= shoppers) ? plenty : 0;
    for (let product = 0; product < length; product++) stock[product] = Math.min(stock[product], 1000 * plenty) + added;
    this.steady = new Flow(shoppers, length);
    this.supply = {
      ranks: doublesOf(catalog.listPrices),
      costs: catalog.costs ? doublesOf(catalog.costs) : zeros(length),
      stock,
      upgrades: catalog.upgrades ?? false,
      hasOrderCost: catalog.opaqueCost !== undefined,
    };
  }

  at(prices: readonly number[]): SellingPeriod {
    const { recent } = this;
    const list = { prices: doublesOf(prices) };
    for (let at = recent.length - 1; at >= 0; at--) if (haveSamePrices(recent[at].supply, list)) return recent[at];
    const period = new SellingPeriod(this, list.prices, this.supply);
    if (recent.push(period) > PERIODS_KEPT) recent.shift();
    return period;
  }

  *simulate(period: SellingPeriod, terms: OfferTerms, accuracy: Simulated): Work<OfferResult> {
    const { simulated } = this;
    const key = `${accuracy} ${period.supply.prices} ${terms.offered} ${terms.pool} ${terms.opaquePrice}`;
    const result = simulated.get(key) ?? (yield* period.simulate(terms, accuracy));
    if (simulated.size === RESULTS_KEPT) simulated.clear();
    simulated.set(key, result);
    return result;
  }
}

/** Simulates shoppers buying from a limited stock, at one list of prices (docs/planning.md). */
class SellingPeriod {
  readonly supply: Supply;
  private readonly catalog: Catalog;
  private readonly demand: Demand;
  private readonly cache: ChoiceCache;
  private arrivals?: Arrivals;
  private queues?: Map<string, Batch>;

  constructor(
    private readonly common: SellingPeriods,
    prices: readonly number[],
    { ranks, costs, stock, upgrades, hasOrderCost }: Omit<Supply, "prices" | "reserved">,
  ) {
    const catalog = (this.catalog = common.catalog);
    this.demand = common.demand;
    this.cache = new ChoiceCache(catalog, common.demand, prices, common.meter);
    const reserved = zeros(prices.length);
    for (let product = 0; product < prices.length; product++)
      if ((catalog.stock?.[product] ?? Infinity) < Infinity) reserved[product] = this.cache.usual[product];
    this.supply = { prices, ranks, costs, stock, reserved, upgrades, hasOrderCost };
  }

  /** Without noise. */
  *flow(terms: OfferTerms, room = this.roomFor(terms), isReport = false): Work<OfferResult> {
    const { shoppers } = this.demand;
    const tally = emptyTally(room.left.length);
    yield* this.common.steady.play(room, tally, this.common.meter);
    const allotment = isReport ? binomialNinthDecile(shoppers, sumOf(tally.switched) / shoppers) : 0;
    return this.resultOf(terms, tally, room, allotment);
  }

  *simulate(terms: OfferTerms, accuracy: Simulated): Work<OfferResult> {
    const { meter } = this.common;
    const room = this.roomFor(terms);
    if (accuracy === "report" && this.demand.types.length > 1) room.met = new Map();
    if (this.cannotRunOut(room)) return yield* this.flow(terms, room, accuracy === "report");

    const tally = emptyTally(room.left.length);
    const { batchCount, periods } = this.sizeOf(accuracy);
    const [revenues, batches]: number[][] = [[], []];
    let before = { revenue: 0, profit: 0 };
    for (let index = 0; index < batchCount; index++) {
      const batch = this.batchAt(accuracy, index, periods);
      yield* stage(batch.play(room, tally, meter), index / batchCount, (index + 1) / batchCount);
      const soFar = this.moneyOf(terms, tally, batch.periods);
      revenues.push(soFar.revenue - before.revenue);
      batches.push(soFar.profit - before.profit);
      before = soFar;
    }
    const allotment = accuracy === "report" ? Math.ceil(ninthDecile(tally.orders)) : 0;
    const standardError = spreadOf(revenues) / Math.sqrt(batchCount);
    return this.resultOf(terms, tally, room, allotment, { standardError, batches });
  }

  private roomFor(terms: OfferTerms): Stockroom {
    return new Stockroom(this.supply, this.cache, terms, this.demand.shoppers);
  }

  /** Whether all stock is safely above demand. The steady flow is then exact, and equals the model without stock. */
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

  /** How many periods to simulate. It goes by buyers, since shoppers who leave add no accuracy and take no time. */
  private sizeOf(accuracy: Simulated): { batchCount: number; periods: number } {
    const { length } = this.supply.prices;
    const { part, batches, flowsFrom } = SAMPLING[accuracy];
    const forStates = length > FEW_PRODUCTS ? (length * Math.min(length, 100)) / 10 : 0;
    const each = Math.max(FEWEST_BUYERS, this.buyers > flowsFrom ? BUYERS_IN_FLOW : this.buyers, forStates);
    const periods = (part * Math.max(FEWEST_SAMPLES, this.common.sampling.samples)) / each;
    const batchCount = Math.max(batches, Math.ceil(periods / MOST_PERIODS_IN_BATCH));
    return { batchCount, periods: periods / batchCount };
  }

  private batchAt(accuracy: Simulated, index: number, periods: number): Batch {
    const { flowsFrom, steps } = SAMPLING[accuracy];
    const isOneByOne = this.buyers <= flowsFrom;
    const batches = isOneByOne ? (this.queues ??= new Map<string, Batch>()) : this.common.flows;
    const key = `${accuracy} ${index} ${periods}`;
    const kept = batches.get(key);
    if (kept) return kept;
    const { shoppers } = this.demand;
    // Each date has draws of its own, so that a year's errors cancel. Sensitivity cases, at "final", share theirs.
    const { day = Math.round(Math.PI * shoppers) } = this.common.sampling;
    const date = accuracy === "final" ? 0 : Math.abs(day) % 2 ** 20;
    const stream = Object.keys(SAMPLING).indexOf(accuracy) + 3 * index + 2 ** 30 * date;
    const random = new Random(Math.floor(new Random(this.common.sampling.seed).uniform() * 2 ** 52) + stream);
    const batch = isOneByOne
      ? new OneByOne(shoppers, (this.arrivals ??= new Arrivals(this.cache.usual)), primeFrom(periods), random)
      : new Flow(shoppers, this.supply.prices.length, { pairs: Math.ceil(periods / 2), steps, random });
    if (index < BATCHES_KEPT) batches.set(key, batch);
    return batch;
  }

  private moneyOf({ opaquePrice }: OfferTerms, { sold, filled, used }: Tally, periods: number): Earnings {
    const { prices, costs } = this.supply;
    const { opaqueCost, commission = 0 } = this.catalog;
    const opaqueRevenue = sumOf(filled) * opaquePrice;
    let [revenue, cost] = [opaqueRevenue, commission * opaqueRevenue];
    for (let product = 0; product < prices.length; product++) {
      revenue += sold[product] * prices[product];
      cost += (used[product] - filled[product]) * costs[product] + filled[product] * (opaqueCost ?? costs[product]);
    }
    const shoppers = periods * this.demand.shoppers;
    return { revenue: revenue / shoppers, profit: (revenue - cost) / shoppers };
  }

  /** Without `sample` the figures are exact. The result is one object literal, since a spread doubled the time. */
  private resultOf(
    terms: OfferTerms,
    tally: Tally,
    { met }: Stockroom,
    allotment: number,
    sample?: Pick<OfferResult, "standardError" | "batches">,
  ): OfferResult {
    const shares = this.perShopper(tally, tally.sold);
    const takenFrom = this.perShopper(tally, tally.switched);
    const opaqueShare = sumOf(takenFrom);
    const newDemand = takenFrom.pop() as number;
    const { revenue, profit } = this.moneyOf(terms, tally, tally.orders.length);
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

  /** Splits the simulated sales among the types, in proportion to their expected sales in the states visited. */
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

  /** Turns units into shares. Noise can leave a slow seller just below 0, so that is clipped and the total kept. */
  private perShopper({ orders }: Tally, units: readonly number[]): number[] {
    const shares = zeros(units.length);
    for (let at = 0; at < units.length; at++) shares[at] = Math.max(0, units[at]);
    const kept = Math.max(0, sumOf(units)) / sumOf(shares) || 0;
    for (let at = 0; at < units.length; at++) shares[at] *= kept / (orders.length * this.demand.shoppers);
    return shares;
  }
}
