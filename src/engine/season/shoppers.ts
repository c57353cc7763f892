// The shoppers of a season: their preferences for each possible stay, and random crowds of them in booking order.
import { ChoiceCache } from "../evaluate/stock/choice-cache";
import { outcomeWithoutOpaque } from "../model/outcome";
import { type FlexibleType, choiceModelOf, type ShopperType } from "../model/problem";
import { PER_DRAW, type Random, StratifiedDraws } from "../numerics/random";
import { sumOf, zeros } from "../numerics/statistics";
import { Meter } from "../numerics/work";
import { type House, shoppersOf, type Stream, type Terms } from "./house";
import { leadsWithin } from "./stays";

/** One stream's shoppers on one night, at today's prices. */
interface Tastes {
  /** By the products of the season. */
  readonly shares: readonly number[];
  readonly leaving: number;
  readonly type: ShopperType;
  readonly flexible?: FlexibleType;
}

/** Keeps exp() finite, far beyond where a chance is 0 or 1. */
const STEEPEST = 300;

/** The shoppers of one stream who want the same nights. They choose as on one night, at the stay's mean prices. */
export class Request {
  readonly end: number;
  readonly type: number;
  readonly scale: number = 0;
  readonly k: number;
  readonly isFlexible: boolean;
  /** What any product is worth to a flexible shopper. */
  readonly valuation: number = 0;
  readonly fillCosts: number[];
  /** They say what is an upgrade of what, whatever a plan does to the prices. */
  readonly todaysPrices: number[];
  /** The choice weight of buying nothing. `weights` has those of the products. */
  readonly leaving: number = Number.MIN_VALUE;

  // From here on, the fields are for the terms last passed to `meet`.
  weights: number[];
  allWeights = 0.5;
  prices: number[];
  offered = 0;
  /** A bit mask of the pool. 0 where the opaque product is not on sale for this stay. */
  pool = 0;
  poolSize = 0;
  opaquePrice = 0.5;
  /** By member: βⱼ of docs/model.md eq. (1), times the weight of all that is on sale. */
  readonly rates: number[];
  terms?: Terms = undefined;

  private readonly seesOpaque: boolean = true;
  private readonly todaysWeights: number[];

  constructor(
    house: House,
    stream: Stream,
    tastes: readonly Tastes[],
    readonly arrival: number,
    length: number,
  ) {
    this.end = arrival + length;
    this.type = stream.type;
    this.isFlexible = stream.isFlexible;
    this.k = tastes[arrival].type.k ?? 1;
    this.weights = this.todaysWeights = zeros(house.width);
    this.rates = zeros(house.width);
    for (let night = arrival; night < this.end; night++) {
      const { shares, leaving, type, flexible } = tastes[night];
      for (let product = 0; product < shares.length; product++) this.weights[product] += shares[product] / length;
      this.leaving += leaving / length;
      this.scale += (flexible ?? type).scale / length;
      this.valuation += (flexible?.valuation ?? 0) / length;
      this.seesOpaque &&= !type.missesOpaque;
    }
    this.prices = this.todaysPrices = this.meanIn(house.listPrices);
    const hasOrderCost = house.season.nights[arrival].study.catalog.opaqueCost !== undefined;
    this.fillCosts = hasOrderCost ? zeros(house.width) : this.meanIn(house.costs);
  }

  meet(terms: Terms): void {
    this.terms = terms;
    const { arrival, end, scale, rates, todaysPrices, todaysWeights } = this;
    let offered = -1;
    let pool = this.seesOpaque ? -1 : 0;
    let poolSize = 0;
    let opaqueTotal = 0;
    let isRepriced = false;
    for (let night = arrival; night < end; night++) {
      offered &= terms.offered[night];
      pool &= terms.pools[night];
      poolSize = Math.max(poolSize, terms.poolSizes[night]);
      opaqueTotal += terms.opaquePrices[night];
      isRepriced ||= terms.isRepriced[night];
    }
    const prices = (this.prices = isRepriced ? this.meanIn(terms.prices) : todaysPrices);
    const weights = (this.weights = isRepriced ? zeros(prices.length) : todaysWeights);
    for (let product = 0; isRepriced && product < prices.length; product++)
      weights[product] =
        todaysWeights[product] * Math.exp(Math.min(STEEPEST, (todaysPrices[product] - prices[product]) / scale));
    this.allWeights = this.leaving + sumOf(weights);
    this.offered = offered;
    this.pool = pool;
    this.poolSize = poolSize;
    this.opaquePrice = opaqueTotal / (end - arrival);
    for (let member = 0; pool >> member; member++) {
      if (!((pool >> member) & 1)) continue;
      rates[member] =
        weights[member] * Math.expm1(Math.max(0, Math.min(STEEPEST, (prices[member] - this.opaquePrice) / scale)));
    }
  }

  private meanIn(table: Float64Array): number[] {
    const means = zeros(this.rates.length);
    const { length: width } = means;
    for (let product = 0; product < width; product++) {
      let sum = 0;
      for (let night = this.arrival; night < this.end; night++) sum += table[night * width + product];
      means[product] = sum / (this.end - this.arrival);
    }
    return means;
  }
}

/** The offset of each kind of random draw within one shopper's block of draws. */
export const DRAW = { length: 0, first: 1, second: 2, keenness: 3, switching: 4, count: 5 } as const;

/** The shoppers for several runs of a season. Every plan meets the same ones, so plans differ by little noise. */
export interface Crowd {
  readonly shoppers: Shoppers;
  readonly draws: StratifiedDraws;
  /** By run, in booking order. Null for a shopper who does not come in that run. */
  readonly requests: readonly (readonly (Request | null)[])[];
  /** By run: how many shoppers want each night. */
  readonly wanting: readonly Float64Array[];
}

/** The shoppers of one stream who arrive on one night. */
interface Arrivals {
  readonly stream: number;
  readonly night: number;
  readonly count: number;
  /** The share that stays at most 1, 2, 3… nights. */
  readonly within: readonly number[];
  readonly requests: (Request | undefined)[];
}

/** A sort key is the booking time times this, plus the shopper's index. */
const PLACES = 2 ** 24;
const TICKS_A_DAY = 2 ** 12;

export class Shoppers {
  private readonly tastes: readonly (readonly Tastes[])[];
  private readonly arrivals: readonly Arrivals[];
  private readonly usual: { prices: readonly number[]; shares: readonly number[] }[] = [];

  /** `demands` replaces each night's demand, as for a risk draw. Each night's arrivals scale with its own demand. */
  constructor(
    readonly house: House,
    private readonly demands = house.season.nights.map(({ study }) => study.demand),
  ) {
    const { nights } = house.season;
    this.tastes = house.streams.map((stream) => nights.map((_, night) => this.tastesOf(stream, night)));
    this.arrivals = house.streams.flatMap((stream, at) =>
      stream.stays.flatMap((stays, night) => {
        const total = sumOf(stays);
        if (!(total > 0 && stream.nightly[night] > 0)) return [];
        const level = shoppersOf(stream, nights[night], demands[night]) / stream.nightly[night];
        let sum = 0;
        const within = stays.map((count) => (sum += count) / total);
        return { stream: at, night, count: (level * total) / house.lot, within, requests: [] };
      }),
    );
  }

  /** The share of a night's shoppers that each product with a limit keeps its stock for. */
  reservedUnder({ plan }: Terms): Float64Array {
    const { house, usual, demands } = this;
    return house.cells((night) => {
      const [{ catalog }, { prices }] = [house.season.nights[night].study, plan[night].offer];
      if (usual[night]?.prices !== prices) {
        const shares = new ChoiceCache(catalog, demands[night], prices, new Meter()).usual;
        usual[night] = {
          prices,
          shares: prices.map((_, at) => ((catalog.stock?.[at] ?? null) === null ? 0 : shares[at])),
        };
      }
      return usual[night].shares;
    });
  }

  /** Draws a crowd. `runs` must be 1 or a prime. */
  draw(runs: number, random: Random): Crowd {
    const { groups, chances, order } = this.inBookingOrder(random);
    // Not by a remainder, which is slow for so large a number.
    const shoppers = new Int32Array(order.length);
    for (let at = 0; at < order.length; at++) shoppers[at] = order[at] - PLACES * Math.floor(order[at] / PLACES);
    const draws = new StratifiedDraws(runs, random);
    draws.prepareOnly(DRAW.count * order.length);
    const wanting = Array.from({ length: runs }, () => new Float64Array(this.demands.length));
    const requests = wanting.map((counts, run) => {
      const drawn = new Array<Request | null>(order.length);
      for (let at = 0; at < order.length; at++) {
        const shopper = shoppers[at];
        // Dividing by the chance that the shopper comes at all leaves a draw below 1 uniform.
        const draw = (draws.at(DRAW.count * at + DRAW.length, run) * PER_DRAW) / chances[shopper];
        const request = (drawn[at] = draw < 1 ? this.requestAt(groups[shopper], draw) : null);
        if (request) for (let night = request.arrival; night < request.end; night++) counts[night]++;
      }
      return drawn;
    });
    return { shoppers: this, draws, requests, wanting };
  }

  private inBookingOrder(random: Random): { groups: Arrivals[]; chances: number[]; order: Float64Array } {
    const { nights, stays } = this.house.season;
    const groups: Arrivals[] = [];
    const [chances, keys]: number[][] = [[], []];
    for (const group of this.arrivals) {
      const days = stays.daysAhead + nights[group.night].day - nights[0].day;
      const leadAt = leadsWithin(stays, days);
      for (let rest = group.count; rest > 0; rest--) {
        const time = Math.max(0, days - leadAt(random.uniform())) + random.uniform();
        keys.push(Math.floor(time * TICKS_A_DAY) * PLACES + groups.length);
        groups.push(group);
        chances.push(Math.min(1, rest));
      }
    }
    return { groups, chances, order: new Float64Array(keys).sort() };
  }

  private requestAt({ stream, night, within, requests }: Arrivals, draw: number): Request {
    let extra = 0;
    while (within[extra] <= draw) extra++;
    const { house, tastes } = this;
    return (requests[extra] ??= new Request(house, house.streams[stream], tastes[stream], night, extra + 1));
  }

  private tastesOf({ type, isFlexible }: Stream, night: number): Tastes {
    const { study, products, types } = this.house.season.nights[night];
    const [demand, own] = [this.demands[night], Math.max(0, types.indexOf(type))];
    const { offered } = this.house.today[night].offer;
    const outcome = outcomeWithoutOpaque(choiceModelOf(study.catalog, demand.types[own]), offered);
    const shares = zeros(this.house.width);
    products.forEach((product, at) => (shares[product] = outcome.shares[at]));
    const flexible = isFlexible ? demand.flexible?.find((part) => part.type === own) : undefined;
    return { shares, leaving: outcome.noPurchaseShare, type: demand.types[own], flexible };
  }
}
