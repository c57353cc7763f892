// A season's stock and prices as flat tables, with a cell for each night and product, as a simulation reads them.
import { outcomeWithoutOpaque } from "../model/outcome";
import { countOf, type Flags } from "../model/choice-model";
import { type Demand, choiceModelOf, todaysOffer } from "../model/problem";
import { meanOf, sumOf, zeros } from "../numerics/statistics";
import type { Season, SeasonNight, SeasonPlan } from "./season";
import { lengthsOf, staysBehind } from "./stays";

/** Above this many arrivals a night, one simulated shopper or unit stands for several, which caps the running time. */
const MOST_ARRIVALS = { buyers: 400, shoppers: 4000 };

/** Stands for unlimited stock, but is small enough to keep precision when units are subtracted. */
const PLENTY = 1e7;

/** A stream of demand: either the ordinary or the flexible shoppers of one type. */
export interface Stream {
  readonly type: number;
  readonly isFlexible: boolean;
  /** By night: the shoppers who want it, and in `stays` the stays of 1, 2, 3… nights that begin on it. */
  readonly nightly: readonly number[];
  readonly stays: readonly (readonly number[])[];
}

export class House {
  readonly width: number;
  readonly listPrices: Float64Array;
  readonly costs: Float64Array;
  /** In lots. */
  readonly stock: Float64Array;
  /** The real units that one simulated unit, a lot, stands for. */
  readonly lot: number;
  /** The simulated shoppers who arrive on an average night. */
  readonly arrivals: number;
  readonly streams: readonly Stream[];
  readonly upgrades: boolean;
  readonly today: SeasonPlan;

  constructor(readonly season: Season) {
    const { nights, productCount, typeCount, stays } = season;
    this.width = productCount;
    this.upgrades = nights[0].study.catalog.upgrades ?? false;
    this.today = nights.map(({ study }) => ({ offer: todaysOffer(study.catalog) }));
    const [days, lengths] = [nights.map(({ day }) => day), lengthsOf(stays)];
    this.streams = zeros(typeCount)
      .flatMap((_, type) => [false, true].map((isFlexible) => ({ type, isFlexible })))
      .map((kind) => ({ ...kind, nightly: nights.map((night) => shoppersOf(kind, night, night.study.demand)) }))
      .filter(({ nightly }) => sumOf(nightly) > 0)
      .map((stream) => ({ ...stream, stays: staysBehind(stream.nightly, days, lengths) }));

    const shoppers = sumOf(this.streams.flatMap((stream) => stream.stays.map(sumOf))) / nights.length;
    const buyers = shoppers * meanOf(nights.map(buyRateOf));
    this.lot = Math.max(1, buyers / MOST_ARRIVALS.buyers, shoppers / MOST_ARRIVALS.shoppers);
    this.arrivals = shoppers / this.lot;
    this.listPrices = this.cells((night) => nights[night].study.catalog.listPrices);
    this.costs = this.cells((night) => nights[night].study.catalog.costs ?? []);
    this.stock = this.cells((night) => {
      const { listPrices, stock } = nights[night].study.catalog;
      return listPrices.map((_, product) => Math.min(PLENTY, Math.floor(stock?.[product] ?? Infinity) / this.lot));
    });
  }

  /** Builds a night-by-product table from each night's amounts, which are indexed by that night's own products. */
  cells(amountsOn: (night: number) => readonly number[]): Float64Array {
    const { nights } = this.season;
    const table = new Float64Array(nights.length * this.width);
    nights.forEach(({ products }, night) => {
      const amounts = amountsOn(night);
      for (let at = 0; at < products.length; at++) table[night * this.width + products[at]] = amounts[at] ?? 0;
    });
    return table;
  }

  /** The inverse of `cells` for one night: its amounts, indexed by that night's own products. */
  row(table: Float64Array, night: number): number[] {
    return this.season.nights[night].products.map((product) => table[night * this.width + product]);
  }
}

export function shoppersOf(
  { type, isFlexible }: Pick<Stream, "type" | "isFlexible">,
  night: SeasonNight,
  { shoppers, types, flexible }: Demand,
): number {
  const own = night.types.indexOf(type);
  return shoppers * ((isFlexible ? flexible?.find((part) => part.type === own) : types[own])?.weight ?? 0);
}

function buyRateOf({ study: { catalog, demand } }: SeasonNight): number {
  const { offered } = todaysOffer(catalog);
  return 1 - outcomeWithoutOpaque(choiceModelOf(catalog, demand.types[0]), offered).noPurchaseShare;
}

/** A plan as flat tables for the simulation. Product sets are bit masks, so a season has at most 30 products. */
export class Terms {
  readonly prices: Float64Array;
  readonly offered: number[];
  readonly pools: number[];
  readonly poolSizes: number[];
  /** NaN on a night where the opaque product is closed. */
  readonly opaquePrices: Float64Array;
  /** In lots. */
  readonly allotments: Float64Array;
  readonly isRepriced: boolean[];

  constructor(
    house: House,
    readonly plan: SeasonPlan,
  ) {
    const { nights } = house.season;
    const bitsOf = (flags: Flags, night: number): number =>
      nights[night].products.reduce((bits, product, at) => (flags[at] ? bits | (1 << product) : bits), 0);
    this.isRepriced = plan.map(({ offer }, night) => offer.prices !== nights[night].study.catalog.listPrices);
    this.prices = this.isRepriced.includes(true) ? house.cells((night) => plan[night].offer.prices) : house.listPrices;
    this.offered = plan.map(({ offer }, night) => bitsOf(offer.offered, night));
    this.pools = plan.map(({ offer }, night) => bitsOf(offer.opaque?.pool ?? [], night));
    this.poolSizes = plan.map(({ offer }) => countOf(offer.opaque?.pool ?? []));
    this.opaquePrices = Float64Array.from(plan, ({ offer }) => offer.opaque?.price ?? NaN);
    this.allotments = Float64Array.from(plan, ({ allotment = Infinity }) => allotment / house.lot);
  }
}
